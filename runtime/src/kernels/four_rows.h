/* vec_load_rows and vec_store_rows for a four-lane vector layer that has a transpose(). */
#ifndef LIMBER_KERNELS_FOUR_ROWS_H
#define LIMBER_KERNELS_FOUR_ROWS_H

LIMBER_INLINE void vec_load_rows(const void *base, const int32_t *index, size_t stride,
                                 vec columns[4]) {
    vec rows[4];
    for (int n = 0; n < 4; n++) {
        rows[n] = vec_load((const void *)((const char *)base + (size_t)index[n] * stride));
    }
    transpose(rows, columns);
}

LIMBER_INLINE void vec_store_rows(void *base, const int32_t *index, size_t stride,
                                  const vec columns[4]) {
    vec rows[4];
    transpose(columns, rows);
    for (int n = 0; n < 4; n++) {
        vec_store((void *)((char *)base + (size_t)index[n] * stride), rows[n]);
    }
}

#endif
