#include "kernels/kernels.h"

#if defined(__AVX2__)
#include "kernels/vector_avx2.h"

#include "kernels/kernel_table.h"

const limber_kernels *limber_kernels_avx2(void) {
    return &kernel_table;
}
#else
const limber_kernels *limber_kernels_avx2(void) {
    return NULL;
}
#endif
