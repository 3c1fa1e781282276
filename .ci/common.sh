# Sourced by every step: stop at the first failure, work from the root, warnings are errors.
# shellcheck disable=SC2034 # the steps use these variables
set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export CI=true
if command -v ccache >/dev/null; then # the release and samples presets compile the same objects
  export CMAKE_C_COMPILER_LAUNCHER=ccache
fi

root=$PWD
limber=$root/build/release/limber
corpus=$root/../shared/corpus
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  printf 'FAIL: %s\n' "$*" >&2
  exit 1
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || fail "$*"$'\n'"$output"
}

# The project's files that match these patterns, committed or not, each ended by a NUL.
sources() {
  git ls-files -z --cached --others --exclude-standard -- "$@"
}

# The functions that the public headers of a library (runtime or formats) declare, sorted.
declared_functions() {
  grep -hv '^#' "$root/$1"/include/limber/*.h | tr '\n' ' ' |
    grep -oP 'LIMBER_(FORMATS_)?API [^(]*?\K\w+(?=\()' | sort
}
