#include "native/fields.h"

#define FIELD(name, kind, member)                                                                  \
    { .key = (name), .type = NATIVE_##kind, .offset = offsetof(OWNER, member) }
#define CHOICE(name, member, names)                                                                \
    { .key = (name), .type = NATIVE_CHOICE, .offset = offsetof(OWNER, member), .choices = (names) }
#define REFERENCE(name, member, into)                                                              \
    { .key = (name), .type = NATIVE_REFERENCE, .offset = offsetof(OWNER, member), .list = (into) }
#define CUSTOM(name)                                                                               \
    { .key = (name) }
#define END                                                                                        \
    { .key = NULL }

/* ---- The rig ---- */

static const native_field root[] = {
    CUSTOM("limber"), CUSTOM("$schema"),    CUSTOM("images"),
    CUSTOM("bones"),  CUSTOM("slots"),      CUSTOM("skins"),
    CUSTOM("meshes"), CUSTOM("regions"),    CUSTOM("boxes"),
    CUSTOM("paths"),  CUSTOM("points"),     CUSTOM("clips"),
    CUSTOM("groups"), CUSTOM("blanks"),     CUSTOM("constraints"),
    CUSTOM("solver"), CUSTOM("animations"), END,
};
const native_shape limber_native_root = {{root}};

#define OWNER limber_page
static const native_field page[] = {
    FIELD("file", TEXT, name),        FIELD("width", INT, width),
    FIELD("height", INT, height),     FIELD("premultiplied", BOOL, premultiplied),
    FIELD("nearest", BOOL, nearest),  FIELD("repeatX", BOOL, repeat_x),
    FIELD("repeatY", BOOL, repeat_y), END,
};
const native_shape limber_native_page = {{page}};
#undef OWNER

#define OWNER limber_bone_def
const char *const limber_native_inherits[] = {
    "all",   "position",        "scale",          "direction", "directionUnmirrored",
    "angle", "angleUnmirrored", "counterRotated", NULL};
static const native_field bone[] = {
    FIELD("name", TEXT, name),
    REFERENCE("parent", parent, LIMBER_BONES),
    FIELD("x", FLOAT, setup.x),
    FIELD("y", FLOAT, setup.y),
    FIELD("rotation", ANGLE, setup.rotation),
    FIELD("scaleX", FLOAT, setup.scale_x),
    FIELD("scaleY", FLOAT, setup.scale_y),
    FIELD("shearX", ANGLE, setup.shear_x),
    FIELD("shearY", ANGLE, setup.shear_y),
    FIELD("length", FLOAT, length),
    CHOICE("inherit", inherit, limber_native_inherits),
    FIELD("detached", BOOL, detached),
    FIELD("ownSpace", BOOL, own_space),
    FIELD("skinOnly", BOOL, skin_only),
    END,
};
const native_shape limber_native_bone = {{bone}};
#undef OWNER

#define OWNER limber_slot_def
static const char *const blends[] = {"normal", "additive", "multiply", "screen", NULL};
static const native_field slot[] = {
    FIELD("name", TEXT, name),
    REFERENCE("bone", bone, LIMBER_BONES),
    FIELD("attachment", TEXT, attachment),
    FIELD("color", COLOR, color),
    CHOICE("blend", blend, blends),
    CUSTOM("dark"),
    CUSTOM("group"),
    END,
};
const native_shape limber_native_slot = {{slot}};
#undef OWNER

#define OWNER limber_skin_def
static const native_field skin[] = {FIELD("name", TEXT, name), CUSTOM("bones"),
                                    CUSTOM("constraints"), END};
const native_shape limber_native_skin = {{skin}};
#undef OWNER

#define OWNER limber_cue
static const native_field cue[] = {
    CUSTOM("time"),
    CUSTOM("loopTail"),
    FIELD("name", TEXT, name),
    FIELD("text", TEXT, text),
    FIELD("integer", INT, integer),
    FIELD("number", FLOAT, number),
    FIELD("audio", TEXT, audio),
    FIELD("volume", FLOAT, volume),
    FIELD("balance", FLOAT, balance),
    END,
};
const native_shape limber_native_cue = {{cue}};
#undef OWNER

int32_t limber_native_first_root(const limber_rig_def *def) {
    for (int32_t i = 0; i < def->bone_count; i++) {
        if (def->bones[i].parent == LIMBER_NONE) {
            return i;
        }
    }
    return 0; /* the parents form a cycle, which the builder should report, and not a bad slot */
}

/* ---- Attachments ---- */

static const native_field identity[] = {CUSTOM("name"), CUSTOM("slot"), CUSTOM("skin"), END};
const native_shape limber_native_attachment_reference = {{identity}};

static const native_field frame[] = {
    CUSTOM("image"), CUSTOM("uvMap"),    CUSTOM("corners"),
    CUSTOM("width"), CUSTOM("height"),   CUSTOM("x"),
    CUSTOM("y"),     CUSTOM("rotation"), END,
};
const native_shape limber_native_frame = {{frame}};

static const native_field mesh_frame[] = {CUSTOM("image"), CUSTOM("uvMap"), END};
const native_shape limber_native_mesh_frame = {{mesh_frame}};

#define OWNER limber_attachment_def
static const native_field attachment[] = {
    CUSTOM("bone"), REFERENCE("keysFrom", keys_from, LIMBER_ATTACHMENTS), END};
static const native_field vertices[] = {CUSTOM("vertices"), CUSTOM("localVertices"),
                                        CUSTOM("weights"), CUSTOM("influences"), END};
static const native_field mesh[] = {
    REFERENCE("geometryFrom", geometry_from, LIMBER_ATTACHMENTS),
    FIELD("color", COLOR, color),
    FIELD("dlb", FLOAT, mesh.dlb),
    FIELD("setupFrame", INT, setup_frame),
    CUSTOM("image"),
    CUSTOM("uvMap"),
    CUSTOM("frames"),
    CUSTOM("uvs"),
    CUSTOM("triangles"),
    END,
};
static const native_field region[] = {FIELD("color", COLOR, color),
                                      FIELD("setupFrame", INT, setup_frame), CUSTOM("frames"), END};
static const native_field path[] = {FIELD("closed", BOOL, path.closed),
                                    FIELD("constantSpeed", BOOL, path.constant_speed),
                                    CUSTOM("lengths"), END};
static const native_field point[] = {FIELD("x", FLOAT, point.position.x),
                                     FIELD("y", FLOAT, point.position.y),
                                     FIELD("rotation", ANGLE, point.rotation), END};
static const native_field clip[] = {
    REFERENCE("end", clip.end, LIMBER_SLOTS),
    FIELD("convex", BOOL, clip.convex),
    FIELD("inverse", BOOL, clip.inverse),
    FIELD("sticky", BOOL, clip.sticky),
    END,
};
static const native_field group[] = {REFERENCE("animation", group.animation, LIMBER_ANIMATIONS),
                                     END};
#undef OWNER

const native_attachment_kind limber_native_attachments[NATIVE_ATTACHMENT_KINDS] = {
    [LIMBER_ATTACHMENT_MESH] = {"meshes", {{identity, attachment, mesh, vertices}}},
    [LIMBER_ATTACHMENT_REGION] = {"regions", {{identity, attachment, region, frame}}},
    [LIMBER_ATTACHMENT_BOX] = {"boxes", {{identity, attachment, vertices}}},
    [LIMBER_ATTACHMENT_PATH] = {"paths", {{identity, attachment, path, vertices}}},
    [LIMBER_ATTACHMENT_POINT] = {"points", {{identity, attachment, point}}},
    [LIMBER_ATTACHMENT_CLIP] = {"clips", {{identity, attachment, clip, vertices}}},
    [LIMBER_ATTACHMENT_GROUP] = {"groups", {{identity, attachment, group}}},
    [LIMBER_ATTACHMENT_EMPTY] = {"blanks", {{identity, attachment}}},
};

/* ---- Constraints ---- */

static const char *const axes[] = {"rotation", "x", "y", "scaleX", "scaleY", "shearY", NULL};
static const char *const girths[] = {"keep", "uniform", "volume", NULL};
static const char *const spacings[] = {"length", "fixed", "fraction", "proportional", NULL};
static const char *const headings[] = {"tangent", "chain", "chainScale", NULL};
static const char *const settles[] = {"lazy", "eager", "forgetful", NULL};
static const char *const recoveries[] = {"exact", "projected", "projectedByMode", NULL};

#define OWNER limber_solver_def
static const native_field solver[] = {CHOICE("settle", settle, settles),
                                      CHOICE("recovery", recovery, recoveries),
                                      FIELD("coarse", BOOL, coarse), END};
const native_shape limber_native_solver = {{solver}};
#undef OWNER

#define OWNER limber_mapping
static const native_field mapping[] = {
    CHOICE("from", from, axes),
    CHOICE("to", to, axes),
    CUSTOM("fromOffset"),
    CUSTOM("toOffset"),
    CUSTOM("scale"),
    CUSTOM("max"),
    END,
};
const native_shape limber_native_mapping = {{mapping}};
#undef OWNER

#define OWNER limber_constraint_def
static const native_field constraint[] = {CUSTOM("name"), CUSTOM("type"), CUSTOM("bones"),
                                          FIELD("skinOnly", BOOL, skin_only), END};
static const native_field ik[] = {
    REFERENCE("target", target, LIMBER_BONES),
    FIELD("mix", FLOAT, ik.mix),
    FIELD("softness", FLOAT, ik.softness),
    FIELD("bendPositive", BOOL, ik.bend_positive),
    FIELD("compress", BOOL, ik.compress),
    FIELD("stretch", BOOL, ik.stretch),
    CHOICE("girth", ik.girth, girths),
    FIELD("worldSpace", BOOL, ik.world_space),
    FIELD("clearsShear", BOOL, ik.clears_shear),
    FIELD("stretchKeepsOffset", BOOL, ik.stretch_keeps_offset),
    FIELD("anyInherit", BOOL, ik.any_inherit),
    END,
};
static const native_field transform[] = {
    REFERENCE("target", target, LIMBER_BONES),
    FIELD("offsetRotation", ANGLE, transform.offsets[LIMBER_AXIS_ROTATION]),
    FIELD("offsetX", FLOAT, transform.offsets[LIMBER_AXIS_X]),
    FIELD("offsetY", FLOAT, transform.offsets[LIMBER_AXIS_Y]),
    FIELD("offsetScaleX", FLOAT, transform.offsets[LIMBER_AXIS_SCALE_X]),
    FIELD("offsetScaleY", FLOAT, transform.offsets[LIMBER_AXIS_SCALE_Y]),
    FIELD("offsetShearY", ANGLE, transform.offsets[LIMBER_AXIS_SHEAR_Y]),
    FIELD("mixRotation", FLOAT, transform.mixes[LIMBER_AXIS_ROTATION]),
    FIELD("mixX", FLOAT, transform.mixes[LIMBER_AXIS_X]),
    FIELD("mixY", FLOAT, transform.mixes[LIMBER_AXIS_Y]),
    FIELD("mixScaleX", FLOAT, transform.mixes[LIMBER_AXIS_SCALE_X]),
    FIELD("mixScaleY", FLOAT, transform.mixes[LIMBER_AXIS_SCALE_Y]),
    FIELD("mixShearY", FLOAT, transform.mixes[LIMBER_AXIS_SHEAR_Y]),
    FIELD("readLocal", BOOL, transform.read_local),
    FIELD("writeLocal", BOOL, transform.write_local),
    FIELD("additive", BOOL, transform.additive),
    FIELD("clamp", BOOL, transform.clamp),
    FIELD("shortLocalTurn", BOOL, transform.short_local_turn),
    FIELD("dividesLocalScale", BOOL, transform.divides_local_scale),
    FIELD("shearByAxes", BOOL, transform.shear_by_axes),
    FIELD("positiveScaleMix", BOOL, transform.positive_scale_mix),
    CUSTOM("mappings"),
    END,
};
static const native_field along_path[] = {
    REFERENCE("target", target, LIMBER_SLOTS),
    FIELD("position", FLOAT, path.position),
    FIELD("fixedPosition", BOOL, path.fixed_position),
    FIELD("spacing", FLOAT, path.spacing),
    CHOICE("spacingMode", path.spacing_mode, spacings),
    CHOICE("heading", path.heading, headings),
    FIELD("rotation", ANGLE, path.rotation),
    FIELD("mixRotation", FLOAT, path.mix_rotation),
    FIELD("mixX", FLOAT, path.mix_x),
    FIELD("mixY", FLOAT, path.mix_y),
    FIELD("backwardGaps", BOOL, path.backward_gaps),
    FIELD("positionStretches", BOOL, path.position_stretches),
    FIELD("skipsEmptyBones", BOOL, path.skips_empty_bones),
    END,
};
static const native_field physics[] = {
    FIELD("x", FLOAT, physics.x),
    FIELD("y", FLOAT, physics.y),
    FIELD("rotation", FLOAT, physics.rotation),
    FIELD("scaleX", FLOAT, physics.scale_x),
    FIELD("shearX", FLOAT, physics.shear_x),
    FIELD("inertia", FLOAT, physics.inertia),
    FIELD("strength", FLOAT, physics.strength),
    FIELD("damping", FLOAT, physics.damping),
    FIELD("mass", FLOAT, physics.mass),
    FIELD("wind", FLOAT, physics.wind),
    FIELD("gravity", FLOAT, physics.gravity),
    FIELD("mix", FLOAT, physics.mix),
    FIELD("limit", FLOAT, physics.limit),
    FIELD("rate", FLOAT, physics.rate),
    FIELD("referenceScale", FLOAT, physics.reference_scale),
    CHOICE("girth", physics.girth, girths),
    FIELD("smooth", BOOL, physics.smooth),
    END,
};
static const native_field slider[] = {
    REFERENCE("animation", slider.animation, LIMBER_ANIMATIONS),
    REFERENCE("target", target, LIMBER_BONES),
    FIELD("time", FLOAT, slider.time),
    FIELD("mix", FLOAT, slider.mix),
    FIELD("additive", BOOL, slider.additive),
    FIELD("loop", BOOL, slider.loop),
    CHOICE("axis", slider.axis, axes),
    FIELD("readLocal", BOOL, slider.read_local),
    FIELD("to", FLOAT, slider.to),
    CUSTOM("from"),
    CUSTOM("scale"),
    END,
};
#undef OWNER

const char *const limber_native_constraint_types[] = {"ik",      "transform", "path",
                                                      "physics", "slider",    NULL};
const native_shape limber_native_constraints[] = {
    [LIMBER_CONSTRAINT_IK] = {{constraint, ik}},
    [LIMBER_CONSTRAINT_TRANSFORM] = {{constraint, transform}},
    [LIMBER_CONSTRAINT_PATH] = {{constraint, along_path}},
    [LIMBER_CONSTRAINT_PHYSICS] = {{constraint, physics}},
    [LIMBER_CONSTRAINT_SLIDER] = {{constraint, slider}},
};

/* ---- Animations ---- */

#define OWNER limber_animation_def
static const native_field animation[] = {FIELD("duration", FLOAT, duration),
                                         FIELD("internal", BOOL, internal),
                                         FIELD("repeats", INT, repeats), CUSTOM("layers"), END};
#undef OWNER
static const native_field layer[] = {
    CUSTOM("bones"),       CUSTOM("slots"),        CUSTOM("constraints"),
    CUSTOM("attachments"), CUSTOM("drawOrder"),    CUSTOM("drawOrderSlots"),
    CUSTOM("events"),      CUSTOM("resetPhysics"), END,
};
const native_shape limber_native_animation = {{layer, animation}};
const native_shape limber_native_layer = {{layer}};

#define OWNER limber_key
static const char *const modes[] = {
    "hold", "once", "loop", "pingpong", "onceReverse", "loopReverse", "pingpongReverse", NULL};
static const native_field any_key[] = {CUSTOM("time"), CUSTOM("loopTail"), END};
static const native_field curved[] = {CUSTOM("value"), CUSTOM("curve"), END};
static const native_field deform[] = {FIELD("start", INT, deform.start), END};
static const native_field sequence[] = {CHOICE("mode", sequence.mode, modes),
                                        FIELD("frame", INT, sequence.frame),
                                        FIELD("delay", FLOAT, sequence.delay), END};
static const native_field play[] = {REFERENCE("animation", play.animation, LIMBER_ANIMATIONS),
                                    FIELD("once", BOOL, play.once), END};
#undef OWNER

const native_shape *limber_native_key_shape(limber_property property) {
    static const native_shape value_key = {{any_key, curved}};
    static const native_shape deform_key = {{any_key, curved, deform}};
    static const native_shape sequence_key = {{any_key, sequence}};
    static const native_shape play_key = {{any_key, play}};
    static const native_shape bare_key = {{any_key}};
    switch (property) {
    case LIMBER_PROPERTY_DEFORM:
        return &deform_key;
    case LIMBER_PROPERTY_SEQUENCE:
        return &sequence_key;
    case LIMBER_PROPERTY_PLAY:
        return &play_key;
    case LIMBER_PROPERTY_RESET:
        return &bare_key;
    default:
        return &value_key;
    }
}
