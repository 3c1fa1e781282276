/* Four floats, for the work that goes one bone or one region at a time and so cannot fill the
 * kernels' lanes: a 2x2 matrix, or two points. GCC and Clang keep one in a vector register on any
 * processor that has them; other compilers get plain C. */
#ifndef LIMBER_SUPPORT_QUAD_H
#define LIMBER_SUPPORT_QUAD_H

#include <limber/affine.h>
#include <string.h>

#if defined(__GNUC__)
#define LIMBER_INLINE static inline __attribute__((always_inline))
#elif defined(_MSC_VER)
#define LIMBER_INLINE static __forceinline
#else
#define LIMBER_INLINE static inline
#endif

#if defined(__GNUC__) && !defined(LIMBER_PLAIN_QUADS)
typedef struct limber_quad {
    float lane __attribute__((vector_size(16)));
} limber_quad;

LIMBER_INLINE limber_quad limber_quad_add(limber_quad p, limber_quad q) {
    return (limber_quad){p.lane + q.lane};
}

LIMBER_INLINE limber_quad limber_quad_mul(limber_quad p, limber_quad q) {
    return (limber_quad){p.lane * q.lane};
}
#else
typedef struct limber_quad {
    float lane[4];
} limber_quad;

LIMBER_INLINE limber_quad limber_quad_add(limber_quad p, limber_quad q) {
    return (limber_quad){{p.lane[0] + q.lane[0], p.lane[1] + q.lane[1], p.lane[2] + q.lane[2],
                          p.lane[3] + q.lane[3]}};
}

LIMBER_INLINE limber_quad limber_quad_mul(limber_quad p, limber_quad q) {
    return (limber_quad){{p.lane[0] * q.lane[0], p.lane[1] * q.lane[1], p.lane[2] * q.lane[2],
                          p.lane[3] * q.lane[3]}};
}
#endif

LIMBER_INLINE limber_quad limber_quad_make(float a, float b, float c, float d) {
    return (limber_quad){{a, b, c, d}};
}

LIMBER_INLINE limber_quad limber_quad_load(const void *floats) {
    limber_quad q;
    memcpy(&q, floats, sizeof q);
    return q;
}

LIMBER_INLINE void limber_quad_store(void *floats, limber_quad q) {
    memcpy(floats, &q, sizeof q);
}

/* Four lanes of `q`, by number. */
LIMBER_INLINE limber_quad limber_quad_pick(limber_quad q, int a, int b, int c, int d) {
    return limber_quad_make(q.lane[a], q.lane[b], q.lane[c], q.lane[d]);
}

/* The same from two: lanes 4 to 7 are those of `high`. A macro, because the numbers must be
 * constants for the compiler to make one shuffle of it. */
#if defined(__clang__) && !defined(LIMBER_PLAIN_QUADS) ||                                          \
    defined(__GNUC__) && __GNUC__ >= 12 && !defined(LIMBER_PLAIN_QUADS)
#define LIMBER_QUAD_MERGE(low, high, a, b, c, d)                                                   \
    ((limber_quad){__builtin_shufflevector((low).lane, (high).lane, a, b, c, d)})
#else
#define LIMBER_QUAD_LANE(low, high, n) ((n) < 4 ? (low) : (high)).lane[(n) % 4]
#define LIMBER_QUAD_MERGE(low, high, a, b, c, d)                                                   \
    limber_quad_make(LIMBER_QUAD_LANE(low, high, a), LIMBER_QUAD_LANE(low, high, b),               \
                     LIMBER_QUAD_LANE(low, high, c), LIMBER_QUAD_LANE(low, high, d))
#endif

/* p a + q b, lane by lane. */
LIMBER_INLINE limber_quad limber_quad_combine(limber_quad p, limber_quad a, limber_quad q,
                                              limber_quad b) {
    return limber_quad_add(limber_quad_mul(p, a), limber_quad_mul(q, b));
}

/* The product of two matrices that are each (a, b, c, d). */
LIMBER_INLINE limber_quad limber_quad_matrix_mul(limber_quad outer, limber_quad inner) {
    return limber_quad_combine(
        limber_quad_pick(outer, 0, 0, 2, 2), limber_quad_pick(inner, 0, 1, 0, 1),
        limber_quad_pick(outer, 1, 1, 3, 3), limber_quad_pick(inner, 2, 3, 2, 3));
}

/* A matrix applied to two directions (x, y, x, y). */
LIMBER_INLINE limber_quad limber_quad_carry(limber_quad matrix, limber_quad pair) {
    return limber_quad_combine(limber_quad_pick(matrix, 0, 3, 0, 3), pair,
                               limber_quad_pick(matrix, 1, 2, 1, 2),
                               limber_quad_pick(pair, 1, 0, 3, 2));
}

#endif
