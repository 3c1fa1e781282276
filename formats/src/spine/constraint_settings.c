/* Each kind of constraint: its bones, its settings, and the editor rules of each version. */
#include "spine/reader.h"

static const char *const axis_names[] = {"rotate", "x", "y", "scaleX", "scaleY", "shearY", NULL};
static const char *const girth_names[] = {"none", "uniform", "volume", NULL};

/* What a number in the file is multiplied by: angles become radians. */
static double unit_of(limber_axis axis) {
    const bool is_angle = axis == LIMBER_AXIS_ROTATION || axis == LIMBER_AXIS_SHEAR_Y;
    return is_angle ? 3.14159265358979323846 / 180 : 1;
}

static float read_scaled(limber_loader *loader, const cJSON *object, const char *key,
                         double fallback, double unit) {
    return (float)(limber_json_double(loader, object, key, fallback) * unit);
}

static int32_t read_bone(spine_reader *reader, const cJSON *object, const char *key) {
    return limber_lookup_required_member(reader->loader, &reader->bones, object, key, "bone");
}

static void read_driven_bones(spine_reader *reader, const cJSON *object,
                              limber_constraint_def *constraint) {
    limber_loader *loader = reader->loader;
    constraint->bones = limber_spine_read_names(loader, &reader->bones,
                                                limber_json_require(loader, object, "bones"),
                                                "bone", &constraint->bone_count);
}

static limber_girth read_girth(limber_loader *loader, const cJSON *object) {
    const bool uniform = limber_json_bool(loader, object, "uniform", false);
    return (limber_girth)limber_json_choice(loader, object, "scaleY", girth_names,
                                            uniform ? LIMBER_GIRTH_UNIFORM : LIMBER_GIRTH_KEEP);
}

/* ---- IK ---- */

static bool is_ik_chain(const limber_rig_def *def, const limber_constraint_def *ik) {
    return ik->bone_count == 1 ||
           (ik->bone_count == 2 && def->bones[ik->bones[1]].parent == ik->bones[0]);
}

static void read_ik(spine_reader *reader, const cJSON *object, limber_constraint_def *constraint) {
    limber_loader *loader = reader->loader;
    read_driven_bones(reader, object, constraint);
    if (limber_loader_ok(loader) && !is_ik_chain(reader->def, constraint)) {
        limber_loader_invalid(
            loader, limber_json_get(object, "bones"),
            "IK drives one or two bones, and the second is the child of the first");
    }
    constraint->target = read_bone(reader, object, "target");

    limber_ik_def *ik = &constraint->ik;
    ik->mix = limber_json_float(loader, object, "mix", 1);
    ik->softness = limber_json_float(loader, object, "softness", 0);
    ik->bend_positive = limber_json_bool(loader, object, "bendPositive", true);
    ik->compress = limber_json_bool(loader, object, "compress", false);
    ik->stretch = limber_json_bool(loader, object, "stretch", false);
    const bool only_lengthens = reader->version == SPINE_3_8 && constraint->bone_count == 2;
    ik->girth = only_lengthens ? LIMBER_GIRTH_KEEP : read_girth(loader, object);
    ik->clears_shear = reader->version <= SPINE_4_2;
    ik->stretch_keeps_offset = reader->version == SPINE_3_8;
    ik->any_inherit = reader->version <= SPINE_4_1;
}

/* ---- Transform ---- */

/* The axis that the key of `member` names. */
static limber_axis axis_of_member(limber_loader *loader, const cJSON *member) {
    for (int axis = 0; axis < LIMBER_AXIS_COUNT; axis++) {
        if (limber_text_same_letters(member->string, axis_names[axis])) {
            return (limber_axis)axis;
        }
    }
    limber_loader_invalid(loader, member,
                          "\"%.40s\" is not one of: rotate, x, y, scaleX, scaleY, shearY",
                          member->string);
    return LIMBER_AXIS_ROTATION;
}

static limber_mapping read_mapping(limber_loader *loader, const cJSON *from, float from_offset,
                                   const cJSON *to) {
    limber_mapping mapping = {.from = axis_of_member(loader, from), .from_offset = from_offset};
    mapping.to = axis_of_member(loader, to);
    const double unit = unit_of(mapping.to);
    mapping.to_offset = read_scaled(loader, to, "offset", 0, unit);
    mapping.scale = read_scaled(loader, to, "scale", 1, unit / unit_of(mapping.from));
    mapping.max = read_scaled(loader, to, "max", 1, unit);
    return mapping;
}

