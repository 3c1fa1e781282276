# The SDL2, LÖVE and GPU samples, headless, against `limber render` and the CPU's vertices.
source "$(dirname "$0")/common.sh"

quietly tools/dev build samples
tools/dev test samples
