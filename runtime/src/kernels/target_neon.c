#include "kernels/kernels.h"

#if defined(__aarch64__) || defined(_M_ARM64)
#include "kernels/vector_neon.h"

#include "kernels/kernel_table.h"

const limber_kernels *limber_kernels_neon(void) {
    return &kernel_table;
}
#else
const limber_kernels *limber_kernels_neon(void) {
    return NULL;
}
#endif