/* Returns a bit for each axis that is written. */
static unsigned read_mappings(limber_loader *loader, const cJSON *object,
                              limber_transform_def *transform) {
    const cJSON *properties = limber_json_object(loader, object, "properties");
    int32_t count = 0;
    LIMBER_JSON_EACH(loader, from, properties) {
        count += limber_json_count(limber_json_object(loader, from, "to"));
    }
    limber_mapping *mappings = LIMBER_KEEP(loader, limber_mapping, count);
    unsigned written = 0;
    LIMBER_JSON_EACH(loader, from, properties) {
        const float offset =
            read_scaled(loader, from, "offset", 0, unit_of(axis_of_member(loader, from)));
        LIMBER_JSON_EACH(loader, to, limber_json_get(from, "to")) {
            const limber_mapping mapping = read_mapping(loader, from, offset, to);
            mappings[transform->mapping_count++] = mapping;
            written |= 1U << mapping.to;
        }
    }
    transform->mappings = count ? mappings : NULL;
    return written;
}

/* The first `count` mixes, in the order of limber_axis. Those of axes not in `written` are 0. */
static void read_mixes(spine_reader *reader, const cJSON *object, unsigned written, float *mixes,
                       int count) {
    static const char *const keys_3_8[] = {"rotateMix", "translateMix", "translateMix",
                                           "scaleMix",  "scaleMix",     "shearMix"};
    static const char *const keys[] = {"mixRotate", "mixX",      "mixY",
                                       "mixScaleX", "mixScaleY", "mixShearY"};
    for (int axis = 0; axis < count; axis++) {
        const bool follows_x = axis == LIMBER_AXIS_Y || axis == LIMBER_AXIS_SCALE_Y;
        const char *key = limber_spine_either(object, keys[axis], keys_3_8[axis]);
        const float mix =
            limber_json_float(reader->loader, object, key, follows_x ? mixes[axis - 1] : 1);
        mixes[axis] = written >> axis & 1 ? mix : 0;
    }
}

static void read_transform(spine_reader *reader, const cJSON *object,
                           limber_constraint_def *constraint) {
    static const char *const offset_keys[] = {"rotation", "x", "y", "scaleX", "scaleY", "shearY"};
    limber_loader *loader = reader->loader;
    limber_transform_def *transform = &constraint->transform;
    read_driven_bones(reader, object, constraint);
    for (int axis = 0; axis < LIMBER_AXIS_COUNT; axis++) {
        transform->offsets[axis] =
            read_scaled(loader, object, offset_keys[axis], 0, unit_of((limber_axis)axis));
    }
    if (reader->version >= SPINE_4_3) {
        constraint->target = read_bone(reader, object, "source");
        const unsigned written = read_mappings(loader, object, transform);
        read_mixes(reader, object, written, transform->mixes, LIMBER_AXIS_COUNT);
        transform->read_local = limber_json_bool(loader, object, "localSource", false);
        transform->write_local = limber_json_bool(loader, object, "localTarget", false);
        transform->additive = limber_json_bool(loader, object, "additive", false);
        transform->clamp = limber_json_bool(loader, object, "clamp", false);
        return;
    }
    constraint->target = read_bone(reader, object, "target");
    read_mixes(reader, object, ~0U, transform->mixes, LIMBER_AXIS_COUNT);
    transform->read_local = limber_json_bool(loader, object, "local", false);
    transform->write_local = transform->read_local;
    transform->additive = limber_json_bool(loader, object, "relative", false);
    transform->divides_local_scale = true;
    transform->shear_by_axes = true;
    transform->short_local_turn = reader->version <= SPINE_4_1;
    transform->positive_scale_mix = reader->version == SPINE_3_8;
}

/* ---- Path ---- */

