/* The limits of docs/limits.md that the runtime enforces. */
#ifndef LIMBER_RIG_LIMITS_H
#define LIMBER_RIG_LIMITS_H

/* Bones, slots and constraints are kept as 16-bit indices. */
#define LIMBER_MAX_BONES 32768
#define LIMBER_MAX_SLOTS 32768
#define LIMBER_MAX_CONSTRAINTS 32768
#define LIMBER_MAX_ITEMS 1048576 /* attachments, skins, animations, pages; frames, timelines */
#define LIMBER_MAX_KEYS 4194304  /* per timeline */

/* Events and physics resets of one animation. They are numbered across up to 1e13 loops, and the
 * numbers must fit 64 bits. */
#define LIMBER_MAX_TRIGGERS 262144

#define LIMBER_MAX_VERTICES 4194304        /* per attachment, and shown at once */
#define LIMBER_MAX_INFLUENCES 16777216     /* per attachment */
#define LIMBER_MAX_TRIANGLES 8388608       /* per mesh, and shown at once */
#define LIMBER_MAX_CLIP_VERTICES 1024      /* cutting a clip into convex pieces is quadratic */
#define LIMBER_MAX_DEFORM_NUMBERS 16777216 /* per instance */
#define LIMBER_MAX_GROUP_DEPTH 32

/* Bones posed again after constraints, path vertices, and timelines of sliders and groups: what a
 * frame does more than once. Without it a small file could make a frame quadratic. */
#define LIMBER_MAX_REPEATED_WORK 4194304

#define LIMBER_MAX_RIG_BYTES ((size_t)512 * 1024 * 1024)

/* The sum of a vertex's weights. With LIMBER_MAX_VALUE these keep every product finite. */
#define LIMBER_MIN_WEIGHT 1e-4f
#define LIMBER_MAX_WEIGHT 1e3f

#endif
