#include "builder/check.h"

#include "builder/properties.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *one, *many;
} list_words[] = {
    [LIMBER_BONES] = {"bone", "bones"},
    [LIMBER_SLOTS] = {"slot", "slots"},
    [LIMBER_ATTACHMENTS] = {"attachment", "attachments"},
    [LIMBER_SKINS] = {"skin", "skins"},
    [LIMBER_CONSTRAINTS] = {"constraint", "constraints"},
    [LIMBER_ANIMATIONS] = {"animation", "animations"},
    [LIMBER_PAGES] = {"page", "pages"},
};

int32_t limber_def_count(const limber_rig_def *def, limber_list list) {
    const int32_t counts[] = {def->bone_count, def->slot_count,       def->attachment_count,
                              def->skin_count, def->constraint_count, def->animation_count,
                              def->page_count};
    return counts[list];
}

const char *limber_def_name(const limber_rig_def *def, limber_list list, int32_t index) {
    switch (list) {
    case LIMBER_BONES:
        return def->bones[index].name;
    case LIMBER_SLOTS:
        return def->slots[index].name;
    case LIMBER_ATTACHMENTS:
        return def->attachments[index].name;
    case LIMBER_SKINS:
        return def->skins[index].name;
    case LIMBER_CONSTRAINTS:
        return def->constraints[index].name;
    case LIMBER_ANIMATIONS:
        return def->animations[index].name;
    case LIMBER_PAGES:
        return def->pages[index].name;
    }
    return NULL;
}

/* ---- Saying where ---- */

typedef struct text {
    char characters[512];
} text;

static void append_list(text *to, const char *format, va_list arguments) LIMBER_FORMAT_CHECK(2, 0);
static void append(text *to, const char *format, ...) LIMBER_FORMAT_CHECK(2, 3);

static void append_list(text *to, const char *format, va_list arguments) {
    const size_t used = strlen(to->characters);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): both callers start the list
    (void)vsnprintf(to->characters + used, sizeof to->characters - used, format, arguments);
}

static void append(text *to, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_list(to, format, arguments);
    va_end(arguments);
}

/* Someone who has a file, not a definition, finds the place by these names. */
static void name_timeline(const limber_checker *checker, text *message) {
    const limber_rig_def *def = checker->def;
    const limber_timeline_def *timeline =
        &def->animations[checker->item].timelines[checker->timeline];
    const limber_property_info *info = limber_describe_property(timeline->property);
    if (!info) {
        return;
    }
    append(message, ", %s keys", info->name);
    if (info->has_target &&
        limber_in_range(timeline->target, limber_def_count(def, info->target))) {
        append(message, " of %s \"%.48s\"", list_words[info->target].one,
               limber_def_name(def, info->target, timeline->target));
    }
}

static void name_place(const limber_checker *checker, text *path, text *message) {
    const char *name = limber_def_name(checker->def, checker->list, checker->item);
    append(path, "%s[%d]", list_words[checker->list].many, (int)checker->item);
    append(message, "%s \"%.48s\"", list_words[checker->list].one, name ? name : "");
    if (checker->timeline != LIMBER_NONE) {
        append(path, ".timelines[%d]", (int)checker->timeline);
        name_timeline(checker, message);
    }
    if (checker->key != LIMBER_NONE) {
        append(path, ".keys[%d]", (int)checker->key);
    }
    append(message, ": ");
}

bool limber_reject(limber_checker *checker, limber_status code, const char *field,
                   const char *format, ...) {
    text path = {""};
    text message = {""};
    if (checker->item != LIMBER_NONE) {
        name_place(checker, &path, &message);
    }
    append(&path, "%s%s", path.characters[0] && field[0] ? "." : "", field);
    va_list arguments;
    va_start(arguments, format);
    append_list(&message, format, arguments);
    va_end(arguments);
    limber_report(checker->error, code, path.characters, message.characters);
    return false;
}

/* ---- Checks ---- */

bool limber_check_that(limber_checker *checker, bool holds, const char *field,
                       const char *problem) {
    return holds || limber_reject(checker, LIMBER_ERROR_INVALID, field, "%s", problem);
}

bool limber_check_array(limber_checker *checker, const char *field, const void *items,
                        int32_t count, int32_t limit) {
    if (count > limit) {
        return limber_reject(checker, LIMBER_ERROR_LIMIT, field,
                             "%d %s are more than the limit of %d", (int)count, field, (int)limit);
    }
    if (count < 0 || (count > 0 && !items)) {
        return limber_reject(checker, LIMBER_ERROR_INVALID, field,
                             "%s are missing, or their count is negative", field);
    }
    return true;
}

bool limber_check_index(limber_checker *checker, const char *field, int32_t index,
                        limber_list list) {
    const int32_t count = limber_def_count(checker->def, list);
    return limber_in_range(index, count) ||
           limber_reject(checker, LIMBER_ERROR_INVALID, field, "there is no %s %d: the rig has %d",
                         list_words[list].one, (int)index, (int)count);
}

bool limber_check_optional_index(limber_checker *checker, const char *field, int32_t index,
                                 limber_list list) {
    return index == LIMBER_NONE || limber_check_index(checker, field, index, list);
}

bool limber_check_indices(limber_checker *checker, const char *field, const int32_t *indices,
                          int32_t count, limber_list list) {
    bool ok = limber_check_array(checker, field, indices, count, LIMBER_MAX_ITEMS);
    for (int32_t i = 0; ok && i < count; i++) {
        ok = limber_check_index(checker, field, indices[i], list);
    }
    return ok;
}

bool limber_check_choice(limber_checker *checker, const char *field, int value, int last) {
    return (value >= 0 && value <= last) ||
           limber_reject(checker, LIMBER_ERROR_INVALID, field, "%s cannot be %d", field, value);
}

bool limber_check_numbers(limber_checker *checker, const char *field, const void *numbers,
                          size_t size) {
    for (size_t offset = 0; offset < size; offset += sizeof(float)) {
        float number;
        memcpy(&number, (const char *)numbers + offset, sizeof number);
        if (!(fabsf(number) <= LIMBER_MAX_VALUE)) {
            return limber_reject(checker, LIMBER_ERROR_INVALID, field,
                                 "%s holds %g, but numbers must be finite and within 1e9", field,
                                 (double)number);
        }
    }
    return true;
}

bool limber_check_lists(limber_checker *checker) {
    const limber_rig_def *def = checker->def;
    const void *const items[] = {def->bones,       def->slots,      def->attachments, def->skins,
                                 def->constraints, def->animations, def->pages};
    const int32_t limits[] = {LIMBER_MAX_BONES, LIMBER_MAX_SLOTS,       LIMBER_MAX_ITEMS,
                              LIMBER_MAX_ITEMS, LIMBER_MAX_CONSTRAINTS, LIMBER_MAX_ITEMS,
                              LIMBER_MAX_ITEMS};
    bool ok = true;
    for (limber_list list = LIMBER_BONES; ok && list <= LIMBER_PAGES; list++) {
        const int32_t count = limber_def_count(def, list);
        limber_check_at(checker, list, LIMBER_NONE);
        ok = limber_check_array(checker, list_words[list].many, items[list], count, limits[list]);
        for (int32_t i = 0; ok && i < count; i++) {
            limber_check_at(checker, list, i);
            ok = limber_check_that(checker, limber_def_name(def, list, i) != NULL, "name",
                                   "it has no name");
        }
    }
    return ok;
}
