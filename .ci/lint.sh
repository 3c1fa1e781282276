# Layout and the quick linters. clang-tidy is a step of its own.
source "$(dirname "$0")/common.sh"

tools/dev setup lint node

status=0
sources '*.[ch]' '*.cpp' | xargs -0 clang-format --dry-run --Werror || status=1
sources '*.sh' .ci/run tools/dev | xargs -0 shellcheck || status=1
sources '*.py' | xargs -0 -r pyflakes3 || status=1
sources '*.lua' | xargs -0 luacheck --quiet --std luajit --globals love --max-line-length 100 || status=1
npm run --silent lint || status=1
npm run --silent typecheck || status=1
exit "$status"
