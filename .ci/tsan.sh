# The tests whose names say "thread", under ThreadSanitizer.
source "$(dirname "$0")/common.sh"

quietly tools/dev build tsan
tools/dev test tsan
