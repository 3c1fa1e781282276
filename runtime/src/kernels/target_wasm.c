#include "kernels/kernels.h"

#if defined(__wasm_simd128__)
#include "kernels/vector_wasm.h"

#include "kernels/kernel_table.h"

const limber_kernels *limber_kernels_wasm(void) {
    return &kernel_table;
}
#else
const limber_kernels *limber_kernels_wasm(void) {
    return NULL;
}
#endif
