# Cross-compiles the runtime as a Windows DLL, and links a program against it.
source "$(dirname "$0")/common.sh"

quietly tools/dev build mingw
quietly cmake --install build/mingw --prefix "$scratch/prefix"
quietly cmake -S tests/packaging -B "$scratch/user" -G Ninja \
  --toolchain "$root/cmake/toolchains/mingw.cmake" -Dlimber_DIR="$scratch/prefix/lib/cmake/limber"
quietly cmake --build "$scratch/user"

x86_64-w64-mingw32-objdump -p "$scratch"/prefix/bin/*limber_runtime.dll |
  sed -n '/Ordinal\/Name Pointer/,/^$/s/.*[0-9]\] //p' | sort >"$scratch/exported"
declared_functions runtime | diff - "$scratch/exported" ||
  fail "the DLL's exports (>) differ from the headers' functions (<)"
