# The page that `limber compare` writes, driven in Chromium.
source "$(dirname "$0")/common.sh"

tools/dev setup node browser
quietly tools/dev build release limber
LIMBER=$limber node --test tests/tools/compare/page.test.mjs
