package org.monochord.core.signal;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A pitch that starts sharp and settles as a string's energy dies. Every frequency is multiplied by
 * 1 + Σ excess[i] · exp(−t / seconds[i]), so it is a warp of time. A {@link Glide} has one term.
 */
@API(status = API.Status.INTERNAL)
public record Warp(double[] excess, double[] seconds) {
  public static final Warp NONE = new Warp(new double[0], new double[0]);

  /** About two semitones. A real string breaks or hits the frets before that. */
  public static final double MOST_EXCESS = 0.12;

  private static final double LONGEST_SECONDS = 100;

  public Warp {
    if (excess.length != seconds.length
        || !Arrays.stream(excess).allMatch(term -> term >= 0)
        || Arrays.stream(excess).sum() > 1.001 * MOST_EXCESS
        || !Arrays.stream(seconds).allMatch(time -> time > 0 && time <= LONGEST_SECONDS)) {
      throw new IllegalArgumentException("Not a valid glide");
    }
  }

  public static Warp of(Glide glide) {
    return limited(new double[] {glide.excess()}, new double[] {glide.seconds()});
  }

  /** The warp with these terms, scaled down if together they pass {@link #MOST_EXCESS}. */
  public static Warp limited(double[] excess, double[] seconds) {
    double scale = Math.max(1, Arrays.stream(excess).sum() / MOST_EXCESS);
    return new Warp(
        Arrays.stream(excess).map(term -> term / scale).toArray(),
        Arrays.stream(seconds).map(time -> Math.min(LONGEST_SECONDS, time)).toArray());
  }

  /** Returns a glide that starts so many times as sharp, and lasts so many times as long. */
  public Warp scaled(double sharpness, double duration) {
    return limited(
        Arrays.stream(excess).map(term -> term * sharpness).toArray(),
        Arrays.stream(seconds).map(time -> time * duration).toArray());
  }

  /** Returns what multiplies the frequencies at a time. */
  public double tuningAt(double time) {
    double tuning = 1;
    for (int i = 0; i < excess.length; i++) {
      tuning += excess[i] * Math.exp(-time / seconds[i]);
    }
    return tuning;
  }

  /** Returns how far ahead of a steady string this one is at a time. */
  public double leadSeconds(double time) {
    double lead = 0;
    for (int i = 0; i < excess.length; i++) {
      lead += excess[i] * seconds[i] * (1 - Math.exp(-time / seconds[i]));
    }
    return lead;
  }

  public boolean isSteady() {
    return tuningAt(0) == 1;
  }

  /**
   * The one term that starts as sharp, as far as a glide can, and has the same lead after a time.
   */
  public Glide asGlide(double overSeconds) {
    double start = Math.min(Glide.MOST_EXCESS, tuningAt(0) - 1);
    if (start == 0) {
      return Glide.NONE;
    }
    double settling = overSeconds;
    for (int pass = 0; pass < 50; pass++) {
      settling =
          Math.min(
              LONGEST_SECONDS,
              leadSeconds(overSeconds) / start / -Math.expm1(-overSeconds / settling));
    }
    return new Glide(start, settling);
  }
}
