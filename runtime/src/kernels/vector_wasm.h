/* The vector layer (see vector_portable.h) on WebAssembly SIMD. */
#ifndef LIMBER_KERNELS_VECTOR_WASM_H
#define LIMBER_KERNELS_VECTOR_WASM_H

#include "kernels/kernels.h"

#include <wasm_simd128.h>

#define VEC_KERNEL LIMBER_KERNEL_WASM_SIMD
#define VEC_WIDTH 4
typedef v128_t vec;
typedef v128_t vec_mask;

// clang-format off
LIMBER_INLINE vec vec_splat(float x) { return wasm_f32x4_splat(x); }
LIMBER_INLINE vec vec_load(const float *from) { return wasm_v128_load(from); }
LIMBER_INLINE void vec_store(float *to, vec v) { wasm_v128_store(to, v); }
LIMBER_INLINE vec vec_add(vec a, vec b) { return wasm_f32x4_add(a, b); }
LIMBER_INLINE vec vec_sub(vec a, vec b) { return wasm_f32x4_sub(a, b); }
LIMBER_INLINE vec vec_mul(vec a, vec b) { return wasm_f32x4_mul(a, b); }
LIMBER_INLINE vec vec_div(vec a, vec b) { return wasm_f32x4_div(a, b); }
LIMBER_INLINE vec vec_mul_add(vec a, vec b, vec sum) { return vec_add(sum, vec_mul(a, b)); }
LIMBER_INLINE vec vec_mul_sub(vec a, vec b, vec sum) { return vec_sub(sum, vec_mul(a, b)); }
LIMBER_INLINE vec vec_min(vec a, vec b) { return wasm_f32x4_pmin(a, b); }
LIMBER_INLINE vec vec_max(vec a, vec b) { return wasm_f32x4_pmax(a, b); }
LIMBER_INLINE vec vec_abs(vec a) { return wasm_f32x4_abs(a); }
LIMBER_INLINE vec vec_sqrt(vec a) { return wasm_f32x4_sqrt(a); }
LIMBER_INLINE vec_mask vec_less(vec a, vec b) { return wasm_f32x4_lt(a, b); }
LIMBER_INLINE vec_mask vec_equal(vec a, vec b) { return wasm_f32x4_eq(a, b); }
LIMBER_INLINE vec_mask vec_both(vec_mask a, vec_mask b) { return wasm_v128_and(a, b); }
LIMBER_INLINE bool vec_all(vec_mask mask) { return wasm_i32x4_all_true(mask); }
LIMBER_INLINE vec vec_select(vec_mask mask, vec a, vec b) { return wasm_v128_bitselect(a, b, mask); }
LIMBER_INLINE vec vec_keep(vec_mask mask, vec a) { return wasm_v128_and(mask, a); }
LIMBER_INLINE vec zip_low(vec a, vec b) { return wasm_i32x4_shuffle(a, b, 0, 4, 1, 5); }
LIMBER_INLINE vec zip_high(vec a, vec b) { return wasm_i32x4_shuffle(a, b, 2, 6, 3, 7); }
// clang-format on

LIMBER_INLINE void transpose(const vec in[4], vec out[4]) {
    out[0] = zip_low(zip_low(in[0], in[2]), zip_low(in[1], in[3]));
    out[1] = zip_high(zip_low(in[0], in[2]), zip_low(in[1], in[3]));
    out[2] = zip_low(zip_high(in[0], in[2]), zip_high(in[1], in[3]));
    out[3] = zip_high(zip_high(in[0], in[2]), zip_high(in[1], in[3]));
}

LIMBER_INLINE void vec_store_points(char *base, const int32_t *index, size_t stride, vec x, vec y) {
    wasm_v128_store64_lane(base + (size_t)index[0] * stride, zip_low(x, y), 0);
    wasm_v128_store64_lane(base + (size_t)index[1] * stride, zip_low(x, y), 1);
    wasm_v128_store64_lane(base + (size_t)index[2] * stride, zip_high(x, y), 0);
    wasm_v128_store64_lane(base + (size_t)index[3] * stride, zip_high(x, y), 1);
}

#include "kernels/four_rows.h"

#endif
