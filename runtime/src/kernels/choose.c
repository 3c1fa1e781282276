#include "kernels/kernels.h"

#if defined(_MSC_VER) && (defined(_M_X64) || defined(_M_IX86))
#include <intrin.h>

static bool processor_has_avx2(void) {
    const int fma_xsave_avx = 1 << 12 | 1 << 27 | 1 << 28;
    int basic[4];
    int extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    const bool system_saves_registers =
        (basic[2] & fma_xsave_avx) == fma_xsave_avx && (_xgetbv(0) & 6) == 6;
    return system_saves_registers && (extended[1] & 1 << 5) != 0;
}
#elif defined(__x86_64__) || defined(__i386__)
static bool processor_has_avx2(void) {
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}
#else
static bool processor_has_avx2(void) {
    return false;
}
#endif

const limber_kernels *limber_choose_kernels(limber_kernel wanted) {
    const limber_kernels *const fastest_first[] = {
        processor_has_avx2() ? limber_kernels_avx2() : NULL,
        limber_kernels_sse2(),
        limber_kernels_neon(),
        limber_kernels_wasm(),
        limber_kernels_portable(),
    };
    for (size_t i = 0; i < sizeof fastest_first / sizeof(const limber_kernels *); i++) {
        const limber_kernels *kernels = fastest_first[i];
        if (kernels && (wanted == LIMBER_KERNEL_BEST || wanted == kernels->id)) {
            return kernels;
        }
    }
    return NULL;
}
