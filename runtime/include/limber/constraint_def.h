/* Defining a rig, part 2: constraints. They act in the order of their list, after the animation.
 * docs/posing.md describes them. Fields marked "editor rule" reproduce what some editor does,
 * so that its rigs pose the same here; leave them off in new rigs. */
#ifndef LIMBER_CONSTRAINT_DEF_H
#define LIMBER_CONSTRAINT_DEF_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The parts of a bone's transform that constraints read and write. */
typedef enum limber_axis {
    LIMBER_AXIS_ROTATION = 0,
    LIMBER_AXIS_X,
    LIMBER_AXIS_Y,
    LIMBER_AXIS_SCALE_X,
    LIMBER_AXIS_SCALE_Y,
    LIMBER_AXIS_SHEAR_Y
} limber_axis;
#define LIMBER_AXIS_COUNT 6

/* What happens to a bone's width when a constraint stretches it. */
typedef enum limber_girth {
    LIMBER_GIRTH_KEEP = 0,
    LIMBER_GIRTH_UNIFORM, /* it scales with the length */
    LIMBER_GIRTH_VOLUME   /* it scales against the length */
} limber_girth;

/* Points one bone, or a parent and its child, at `target`. */
typedef struct limber_ik_def {
    float mix;
    float softness; /* two bones: the distance short of full reach at which they start to slow */
    bool bend_positive; /* the child turns counter-clockwise */
    bool compress;      /* one bone: shrink to a near target */
    bool stretch;
    limber_girth girth;
    /* Turn the world transforms rigidly instead of solving in the parent's space. Softness,
     * compress and stretch play no part. */
    bool world_space;
    bool clears_shear;         /* editor rule: two bones zero the parent's shear */
    bool stretch_keeps_offset; /* editor rule: `stretch` does not zero the child's y */
    bool any_inherit;          /* editor rule: two bones are solved whatever they inherit */
} limber_ik_def;

/* Writes to_offset + (reading - from_offset) * scale. Angles in it are radians. */
typedef struct limber_mapping {
    limber_axis from, to;
    float from_offset, to_offset, scale;
    float max; /* with `clamp`, the result stays between to_offset and max */
} limber_mapping;

/* Drives bones from the transform of `target`. */
typedef struct limber_transform_def {
    const limber_mapping *mappings; /* applied in order; with none, each axis feeds itself */
    int32_t mapping_count;
    float offsets[LIMBER_AXIS_COUNT]; /* added to what is read */
    float mixes[LIMBER_AXIS_COUNT];   /* by the axis written */
    bool read_local, write_local;
    bool additive;
    bool clamp;
    bool short_local_turn;    /* editor rule: local angles are mixed the short way round */
    bool divides_local_scale; /* editor rule: a mixed local scale is divided by the old one */
    bool shear_by_axes;       /* editor rule: world shear copies the angle between the axes */
    bool positive_scale_mix;  /* editor rule: a world scale mix below 0 does nothing */
} limber_transform_def;

typedef enum limber_spacing {
    LIMBER_SPACING_LENGTH = 0,  /* each bone's length, plus `spacing` */
    LIMBER_SPACING_FIXED,       /* `spacing` */
    LIMBER_SPACING_FRACTION,    /* `spacing` times the path's length */
    LIMBER_SPACING_PROPORTIONAL /* that, shared among the bones by their lengths */
} limber_spacing;

typedef enum limber_heading {
    LIMBER_HEADING_TANGENT = 0, /* along the path */
    LIMBER_HEADING_CHAIN,       /* at the next bone's place */
    LIMBER_HEADING_CHAIN_SCALE  /* and stretched to reach it */
} limber_heading;

/* Lays bones along the path that the slot `target` shows. */
typedef struct limber_path_def {
    float position; /* a fraction of the path, or a distance if fixed_position */
    float spacing;
    float rotation; /* added to the heading */
    float mix_rotation, mix_x, mix_y;
    bool fixed_position;
    limber_spacing spacing_mode;
    limber_heading heading;
    bool backward_gaps;      /* editor rule: LIMBER_SPACING_LENGTH may give a gap below 0 */
    bool position_stretches; /* editor rule: a fixed position scales with the path's length */
    bool skips_empty_bones;  /* editor rule: a bone of length 0 leaves no gap */
} limber_path_def;

/* Damped springs that make one bone lag and swing. */
typedef struct limber_physics_def {
    float x, y, rotation, scale_x, shear_x; /* how much each spring shows; 0 switches it off */
    float inertia, strength, damping, mass, wind, gravity, mix;
    float limit;           /* the fastest motion that is felt, in units per second */
    float rate;            /* simulation steps per second, from 1 to 1,000 */
    float reference_scale; /* the length that wind and gravity are relative to */
    limber_girth girth;
    bool smooth; /* show the last pose's steps gradually, as the time for the next one passes */
} limber_physics_def;

/* Applies an animation at `time`, or at to + (reading - from) * scale if `target` is a bone. */
typedef struct limber_slider_def {
    int32_t animation;
    float time, mix;
    bool additive, loop;
    limber_axis axis; /* what is read */
    bool read_local;
    float from, to, scale;
} limber_slider_def;

typedef enum limber_constraint_kind {
    LIMBER_CONSTRAINT_IK = 0,
    LIMBER_CONSTRAINT_TRANSFORM,
    LIMBER_CONSTRAINT_PATH,
    LIMBER_CONSTRAINT_PHYSICS,
    LIMBER_CONSTRAINT_SLIDER
} limber_constraint_kind;

typedef struct limber_constraint_def {
    const char *name; /* unique */
    limber_constraint_kind kind;
    const int32_t
        *bones; /* the driven ones: one or two for IK, one for physics, none for sliders */
    int32_t bone_count;
    int32_t target; /* the bone that is read; a slot for paths; unused by physics */
    bool skin_only; /* acts only under a skin that lists it */
    union {         /* by `kind` */
        limber_ik_def ik;
        limber_transform_def transform;
        limber_path_def path;
        limber_physics_def physics;
        limber_slider_def slider;
    };
} limber_constraint_def;

/* When the bones that a constraint has moved are brought up to date. */
typedef enum limber_settle {
    LIMBER_SETTLE_LAZY = 0, /* when something reads them */
    LIMBER_SETTLE_EAGER,    /* editor rule: at once */
    /* Editor rule: at once, and a bone forgets its constraints if an ancestor is moved later. */
    LIMBER_SETTLE_FORGETFUL
} limber_settle;

/* How a local transform is recovered from a world transform that a constraint has set. */
typedef enum limber_recovery {
    LIMBER_RECOVERY_EXACT = 0,
    LIMBER_RECOVERY_PROJECTED,        /* editor rule: scale_y is the height over the x axis */
    LIMBER_RECOVERY_PROJECTED_BY_MODE /* editor rule: that, per inherit mode, with shear negated */
} limber_recovery;

/* Rules shared by all of a rig's constraints. Zeroed, they are the exact ones. */
typedef struct limber_solver_def {
    limber_settle settle;
    limber_recovery recovery;
    bool coarse; /* editor rule: lengths below 1e-4, not 1e-5, count as zero */
} limber_solver_def;

/* Every mix and scale 1 and no target. IK bends positively. Physics has inertia 0.5, strength 100,
 * damping 0.85, mass 1, limit 5000, rate 60 and reference scale 100, and is smooth. */
LIMBER_API limber_constraint_def limber_constraint_default(limber_constraint_kind kind);

#ifdef __cplusplus
}
#endif
#endif
