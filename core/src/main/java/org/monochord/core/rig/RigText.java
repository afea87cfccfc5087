package org.monochord.core.rig;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;

/**
 * Writes a rig as the text of a rig file, which {@link RigFile#parse} reads back as the same rig.
 */
@API(status = API.Status.INTERNAL)
public final class RigText {
  private final StringBuilder text = new StringBuilder();

  private RigText() {}

  public static String of(RigSetup setup) {
    RigText file = new RigText();
    file.set("format_version", 1)
        .set("name", setup.name())
        .set("instrument", setup.string() == null ? "piano" : "string");
    RigSetup.Simulation simulation = setup.simulation();
    if (simulation != null) {
      file.table("simulation")
          .set("speed", simulation.speed())
          .set("seed", simulation.seed())
          .set("fault", simulation.fault() == null ? null : simulation.fault().word());
    }
    RigSetup.Input input = setup.input();
    file.table("input")
        .set("device", input.device())
        .set("rate_hz", input.rateHz())
        .set("bits", input.bits())
        .set("channels", input.channels())
        .set("device_channels", input.deviceChannels());
    RigSetup.Trigger trigger = setup.trigger();
    file.table("trigger")
        .set("threshold_db", trigger.thresholdDb())
        .set("wait_seconds", trigger.waitSeconds())
        .set("quiet_db", trigger.quietDb())
        .set("quiet_wait_seconds", trigger.quietWaitSeconds());
    file.table("take")
        .set("lead_in_seconds", setup.takes().leadInSeconds())
        .set("seconds", setup.takes().seconds())
        .set("attempts", setup.takes().attempts());
    Optional.ofNullable(setup.string()).ifPresent(file::string);
    Optional.ofNullable(setup.serial()).ifPresent(file::serial);
    Optional.ofNullable(setup.piano()).ifPresent(file::piano);
    Optional.ofNullable(setup.midi()).ifPresent(file::midi);
    return file.text.toString();
  }

  private void string(RigSetup.StringRig string) {
    Rig rig = string.rig();
    table("string")
        .set("description", rig.string().isEmpty() ? null : rig.string())
        .set("pitch_hz", string.pitchHz())
        .set("length_mm", rig.lengthMm())
        .set("mass_g_per_m", rig.massGPerM());
    table("pickups").set("positions", rig.pickupPositions()).set("gains", rig.pickupGains());
    if (string.hasSlidingPickup()) {
      table("passes").set("least_repeatability_db", string.leastRepeatabilityDb());
    }
    table("plan").set("takes", string.takes()).set("pluck_positions", string.pluckPositions());
    RigSetup.FretPlan frets = string.frets();
    if (frets != null) {
      set("strings", frets.openNotes().isEmpty() ? null : keys(frets.openNotes()))
          .set("frets", frets.frets())
          .set("velocities", frets.velocities());
    }
  }

  private void serial(RigSetup.Serial serial) {
    table("serial")
        .set("port", serial.port())
        .set("baud", serial.baud())
        .set("home", serial.home())
        .set("feed_mm_per_minute", serial.feedMmPerMinute())
        .set("timeout_seconds", serial.timeoutSeconds());
    if (serial.slide() != null) {
      table("slide").axis(serial.slide());
    }
    if (serial.pulseSeconds() != null) {
      table("plucker").set("pulse_seconds", serial.pulseSeconds());
      Optional.ofNullable(serial.plucker()).ifPresent(this::axis);
    }
  }

  private void axis(RigSetup.Axis axis) {
    set("axis", axis.letter())
        .set("start_mm", axis.startMm())
        .set("end_mm", axis.endMm())
        .set("min_mm", axis.minMm())
        .set("max_mm", axis.maxMm());
  }

  private void piano(RigSetup.PianoRig piano) {
    RigSetup.ExtraNotes extra = piano.extra();
    table("piano").set("a4_hz", piano.a4Hz()).set("check_pitch", piano.checkPitch());
    table("plan")
        .set("keys", keys(piano.keys()))
        .set("velocities", piano.velocities())
        .set("extra_keys", extra.keys().isEmpty() ? null : keys(extra.keys()))
        .set("extra_velocities", extra.keys().isEmpty() ? null : extra.velocities())
        .set("pedal_keys", extra.pedalKeys().isEmpty() ? null : keys(extra.pedalKeys()))
        .set("chord_roots", keys(piano.chordRoots()))
        .set("chord_velocities", piano.chordVelocities());
  }

  /** Names rising keys, with each run of neighbours as a range: C3-B4,A5. */
  public static String keys(List<Integer> keys) {
    return keys.stream()
        .filter(key -> !keys.contains(key - 1) || !keys.contains(key + 1))
        .map(
            key ->
                (keys.contains(key - 1) ? "-" : key.equals(keys.get(0)) ? "" : ",")
                    + Notes.name(key))
        .collect(Collectors.joining());
  }

  private void midi(RigSetup.Midi midi) {
    table("midi")
        .set(midi.baud() == null ? "port" : "serial_port", midi.port())
        .set("baud", midi.baud())
        .set("channel", midi.channel());
  }

  private RigText table(String name) {
    text.append("\n[").append(name).append("]\n");
    return this;
  }

  /** A null or an empty list is left out. */
  private RigText set(String key, @Nullable Object value) {
    if (value != null && !List.of().equals(value)) {
      text.append(key).append(" = ").append(literal(value)).append('\n');
    }
    return this;
  }

  private static String literal(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(RigText::literal).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof String words) {
      // Typographic quotes are escaped too, since the reader takes them for plain ones.
      return words
          .codePoints()
          .mapToObj(
              c ->
                  Character.isISOControl(c) || "\"'\\“”„\u00A0\u2028\u2029".indexOf(c) >= 0
                      ? Text.format("\\u%04X", c)
                      : Character.toString(c))
          .collect(Collectors.joining("", "\"", "\""));
    }
    return value instanceof Double number ? Text.plain(number) : value.toString();
  }
}
