# The sample rigs, and the corpus as `limber convert` writes it, against the JSON Schema.
# Converting a second time must change nothing.
source "$(dirname "$0")/common.sh"

tools/dev setup python
quietly tools/dev build release limber

convert_corpus() {
  local expected folder rig atlas index=0
  for expected in "$corpus"/*/*/expected.json.gz; do
    folder=${expected%/*}
    { read -r rig && read -r atlas; } < <(python3 -c '
import gzip, json, sys
case = json.load(gzip.open(sys.argv[1]))
print(case["rig"], case["atlas"], sep="\n")' "$expected")
    index=$((index + 1))
    quietly "$limber" convert "$folder/$rig" --atlas "$folder/$atlas" -o "$scratch/$index/$rig"
    quietly "$limber" convert "$scratch/$index/$rig" -o "$scratch/again/$rig"
    quietly diff -rq "$scratch/$index" "$scratch/again"
    rm -r "$scratch/again"
  done
}

if [[ -d $corpus ]]; then
  convert_corpus
else
  echo "only the samples: the reference rigs are not in ../shared/corpus"
fi

# Debian's Python by its full name: another on PATH would not see python3-jsonschema.
grep -rlZ --include '*.json' '"limber": *[0-9]' samples/rigs tests/formats/native "$scratch" |
  xargs -0 -n 6 -P "$(nproc)" /usr/bin/python3 formats/schema/validate.py
