package org.monochord.training.strings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How close a string model is to one take. SNRs are equation 77 over all pickups, on pickup voltage
 * as recorded, less its offsets, unless their name says displacement.
 *
 * @param heldOut true if the take had no part in the fit; the model then plays it from a few
 *     numbers
 * @param gain the height or gain that a held-out take was allowed; 1 for a fitted take
 * @param snrDb over the first 0.3125 s from the release
 * @param fittedSpan the span that the recipe fits
 * @param predictedSpan the span after it, or null if the take ends too soon
 * @param ringingSpan from 0.25 to 3 s, or to the note's end; null if it ends too soon
 * @param wholeSpan from 0 to 3 s, or to the note's end
 * @param levelErrors at 1, 2 and 3 s, as far as the note lasts
 * @param snrByPartialDb over the whole span, by partial and pickup
 * @param given what the model was told of this take
 * @param pluckFree a held-out take played by the same string from a pluck that is fitted to it
 * @param replay a held-out take beside the fitted recording that is most like it
 * @param cause a sentence on what most of the error over the whole span is
 */
public record TakeScores(
    String id,
    boolean heldOut,
    double pluckPosition,
    double releaseSeconds,
    double gain,
    double snrDb,
    Span fittedSpan,
    @Nullable Span predictedSpan,
    @Nullable Span ringingSpan,
    Span wholeSpan,
    List<LevelError> levelErrors,
    double[][] snrByPartialDb,
    String given,
    @Nullable Other pluckFree,
    @Nullable Other replay,
    String cause) {
  /** Where the whole note's score ends. */
  public static final double WHOLE_SECONDS = 3;

  /** The scores of the fitted and the predicted span alone. */
  public TakeScores(
      String id,
      boolean heldOut,
      double pluckPosition,
      double releaseSeconds,
      double gain,
      double snrDb,
      Span fittedSpan,
      @Nullable Span predictedSpan) {
    this(
        id,
        heldOut,
        pluckPosition,
        releaseSeconds,
        gain,
        snrDb,
        fittedSpan,
        predictedSpan,
        null,
        fittedSpan,
        List.of(),
        new double[0][],
        "",
        null,
        null,
        "");
  }

  /** Returns the fitted span, and the predicted one if there is one. */
  public List<Span> spans() {
    return predictedSpan == null ? List.of(fittedSpan) : List.of(fittedSpan, predictedSpan);
  }

  /**
   * Returns every span under its name: the whole note, the ringing, then the fitted and the
   * predicted one, which for a held-out take are its start and its end.
   */
  public Map<String, Span> namedSpans() {
    Map<String, Span> named = new LinkedHashMap<>();
    named.put("whole", wholeSpan);
    if (ringingSpan != null) {
      named.put("ringing", ringingSpan);
    }
    named.put(heldOut ? "start" : "fitted", fittedSpan);
    if (predictedSpan != null) {
      named.put(heldOut ? "end" : "predicted", predictedSpan);
    }
    return named;
  }

  /** Tells whether the fit saw any of a span. Of a held-out take it saw nothing. */
  public boolean wasFitted(Span span) {
    return span.fromSeconds() < fittedSpan.toSeconds() && !heldOut;
  }

  /**
   * The scores over one span.
   *
   * @param fromSeconds its start, from the release
   * @param displacementSnrDb for the paper recipe, which fits displacement
   * @param linearCeilingDb what the model and free damped modes reach together on this very span:
   *     three for each partial, on each pickup, with the take's own glide and attack
   * @param noiseCeilingDb what a perfect model would reach, given the lead-in's noise and hum; null
   *     without a lead-in, or if that is louder than the noise under the note
   */
  public record Span(
      double fromSeconds,
      double toSeconds,
      double snrDb,
      double[] snrByPickupDb,
      @Nullable Double displacementSnrDb,
      double linearCeilingDb,
      @Nullable Double noiseCeilingDb) {}

  /** By how much the model is louder than the take, over the 0.1 s around a time. */
  public record LevelError(double seconds, double errorDb) {}

  /**
   * Another version of a take.
   *
   * @param given what it was told of the take
   * @param snrDb over the first 0.3125 s
   */
  public record Other(
      String given, double snrDb, @Nullable Double ringingSnrDb, double wholeSnrDb) {}
}
