/* A line with a colon is a field of the latest page or region. Any other line is a name: a page's
 * if it is the first or follows a blank line, and otherwise a region's. */
#include "spine/atlas.h"

enum { MAX_PIXELS = 1 << 24 }; /* floats hold every whole number up to here */

/* Region names may end in blanks, but so may any line of a file that was edited. */
enum { EXACT_NAMES, TRIMMED_NAMES };

typedef struct span {
    const char *start, *end;
} span;

typedef struct parser {
    limber_loader *loader;
    spine_atlas *atlas;
    int32_t page_capacity, region_capacity;
    limber_page *page;    /* the latest */
    spine_region *region; /* the latest, if it is on that page */
    bool page_is_next;
    bool is_old_style, states_alpha;
} parser;

static bool is_blank(char character) {
    return (unsigned char)character <= ' ';
}

static span trim(span text) {
    while (text.start < text.end && is_blank(*text.start)) {
        text.start++;
    }
    while (text.start < text.end && is_blank(text.end[-1])) {
        text.end--;
    }
    return text;
}

/* `word` is in lower case. */
static bool is_word(span text, const char *word) {
    for (; text.start < text.end && *word; text.start++, word++) {
        if ((*text.start | 0x20) != *word) {
            return false;
        }
    }
    return text.start == text.end && !*word;
}

/* Takes what comes before the next `separator` off `text`. */
static span take_until(span *text, char separator) {
    const char *found = memchr(text->start, separator, (size_t)(text->end - text->start));
    const span taken = {text->start, found ? found : text->end};
    text->start = found ? found + 1 : text->end;
    return trim(taken);
}

static span take_line(span *text) {
    span line = {text->start, text->start};
    while (line.end < text->end && *line.end != '\n' && *line.end != '\r') {
        line.end++;
    }
    /* A line ends in CR, LF, CR LF, or the CR CR LF of a file that was converted twice. */
    const char *after = line.end;
    while (after < text->end && *after == '\r' && after - line.end < 2) {
        after++;
    }
    const bool has_feed = after < text->end && *after == '\n';
    text->start = has_feed ? after + 1 : line.end + (line.end < text->end);
    return line;
}

static void fail_at(const parser *state, const char *at, const char *message) {
    limber_loader_fail_in(state->loader, LIMBER_ERROR_SYNTAX, state->atlas->source, at, "%s",
                          message);
}

static const char *copy_of(const parser *state, span text) {
    const size_t length = (size_t)(text.end - text.start);
    char *copy = LIMBER_SCRATCH(state->loader, char, length + 1);
    return copy ? memcpy(copy, text.start, length) : "";
}

/* ---- Values ---- */

static const char *skip_digits(const char *at, const char *end) {
    while (at < end && *at >= '0' && *at <= '9') {
        at++;
    }
    return at;
}

/* Takes the next of the comma-separated `values`. A fraction, which some packers write, is cut. */
static int32_t take_number(const parser *state, span *values) {
    const span text = take_until(values, ',');
    const bool is_negative = text.start < text.end && *text.start == '-';
    const char *digit = text.start + is_negative;
    const char *end = skip_digits(digit, text.end);
    const char *rest = end < text.end && *end == '.' ? skip_digits(end + 1, text.end) : end;
    if (digit == end || rest != text.end) {
        fail_at(state, text.start, "expected a number of pixels, with commas between numbers");
    }
    int32_t number = 0;
    for (; digit < end && number <= MAX_PIXELS; digit++) {
        number = 10 * number + (*digit - '0');
    }
    if (number > MAX_PIXELS) {
        fail_at(state, text.start, "this number is too large for an atlas");
    }
    return is_negative ? -number : number;
}

static void take_point(const parser *state, span *values, int32_t *x, int32_t *y) {
    *x = take_number(state, values);
    *y = take_number(state, values);
}

static void take_size(const parser *state, span *values, int32_t *width, int32_t *height) {
    const char *at = values->start;
    take_point(state, values, width, height);
    if (*width < 0 || *height < 0) {
        fail_at(state, at, "a size cannot be below 0");
    }
}

static int32_t read_quarter_turns(const parser *state, span value) {
    if (is_word(value, "true") || is_word(value, "false")) {
        return is_word(value, "true");
    }
    const char *at = value.start;
    const int32_t degrees = take_number(state, &value);
    if (degrees % 90 != 0) {
        fail_at(state, at, "a region can be turned by 0, 90, 180 or 270 degrees only");
    }
    return (degrees / 90 % 4 + 4) % 4;
}

/* ---- Fields ---- */

static void read_page_field(parser *state, span key, span values) {
    limber_page *page = state->page;
    if (is_word(key, "size")) {
        take_size(state, &values, &page->width, &page->height);
    } else if (is_word(key, "filter")) {
        const span minify = take_until(&values, ',');
        page->nearest = is_word(values.start < values.end ? trim(values) : minify, "nearest");
    } else if (is_word(key, "repeat")) {
        page->repeat_x = is_word(values, "x") || is_word(values, "xy");
        page->repeat_y = is_word(values, "y") || is_word(values, "xy");
    } else if (is_word(key, "pma")) {
        page->premultiplied = is_word(values, "true");
        state->states_alpha = true;
        if (!page->premultiplied && !is_word(values, "false")) {
            fail_at(state, values.start, "expected true or false");
        }
    } else if (is_word(key, "bounds") || is_word(key, "xy")) {
        fail_at(state, key.start,
                "this belongs to a region, but a name that comes first or after a blank line is a "
                "page's");
    }
}

