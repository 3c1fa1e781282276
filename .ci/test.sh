# The README's commands, as a newcomer types them.
source "$(dirname "$0")/common.sh"

tools/dev test
quietly tools/dev demo
for rig in arm tentacle; do
  [[ -n $(find "out/demo/$rig" -name index.html) ]] || fail "the demo wrote no page for $rig"
done
