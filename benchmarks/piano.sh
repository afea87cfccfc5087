#!/usr/bin/env bash
# The piano figures: benchmarks/piano.sh [refined] [keyboard] [few] [pedal] [paper] [scale], or all.
# `keyboard` and `few` need $SALAMANDER_AUDIO, a folder with the files A0v1.ogg to C8v16.ogg. `scale` needs sox.
source "$(dirname "$0")/lib.sh"
export JAVA_OPTS="-XX:ActiveProcessorCount=1 ${JAVA_OPTS:-}"
upright=$data/stn-authors/upright
long_windows=256,512,1024,2048,4096,8192

# fit_and_compare NAME SOURCE FIT_OPTIONS COMPARE_OPTIONS leaves $scratch/NAME.model.
fit_and_compare() {
  local study=$scratch/$1
  [ -z "$2" ] || quietly import piano "$study" "$2"
  # shellcheck disable=SC2086
  measure "fit $1 $3" monochord fit "$study" -o "$study.model" $3
  echo "$(tail -n 1 "$scratch/out" | grep -o '[0-9]* keys*'), $(wc -c <"$study.model") bytes"
  # shellcheck disable=SC2086
  monochord compare "$study.model" "$study" -o "$study-report" $4 2>/dev/null | sed '$d'
}