static void read_path(spine_reader *reader, const cJSON *object,
                      limber_constraint_def *constraint) {
    static const char *const positions[] = {"percent", "fixed", NULL};
    static const char *const spacings[] = {"length", "fixed", "percent", "proportional", NULL};
    static const char *const headings[] = {"tangent", "chain", "chainScale", NULL};
    limber_loader *loader = reader->loader;
    read_driven_bones(reader, object, constraint);
    const char *slot_key = reader->version >= SPINE_4_3 ? "slot" : "target";
    constraint->target =
        limber_lookup_required_member(loader, &reader->slots, object, slot_key, "slot");

    limber_path_def *path = &constraint->path;
    path->position = limber_json_float(loader, object, "position", 0);
    path->spacing = limber_json_float(loader, object, "spacing", 0);
    path->rotation = limber_spine_angle(loader, object, "rotation");
    float mixes[3];
    read_mixes(reader, object, ~0U, mixes, 3);
    path->mix_rotation = mixes[LIMBER_AXIS_ROTATION];
    path->mix_x = mixes[LIMBER_AXIS_X];
    path->mix_y = mixes[LIMBER_AXIS_Y];
    path->fixed_position = limber_json_choice(loader, object, "positionMode", positions, 0) != 0;
    path->spacing_mode = (limber_spacing)limber_json_choice(loader, object, "spacingMode", spacings,
                                                            LIMBER_SPACING_LENGTH);
    path->heading = (limber_heading)limber_json_choice(loader, object, "rotateMode", headings,
                                                       LIMBER_HEADING_TANGENT);
    path->backward_gaps = reader->version <= SPINE_4_2;
    path->position_stretches = reader->version == SPINE_3_8;
    path->skips_empty_bones = reader->version == SPINE_3_8;
}

/* ---- Physics ---- */

static void read_physics(spine_reader *reader, const cJSON *object,
                         limber_constraint_def *constraint) {
    limber_loader *loader = reader->loader;
    int32_t *bone = LIMBER_KEEP(loader, int32_t, 1);
    if (!bone) {
        return;
    }
    *bone = read_bone(reader, object, "bone");
    constraint->bones = bone;
    constraint->bone_count = 1;

    const bool is_4_3 = reader->version >= SPINE_4_3;
    limber_physics_def *physics = &constraint->physics;
    physics->x = limber_json_float(loader, object, "x", 0);
    physics->y = limber_json_float(loader, object, "y", 0);
    physics->rotation = limber_json_float(loader, object, "rotate", 0);
    physics->scale_x = limber_json_float(loader, object, "scaleX", 0);
    physics->shear_x = limber_json_float(loader, object, "shearX", 0);
    physics->inertia = limber_json_float(loader, object, "inertia", is_4_3 ? 0.5f : 1);
    physics->strength = limber_json_float(loader, object, "strength", 100);
    physics->damping = limber_json_float(loader, object, "damping", is_4_3 ? 0.85f : 1);
    physics->mass = limber_json_float(loader, object, "mass", 1);
    physics->wind = limber_json_float(loader, object, "wind", 0);
    physics->gravity = limber_json_float(loader, object, "gravity", 0);
    physics->mix = limber_json_float(loader, object, "mix", 1);
    physics->limit = limber_json_float(loader, object, "limit", 5000);
    physics->rate = limber_json_float(loader, object, "fps", 60);
    physics->reference_scale = reader->reference_scale;
    physics->girth = read_girth(loader, object);
    physics->smooth = is_4_3;
}

/* ---- Sliders ---- */

static void read_slider(spine_reader *reader, const cJSON *object,
                        limber_constraint_def *constraint) {
    limber_loader *loader = reader->loader;
    limber_slider_def *slider = &constraint->slider;
    slider->animation = limber_lookup_required_member(loader, &reader->animations, object,
                                                      "animation", "animation");
    slider->mix = limber_json_float(loader, object, "mix", 1);
    slider->additive = limber_json_bool(loader, object, "additive", false);
    slider->loop = limber_json_bool(loader, object, "loop", false);
    constraint->target = limber_lookup_member(loader, &reader->bones, object, "bone", "bone");
    if (constraint->target == LIMBER_NONE) {
        slider->time = limber_json_float(loader, object, "time", 0);
        return;
    }
    slider->axis = (limber_axis)limber_json_as_choice(
        loader, limber_json_require(loader, object, "property"), axis_names);
    slider->read_local = limber_json_bool(loader, object, "local", false);
    slider->from = read_scaled(loader, object, "from", 0, unit_of(slider->axis));
    slider->to = limber_json_float(loader, object, "to", 0);
    slider->scale = read_scaled(loader, object, "scale", 1, 1 / unit_of(slider->axis));
}

void limber_spine_read_settings(spine_reader *reader, const cJSON *object,
                                limber_constraint_def *constraint) {
    static void (*const by_kind[])(spine_reader *, const cJSON *, limber_constraint_def *) = {
        [LIMBER_CONSTRAINT_IK] = read_ik,         [LIMBER_CONSTRAINT_TRANSFORM] = read_transform,
        [LIMBER_CONSTRAINT_PATH] = read_path,     [LIMBER_CONSTRAINT_PHYSICS] = read_physics,
        [LIMBER_CONSTRAINT_SLIDER] = read_slider,
    };
    by_kind[constraint->kind](reader, object, constraint);
}
