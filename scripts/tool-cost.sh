#!/usr/bin/env bash
# Measures the installed tool as a whole process: its start against an empty .NET program, large builds, and the memory
# for verifying 20 MB of CSV in several shapes. Needs GNU time. Usage: tool-cost.sh [path of an installed oagen]
set -euo pipefail
export LC_ALL=C
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
oagen=${1:-$work/tool/oagen}
if [ $# -eq 0 ]; then
  dotnet pack "$repo/src/OaGen.Cli" -c Release -o "$work/feed" -v quiet
  dotnet tool install OaGen.Cli --tool-path "$work/tool" --source "$work/feed" > /dev/null
fi
cd "$work"
dotnet new console -o empty > /dev/null
echo 'return 0;' > empty/Program.cs
dotnet build empty -c Release -o empty/out -v quiet > /dev/null

# Arguments: a title, the number of runs, and a command. Prints the median time and the largest resident memory.
measure() {
  local TIMEFORMAT=%R
  for _ in $(seq "$2"); do
    { time /usr/bin/time -f %M -a -o memory "${@:3}" > /dev/null 2>&1; } 2>&1
  done | sort -n > seconds
  printf '%-58s %7s s %6d MB\n' "$1" "$(sed -n "$((($2 + 1) / 2))p" seconds)" $(($(sort -n memory | tail -1) / 1024))
  rm memory
}

measure 'An empty program' 41 empty/out/empty
measure '-m 7 -s 2' 41 "$oagen" build -m 7 -s 2
while read -r -a request; do
  measure "${request[*]}" 3 "$oagen" build "${request[@]}" --format bytes
done <<'REQUESTS'
-n 13122 -m 631 -s 9 --slices 9 --collapsed-levels 3
-n 59049 -m 1400 -s 9
-n 39366 -m 2100 -s 3
-n 59049 -m 1400 -s 9 --seed 3
-n 65536 -m 256 -s 2 -t 4
-n 32768 -m 32767 -s 2
REQUESTS

# Arguments: a title, and the flags of a table, whose runs are repeated until they fill 20 MB.
verify() {
  "$oagen" build "${@:2}" > once.csv
  awk -v copies=$((20000000 / $(tail -n +2 once.csv | wc -c))) \
    'NR == 1 { print; next } { runs[NR] = $0 } END { while (copies--) for (i = 2; i <= NR; i++) print runs[i] }' \
    once.csv > table.csv
  measure "verify: $1" 1 "$oagen" verify table.csv
}

verify '1,500 columns' -n 6561 -m 1500 -s 3
for m in 19 10 5 3; do
  verify "$m columns" -m $m -s 2
done
labels=(--factor={A,B,C,D,E,F,G}=low,high)
verify 'a run sheet' "${labels[@]}" --replicates 48000
awk 'NR == 1 { print $0 ",Y"; next } { printf "%s,%.5f\n", $0, 100 * rand() }' once.csv > table.csv
measure 'verify: the same with results, 23 MB' 1 "$oagen" verify table.csv