static void read_region_field(parser *state, span key, span values) {
    spine_region *region = state->region;
    const bool is_bounds = is_word(key, "bounds"), is_offsets = is_word(key, "offsets");
    if (is_bounds || is_word(key, "xy")) {
        take_point(state, &values, &region->x, &region->y);
        region->has_position = true;
        state->is_old_style |= !is_bounds;
    }
    if (is_bounds || is_word(key, "size")) {
        take_size(state, &values, &region->width, &region->height);
        region->has_size = true;
    }
    if (is_offsets || is_word(key, "offset")) {
        take_point(state, &values, &region->left, &region->bottom);
    }
    if (is_offsets || is_word(key, "orig")) {
        take_size(state, &values, &region->full_width, &region->full_height);
    }
    if (is_word(key, "rotate")) {
        region->quarter_turns = read_quarter_turns(state, values);
    }
    if (!region->has_position && (is_word(key, "filter") || is_word(key, "pma"))) {
        fail_at(state, region->line, "this is a page, so a blank line must come before it");
    }
}

/* ---- Names ---- */

static void begin_page(parser *state, span name) {
    spine_atlas *atlas = state->atlas;
    atlas->pages = limber_loader_grow(state->loader, atlas->pages, atlas->page_count,
                                      &state->page_capacity, sizeof *atlas->pages);
    if (atlas->pages) {
        state->page = &atlas->pages[atlas->page_count++];
        *state->page = (limber_page){.name = copy_of(state, name), .nearest = true};
        state->region = NULL;
    }
}

static void begin_region(parser *state, span line) {
    spine_atlas *atlas = state->atlas;
    atlas->regions = limber_loader_grow(state->loader, atlas->regions, atlas->region_count,
                                        &state->region_capacity, sizeof *atlas->regions);
    if (!atlas->regions) {
        return;
    }
    const int32_t index = atlas->region_count++;
    state->region = &atlas->regions[index];
    *state->region = (spine_region){.line = line.start, .page = atlas->page_count - 1};
    limber_lookup_add(state->loader, &atlas->names, EXACT_NAMES, copy_of(state, line), index);
    const span name = trim(line);
    if (name.start != line.start || name.end != line.end) {
        limber_lookup_add(state->loader, &atlas->names, TRIMMED_NAMES, copy_of(state, name), index);
    }
}

static void read_line(parser *state, span line) {
    span text = trim(line);
    if (text.start == text.end) {
        state->page_is_next = true;
    } else if (memchr(text.start, ':', (size_t)(text.end - text.start))) {
        const span key = take_until(&text, ':');
        if (state->region) {
            read_region_field(state, key, trim(text));
        } else if (state->page) {
            read_page_field(state, key, trim(text));
        }
    } else if (state->page_is_next) {
        begin_page(state, text);
        state->page_is_next = false;
    } else {
        begin_region(state, line);
    }
}

/* The old style does not record premultiplied alpha, so by custom the file's name does. */
static bool is_named_premultiplied(const char *path) {
    const char *name = limber_file_name(path);
    return strstr(name, "-pma") || strstr(name, "_pma") || strstr(name, "-PMA") ||
           strstr(name, "_PMA");
}

spine_atlas *limber_spine_parse_atlas(limber_loader *loader, limber_source *source) {
    spine_atlas *atlas = LIMBER_SCRATCH(loader, spine_atlas, 1);
    if (!atlas || !limber_loader_decode(loader, source)) {
        return NULL;
    }
    atlas->source = source;
    parser state = {.loader = loader, .atlas = atlas, .page_is_next = true};
    span text = {source->text.start, source->text.end};
    const span content = trim(text);
    if (content.start == content.end) {
        fail_at(&state, NULL, "the atlas is empty");
    } else if (*content.start == '{') {
        fail_at(&state, content.start, "this is JSON, but a Spine rig needs a text atlas (.atlas)");
    }
    while (text.start < text.end && limber_loader_ok(loader)) {
        read_line(&state, take_line(&text));
    }
    if (!limber_loader_ok(loader)) {
        return NULL;
    }
    for (int32_t i = 0; state.is_old_style && !state.states_alpha && i < atlas->page_count; i++) {
        atlas->pages[i].premultiplied =
            is_named_premultiplied(source->path) || is_named_premultiplied(atlas->pages[i].name);
    }
    return atlas;
}

const spine_region *limber_spine_find_region(const spine_atlas *atlas, const char *name) {
    int32_t index = limber_lookup_find(&atlas->names, EXACT_NAMES, name);
    if (index == LIMBER_NONE) {
        index = limber_lookup_find(&atlas->names, TRIMMED_NAMES, name);
    }
    return index == LIMBER_NONE ? NULL : &atlas->regions[index];
}
