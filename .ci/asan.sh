# The tests under AddressSanitizer and UndefinedBehaviorSanitizer.
source "$(dirname "$0")/common.sh"

quietly tools/dev build asan
tools/dev test asan
