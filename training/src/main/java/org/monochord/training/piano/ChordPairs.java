package org.monochord.training.piano;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.ChordPair;
import org.monochord.core.InputException;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.ChordSum;
import org.monochord.models.piano.PianoModel;

/** Reads a study's chords with their sums, the same way for the fit and for the scores. */
@API(status = API.Status.INTERNAL)
public final class ChordPairs {
  private ChordPairs() {}

  /** The chords that are played on these keys alone. */
  public static List<Take> within(Study study, KeySet keys) {
    return study.chords().stream()
        .filter(take -> take.chord().notes().stream().allMatch(keys::contains))
        .toList();
  }

  /**
   * Reads the chords one by one, as the stream is used. The model, if any, plays the single notes
   * that were not recorded at a chord's velocity. A chord that cannot be read is left out with a
   * warning.
   */
  public static Stream<ChordPair> read(
      Study study,
      List<Take> chords,
      @Nullable PianoModel model,
      int rateHz,
      double seconds,
      Consumer<String> warnings) {
    ChordPair.NoteSource standIn =
        (note, velocity, rate, frames) ->
            Optional.ofNullable(model)
                .filter(piano -> piano.key(note).isPresent())
                .map(piano -> ChordSum.fromOnset(piano, note, velocity, rate, frames));
    return chords.stream()
        .flatMap(
            take -> {
              try {
                return Stream.of(ChordPair.read(study, take, rateHz, standIn).first(seconds));
              } catch (InputException e) {
                warnings.accept(e.getMessage() + " The chord was left out.");
                return Stream.empty();
              }
            });
  }
}
