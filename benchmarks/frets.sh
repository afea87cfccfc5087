#!/usr/bin/env bash
# Two real guitars and a bass: the frets and strengths that a fit did not see, telling strings apart, and speed.
source "$(dirname "$0")/lib.sh"
frets=$data/strings-frets

for name in strat emily growly; do
  quietly import frets "$scratch/$name" "$frets/$name.csv"
  measure "fit every take of $name" monochord fit "$scratch/$name" -o "$scratch/$name.model" --hold-out none
  tail -n 1 "$scratch/out" | sed "s|$scratch/||"
  awk -F, -v folder="$frets" '{ print (NR > 1 ? folder "/" : "") $1 "," $2 "," $3 }' "$frets/$name.csv" >"$scratch/bare.csv"
  quietly import frets "$scratch/$name-bare" "$scratch/bare.csv"
done

# Each of these strings has four strengths. The velocities are the middles of equal shares.
for string in E2 A3; do
  echo file,note,velocity,string >"$scratch/strengths.csv"
  for file in "$data/strings-repeats/guitar-$string"/*.flac; do
    layer=$(basename "$file" | cut -c1)
    echo "$file,$string,$((32 * layer - 16)),$string" >>"$scratch/strengths.csv"
  done
  quietly import frets "$scratch/strengths" "$scratch/strengths.csv"
done
for velocity in 48 80; do
  quietly fit "$scratch/strengths" -o "$scratch/without-$velocity.model" --hold-out v$velocity
done
java_main "$root/benchmarks/DerivedFrets.java" "$scratch"

echo "On one core, start-up included"
one_core=(taskset -c "$(taskset -cp $$ | sed -E 's/.*[ ,-]//')")
java_main "$root/benchmarks/MidiPieces.java" "$scratch/strums.mid" strums 5
measure "six strings strummed for 5 min, at 48 kHz" "${one_core[@]}" "$root/monochord" render "$scratch/strat.model" \
  -o "$scratch/out.wav" --midi "$scratch/strums.mid" --rate 48000
echo "$(calc "300 / $cpu") times real time, by CPU time"
