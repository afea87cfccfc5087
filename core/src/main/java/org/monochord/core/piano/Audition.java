package org.monochord.core.piano;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * Listens to the notes of an import as they pass, and says what is wrong with the set as a whole.
 */
final class Audition {
  private static final int MOST_HEARD = 12;
  private static final double REVERSED_DB = 2;
  private final Library.Ear ear;
  private final int stride;
  private final int transpose;
  private final List<Integer> offsets = new ArrayList<>();
  private final Map<Integer, TreeMap<Integer, Double>> levelsDb = new TreeMap<>();
  private int count;

  Audition(Library.Ear ear, int notes, int transpose) {
    this.ear = ear;
    this.transpose = transpose;
    stride = 1 + (notes - 1) / MOST_HEARD;
  }

  void hear(Signal recording, int note, int velocity, double gainDb) {
    if (count++ % stride == 0) {
      ear.noteOf(recording, note).ifPresent(sounding -> offsets.add(sounding - note));
    }
    levelsDb
        .computeIfAbsent(note, key -> new TreeMap<>())
        .put(velocity, gainDb + 20 * Math.log10(recording.peak()));
  }

  void report(Consumer<String> warnings) {
    offsets.stream()
        .filter(
            offset ->
                offset != 0 && 3 * Collections.frequency(offsets, offset) >= 2 * offsets.size())
        .findFirst()
        .ifPresent(
            offset ->
                warnings.accept(
                    Text.format(
                        "The recordings sound %s %s than their notes, in %d of the %d that were"
                            + " heard. Import them into a new study, transposed by %+d. %s",
                        Math.abs(offset) == 12
                            ? "an octave"
                            : Text.count(Math.abs(offset), "semitone"),
                        offset > 0 ? "higher" : "lower",
                        Collections.frequency(offsets, offset),
                        offsets.size(),
                        offset + transpose,
                        Remedy.TRANSPOSE)));
    List<TreeMap<Integer, Double>> layered =
        levelsDb.values().stream().filter(layers -> layers.size() > 1).toList();
    long reversed =
        layered.stream()
            .filter(
                layers ->
                    layers.firstEntry().getValue() > layers.lastEntry().getValue() + REVERSED_DB)
            .count();
    if (2 * reversed > layered.size()) {
      warnings.accept(
          Text.format(
              "The layers seem to be in reverse order: on %d of %s, the lowest velocity is louder"
                  + " than the highest. List the files with their velocities in a CSV file, and"
                  + " import that into a new study.",
              reversed, Text.count(layered.size(), "key")));
    }
  }
}
