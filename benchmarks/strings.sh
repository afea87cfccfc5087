#!/usr/bin/env bash
# The accuracy and speed of both string recipes. It also needs gcc, for the baseline.
source "$(dirname "$0")/lib.sh"

# fit_and_compare NAME FILE... [-- FIT_OPTION...] prints the scores beside their ceilings.
fit_and_compare() {
  local folder=$scratch/$1 files=()
  shift
  while [ $# -gt 0 ] && [ "$1" != -- ]; do files+=("$1"); shift; done
  quietly import string "$folder/study" "${files[@]}"
  quietly fit "$folder/study" -o "$folder/model" "${@:2}"
  quietly compare "$folder/model" "$folder/study" -o "$folder"
  grep -v '^Report' "$scratch/out"
}

real() {
  echo "Real plucks"
  java_main "$root/benchmarks/RealPlucks.java" "$data" "$scratch"
  fit_and_compare microphone "$data"/strings-real/cello*.wav
}

simulated() {
  for string in "$data"/strings-simulated/*/; do
    echo "Simulated $(basename "$string"), refined"
    fit_and_compare "$(basename "$string")" "$string"/pluck-?.wav
  done
  echo "Simulated cello-a, paper"
  fit_and_compare paper "$data/strings-simulated/cello-a/pluck-1.wav" -- --recipe paper
}

# unseen blind|varied scores renders against simulated takes that the fit never saw.
unseen() {
  javac -d "$scratch/testkit" "$root/testkit/src/main/java/org/monochord/testkit/ModalString.java"
  java -XX:+UseSerialGC -cp "$root/cli/target/quick/lib/*:$scratch/testkit" \
    "$root/benchmarks/VariedStrings.java" "$1" "$data" "$scratch"
}

speed() {
  gcc -O3 -march=native -ffast-math "$data/../baselines/srn.c" -lm -o "$scratch/srn"
  quietly import string "$scratch/one" "$data/strings-simulated/cello-a/pluck-1.wav"
  measure "srn.c" "$scratch/srn"
  measure "fit --recipe paper, 1 pluck" monochord fit "$scratch/one" -o "$scratch/model" --recipe paper
  export JAVA_OPTS=-Xmx1g
  sed 's/^speed = .*/speed = 1000/' "$root/rig-config/simulated-string.toml" >"$scratch/rig.toml"
  for plucks in 12 3; do
    quietly record string "$scratch/$plucks" --rig "$scratch/rig.toml" --takes $plucks
    measure "fit, $plucks plucks of 4 s, 1 GB heap" monochord fit "$scratch/$plucks" -o "$scratch/model" --hold-out none
  done
  measure "render, 60 s" monochord render "$scratch/model" -o "$scratch/out.wav" --pluck 0.2 --seconds 60
  java_main "$root/benchmarks/StringSpeed.java" "$scratch/model"
}

[ $# -gt 0 ] || set -- real simulated blind varied speed
for part; do
  case $part in
    real | simulated | speed) "$part" ;;
    blind | varied) unseen "$part" ;;
    *) echo "usage: $0 [real] [simulated] [blind] [varied] [speed]" >&2; exit 2 ;;
  esac
done
