package org.monochord.workflow.export;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.notes.Notes;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.Playable;
import org.monochord.models.strings.StoppedString;
import org.monochord.models.strings.StringModel;

/**
 * A model, with what is sampled of it unless something else is asked for.
 *
 * @param notes the keys, rising
 * @param velocities the layers of any key, rising
 */
@API(status = API.Status.INTERNAL)
public record SfzSource(
    Playable instrument, List<Integer> notes, IntFunction<List<Integer>> velocities) {
  /** More velocities than these were measured take by take, and are no layers. */
  private static final int MOST_FITTED_LAYERS = 8;

  private static final int STRING_SEMITONES = 24;
  private static final List<Integer> STRING_VELOCITIES = List.of(40, 80, 120);

  /** The fitted keys, each at the velocities that it was recorded at. */
  public static SfzSource of(PianoModel model) {
    return new SfzSource(
        model.playable(),
        model.keys().stream().map(PianoKey::note).toList(),
        note -> model.keyFor(note).recordedVelocities());
  }

  /** The string stopped to each note of two octaves, as heard by a pickup counted from 0. */
  public static SfzSource of(StringModel model, int pickup) {
    int open =
        (int) Math.round(Notes.cents(model.description().f0Hz(), Notes.frequencyHz(0)) / 100);
    int lowest = Math.max(0, Math.min(open, Notes.MIDI_MAX - STRING_SEMITONES));
    return new SfzSource(
        new StoppedString(model, pickup),
        IntStream.rangeClosed(lowest, lowest + STRING_SEMITONES).boxed().toList(),
        note -> STRING_VELOCITIES);
  }

  /** Every note that a string reaches, at the velocities that were fitted. */
  public static SfzSource of(FretsModel model, int pickup) {
    Playable board = model.board(pickup);
    List<Integer> fitted =
        model.frets().stream()
            .flatMap(fret -> fret.velocities().stream())
            .distinct()
            .sorted()
            .toList();
    return new SfzSource(
        board,
        IntStream.rangeClosed(model.strings().get(0).note(), Notes.MIDI_MAX)
            .filter(board::hasNote)
            .boxed()
            .toList(),
        note -> fitted.size() <= MOST_FITTED_LAYERS ? fitted : STRING_VELOCITIES);
  }
}
