#!/bin/sh
# Usage: farm.sh LIMBER RIG
# A farm run under GNU parallel, as docs/rendering.md gives it, equals one run byte for byte.
set -eu
limber=$1
rig=$2

if ! parallel --version 2>/dev/null | grep -q GNU; then
    echo "skipped: GNU parallel is not installed"
    exit 77
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PARALLEL_HOME="$work"

# At 24 frames a second, most frames fall between two steps of the physics.
set -- "$limber" render "$rig" --fps 24
"$@" -o whole
test -f whole/swing/0023.png

seq 5 | parallel --quote --halt now,fail=1 "$@" --shard {}/5 --threads 1 --resume -o farm
diff -r whole farm

"$@" -o - >whole.rgba
seq 5 | parallel --quote --keep-order "$@" --shard {}/5 -o - >farm.rgba
cmp whole.rgba farm.rgba
