/* Spine JSON, versions 3.8 to 4.3: which version a file is, and the order of the stages. */
#include "readers.h"
#include "spine/reader.h"

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/* 42 for "4.2.43" or "4.2-beta"; 0 if it does not start with two single digits. */
static int version_number(const char *text) {
    if (!is_digit(text[0]) || text[1] != '.' || !is_digit(text[2]) || is_digit(text[3])) {
        return 0;
    }
    return 10 * (text[0] - '0') + (text[2] - '0');
}

static spine_version read_version(limber_loader *loader, const cJSON *root) {
    const cJSON *header = limber_json_object(loader, root, "skeleton");
    const cJSON *stated = limber_json_get(header, "spine");
    const char *text = limber_json_as_string(loader, stated);
    const int number = version_number(text);
    if (!stated) {
        limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, header,
                           "the file does not say which version of Spine wrote it; export it as "
                           "JSON from Spine 3.8 to 4.3");
    } else if (number != SPINE_3_8 && (number < SPINE_4_0 || number > SPINE_4_3)) {
        const bool is_older = number > 0 && number < SPINE_3_8;
        limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, stated,
                           "this is an export of Spine %.24s, and Limber reads 3.8 to 4.3; %s",
                           text,
                           is_older ? "open the project in one of those (or use Import Data on "
                                      "this file), and export it as JSON again"
                                    : "in Spine's JSON export, set Version to one of those");
    }
    loader->document->version = limber_loader_keep_string(loader, text);
    return (spine_version)number;
}

static limber_solver_def solver_of(spine_version version) {
    switch (version) {
    case SPINE_3_8:
        return (limber_solver_def){LIMBER_SETTLE_FORGETFUL, LIMBER_RECOVERY_PROJECTED, true};
    case SPINE_4_0:
    case SPINE_4_1:
        return (limber_solver_def){LIMBER_SETTLE_EAGER, LIMBER_RECOVERY_PROJECTED, true};
    case SPINE_4_2:
        return (limber_solver_def){LIMBER_SETTLE_EAGER, LIMBER_RECOVERY_PROJECTED_BY_MODE, true};
    default:
        return (limber_solver_def){LIMBER_SETTLE_LAZY, LIMBER_RECOVERY_EXACT, false};
    }
}

void limber_read_spine(limber_loader *loader, const cJSON *root) {
    static void (*const stages[])(spine_reader *) = {
        limber_spine_read_bones,       limber_spine_read_slots, limber_spine_name_animations,
        limber_spine_read_constraints, limber_spine_read_skins, limber_spine_read_animations,
        limber_spine_place_pictures,
    };
    spine_reader reader = {.loader = loader,
                           .def = &loader->document->def,
                           .root = root,
                           .version = read_version(loader, root)};
    reader.reference_scale =
        limber_json_float(loader, limber_json_get(root, "skeleton"), "referenceScale", 100);
    reader.def->solver = solver_of(reader.version);
    for (size_t i = 0; i < sizeof stages / sizeof *stages && limber_loader_ok(loader); i++) {
        stages[i](&reader);
    }
}
