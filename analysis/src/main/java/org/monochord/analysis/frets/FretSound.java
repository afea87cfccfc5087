package org.monochord.analysis.frets;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.series.Expected;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** Listens to a take that is said to be a note of a plucked string. */
public final class FretSound {
  private FretSound() {}

  /** A take's samples, and its pluck. */
  public record Read(Take take, Signal signal, PluckSound sound) {}

  /** Reads a take of a study. One that is damaged, no pluck or another note is named instead. */
  public static Optional<Read> read(Study study, Take take, Consumer<String> warnings) {
    try {
      Signal signal = study.read(take);
      int note = Fret.of(take).note();
      PluckSound sound = PluckSound.of(signal, Expected.labelled(note));
      if (heard(sound, note) == note) {
        return Optional.of(new Read(take, signal, sound));
      }
      warnings.accept(
          Text.format(
              "%s is left out: it sounds %s, at %.1f Hz, and not %s.",
              take.id(), Notes.name(noteOf(sound)), sound.pitchHz(), Notes.name(note)));
    } catch (NoPluck e) {
      warnings.accept(take.id() + " is left out: it " + e.getMessage());
    } catch (InputException e) {
      warnings.accept(take.id() + " is left out. " + e.getMessage());
    }
    return Optional.empty();
  }

  /** Returns the note that a take sounds, if it holds a pluck. */
  public static OptionalInt heard(Signal take, int label) {
    return find(take, label).stream().mapToInt(sound -> heard(sound, label)).findFirst();
  }

  static int heard(PluckSound sound, int label) {
    return sound.hasPitch(Notes.frequencyHz(label)) ? label : noteOf(sound);
  }

  static Optional<PluckSound> find(Signal take, int label) {
    try {
      return Optional.of(PluckSound.of(take, Expected.labelled(label)));
    } catch (NoPluck e) {
      return Optional.empty();
    }
  }

  private static int noteOf(PluckSound sound) {
    return (int) Math.round(Notes.cents(sound.pitchHz(), Notes.frequencyHz(0)) / 100);
  }
}
