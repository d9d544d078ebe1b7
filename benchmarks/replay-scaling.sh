#!/usr/bin/env bash
# Wall time of replay on one core and on two, for a single series and for 100. Needs Linux.
# The first argument is the number of observations in all.
set -euo pipefail
specwatch=$(cd "$(dirname "$0")/.." && pwd)/specwatch
rows=${1:-1000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

seconds() {
  local TIMEFORMAT=%R
  { time taskset -c "$1" "$specwatch" replay "$3" --threads "$2" --out "out-$2" &>/dev/null; } 2>&1
}

for series in 1 100; do
  "$specwatch" simulate --series "$series" -n $((rows / series)) --out "$series.csv" 2>/dev/null
  one=$(seconds 0 1 "$series.csv")
  two=$(seconds 0,1 2 "$series.csv")
  cmp out-1/results.jsonl out-2/results.jsonl
  awk -v n="$series" -v a="$one" -v b="$two" \
    'BEGIN { printf "%d series: %.1f s on one core, %.1f s on two, ratio %.2f\n", n, a, b, a / b }'
done
