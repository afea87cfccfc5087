package org.monochord.core.rig;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;

/** The tables that only a string rig's file has. */
final class StringTables {
  private static final double NEAREST_END = 0.001;
  private static final int DEFAULT_TAKES = 4;
  private static final int HIGHEST_FRET = 36;
  private static final int USUAL_VELOCITY = 80;

  private StringTables() {}

  static RigSetup.StringRig string(RigTable root) {
    RigTable string =
        root.table("string", "description", "length_mm", "mass_g_per_m", "note", "pitch_hz");
    RigTable pickups = root.table("pickups", "positions", "gains");
    RigTable passes = root.table("passes", "least_repeatability_db");
    RigTable plan = plan(root);
    List<Double> positions = pickups.numbers("positions", NEAREST_END, 1 - NEAREST_END);
    if (positions.isEmpty()) {
      throw pickups.wrong(
          "positions", "is missing. Add positions = [0.125, 0.25, 0.375] under [pickups]");
    }
    List<Double> gains = pickups.numbers("gains", -100, 100);
    if (!gains.isEmpty()
        && (gains.size() != positions.size() || gains.stream().anyMatch(gain -> gain == 0))) {
      throw pickups.wrong(
          "gains",
          "must list one gain, other than 0, for each of the " + positions.size() + " positions");
    }
    String name = root.text("name", "");
    String description = string.text("description", "");
    Double lengthMm = string.numberOrNull("length_mm", 10, 20_000);
    Double massGPerM = string.numberOrNull("mass_g_per_m", 0.01, 1000);
    return new RigSetup.StringRig(
        pickups.at(
            "positions", () -> new Rig(name, positions, gains, description, lengthMm, massGPerM)),
        pitchHz(string),
        passes.exists() ? passes.number("least_repeatability_db", 0, 80, 20) : null,
        plan.whole("takes", 1, Rig.MAX_PLUCKS, DEFAULT_TAKES),
        plan.numbers("pluck_positions", NEAREST_END, 1 - NEAREST_END),
        frets(plan, pitchHz(string) != null, positions));
  }

  private static RigSetup.@Nullable FretPlan frets(
      RigTable plan, boolean hasPitch, List<Double> pickups) {
    List<Integer> frets = plan.distinct("frets", 0, HIGHEST_FRET, List.of());
    if (frets.isEmpty()) {
      for (String key : List.of("strings", "velocities")) {
        if (plan.has(key)) {
          throw plan.wrong(
              key, "goes with frets. Add frets = [0, 3, 5] under [plan], or remove it");
        }
      }
      return null;
    }
    if (!plan.has("strings") && !hasPitch) {
      throw plan.wrong(
          "frets",
          "needs the open note. Add note under [string], or strings = \"E2,A2\" under [plan]");
    }
    int highest = Collections.max(frets);
    double length = Math.pow(2, -highest / 12.0);
    if (Collections.min(pickups) >= length
        || plan.numbers("pluck_positions", 0, 1).stream()
            .anyMatch(position -> position >= length)) {
      throw plan.wrong(
          "frets",
          Text.format(
              "has %d, which stops the string at %.3f, short of a pluck or of every pickup."
                  + " Positions count from the bridge",
              highest, length));
    }
    List<Integer> strings =
        plan.has("strings")
            ? PianoTables.keys(plan, "strings", "", Notes.MIDI_MAX - highest)
            : List.of();
    return new RigSetup.FretPlan(
        strings, frets, plan.distinct("velocities", 1, Notes.MIDI_MAX, List.of(USUAL_VELOCITY)));
  }

