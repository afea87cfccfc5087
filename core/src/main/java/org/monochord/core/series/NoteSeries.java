package org.monochord.core.series;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;

/**
 * The series of partials of one note, and how clear the choice of it was.
 *
 * @param law F0 and B; those of a pluck are for the pitch at which it settles
 * @param stretches the law as parts of a pluck show it
 * @param partials in rising order; one that is lost in the noise is missing
 * @param glide how sharp a pluck starts
 * @param share how much of the weight of the note's lines lies on the series
 * @param rivalHz another pitch that explains the sound nearly as well, if there is one
 * @param other a second string that sounds, if one does
 */
@API(status = API.Status.INTERNAL)
public record NoteSeries(
    LawFit law,
    Stretches stretches,
    List<Partial> partials,
    Warp glide,
    double share,
    @Nullable Double rivalHz,
    @Nullable OtherString other) {
  private static final double MOST_SECONDS = 3;

  /** Half a cent. */
  private static final double LEAST_GLIDE = 3e-4;

  /** Taking a true glide away sharpens the lines. Taking away a false one blurs them. */
  private static final double LEAST_GAIN = 0.7;

  /** A second string does not glide with the note, so its pitch is put back as of this time. */
  private static final double MIDDLE_SECONDS = 0.35;

  /** A line, and its number in the series. */
  public record Partial(int number, SpectralLine line) {}

  /** A second string's pitch, and its level against the note's. */
  public record OtherString(double pitchHz, double levelDb) {}

  /**
   * Measures a note.
   *
   * @param note from its onset, for as long as it rings freely
   * @param leadIn what came just before; it may be empty
   * @return nothing if the sound has no pitch
   */
  public static Optional<NoteSeries> measure(Signal note, Signal leadIn, Expected expected) {
    Signal start = note.slice(0, (int) Math.min(note.frames(), MOST_SECONDS * note.rateHz()));
    return withoutHum(
        Hum.in(start).map(hum -> hum.removedFrom(start, 0)).orElse(start), leadIn, expected);
  }

  private static Optional<NoteSeries> withoutHum(Signal note, Signal leadIn, Expected expected) {
    Optional<NoteSeries> plain = among(Lines.of(note, leadIn), expected, Warp.NONE);
    if (plain.isEmpty() || expected.piano()) {
      return plain;
    }
    // A glide smears the upper partials, so the choice is made again without it.
    Clock clock = FirstGlide.of(note, 0, note.seconds(), plain.get().pitchHz());
    int frames = (int) Math.min(note.frames(), Lines.SECONDS * note.rateHz());
    if (clock.warp().tuningAt(0) >= 1 + LEAST_GLIDE) {
      Signal steady = clock.steadied(note, frames);
      Optional<NoteSeries> sharper =
          among(Lines.of(steady, leadIn), expected, clock.warp())
              .filter(series -> series.evidence() > LEAST_GAIN * plain.get().evidence());
      if (sharper.isPresent()) {
        return sharper.map(series -> series.checkedOn(steady));
      }
    }
    return plain.map(series -> series.checkedOn(note.slice(0, frames)));
  }

  private NoteSeries checkedOn(Signal steady) {
    Stretches own = Stretches.of(steady, law);
    return new NoteSeries(own.checked(law), own, partials, glide, share, rivalHz, other);
  }

  private static Optional<NoteSeries> among(Lines lines, Expected expected, Warp glide) {
    return Choice.among(lines, expected)
        .map(
            choice ->
                new NoteSeries(
                    choice.note().law(expected.piano()),
                    Stretches.NONE,
                    choice.note().series().partials(),
                    glide,
                    choice.share(),
                    choice.rival().map(Candidate::pitchHz).orElse(null),
                    choice
                        .other()
                        .map(
                            other ->
                                new OtherString(
                                    other.pitchHz() * glide.tuningAt(MIDDLE_SECONDS),
                                    other.levelDb(choice.note().series())))
                        .orElse(null)));
  }

  /** Measures the series of a pitch that is known to a few percent, such as several notes share. */
  public static Optional<NoteSeries> near(Lines lines, double pitchHz) {
    return Optional.of(Stiffness.of(lines.own(), false, 1, pitchHz, SeriesSearch.SAME_PITCH))
        .filter(found -> !found.series().partials().isEmpty())
        .map(
            found ->
                new NoteSeries(
                    found.law(false),
                    Stretches.NONE,
                    found.series().partials(),
                    Warp.NONE,
                    1,
                    null,
                    null));
  }

  /** Returns the first partial of the law. */
  public double pitchHz() {
    return law.partialHz(1);
  }

  /** Says that the pitch is in doubt, if it is, in words that follow the take's name. */
  public Optional<String> doubt() {
    return Optional.ofNullable(rivalHz)
        .map(
            hertz ->
                Text.format(
                    "is taken as %s, but the pitch is in doubt: %s fits nearly as well",
                    named(pitchHz()), named(hertz)));
  }

  /** Names a second string, if one sounds, in words that follow the take's name. */
  public Optional<String> company() {
    return Optional.ofNullable(other)
        .map(
            string ->
                Text.format(
                    "holds a second string at %s, %.0f dB %s the note",
                    named(string.pitchHz()),
                    Math.abs(string.levelDb()),
                    string.levelDb() > 0 ? "over" : "under"));
  }

  private double evidence() {
    return partials.stream().mapToDouble(partial -> partial.line().evidence()).sum();
  }

  private static String named(double hertz) {
    long note = Math.round(Notes.cents(hertz, Notes.frequencyHz(0)) / 100);
    return Text.format("%.1f Hz (%s)", hertz, Notes.name((int) note));
  }
}
