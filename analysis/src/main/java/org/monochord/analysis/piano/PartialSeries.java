package org.monochord.analysis.piano;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.notes.Notes;
import org.monochord.core.series.Expected;
import org.monochord.core.series.Lines;
import org.monochord.core.series.NoteSeries;
import org.monochord.core.signal.Signal;

/**
 * The partials of one note and the stiff string that fits them.
 *
 * @param partials in rising order; a partial lost in the noise is missing
 * @param string the robust fit; with a single partial its B is only the typical one for the pitch
 * @param measured the errors of the fit, and any doubt about the pitch
 */
public record PartialSeries(
    List<Partial> partials,
    StiffString string,
    @API(status = API.Status.INTERNAL) @Nullable NoteSeries measured) {
  /** With fewer partials than this the first is better than a fit. */
  private static final int SETTLED = 8;

  /** Copies the list. */
  public PartialSeries {
    partials = List.copyOf(partials);
  }

  /** A series whose errors are not known. */
  public PartialSeries(List<Partial> partials, StiffString string) {
    this(partials, string, null);
  }

  /**
   * Measures the partials that are really there, whatever the note is labelled as.
   *
   * @return nothing when the sound has no pitch
   */
  public static Optional<PartialSeries> measure(PianoNote note) {
    Signal sound = note.sound();
    int frames = (int) Math.min(sound.frames() - note.onsetFrame(), Lines.SECONDS * sound.rateHz());
    return NoteSeries.measure(
            sound.slice(note.onsetFrame(), frames), note.leadIn(), Expected.key(note.note()))
        .map(
            series ->
                new PartialSeries(
                    series.partials().stream()
                        .map(p -> new Partial(p.number(), p.line().hertz(), p.line().amplitude()))
                        .toList(),
                    new StiffString(series.law().f0Hz(), series.law().inharmonicity()),
                    series));
  }

  /** The first partial as measured, or from the fit where it is too weak, as in the low bass. */
  public double firstPartialHz() {
    Partial lowest = partials.get(0);
    return lowest.number() == 1 && partials.size() < SETTLED
        ? lowest.frequencyHz()
        : string.partialHz(1);
  }

  /** F0 as it is reported. */
  @API(status = API.Status.INTERNAL)
  public Measure f0Hz() {
    return Measure.of(
        string.fundamentalHz(), measured == null ? Double.NaN : measured.law().f0ErrorHz());
  }

  /** B as it is reported: unknown unless it stands clear of zero. */
  @API(status = API.Status.INTERNAL)
  public Measure inharmonicity() {
    return measured != null && measured.law().showsStiffness()
        ? Measure.of(string.inharmonicity(), measured.law().inharmonicityError())
        : Measure.UNKNOWN;
  }

  /** The partials as they are reported. */
  List<Partial> roundedPartials() {
    return measured == null
        ? partials
        : measured.partials().stream()
            .map(
                p ->
                    new Partial(
                        p.number(),
                        Digits.rounded(p.line().hertz(), p.line().errorHz()),
                        Digits.significant(p.line().amplitude(), 3)))
            .toList();
  }

  /** How far the first partial is above a note of equal temperament at A4 = 440 Hz. */
  public double centsAbove(int note) {
    return Notes.cents(firstPartialHz(), Notes.frequencyHz(note));
  }

  /** The MIDI note nearest to the first partial. */
  int nearestNote() {
    return (int) Math.round(centsAbove(0) / 100);
  }

  /** Whether the pitch is that of a MIDI note, allowing for stretched tuning. */
  public boolean isPitchOf(int note) {
    return Expected.key(note).includes(firstPartialHz());
  }
}
