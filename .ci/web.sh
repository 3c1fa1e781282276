# The playground: built for WebAssembly, driven in Chromium, and checked against the native tool.
source "$(dirname "$0")/common.sh"

tools/dev setup wasm node browser lint
quietly tools/dev build release limber
quietly tools/dev build web
quietly clang-tidy --quiet -p build/web samples/web/bridge/*.c
LIMBER=$limber SCREENSHOTS=out/web node --test --test-concurrency=2 tests/samples/web/*.test.mjs