  static RigSetup.@Nullable Serial serial(RigTable root, RigSetup.StringRig string) {
    RigTable serial =
        root.table("serial", "port", "baud", "home", "feed_mm_per_minute", "timeout_seconds");
    RigTable slide = root.table("slide", "axis", "start_mm", "end_mm", "min_mm", "max_mm");
    RigTable plucker =
        root.table("plucker", "axis", "start_mm", "end_mm", "min_mm", "max_mm", "pulse_seconds");
    boolean driven = slide.exists() || plucker.exists();
    if (serial.exists() && !driven) {
      throw root.wrong("serial", "has nothing to drive. Add [slide] or [plucker]");
    }
    if (!driven) {
      return null;
    }
    if (!serial.exists()) {
      throw root.wrong(slide.exists() ? "slide" : "plucker", "needs a controller. Add [serial]");
    }
    if (slide.exists() && !string.hasSlidingPickup()) {
      throw root.wrong("slide", "moves a sliding pickup. Add [passes], or remove [slide]");
    }
    if (string.hasSlidingPickup() && !slide.exists()) {
      throw root.wrong(
          "plucker",
          "would not wait for a pickup that is moved by hand. Add [slide], or remove [plucker] and"
              + " [serial]");
    }
    RigSetup.Axis slideAxis = slide.exists() ? axis(slide) : null;
    RigSetup.Axis pluckerAxis =
        Stream.of("axis", "start_mm", "end_mm", "min_mm", "max_mm").anyMatch(plucker::has)
            ? axis(plucker)
            : null;
    if (slideAxis != null
        && pluckerAxis != null
        && slideAxis.letter().equals(pluckerAxis.letter())) {
      throw plucker.wrong("axis", "is the slide's too. Give the plucker its own");
    }
    requireReach(
        slideAxis,
        string.rig().pickupPositions(),
        root.table("pickups", "positions", "gains"),
        "positions");
    requireReach(pluckerAxis, string.pluckPositions(), plan(root), "pluck_positions");
    if (serial.text("port", "").isEmpty()) {
      throw serial.wrong("port", "is missing from [serial]. `monochord devices` lists the ports");
    }
    return new RigSetup.Serial(
        serial.text("port", ""),
        serial.whole("baud", 300, 4_000_000, 115_200),
        serial.flag("home", true),
        serial.number("feed_mm_per_minute", 1, 100_000, 1500),
        serial.number("timeout_seconds", 0.1, 600, 60),
        slideAxis,
        pluckerAxis,
        plucker.exists() ? plucker.number("pulse_seconds", 0.01, 1, 0.05) : null);
  }

  private static RigTable plan(RigTable root) {
    return root.table("plan", "takes", "pluck_positions", "frets", "strings", "velocities");
  }

  private static @Nullable Double pitchHz(RigTable string) {
    if (string.has("note") && string.has("pitch_hz")) {
      throw string.wrong("pitch_hz", "and note say the same thing. Keep one");
    }
    if (!string.has("note")) {
      return string.numberOrNull("pitch_hz", 20, 2000);
    }
    double pitchHz = Notes.frequencyHz(string.parsed("note", "", Notes::parse));
    if (pitchHz < 20 || pitchHz > 2000) {
      throw string.wrong("note", "must be from E0 to B6");
    }
    return pitchHz;
  }

  private static RigSetup.Axis axis(RigTable table) {
    String letter = table.text("axis", "").toUpperCase(Locale.ROOT);
    if (!letter.matches("[XYZABC]")) {
      throw table.wrong("axis", "must be \"X\", \"Y\", \"Z\", \"A\", \"B\" or \"C\"");
    }
    RigSetup.Axis axis =
        new RigSetup.Axis(
            letter,
            millimetres(table, "start_mm"),
            millimetres(table, "end_mm"),
            millimetres(table, "min_mm"),
            millimetres(table, "max_mm"));
    if (axis.minMm() >= axis.maxMm()) {
      throw table.wrong("max_mm", "must be above min_mm");
    }
    if (axis.startMm() == axis.endMm()) {
      throw table.wrong("end_mm", "must differ from start_mm by the string's length");
    }
    return axis;
  }

  private static double millimetres(RigTable table, String key) {
    return table.number(key, -20_000, 20_000);
  }

  private static void requireReach(
      RigSetup.@Nullable Axis axis, List<Double> positions, RigTable table, String key) {
    if (axis == null) {
      return;
    }
    if (positions.isEmpty()) {
      throw table.wrong(
          key, "is missing, and the plucker must know where to go. Add it under [plan]");
    }
    for (double position : positions) {
      if (!axis.reaches(position)) {
        throw table.wrong(
            key,
            Text.format(
                "has %s, which is at %s = %.1f mm, outside the limits of %.1f to %.1f mm. Choose"
                    + " another position",
                position, axis.letter(), axis.coordinateMm(position), axis.minMm(), axis.maxMm()));
      }
    }
  }
}
