#!/usr/bin/env bash
# Runs one fuzzer of the asan preset on its seeds and a corpus, which it adds to.
#
#     tests/fuzz/run.sh native|spine|dragonbones|image CORPUS_FOLDER [LIBFUZZER_OPTION...]
#
# An input that breaks a promise is saved beside the corpus folder.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${LIMBER_FUZZ_BUILD:-$root/build/asan}
target=${1:?which fuzzer}
corpus=${2:?which corpus folder}
shift 2

mkdir -p "$corpus"
cp "$root/tests/fuzz/seeds/$target"/* "$corpus"
if [[ -d $root/tests/fuzz/found/$target ]]; then
  cp "$root/tests/fuzz/found/$target"/* "$corpus"
fi
if [[ $target == native ]]; then
  cp "$root"/tests/formats/native/everything.json "$root"/tests/tools/cli/rigs/*.json "$corpus"
fi

# The dictionary is every short word that the reader has in quotes, so it cannot fall behind.
grep -ohE '"[A-Za-z0-9_.]{2,24}"' "$root/formats/src/$target"/*.c | sort -u >"$corpus.dict"

export UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}
exec "$build/fuzz_$target" -dict="$corpus.dict" -artifact_prefix="$corpus-" -max_len=16384 \
  -timeout=25 -print_final_stats=1 "$@" "$corpus"
