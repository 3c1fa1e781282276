# Branch coverage of runtime/ and formats/ by the project's tests. It runs only when it is named.
source "$(dirname "$0")/common.sh"

tools/dev setup sanitizers
quietly tools/dev build coverage

# With %m, the runs of one program share a file.
LLVM_PROFILE_FILE=$scratch/%m.profraw quietly tools/dev test coverage
profile=build/coverage/tests.profdata
llvm-profdata merge -sparse -o "$profile" "$scratch"/*.profraw

programs=(build/coverage/limber)
for program in build/coverage/tests/test_*; do
  programs+=(-object "$program")
done
llvm-cov show -instr-profile "$profile" -show-branches=count -format=html \
  -output-dir build/coverage/html "${programs[@]}" runtime formats

# A row of the report starts with the file, and ends with: branches, missed, percentage.
for library in runtime formats; do
  llvm-cov report -instr-profile "$profile" "${programs[@]}" "$library" >"$scratch/report"
  awk -v library="$library" '$1 == "TOTAL" {
    print library ": " $NF " of " $(NF - 2) " branches. Most are missed in:" }' "$scratch/report"
  awk '$1 ~ /\.[ch]$/ { printf "%6d  %s\n", $(NF - 1), $1 }' "$scratch/report" | sort -rn | sed -n 1,8p
done
echo "Line by line: build/coverage/html/index.html"
