#include "support/json.h"

#include <stdio.h>

static const char *type_name(int type) {
    switch (type) {
    case cJSON_Number:
        return "a number";
    case cJSON_String:
        return "a string";
    case cJSON_Array:
        return "an array";
    case cJSON_Object:
        return "an object";
    case cJSON_NULL:
        return "null";
    default:
        return "true or false";
    }
}

static bool expect(limber_loader *loader, const cJSON *value, int type) {
    if (limber_json_is(value, type)) {
        return true;
    }
    if (value) {
        limber_loader_invalid(loader, value, "expected %s, but found %s", type_name(type),
                              type_name(value->type));
    }
    return false;
}

int32_t limber_json_count(const cJSON *container) {
    int32_t count = 0;
    for (const cJSON *item = limber_json_first(container); item; item = item->next) {
        count++;
    }
    return count;
}

/* ---- Values ---- */

double limber_json_as_double(limber_loader *loader, const cJSON *value) {
    if (!expect(loader, value, cJSON_Number)) {
        return 0;
    }
    if (fabs(value->valuedouble) <= LIMBER_MAX_VALUE) {
        return value->valuedouble;
    }
    limber_loader_invalid(loader, value, "the number is too large: the limit is %.0f either way",
                          LIMBER_MAX_VALUE);
    return 0;
}

int32_t limber_json_as_int(limber_loader *loader, const cJSON *value) {
    if (!expect(loader, value, cJSON_Number)) {
        return 0;
    }
    if (value->valuedouble == value->valueint) { /* cJSON truncates and saturates valueint */
        return value->valueint;
    }
    limber_loader_invalid(loader, value, "expected a whole number that fits in 32 bits");
    return 0;
}

bool limber_json_as_bool(limber_loader *loader, const cJSON *value) {
    if (limber_json_is(value, cJSON_Number) &&
        (value->valuedouble == 0 || value->valuedouble == 1)) {
        return value->valuedouble == 1;
    }
    return expect(loader, value, cJSON_True | cJSON_False) && limber_json_is(value, cJSON_True);
}

const char *limber_json_as_string(limber_loader *loader, const cJSON *value) {
    return expect(loader, value, cJSON_String) ? value->valuestring : "";
}

const cJSON *limber_json_as_array(limber_loader *loader, const cJSON *value) {
    return expect(loader, value, cJSON_Array) ? value : NULL;
}

const cJSON *limber_json_as_object(limber_loader *loader, const cJSON *value) {
    return expect(loader, value, cJSON_Object) ? value : NULL;
}

int32_t limber_json_as_choice(limber_loader *loader, const cJSON *value, const char *const *names) {
    if (!expect(loader, value, cJSON_String)) {
        return 0;
    }
    for (int32_t i = 0; names[i]; i++) {
        if (limber_text_same_letters(value->valuestring, names[i])) {
            return i;
        }
    }
    char choices[192] = "";
    for (int32_t i = 0; names[i]; i++) {
        const size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", i ? ", " : "", names[i]);
    }
    limber_loader_invalid(loader, value, "\"%.40s\" is not one of: %s", value->valuestring,
                          choices);
    return 0;
}

static int hex_digit(char digit) {
    return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

limber_color limber_json_as_hex_color(limber_loader *loader, const cJSON *value) {
    const char *text = limber_json_as_string(loader, value);
    const char *digits = text + (text[0] == '#');
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    float channels[4] = {1, 1, 1, 1};
    if (digits[length] == '\0' && (length == 6 || length == 8)) {
        for (size_t i = 0; i < length; i += 2) {
            channels[i / 2] = (float)(16 * hex_digit(digits[i]) + hex_digit(digits[i + 1])) / 255;
        }
    } else if (value) {
        limber_loader_invalid(
            loader, value, "\"%.40s\" is not a colour: expected 6 or 8 hexadecimal digits", text);
    }
    return (limber_color){channels[0], channels[1], channels[2], channels[3]};
}

static void *keep_for_each(limber_loader *loader, const cJSON *array, size_t size) {
    return limber_json_as_array(loader, array)
               ? limber_loader_keep(loader, (size_t)limber_json_count(array), size)
               : NULL;
}

float *limber_json_as_floats(limber_loader *loader, const cJSON *array, int32_t *count) {
    float *numbers = keep_for_each(loader, array, sizeof *numbers);
    int32_t done = 0;
    for (const cJSON *item = numbers ? array->child : NULL; item; item = item->next) {
        numbers[done++] = limber_json_as_float(loader, item);
    }
    *count = limber_loader_ok(loader) ? done : 0;
    return limber_loader_ok(loader) ? numbers : NULL;
}

int32_t *limber_json_as_ints(limber_loader *loader, const cJSON *array, int32_t *count) {
    int32_t *numbers = keep_for_each(loader, array, sizeof *numbers);
    int32_t done = 0;
    for (const cJSON *item = numbers ? array->child : NULL; item; item = item->next) {
        numbers[done++] = limber_json_as_int(loader, item);
    }
    *count = limber_loader_ok(loader) ? done : 0;
    return limber_loader_ok(loader) ? numbers : NULL;
}

/* ---- Members ---- */

static const cJSON *member(limber_loader *loader, const cJSON *object, const char *key) {
    return expect(loader, object, cJSON_Object) ? limber_json_get(object, key) : NULL;
}

const cJSON *limber_json_require(limber_loader *loader, const cJSON *object, const char *key) {
    const cJSON *value = member(loader, object, key);
    if (!value) {
        limber_loader_invalid(loader, object, "\"%s\" is missing", key);
    }
    return value;
}

const char *limber_json_required_string(limber_loader *loader, const cJSON *object,
                                        const char *key) {
    return limber_json_as_string(loader, limber_json_require(loader, object, key));
}

double limber_json_double(limber_loader *loader, const cJSON *object, const char *key,
                          double fallback) {
    const cJSON *value = member(loader, object, key);
    return value ? limber_json_as_double(loader, value) : fallback;
}

float limber_json_float(limber_loader *loader, const cJSON *object, const char *key,
                        float fallback) {
    return (float)limber_json_double(loader, object, key, fallback);
}

int32_t limber_json_int(limber_loader *loader, const cJSON *object, const char *key,
                        int32_t fallback) {
    const cJSON *value = member(loader, object, key);
    return value ? limber_json_as_int(loader, value) : fallback;
}

bool limber_json_bool(limber_loader *loader, const cJSON *object, const char *key, bool fallback) {
    const cJSON *value = member(loader, object, key);
    return value ? limber_json_as_bool(loader, value) : fallback;
}

const char *limber_json_string(limber_loader *loader, const cJSON *object, const char *key,
                               const char *fallback) {
    const cJSON *value = member(loader, object, key);
    return value ? limber_json_as_string(loader, value) : fallback;
}

int32_t limber_json_choice(limber_loader *loader, const cJSON *object, const char *key,
                           const char *const *names, int32_t fallback) {
    const cJSON *value = member(loader, object, key);
    return value ? limber_json_as_choice(loader, value, names) : fallback;
}

const cJSON *limber_json_array(limber_loader *loader, const cJSON *object, const char *key) {
    return limber_json_as_array(loader, member(loader, object, key));
}

const cJSON *limber_json_object(limber_loader *loader, const cJSON *object, const char *key) {
    return limber_json_as_object(loader, member(loader, object, key));
}
