# Installs the packages of all steps at once, which is quicker than one by one.
source "$(dirname "$0")/common.sh"

tools/dev setup all
