# The runtime's tests on AArch64 under qemu, where the NEON kernel runs.
source "$(dirname "$0")/common.sh"

sysroot=$root/build/aarch64-cmocka

# Unpacks Debian's arm64 cmocka, with package lists of its own so that the system's stay as they are.
fetch_cmocka() {
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o Dir::State::Lists="$scratch/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$scratch"
    -o Acquire::Languages=none -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)")
  mkdir -p "$scratch/lists/partial" "$sysroot"
  "${apt[@]}" update || echo "some package lists could not be fetched; trying with the rest"
  (cd "$scratch" && "${apt[@]}" download libcmocka0 libcmocka-dev)
  for package in "$scratch"/libcmocka*.deb; do
    dpkg-deb --extract "$package" "$sysroot"
  done
}

tools/dev setup build aarch64
[[ -f $sysroot/usr/include/cmocka.h ]] || fetch_cmocka
export CMAKE_PREFIX_PATH=$sysroot/usr
quietly tools/dev build aarch64
tools/dev test aarch64

# The tests pass over kernels that a build lacks; this program fails unless NEON is the one in use.
aarch64-linux-gnu-gcc -Iruntime/include tests/packaging/use_runtime.c \
  build/aarch64/runtime/liblimber_runtime.a -lm -o "$scratch/use_runtime"
qemu-aarch64 -L /usr/aarch64-linux-gnu "$scratch/use_runtime"
