package org.monochord.analysis.piano;

import java.util.Optional;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.series.NoteSeries;
import org.monochord.core.signal.Clipping;

/** A note with its partials. */
public record MeasuredNote(PianoNote note, PartialSeries series) {
  /**
   * Measures a note's partials.
   *
   * @throws InputException if it has no pitch
   */
  public static MeasuredNote of(PianoNote note) {
    return new MeasuredNote(
        note,
        PartialSeries.measure(note)
            .orElseThrow(
                () ->
                    new InputException(
                        note.take()
                            + " has no pitch, only noise. Listen to it, and record it again.")));
  }

  /** The warning for a take whose peaks are cut off, if they are. */
  public Optional<String> clipping() {
    int count = Clipping.count(note.samples());
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s is clipped (%d samples). Lower the gain and record it again.",
                note.take(), count));
  }

  /** The warning for a take of which another pitch is nearly as likely, if one is. */
  public Optional<String> doubt() {
    return Optional.ofNullable(series.measured())
        .flatMap(NoteSeries::doubt)
        .map(words -> note.take() + " " + words + ". Listen to it.");
  }

  /** The warning for a take whose pitch is not its note, if it is not. */
  public Optional<String> wrongPitch() {
    if (series.isPitchOf(note.note())) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "%s is labelled %s, but its pitch is nearer %s (%.1f Hz, %+.0f cents). Check its label"
                + " and the tuning.",
            note.take(),
            Notes.name(note.note()),
            Notes.name(series.nearestNote()),
            series.firstPartialHz(),
            series.centsAbove(note.note())));
  }
}
