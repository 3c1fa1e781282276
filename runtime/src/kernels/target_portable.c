#include "kernels/vector_portable.h"

#include "kernels/kernel_table.h"

const limber_kernels *limber_kernels_portable(void) {
    return &kernel_table;
}
