#include "values.h"

#include "support/c_locale.h"

#include <stdlib.h>

typedef struct spelled_number {
    const char *text;
    char *end;
    double value;
} spelled_number;

static void parse_number(void *context) {
    spelled_number *number = context;
    number->value = strtod(number->text, &number->end);
}

double limber_db_number(limber_loader *loader, const cJSON *object, const char *key,
                        double fallback) {
    const cJSON *value = limber_json_get(object, key);
    if (!limber_json_is(value, cJSON_String)) {
        return limber_json_double(loader, object, key, fallback);
    }
    if (strcmp(value->valuestring, "NaN") == 0) {
        return fallback;
    }
    spelled_number number = {.text = value->valuestring};
    if (!limber_in_c_locale(parse_number, &number)) {
        limber_loader_fail(loader, LIMBER_ERROR_MEMORY, NULL, "out of memory");
    } else if (*number.end == '\0' && fabs(number.value) <= LIMBER_MAX_VALUE) {
        return number.value;
    }
    limber_loader_invalid(loader, value, "expected a number within %.0f, but found \"%.40s\"",
                          LIMBER_MAX_VALUE, value->valuestring);
    return fallback;
}

int32_t limber_db_int(limber_loader *loader, const cJSON *object, const char *key,
                      int32_t fallback) {
    const double number = limber_db_number(loader, object, key, fallback);
    if (number != floor(number)) {
        limber_loader_invalid(loader, limber_json_get(object, key), "expected a whole number");
    }
    return (int32_t)number;
}

double limber_db_positive(limber_loader *loader, const cJSON *object, const char *key,
                          double fallback) {
    const double number = limber_db_number(loader, object, key, fallback);
    if (number >= 1 / LIMBER_MAX_VALUE) {
        return number;
    }
    limber_loader_invalid(loader, limber_json_get(object, key), "\"%s\" must be above 0", key);
    return fallback;
}

bool limber_db_bool(limber_loader *loader, const cJSON *object, const char *key, bool fallback) {
    static const char *const false_words[] = {"false", "0", "", "null", "NaN", "undefined"};
    const cJSON *value = limber_json_get(object, key);
    if (limber_json_is(value, cJSON_Number)) {
        return value->valuedouble != 0;
    }
    if (!limber_json_is(value, cJSON_String)) {
        return limber_json_bool(loader, object, key, fallback);
    }
    for (size_t i = 0; i < sizeof false_words / sizeof *false_words; i++) {
        if (strcmp(value->valuestring, false_words[i]) == 0) {
            return false;
        }
    }
    return true;
}

int32_t limber_db_choice(limber_loader *loader, const cJSON *object, const char *key,
                         const char *const *names) {
    const cJSON *value = limber_json_get(object, key);
    if (!limber_json_is(value, cJSON_Number)) {
        const bool stated = limber_json_string(loader, object, key, "")[0] != '\0';
        return stated ? limber_json_as_choice(loader, value, names) : 0;
    }
    for (int32_t i = 0; names[i]; i++) {
        if (value->valuedouble == i) {
            return i;
        }
    }
    limber_loader_invalid(loader, value, "there is no %s number %d", key, value->valueint);
    return 0;
}

const char *limber_db_name(limber_loader *loader, const cJSON *object, const char *key) {
    const char *name = limber_json_string(loader, object, key, "");
    return name[0] ? name : "default";
}

const cJSON *limber_db_list(limber_loader *loader, const cJSON *object, const char *key) {
    const cJSON *list = limber_json_array(loader, object, key);
    return limber_json_first(list) ? list : NULL;
}

limber_color limber_db_color(limber_loader *loader, const cJSON *color) {
    static const char *const multipliers[] = {"rM", "gM", "bM", "aM"};
    static const char *const offsets[] = {"rO", "gO", "bO", "aO"};
    float channels[4];
    bool has_offset = false;
    for (int i = 0; i < 4; i++) {
        const double percent = limber_db_number(loader, color, multipliers[i], 100);
        channels[i] = (float)fmin(fmax(percent / 100, 0), 1);
        has_offset |= limber_db_number(loader, color, offsets[i], 0) != 0;
    }
    if (has_offset) {
        limber_loader_warn(loader, color, "colour offsets (rO, gO, bO, aO) are not applied");
    }
    return (limber_color){channels[0], channels[1], channels[2], channels[3]};
}

double limber_db_wrap(double degrees) {
    return degrees - 360 * ceil((degrees - 180) / 360);
}

limber_db_angles limber_db_transform_angles(limber_loader *loader, const cJSON *owner) {
    const cJSON *transform = limber_json_object(loader, owner, "transform");
    if (limber_json_get(transform, "rotate") || limber_json_get(transform, "skew")) {
        return (limber_db_angles){limber_db_wrap(limber_db_number(loader, transform, "rotate", 0)),
                                  limber_db_wrap(limber_db_number(loader, transform, "skew", 0))};
    }
    const double x_axis = limber_db_wrap(limber_db_number(loader, transform, "skY", 0));
    const double y_axis = limber_db_wrap(limber_db_number(loader, transform, "skX", 0));
    return (limber_db_angles){x_axis, y_axis - x_axis};
}

limber_local limber_db_transform(limber_loader *loader, const cJSON *owner) {
    const cJSON *transform = limber_json_object(loader, owner, "transform");
    const limber_db_angles angles = limber_db_transform_angles(loader, owner);
    const double x = limber_db_number(loader, transform, "x", 0);
    const limber_vec2 origin = limber_db_point(x, limber_db_number(loader, transform, "y", 0));
    return (limber_local){.x = origin.x,
                          .y = origin.y,
                          .rotation = limber_db_radians(angles.rotate),
                          .scale_x = (float)limber_db_number(loader, transform, "scX", 1),
                          .scale_y = (float)limber_db_number(loader, transform, "scY", 1),
                          .shear_y = limber_db_radians(angles.skew)};
}

limber_affine limber_db_transform_matrix(limber_loader *loader, const cJSON *owner) {
    const limber_local local = limber_db_transform(loader, owner);
    const float y_turn = local.rotation + local.shear_y;
    return (limber_affine){.a = local.scale_x * cosf(local.rotation),
                           .b = -local.scale_y * sinf(y_turn),
                           .c = local.scale_x * sinf(local.rotation),
                           .d = local.scale_y * cosf(y_turn),
                           .x = local.x,
                           .y = local.y};
}
