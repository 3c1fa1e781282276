# Limber as others get it: installed, packaged, and as a subproject.
source "$(dirname "$0")/common.sh"

rig=$root/samples/rigs/arm/arm.json
strict=(-Wall -Wextra -Wpedantic -Werror)

# outside NAME CMAKE_OPTIONS... builds tests/packaging and runs its programs.
outside() {
  local build=$scratch/$1
  echo "outside project: $1"
  quietly cmake -S tests/packaging -B "$build" -G Ninja -DRIG="$rig" "${@:2}"
  quietly cmake --build "$build"
  quietly ctest --test-dir "$build" --output-on-failure --no-tests=error
  [[ -z $(find "$build" -type f -executable \( -name limber -o -name 'test_*' \)) ]] ||
    fail "$1 built more than the libraries"
}

# with_pkg_config PREFIX SOURCE ARGUMENTS... compiles a program and runs it.
with_pkg_config() {
  local flags
  echo "pkg-config: ${1##*/}, ${2##*/}"
  read -ra flags < <(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs limber-formats)
  cc -std=c11 "${strict[@]}" "$2" "${flags[@]}" -o "$scratch/program"
  quietly env LD_LIBRARY_PATH="$1/lib" "$scratch/program" "${@:3}"
}

check_symbols() {
  local name
  echo "exported symbols"
  for name in runtime formats; do
    nm -D --defined-only -j "$scratch/shared/lib/liblimber_$name.so" | sort |
      diff <(declared_functions "$name") - ||
      fail "the exports of $name (>) differ from its headers' functions (<)"
    if nm -g --defined-only -j "$scratch/static/lib/liblimber_$name.a" | grep -v '^limber_'; then
      fail "these symbols of the static $name could clash with a game's"
    fi
  done
}

check_headers() {
  local header include=$scratch/static/include
  echo "each header alone, as C and C++"
  for header in "$include"/limber/*.h; do
    echo "#include <limber/${header##*/}>" >"$scratch/header"
    cc -std=c11 "${strict[@]}" -I"$include" -fsyntax-only -x c "$scratch/header"
    c++ -std=c++11 "${strict[@]}" -I"$include" -fsyntax-only -x c++ "$scratch/header"
  done
}

# Runs the tool under a prefix on a copy of a rig, from a folder outside the checkout.
check_tool() {
  local work
  echo "installed tool: ${1#"$scratch"/}"
  work=$(mktemp -d -p "$scratch")
  cp -r "${rig%/*}/." "$work"
  (cd "$work" && quietly "$1/bin/limber" compare arm.json --fps 2 -o out)
  [[ -n $(find "$work/out" -name index.html -size +0) ]] || fail "compare wrote no page"
  [[ -n $(find "$1/share/limber" -name '*.schema.json') ]] || fail "the schema is not installed"
}

check_packages() {
  quietly cpack --config build/release/CPackConfig.cmake -B "$scratch/packages"
  dpkg-deb --extract "$scratch"/packages/limber_*.deb "$scratch/deb"
  dpkg-deb --field "$scratch"/packages/limber_*.deb Depends | grep -q libcjson ||
    fail "the .deb does not name its dependencies"
  check_tool "$scratch/deb/usr"
  mkdir "$scratch/tarball"
  tar -xzf "$scratch"/packages/limber-*.tar.gz -C "$scratch/tarball" --strip-components 1
  check_tool "$scratch/tarball"
}

tools/dev setup packaging
quietly tools/dev build release
quietly tools/dev build samples
quietly cmake --install build/release --prefix "$scratch/static"
quietly cmake --install build/samples --prefix "$scratch/shared"

check_symbols
check_headers
for kind in static shared; do
  check_tool "$scratch/$kind"
  outside "find_package-$kind" -DCMAKE_PREFIX_PATH="$scratch/$kind" -DWITH_FORMATS=ON
  with_pkg_config "$scratch/$kind" tests/packaging/use_formats.c "$rig"
done
check_packages

nothing_installed=(-DCMAKE_FIND_ROOT_PATH="$scratch/nowhere"
  -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY)
outside find_package-runtime -DCMAKE_PREFIX_PATH="$scratch/static" "${nothing_installed[@]}"
outside add_subdirectory -DFROM_FOLDER="$root" -DWITH_FORMATS=ON
outside FetchContent -DFROM_GIT="file://$root" -DREVISION="$(git rev-parse HEAD)" \
  "${nothing_installed[@]}"

awk '/^```/ { if (inside) exit; inside = 1; next } inside' README.md >"$scratch/README.c"
with_pkg_config "$scratch/static" "$scratch/README.c"
