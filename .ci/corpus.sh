# Real rigs against their reference poses and pictures, as they are and after `limber convert`.
source "$(dirname "$0")/common.sh"

if [[ ! -d $corpus ]]; then
  echo "skipped: the reference rigs are not in ../shared/corpus"
  exit 0
fi
tools/dev setup python
quietly tools/dev build release limber

check() {
  python3 -B "$corpus/../conformance/check.py" "$limber" "$corpus" --pictures "$@"
}

status=0
check --convert >"$scratch/converted" 2>&1 &
check || status=1
wait $! || status=1
echo "after limber convert:"
cat "$scratch/converted"
exit "$status"
