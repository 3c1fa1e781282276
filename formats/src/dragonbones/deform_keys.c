/* A mesh's deform (FFD) keys, taken from mesh space to that of its bones. */
#include "clip.h"

static float number_at(const float *numbers, int32_t count, int32_t index) {
    return index >= 0 && index < count ? numbers[index] : 0;
}

/* A key has a run of x, y, x, y, ... in mesh space, which may start or end in the middle of a pair.
 */
static limber_deform_key read_deform(limber_loader *loader, const cJSON *key,
                                     const limber_db_mesh *mesh) {
    int32_t count = 0;
    const float *numbers = limber_json_as_floats(loader, limber_json_get(key, "vertices"), &count);
    const int32_t skipped = limber_db_int(loader, key, "offset", 0);
    if (count == 0) {
        return (limber_deform_key){0};
    }
    if (skipped < 0 || skipped + count > 2 * mesh->vertex_count) {
        limber_loader_invalid(loader, key,
                              "%d numbers from offset %d do not fit a mesh of %d vertices", count,
                              skipped, mesh->vertex_count);
        return (limber_deform_key){0};
    }
    const int32_t *first = mesh->first_influence;
    const int32_t start = skipped / 2, end = (skipped + count + 1) / 2; /* vertices */
    const int32_t first_pair = first ? first[start] : start, end_pair = first ? first[end] : end;
    float *offsets = LIMBER_KEEP(loader, float, 2 * (end_pair - first_pair));
    for (int32_t pair = first_pair, vertex = start; offsets && pair < end_pair; pair++) {
        const limber_vec2 in_mesh =
            limber_db_point(number_at(numbers, count, 2 * vertex - skipped),
                            number_at(numbers, count, 2 * vertex + 1 - skipped));
        const limber_vec2 in_bone = limber_affine_direction(mesh->maps[first ? pair : 0], in_mesh);
        offsets[2 * (pair - first_pair)] = in_bone.x;
        offsets[2 * (pair - first_pair) + 1] = in_bone.y;
        vertex += !first || pair + 1 == first[vertex + 1];
    }
    return (limber_deform_key){offsets, 2 * first_pair, 2 * (end_pair - first_pair)};
}

/* Meshes that share geometry may differ in their transform, so each gets its own timeline. */
void limber_db_read_deform_keys(limber_db_clip *clip, const cJSON *json) {
    limber_loader *loader = clip->loader;
    const limber_db_armature *armature = clip->armature;
    const char *name = limber_json_string(loader, json, "name", "");
    const char *slot_name = limber_json_string(loader, json, "slot", "");
    const char *skin = limber_db_name(loader, json, "skin");
    const int32_t slot = limber_lookup_find(&armature->slot_names, 0, slot_name);
    const limber_db_named_mesh *named =
        slot == LIMBER_NONE ? NULL : limber_db_find_mesh(armature, skin, slot, name);
    if (!named) {
        if (!armature->outer || limber_lookup_find(&armature->skin_names, 0, skin) != LIMBER_NONE) {
            limber_loader_warn(loader, json,
                               "there is no mesh \"%.60s\" in the slot \"%.60s\" of the skin "
                               "\"%.40s\", so this timeline is ignored",
                               name, slot_name, skin);
        }
        return;
    }
    const limber_db_spans spans = limber_db_read_spans(clip, json, "frame", true);
    for (const limber_db_mesh *mesh = named->obeying;
         mesh && limber_db_spend_on(armature->import, json); mesh = mesh->next) {
        limber_key *keys = limber_db_new_keys(clip, &spans);
        for (int32_t i = 0; keys && i < spans.count; i++) {
            keys[i].deform = read_deform(loader, spans.items[i].json, mesh);
        }
        limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_DEFORM, mesh->attachment);
    }
}
