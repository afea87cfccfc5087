#!/usr/bin/env bash
# The size of a piano key's plots, and the time that the demo's report takes to open. It needs chromium.
. "$(dirname "$0")/lib.sh"

quietly import piano "$scratch/piano" "$data/salamander/notes.csv"
quietly fit "$scratch/piano" -o "$scratch/model" --keys C4
quietly compare "$scratch/model" "$scratch/piano" -o "$scratch/report" --keys C4
megabytes() { calc "$(cat "$@" | wc -c) / 1e6"; }
echo "Salamander C4, seven takes: $(megabytes "$scratch"/report/plots/C4-*) MB of plots," \
  "$(megabytes "$scratch"/report/audio/*.js) MB of samples, $(megabytes "$scratch"/report/audio/*.wav) MB of audio"

quietly demo -o "$scratch/demo"
browser=(chromium --headless --disable-gpu --disable-background-networking --disable-component-update --no-first-run
  --user-data-dir="$scratch/profile" --window-size=1280,800 --screenshot="$scratch/page.png")
[ "$(id -u)" != 0 ] || browser+=(--no-sandbox)
for _ in 1 2 3; do
  measure "Chromium starts and draws a blank page" "${browser[@]}" about:blank
  measure "Chromium starts and draws the demo's report" "${browser[@]}" "file://$scratch/demo/report/index.html"
done
