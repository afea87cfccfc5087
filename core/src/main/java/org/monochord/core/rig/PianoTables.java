package org.monochord.core.rig;

import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;

/** The tables that only a piano rig's file has. The default plans are those of the STN paper. */
final class PianoTables {
  static final int MIDI_BAUD = 31_250;

  private static final List<Integer> VELOCITIES = List.of(45, 56, 67, 78, 89, 100, 111);
  private static final List<Integer> CHORD_VELOCITIES = List.of(60, 70, 80, 90, 100, 110, 120);
  private static final List<Integer> EXTRA_VELOCITIES = List.of(35, 120);
  private static final int LOWEST_KEY = 21;
  private static final int HIGHEST_KEY = 108;
  private static final int FIFTH = 7;

  private PianoTables() {}

  static RigSetup.PianoRig piano(RigTable root) {
    RigTable piano = root.table("piano", "a4_hz", "check_pitch");
    RigTable plan =
        root.table(
            "plan",
            "keys",
            "velocities",
            "extra_keys",
            "extra_velocities",
            "pedal_keys",
            "chord_roots",
            "chord_velocities");
    return new RigSetup.PianoRig(
        piano.number("a4_hz", 380, 480, 440),
        piano.flag("check_pitch", true),
        keys(plan, "keys", "C3-B4", HIGHEST_KEY),
        plan.distinct("velocities", 1, Notes.MIDI_MAX, VELOCITIES),
        keys(plan, "chord_roots", "C3-E4", HIGHEST_KEY - FIFTH),
        plan.distinct("chord_velocities", 1, Notes.MIDI_MAX, CHORD_VELOCITIES),
        extra(plan));
  }

  private static RigSetup.ExtraNotes extra(RigTable plan) {
    boolean more = plan.has("extra_keys");
    if (!more && plan.has("extra_velocities")) {
      throw plan.wrong("extra_velocities", "goes with extra_keys. Add that, or remove it");
    }
    return new RigSetup.ExtraNotes(
        more ? keys(plan, "extra_keys", "", HIGHEST_KEY) : List.of(),
        more ? plan.distinct("extra_velocities", 1, Notes.MIDI_MAX, EXTRA_VELOCITIES) : List.of(),
        plan.has("pedal_keys") ? keys(plan, "pedal_keys", "", HIGHEST_KEY) : List.of());
  }

  static RigSetup.Midi midi(RigTable root) {
    RigTable midi = root.table("midi", "port", "serial_port", "baud", "channel");
    int channel = midi.whole("channel", 1, 16, 1);
    if (!midi.has("serial_port")) {
      if (midi.has("baud")) {
        throw midi.wrong("baud", "goes with serial_port. Add that, or remove baud");
      }
      return new RigSetup.Midi(midi.text("port", RigSetup.DEFAULT_DEVICE), null, channel);
    }
    if (midi.has("port")) {
      throw midi.wrong("serial_port", "and port are two ways to the piano. Keep one");
    }
    return new RigSetup.Midi(
        midi.text("serial_port", ""), midi.whole("baud", 300, 4_000_000, MIDI_BAUD), channel);
  }

  static List<Integer> keys(RigTable plan, String key, String fallback, int highest) {
    KeySet set = plan.parsed(key, fallback, KeySet::parse);
    List<Integer> keys =
        IntStream.rangeClosed(0, Notes.MIDI_MAX).filter(set::contains).boxed().toList();
    if (keys.get(0) < LOWEST_KEY || keys.get(keys.size() - 1) > highest) {
      throw plan.wrong(
          key, "must lie from " + Notes.name(LOWEST_KEY) + " to " + Notes.name(highest));
    }
    return keys;
  }
}
