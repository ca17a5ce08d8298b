#!/usr/bin/env bash
# Measures what oagen run adds to a run, beside xargs -P, and its memory for sheets of growing size. Needs GNU time.
# Usage: run-cost.sh [path of oagen]
set -euo pipefail
export LC_ALL=C
oagen=$(readlink -f "${1:-$(command -v oagen)}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

(echo X; seq 3000) > list.csv
for jobs in 1 4; do
  for _ in 1 2 3; do
    rm -f results.csv
    /usr/bin/time -f "oagen, $jobs at once: %e s, CPU %U + %S s" \
      "$oagen" run list.csv --response Y --jobs $jobs -o results.csv -- echo {X} 2>&1 | tail -1
    seq 3000 | /usr/bin/time -f "xargs, $jobs at once: %e s, CPU %U + %S s" xargs -n 1 -P $jobs echo 2>&1 > /dev/null
  done
done

# All but the last 100 rows are in the results already, so this takes a whole sheet and a whole journal through the tool.
for rows in 100000 1000000; do
  "$oagen" sample -n $rows --input "A=uniform(0,1)" --input "B=normal(0,1)" --input "C=uniform(0,1)" -o points.csv 2> /dev/null
  head -n -100 points.csv | sed '1s/$/,Y,Status/; 2,$s/$/,1.5,ok/' > "$rows.csv"
  /usr/bin/time -f "$rows rows, $(($(wc -c < points.csv) >> 20)) MB: %M KB of memory, CPU %U + %S s" \
    "$oagen" run points.csv --response Y -o "$rows.csv" -- echo {A} 2>&1 | tail -1
done
