package org.monochord.training.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.ringing.Note;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;

/**
 * A take, the model's version and their difference, each cut into partials on the take's own clock.
 */
@API(status = API.Status.INTERNAL)
public record PartialTracks(Frames measured, Frames model, Frames residual, double[] centresHz) {
  /** The pick already touches the string this long before it lets go. */
  private static final double BEFORE_RELEASE_SECONDS = 0.02;

  /** Cuts the note from its onset up to a time in the take. */
  static PartialTracks of(
      StringAnalysis analysis, int take, Signal measured, Signal model, double endSeconds) {
    Note note = analysis.ringing().note(take);
    double[] centresHz =
        IntStream.range(0, analysis.planes().count())
            .mapToDouble(analysis.planes()::frequencyHz)
            .toArray();
    Function<Signal, Frames> cut =
        signal ->
            new Frames(
                new Note(
                    () -> signal,
                    note.onsetSeconds(),
                    endSeconds - note.onsetSeconds(),
                    note.pitchHz()),
                analysis.ringing().clock(take),
                centresHz);
    return new PartialTracks(
        cut.apply(measured), cut.apply(model), cut.apply(measured.minus(model)), centresHz);
  }

  /** Returns the SNR by partial and pickup. */
  double[][] snrDb() {
    double[][] snrs = new double[measured.partials()][measured.channels()];
    for (int n = 0; n < snrs.length; n++) {
      int partial = n;
      Arrays.setAll(
          snrs[n], p -> Scores.ratioDb(power(measured, partial, p), power(residual, partial, p)));
    }
    return snrs;
  }

  /** Returns the mean square of the take in a partial on a pickup. */
  public double power(int partial, int pickup) {
    return power(measured, partial, pickup);
  }

  /**
   * Returns the mean square that the noise of a take's lead-in has in each partial's band, by
   * partial and pickup, or nothing if the lead-in is too short to tell.
   */
  public Optional<double[][]> noise(Signal take, double releaseSeconds) {
    double seconds = releaseSeconds - BEFORE_RELEASE_SECONDS;
    double windowSeconds = 2 * measured.seconds(0);
    if (seconds < 2 * windowSeconds) {
      return Optional.empty();
    }
    Frames leadIn =
        new Frames(
            new Note(() -> take, 0, seconds, centresHz[0]), new Clock(0, 1, Warp.NONE), centresHz);
    double[][] noise = new double[leadIn.partials()][leadIn.channels()];
    for (int n = 0; n < noise.length; n++) {
      int partial = n;
      Arrays.setAll(noise[n], p -> power(leadIn, partial, p));
    }
    return Optional.of(noise);
  }

  /** Returns the mean square of the error in a partial on a pickup. */
  public double error(int partial, int pickup) {
    return power(residual, partial, pickup);
  }

  /** Returns the same in a partial on all pickups together. */
  public double error(int partial) {
    return IntStream.range(0, residual.channels()).mapToDouble(p -> error(partial, p)).sum();
  }

  /** Returns the index of the partial with most of the error. */
  public int worstPartial() {
    return IntStream.range(0, residual.partials())
        .boxed()
        .max(Comparator.comparingDouble(this::error))
        .orElseThrow();
  }

  private static double power(Frames frames, int partial, int pickup) {
    return IntStream.range(0, frames.count())
        .mapToDouble(j -> frames.power(partial, pickup, j))
        .average()
        .orElse(0);
  }
}
