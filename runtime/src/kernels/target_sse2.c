#include "kernels/kernels.h"

#if defined(__SSE2__) || defined(_M_X64)
#include "kernels/vector_sse2.h"

#include "kernels/kernel_table.h"

const limber_kernels *limber_kernels_sse2(void) {
    return &kernel_table;
}
#else
const limber_kernels *limber_kernels_sse2(void) {
    return NULL;
}
#endif
