#!/usr/bin/env bash
# The engine's speed beside FluidSynth's, and the delay of live playing.
# It needs fluidsynth, timgm6mb-soundfont, pulseaudio, pulseaudio-utils and libasound2-plugins.
source "$(dirname "$0")/lib.sh"
model=$scratch/model
quietly import piano "$scratch/study" "$data/salamander/notes.csv"
quietly fit "$scratch/study" -o "$model" --hold-out none

echo "On one core, start-up included"
one_core=(taskset -c "$(taskset -cp $$ | sed -E 's/.*[ ,-]//')")
for notes in 64 256; do
  java_main "$root/benchmarks/MidiPieces.java" "$scratch/held.mid" held $notes
  measure "$notes notes for 10 s, pedal down" "${one_core[@]}" "$root/monochord" render "$model" \
    -o "$scratch/out.wav" --midi "$scratch/held.mid" --seconds 10 --rate 48000
  measure "  FluidSynth" "${one_core[@]}" fluidsynth -qni -R 0 -C 0 -r 48000 -O float \
    -o synth.polyphony=1024 -F "$scratch/out.wav" "$soundfont" "$scratch/held.mid"
done
for minutes in 1 10; do
  java_main "$root/benchmarks/MidiPieces.java" "$scratch/piece.mid" piece $minutes
  JAVA_OPTS=-Xmx512m measure "a piece of $minutes min, 512 MB heap" "${one_core[@]}" "$root/monochord" \
    render "$model" -o "$scratch/out.wav" --midi "$scratch/piece.mid"
done

PULSE_LOG=4 start_pulse rig format=s16le rate=48000 channels=2
mkfifo "$scratch/midi"
underruns() { grep -c "Implicit underrun of '$1'" "$scratch/pulse.log" || true; }
for frames in 256 256 256 1024; do
  echo "Live, with a buffer of $frames frames"
  monochord play "$model" --input "$scratch/midi" --buffer $frames --gain -6 >"$scratch/played" 2>&1 &
  player=$!
  until grep -qs . "$scratch/played"; do sleep 0.1; done
  : >"$scratch/pulse.log"
  # The baseline plays meanwhile, so that both meet the same stalls of the machine.
  HOME=$scratch pacat -d rig --stream-name=baseline --raw --format=s16le --rate=48000 --channels=2 \
    --latency=$((4 * frames)) </dev/zero &
  baseline=$!
  java_main "$root/benchmarks/LiveDelay.java" "$scratch/midi" < <(HOME=$scratch pacat --record \
    -d rig.monitor --raw --format=s16le --rate=48000 --channels=1 --latency-msec=2 2>/dev/null)
  echo "underruns that the server saw: $(underruns 'ALSA Playback') of play, $(underruns baseline) of pacat"
  kill $baseline
  wait $player
  tail -n 1 "$scratch/played"
  rm "$scratch/played"
done
