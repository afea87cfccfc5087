#!/usr/bin/env bash
# How often F0, B and the decays are right, and whether their errors hold the truth.
source "$(dirname "$0")/lib.sh"

# The tests' own generator and judge, on $DRAWS notes from seed $FIRST_SEED.
sweep() {
  local libraries="$root/cli/target/quick/lib/*"
  javac -proc:none -cp "$libraries" -d "$scratch/classes" "$root/benchmarks/MeasuringSweep.java" \
    "$root"/testkit/src/main/java/org/monochord/testkit/{DrawnNote,Nuisance,Studio}.java \
    "$root/analysis/src/test/java/org/monochord/analysis/sweep/Trial.java"
  java -XX:+UseSerialGC -cp "$scratch/classes:$libraries" MeasuringSweep \
    "$scratch" "${FIRST_SEED:-10001}" "${DRAWS:-1000}"
}

[ $# -gt 0 ] || set -- sweep pitch repeats
for part; do
  case $part in
    sweep) sweep ;;
    pitch | repeats) java_main "$root/benchmarks/RealSeries.java" "$data" "$scratch" "$part" ;;
    *) echo "usage: $0 [sweep] [pitch] [repeats]" >&2; exit 2 ;;
  esac
done
