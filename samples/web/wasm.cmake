# WebAssembly with SIMD, from Debian: clang, lld, llvm, wasi-libc and libclang-rt-dev-wasm32.
# Set CMAKE_SYSROOT for a wasi-libc that clang does not find by itself.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER clang CACHE FILEPATH "C compiler")
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_C_FLAGS_INIT "-msimd128 -mnontrapping-fptoint")
