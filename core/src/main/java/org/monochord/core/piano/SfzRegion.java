package org.monochord.core.piano;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.notes.Notes;

/**
 * The opcodes in force for one region of an SFZ instrument.
 *
 * @param origin the file and line of its header, for messages
 * @param scopes the opcodes of the region, then of its group, master, global and control headers
 */
record SfzRegion(String origin, List<Map<String, String>> scopes) {
  private static final double SILENT_DB = -120;

  Optional<String> text(String opcode) {
    return scopes.stream().map(scope -> scope.get(opcode)).filter(Objects::nonNull).findFirst();
  }

  /** Whether pressing a key plays it, with every pedal, controller and keyswitch at rest. */
  boolean isStruckNote() {
    boolean switchedOff =
        IntStream.rangeClosed(0, Notes.MIDI_MAX)
            .anyMatch(
                controller -> {
                  double rest =
                      number(
                          "set_cc" + controller,
                          Notes.MIDI_MAX * number("set_hdcc" + controller, 0));
                  return rest < number("locc" + controller, 0)
                      || rest > number("hicc" + controller, Notes.MIDI_MAX)
                      || text("on_locc" + controller).isPresent();
                });
    Optional<OptionalInt> keyswitch = text("sw_last").map(Notes::find);
    Optional<OptionalInt> usual = text("sw_default").map(Notes::find);
    return !switchedOff
        && (keyswitch.isEmpty() || usual.isEmpty() || keyswitch.equals(usual))
        && text("trigger").orElse("attack").matches("(?i)attack|first")
        && !text("hikey").orElse("").equals("-1")
        && !text("sample").orElse("").startsWith("*")
        && number("end", 0) >= 0;
  }

  /**
   * The note that the sample sounds: the key that would play it at its own pitch.
   *
   * @param ownNote what the sample says of itself, given the middle of the region's keys
   */
  int note(IntFunction<OptionalInt> ownNote) {
    Optional<String> onlyKey = text("lokey").filter(low -> low.equals(text("hikey").orElse("")));
    Optional<String> given = text("pitch_keycenter");
    if (given.filter("sample"::equalsIgnoreCase).isPresent()) {
      OptionalInt own = ownNote.apply((key("lokey", 0) + key("hikey", Notes.MIDI_MAX)) / 2);
      return own.orElseGet(
          () ->
              Notes.parse(
                  onlyKey.orElseThrow(
                      () ->
                          new InputException(
                              "pitch_keycenter=sample, and the sample gives no note. Write its note"
                                  + " there."))));
    }
    // What is left of `tune` only corrects the tuning, which the study keeps as it was recorded.
    double shift =
        12 * number("octave_offset", 0)
            + number("note_offset", 0)
            - number("transpose", 0)
            - Math.rint(number("tune", number("pitch", 0)) / 100);
    return Notes.parse(Double.toString(Notes.parse(given.or(() -> onlyKey).orElse("60")) + shift));
  }

  /** How much louder than recorded a sampler plays it, at a velocity. */
  double gainDb(int velocity) {
    double tracking = Math.max(-1, Math.min(1, number("amp_veltrack", 100) / 100));
    double curve = curve(velocity);
    double gain = tracking >= 0 ? 1 - tracking * (1 - curve) : 1 + tracking * curve;
    double decibels = number("volume", number("gain", 0));
    for (String level : List.of("", "group_", "master_", "global_")) {
      gain *= number(level + "amplitude", 100) / 100;
      decibels += level.isEmpty() ? 0 : number(level + "volume", 0);
    }
    return Math.max(SILENT_DB, Math.min(-SILENT_DB, decibels + 20 * Math.log10(Math.abs(gain))));
  }

  /** What tells it from the other takes of one blow that are played in turn. */
  String turn() {
    return Stream.of("seq_position", "lorand", "sw_last")
        .map(opcode -> text(opcode).orElse(""))
        .collect(Collectors.joining(" "));
  }

  /** Straight lines between the points that are given, or else the square of the velocity. */
  private double curve(int velocity) {
    TreeMap<Integer, Double> points = new TreeMap<>();
    IntStream.rangeClosed(0, Notes.MIDI_MAX)
        .filter(point -> text("amp_velcurve_" + point).isPresent())
        .forEach(point -> points.put(point, number("amp_velcurve_" + point, 0)));
    if (points.isEmpty()) {
      return Math.pow((double) velocity / Notes.MIDI_MAX, 2);
    }
    points.putIfAbsent(0, 0.0);
    points.putIfAbsent(Notes.MIDI_MAX, 1.0);
    Map.Entry<Integer, Double> below = Objects.requireNonNull(points.floorEntry(velocity));
    Map.Entry<Integer, Double> above = Objects.requireNonNull(points.ceilingEntry(velocity));
    return below.getValue()
        + (above.getValue() - below.getValue())
            * (velocity - below.getKey())
            / Math.max(1, above.getKey() - below.getKey());
  }

  private int key(String opcode, int absent) {
    return text(opcode).map(name -> Notes.find(name).orElse(absent)).orElse(absent);
  }

  /** The velocity that the sample was made at, where the label says, as in an exported file. */
  Optional<Integer> labelledVelocity() {
    return text("region_label")
        .filter(label -> label.matches("velocity_\\d{1,3}"))
        .map(label -> Integer.valueOf(label.substring("velocity_".length())))
        .filter(velocity -> velocity >= lowestVelocity() && velocity <= highestVelocity());
  }

  /** The softest velocity of the layer; a cross-fade counts from its middle. */
  double lowestVelocity() {
    return Math.max(
        velocity("lovel", 1), (velocity("xfin_lovel", 1) + velocity("xfin_hivel", 1)) / 2);
  }

  double highestVelocity() {
    int top = Notes.MIDI_MAX;
    return Math.min(
        velocity("hivel", top), (velocity("xfout_lovel", top) + velocity("xfout_hivel", top)) / 2);
  }

  double number(String opcode, double absent) {
    Optional<String> value = text(opcode);
    if (value.isPresent() && !value.get().matches("[+-]?(\\d+\\.?\\d*+|\\.\\d+)")) {
      throw new InputException(opcode + "=" + value.get() + " is not a number. Correct it.");
    }
    return value.map(Double::parseDouble).orElse(absent);
  }

  private double velocity(String opcode, int absent) {
    return number(opcode, absent) == 0
        ? 1
        : text(opcode).map(Notes::parseVelocity).orElse(absent).doubleValue();
  }
}
