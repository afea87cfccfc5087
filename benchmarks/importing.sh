#!/usr/bin/env bash
# The longest recordings, in the default heap. It needs sox.
source "$(dirname "$0")/lib.sh"
cello=$data/strings-simulated/cello-a

# Four plucks, each followed by silence, on seven of ten channels.
for pluck in 1 2 3 4; do
  sox -V1 "$cello/pluck-$pluck.wav" -b 24 "$scratch/$pluck.wav" rate 96000 pad 0 150 trim 0 150 remix 0 0 1 2 3 4 5 6 7 0
done
sox -V1 "$scratch"/[1-4].wav "$scratch/long.wav"
rm "$scratch"/[1-4].wav
measure "import, 10 minutes of 10 channels at 96 kHz" monochord import string "$scratch/study" "$scratch/long.wav"
cat "$scratch/out"
rm "$scratch/long.wav"

cat >"$scratch/rig.toml" <<RIG
simulation.speed = 1000
input.rate_hz = 96000
take.seconds = 99
pickups.positions = [0.09, 0.23, 0.36, 0.47, 0.59, 0.72, 0.86]
plan.takes = 1
RIG
JAVA_OPTS=-Xmx4g quietly record string "$scratch/limit" --rig "$scratch/rig.toml"
quietly fit "$scratch/limit" -o "$scratch/model"
measure "compare, 99 s of 7 channels at 96 kHz" monochord compare "$scratch/model" "$scratch/limit" -o "$scratch/report"
