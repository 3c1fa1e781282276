# clang-tidy on every C file, and through them on the headers.
source "$(dirname "$0")/common.sh"

tools/dev setup build samples lint

# This preset has the flags of every file that builds here. clang-tidy infers those of the rest.
quietly cmake --preset samples
# The web step checks samples/web, which compiles only for WebAssembly.
sources '*.c' ':!samples/web' |
  xargs -0 -n 4 -P "$(nproc)" clang-tidy --quiet -p build/samples 2>&1 |
  { grep -Ev '^[0-9]+ warnings? generated' || true; }
