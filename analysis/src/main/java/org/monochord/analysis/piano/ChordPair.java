package org.monochord.analysis.piano;

import java.util.Optional;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Chord;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * A chord as it was played, beside the sum of its notes: mono, on one timeline and of one length.
 * Both end where a damper falls.
 *
 * @param onsetSeconds where the attack of the chord is
 */
public record ChordPair(Take take, Chord chord, Signal played, Signal sum, double onsetSeconds) {
  private static final int PAPER_RATE_HZ = 24_000;

  /** Stands in for a single note that the study lacks. */
  public interface NoteSource {
    /** The note from its attack on, or nothing if this source lacks it too. */
    Optional<Signal> play(int note, int velocity, int rateHz, int frames);
  }

  /** Reads one of {@link Study#chords} at 24 kHz, from recordings alone. */
  public static ChordPair read(Study study, Take take) {
    return read(study, take, PAPER_RATE_HZ, (note, velocity, rateHz, frames) -> Optional.empty());
  }

  /**
   * Reads one of {@link Study#chords}. The sum is the one imported with it, or else that of the
   * study's single notes at its velocity, with their onsets on the chord's.
   *
   * @throws InputException if a take is unusable, or a note is to be had nowhere
   */
  public static ChordPair read(Study study, Take take, int rateHz, NoteSource standIn) {
    Chord chord = take.chord();
    PianoNote played = bounded(study, take, chord);
    Signal whole = played.sound().resampled(rateHz);
    int onset = (int) Math.round(played.onsetSeconds() * rateHz);
    int frames = Math.min(whole.frames(), (int) Math.ceil(played.freeSeconds() * rateHz));
    Signal sum =
        study
            .sumOf(take)
            .map(given -> placed(bounded(study, given, chord), played, rateHz))
            .orElseGet(
                () -> {
                  Signal notes = added(study, take, rateHz, frames - onset, standIn);
                  return notes.slice(-onset, onset + notes.frames());
                });
    int shared = Math.min(frames, sum.frames());
    return new ChordPair(
        take, chord, whole.slice(0, shared), sum.slice(0, shared), played.onsetSeconds());
  }

  /** The first seconds of both. */
  public ChordPair first(double seconds) {
    int frames = (int) Math.min(played.frames(), Math.round(seconds * played.rateHz()));
    return new ChordPair(take, chord, played.slice(0, frames), sum.slice(0, frames), onsetSeconds);
  }

  private static PianoNote bounded(Study study, Take take, Chord chord) {
    return PianoNote.of(take.id(), chord.notes().get(0), chord.velocity(), study.read(take));
  }

  /** Two files that both start at their attacks were lined up by whoever cut them, and stay so. */
  private static Signal placed(PianoNote sum, PianoNote played, int rateHz) {
    Signal sound = sum.sound().resampled(rateHz);
    boolean linedUp = sum.startSeconds() == 0 && played.startSeconds() == 0;
    int start =
        linedUp ? 0 : (int) Math.round((sum.onsetSeconds() - played.onsetSeconds()) * rateHz);
    return sound.slice(start, sound.frames() - start);
  }

  private static Signal added(Study study, Take take, int rateHz, int frames, NoteSource standIn) {
    int velocity = take.chord().velocity();
    Signal sum = Signal.of(rateHz, new double[frames]);
    for (int note : take.chord().notes()) {
      Signal single =
          recorded(study, note, velocity, rateHz)
              .or(() -> standIn.play(note, velocity, rateHz, frames))
              .orElseThrow(
                  () ->
                      new InputException(
                          Text.format(
                              "%s has no sum, and the study has no %s at velocity %d to make one."
                                  + " Import that note, or the chord with a sum_file.",
                              take.id(), Notes.name(note), velocity)));
      int shared = Math.min(sum.frames(), single.frames());
      sum = sum.slice(0, shared).plus(single.slice(0, shared));
    }
    return sum;
  }

  private static Optional<Signal> recorded(Study study, int note, int velocity, int rateHz) {
    return study.unpedalledNotes().stream()
        .filter(take -> PianoNote.noteOf(take) == note && PianoNote.velocityOf(take) == velocity)
        .reduce((earlier, later) -> later)
        .map(take -> PianoNote.read(study, take))
        .map(
            single ->
                single.fromOnset(
                    rateHz, (int) ((single.freeSeconds() - single.onsetSeconds()) * rateHz)));
  }
}