refined() {
  fit_and_compare upright "$upright/notes.csv" "" "--seconds 6 --windows $long_windows"
  for real in "$upright"/*-real.wav; do
    echo "authors' $(basename "$real" -real.wav)" \
      "$(monochord score "$real" "${real/-real/-authors}" --windows $long_windows | grep stft_loss)"
  done
  for piano in salamander headroom; do
    fit_and_compare $piano "$data/$piano/notes.csv" "" ""
    java_main "$root/benchmarks/VelocitySweep.java" "$scratch/$piano.model"
  done
  quietly import piano "$scratch/stereo" "$data/salamander/notes.csv" --channel all
  fit_and_compare stereo "" "" ""
}

keyboard() {
  if [ -z "${SALAMANDER_AUDIO:-}" ]; then
    echo "Set SALAMANDER_AUDIO to score all 30 keys; see docs/results.md."
    return
  fi
  echo file,note,velocity >"$scratch/keys.csv"
  for soft in "$(cd "$SALAMANDER_AUDIO" && pwd)"/*v4.ogg; do
    key=$(basename "$soft" v4.ogg)
    for layer in 4:40 6:50 8:61 10:76 12:92 14:108 16:124; do
      echo "\"${soft%4.ogg}${layer%:*}.ogg\",$key,${layer#*:}" >>"$scratch/keys.csv"
    done
  done
  fit_and_compare keyboard "$scratch/keys.csv" "" ""
  java_main "$root/benchmarks/VelocitySweep.java" "$scratch/keyboard.model"
}

# fit_only STUDY VELOCITIES [FIT_OPTION...] fits those velocities alone, into $scratch/STUDY-VELOCITIES.
fit_only() {
  local others
  others=$(tail -n +2 "$scratch/$1.csv" | tr -d '\r' | awk -F, '{ print $NF }' | sort -u |
    grep -vxE "${2//,/|}" | paste -sd,)
  measure "fit $1 at $2" monochord fit "$scratch/$1" -o "$scratch/$1-$2" --hold-out "$others" "${@:3}"
}

few() {
  local ten=27,36,45,54,60,69,78,87,96,105 layer=0 velocity file
  cp "$data/headroom/notes.csv" "$scratch/few-headroom.csv"
  quietly import piano "$scratch/few-headroom" "$data/headroom/notes.csv"
  for velocity in 97 75,112 45,97,123; do fit_only few-headroom $velocity; done
  echo Headroom
  java_main "$root/benchmarks/FewNotes.java" velocities "$scratch/few-headroom" all \
    "$scratch"/few-headroom-{97,75\,112,45\,97\,123}
  if [ -z "${SALAMANDER_AUDIO:-}" ]; then
    echo "Set SALAMANDER_AUDIO to score Salamander too; see docs/results.md."
    return
  fi
  echo file,note,velocity >"$scratch/few.csv"
  for velocity in 20 30 35 40 45 50 54 61 68 76 84 92 100 108 116 124; do
    layer=$((layer + 1))
    for file in "$(cd "$SALAMANDER_AUDIO" && pwd)"/*v$layer.ogg; do
      echo "\"$file\",$(basename "$file" v$layer.ogg),$velocity" >>"$scratch/few.csv"
    done
  done
  quietly import piano "$scratch/few" "$scratch/few.csv"
  fit_only few 76
  fit_only few 40,100 --keys $ten
  fit_only few 30,68,124
  echo Salamander
  java_main "$root/benchmarks/FewNotes.java" velocities "$scratch/few" $ten \
    "$scratch"/few-{76,40\,100,30\,68\,124}
  java_main "$root/benchmarks/FewNotes.java" plans "$scratch/few" all "$scratch"/few-{76,30\,68\,124}
}

pedal() {
  local key
  quietly import piano "$scratch/pedal" "$data/pedal/notes.csv"
  for key in C6 C7; do
    echo "Without the pedalled takes of $key"
    grep -v "^$key.*down" "$data/pedal/notes.csv" | sed "2,\$s|^|$data/pedal/|" >"$scratch/$key.csv"
    quietly import piano "$scratch/$key" "$scratch/$key.csv"
    quietly fit "$scratch/$key" -o "$scratch/$key.model"
    monochord compare "$scratch/$key.model" "$scratch/pedal" -o "$scratch/$key-report" --keys $key \
      2>/dev/null | grep -i pedal
  done
}

paper() {
  fit_and_compare upright "$upright/notes.csv" "--recipe paper" "--seconds 6 --windows $long_windows"
  fit_and_compare salamander "$data/salamander/notes.csv" "--recipe paper --keys C4,A4" ""
  echo "The held-out takes beside their fitted neighbours"
  grep -E ',(61|76|92),[a-z_]*,model,whole,' "$scratch/salamander-report/scores.csv" | cut -d, -f1,5,8
  java_main "$root/benchmarks/VelocitySweep.java" "$scratch/salamander.model"
}

# transposed FOLDER NOTE... makes seven takes of each note from the nearest Salamander key.
transposed() {
  local note key nearest file velocity
  mkdir "$1"
  for note in "${@:2}"; do
    nearest=A1:33
    for key in C3:48 Fs3:54 C4:60 A4:69 C6:84; do
      [ $((2 * note)) -lt $((${key#*:} + ${nearest#*:})) ] || nearest=$key
    done
    grep "^${nearest%:*}v" "$data/salamander/notes.csv" | tr -d '\r' | while IFS=, read -r file _ velocity; do
      sox -V1 "$data/salamander/$file" -b 24 "$1/${note}_v$velocity.wav" \
        remix 1 speed $((100 * (note - ${nearest#*:})))c rate trim 0 10
    done
  done
}

scale() {
  local study
  for step in 10 1; do
    study=$scratch/every-$step
    # shellcheck disable=SC2046
    transposed "$study-takes" $(seq 21 $step 108)
    measure "import" monochord import piano "$study" "$study-takes"
    measure "analyze" monochord analyze "$study"
    measure "fit" monochord fit "$study" -o "$study.model"
    tail -n 1 "$scratch/out"
    JAVA_OPTS="$JAVA_OPTS -XX:ActiveProcessorCount=2" measure "fit of three takes a key, two cores" \
      monochord fit "$study" -o "$study.model" --hold-out 50,61,92,108
    rm -r "$study" "$study-takes"
  done
}

[ $# -gt 0 ] || set -- refined keyboard few pedal paper scale
for part; do
  case $part in
    refined | keyboard | few | pedal | paper | scale) "$part" ;;
    *) echo "usage: $0 [refined] [keyboard] [few] [pedal] [paper] [scale]" >&2; exit 2 ;;
  esac
done
