# A few seconds of each fuzzer, in the asan step's build. The seed is fixed.
source "$(dirname "$0")/common.sh"

quietly tools/dev build asan fuzzers

fuzz() {
  local log=$scratch/$1.log
  if ! tests/fuzz/run.sh "$1" "build/asan/corpus/$1" -seed=1 -max_total_time=8 2>"$log"; then
    tail -n 60 "$log" >&2
    fail "the $1 fuzzer found a fault"
  fi
  echo "$1: $(grep '^Done' "$log")"
}

rm -rf build/asan/corpus
for target in native spine dragonbones image; do
  fuzz "$target"
done
