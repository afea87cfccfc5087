# Sourced by each benchmark. Sets $root, $data (the recordings) and $scratch (removed on exit).
set -euo pipefail
export LC_ALL=C.UTF-8
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
data=${MONOCHORD_DATA:-$root/../shared/data}
soundfont=${SOUNDFONT:-/usr/share/sounds/sf2/TimGM6mb.sf2}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

monochord() { "$root/monochord" "$@"; }

# Runs a command for its files, and shows its messages only if it fails.
quietly() { monochord "$@" >"$scratch/out" 2>"$scratch/err" || { cat "$scratch/err" >&2; return 1; }; }

# start_pulse DEVICE SINK_OPTION... makes ALSA's default device `rig`, a null sink, or `rig.monitor`.
start_pulse() {
  export PULSE_SERVER=unix:$scratch/socket ALSA_CONFIG_PATH=$scratch/alsa.conf
  echo "pcm.!default { type pulse server \"$PULSE_SERVER\" device \"$1\" }" >"$ALSA_CONFIG_PATH"
  HOME=$scratch XDG_RUNTIME_DIR=$scratch pulseaudio -n --daemonize=no --exit-idle-time=-1 \
    --use-pid-file=no --disable-shm=yes -L "module-null-sink sink_name=rig norewinds=1 ${*:2}" \
    -L "module-native-protocol-unix socket=$scratch/socket auth-anonymous=1" 2>>"$scratch/pulse.log" &
  server=$!
  trap 'kill $server; rm -rf "$scratch"' EXIT
  until [ -S "$scratch/socket" ]; do sleep 0.1; done
}

# java_main FILE.java ARGS... runs a program against the built modules.
java_main() {
  java -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED ${JAVA_OPTS:-} \
    -cp "$root/cli/target/quick/lib/*" "$@"
}

# measure LABEL PROGRAM ARGS... prints the time and memory of one process, and sets $wall and $cpu
# in seconds. Its standard output is left in $scratch/out. PROGRAM may be `monochord`.
measure() {
  local label=$1 user system kilobytes
  shift
  [ "$1" != monochord ] || set -- "$root/monochord" "${@:2}"
  command time -f '%e %U %S %M' -o "$scratch/time" "$@" >"$scratch/out" 2>"$scratch/err" ||
    { cat "$scratch/err" >&2; return 1; }
  read -r wall user system kilobytes <"$scratch/time"
  cpu=$(calc "$user + $system")
  printf '%-52s %7.2f s wall %7.2f s CPU %6d MB\n' "$label" "$wall" "$cpu" $((kilobytes / 1024))
}

calc() { awk "BEGIN { printf \"%.2f\", $1 }"; }

# The build must not count towards the first measurement.
monochord --version >/dev/null
