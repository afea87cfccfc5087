package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.modes.SharedModes;
import org.monochord.core.InputException;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Signal;

/** The partials of a string, measured on all its plucks at once. Mode i is partial i + 1. */
public final class StringModes {
  /** The upper partials that together hold less than this share of the energy are dropped. */
  private static final double NEGLIGIBLE_SHARE = 3e-7;

  /** A mode with less than this share of the residual's energy has no say in the stiffness. */
  private static final double CLEAR_OF_RESIDUAL = 0.01;

  private static final int LEAST_PARTIALS = 6;
  private static final int TUNING_PARTIALS = 6;
  private static final int MOST_WINDOW_PASSES = 6;

  /** How far a frequency may move from where it was first found, in units of F0. */
  private static final double REACH = 0.2;

  /**
   * A mode that dies much faster than the trend is fitting the click of the pick, not a partial.
   */
  private static final double MOST_TIMES_THE_TREND = 3;

  private static final double DECAY_ALLOWANCE_PER_SECOND = 12;

  private final Windows windows;
  private final SharedModes shared;
  private final boolean[] seen;

  private StringModes(Windows windows, SharedModes shared, boolean[] seen) {
    this.windows = windows;
    this.shared = shared;
    this.seen = seen;
  }

  /** Measures from where each string is first free, with any glide taken out. */
  static StringModes measure(List<Recording> recordings) {
    StringModes modes = firstPass(Windows.fromOnsets(recordings));
    for (int pass = 0; pass < MOST_WINDOW_PASSES; pass++) {
      Optional<Windows> better = modes.windows.improved(modes.shared, modes.law().f0Hz());
      if (better.isEmpty()) {
        break;
      }
      modes = firstPass(better.get());
    }
    return modes;
  }

  private static StringModes firstPass(Windows windows) {
    List<Signal> signals = windows.signals();
    double[] pitches = windows.recordings().stream().mapToDouble(Recording::pitchHz).toArray();
    double pitchHz = Arrays.stream(pitches).average().orElseThrow();
    double[] tunings = tunings(signals, pitches, pitchHz);
    List<PartialTracker.Found> found =
        new PartialTracker(signals, tunings, pitchHz).track(PartialTracker.MAX_PARTIALS);
    if (found.isEmpty()) {
      throw new InputException(
          "The takes share no partial that stands out of the noise. Check that they are plucks of"
              + " one string.");
    }
    StiffString law = PartialTracker.law(found);
    int highest = found.get(found.size() - 1).partial();
    Complex[] poles =
        new Complex
            [law.frequencyHz(LEAST_PARTIALS) < 0.45 * windows.rateHz()
                ? Math.max(LEAST_PARTIALS, highest)
                : highest];
    Arrays.setAll(poles, i -> firstGuess(law.frequencyHz(i + 1)));
    boolean[] seen = new boolean[poles.length];
    for (PartialTracker.Found partial : found) {
      poles[partial.partial() - 1] = firstGuess(partial.frequencyHz());
      seen[partial.partial() - 1] = true;
    }
    SharedModes.Limits limits = new SharedModes.Limits(seen, REACH * pitchHz, hertz -> pitchHz);
    return new StringModes(windows, SharedModes.refine(signals, poles, tunings, limits), seen);
  }

  /** Measures again from the releases, or from where a slow release has ended. */
  StringModes fromReleases(int[] releases) {
    StringModes modes = remeasured(releases);
    int[] free = modes.windows.freeStarts(modes.shared, modes.law().f0Hz());
    return Arrays.equals(free, releases) ? modes : modes.remeasured(free);
  }

  /** Measures from given frames on, without the negligible top partials. */
  private StringModes remeasured(int[] starts) {
    StiffString law = law();
    boolean[] lawful = new boolean[count()];
    int count = Math.min(count(), LEAST_PARTIALS);
    for (int i = 0; i < count() && i < count + PartialTracker.MOST_MISSES; i++) {
      // A peak far from the law is the click of the pick, which the tracker took for a partial.
      lawful[i] =
          seen[i] && Math.abs(frequencyHz(i) - law.frequencyHz(i + 1)) < REACH / 2 * law.f0Hz();
      count = lawful[i] ? Math.max(count, i + 1) : count;
    }
    double total = IntStream.range(0, count()).mapToDouble(shared::energy).sum();
    for (double dropped = shared.energy(count - 1);
        count > LEAST_PARTIALS && dropped < NEGLIGIBLE_SHARE * total;
        count--) {
      dropped += shared.energy(count - 2);
    }
    Line trend = decayTrend();
    DoubleUnaryOperator fastest =
        hertz ->
            Math.min(
                2 * law.f0Hz(),
                MOST_TIMES_THE_TREND * trend.at(hertz * hertz) + DECAY_ALLOWANCE_PER_SECOND);
    Complex[] poles = new Complex[count];
    for (int i = 0; i < count; i++) {
      double hertz = lawful[i] ? frequencyHz(i) : law.frequencyHz(i + 1);
      double decay = lawful[i] ? -pole(i).getReal() : trend.at(hertz * hertz);
      poles[i] = new Complex(-Math.min(decay, fastest.applyAsDouble(hertz)), 2 * Math.PI * hertz);
    }
    Windows moved = windows.from(starts);
    SharedModes.Limits limits = new SharedModes.Limits(lawful, REACH / 4 * law.f0Hz(), fastest);
    return new StringModes(
        moved,
        SharedModes.refine(moved.signals(), poles, shared.tunings(), limits),
        Arrays.copyOf(lawful, count));
  }

  /**
   * Returns the linear ceiling: these modes fitted freely to a span that starts some time after a
   * release.
   */
  public Signal freeFit(Signal span, int take, double fromSeconds) {
    Complex[] poles = shared.fits().get(take).poles().clone();
    Arrays.setAll(
        poles,
        n ->
            poles[n].multiply(
                glide(take)
                    .tuningAt(fromSeconds + shared.fits().get(take).envelope(n).centreSeconds())));
    boolean[] all = new boolean[poles.length];
    Arrays.fill(all, true);
    double f0Hz = law().f0Hz();
    SharedModes.Limits limits = new SharedModes.Limits(all, REACH * f0Hz, hertz -> 3 * f0Hz);
    return span.minus(
        SharedModes.refine(List.of(span), poles, new double[] {1}, limits)
            .fits()
            .get(0)
            .residual());
  }

  public SharedModes shared() {
    return shared;
  }

  public int count() {
    return seen.length;
  }

  /**
   * Returns whether a partial stands out of the noise; the others follow the trend of those that
   * do.
   */
  boolean isSeen(int mode) {
    return seen[mode];
  }

  int takes() {
    return windows.starts().length;
  }

  /** Returns where a pluck's window starts in its take. */
  public double startSeconds(int take) {
    return (double) windows.starts()[take] / windows.rateHz();
  }

  public Glide glide(int take) {
    return windows.glides().get(take);
  }

  /** Returns −decay + 2πj · frequency, in 1/s. */
  public Complex pole(int mode) {
    return shared.poles()[mode];
  }

  public double frequencyHz(int mode) {
    return pole(mode).getImaginary() / (2 * Math.PI);
  }

  public double windowSeconds() {
    return shared.fits().get(0).residual().seconds();
  }

  public StiffString law() {
    double least = CLEAR_OF_RESIDUAL * shared.residualEnergy();
    int[] clear = Arrays.stream(seenModes()).filter(i -> shared.energy(i) > least).toArray();
    int[] modes = clear.length < LEAST_PARTIALS ? seenModes() : clear;
    return StiffString.fit(
        Arrays.stream(modes).map(i -> i + 1).toArray(),
        Arrays.stream(modes).mapToDouble(this::frequencyHz).toArray(),
        Arrays.stream(modes).mapToDouble(i -> (i + 1) * certainty(i)).toArray());
  }

  /** Returns the decay rate in 1/s as a line in the square of the frequency in hertz. */
  public Line decayTrend() {
    int[] modes = seenModes();
    Line line =
        Line.rising(
            Arrays.stream(modes).mapToDouble(i -> Math.pow(frequencyHz(i), 2)).toArray(),
            Arrays.stream(modes).mapToDouble(i -> -pole(i).getReal()).toArray(),
            Arrays.stream(modes).mapToDouble(this::certainty).toArray());
    return new Line(Math.max(0.05, line.intercept()), line.slope());
  }

  /** The root of the information on a pole: the loudest partials count most, but not alone. */
  private double certainty(int mode) {
    return Math.sqrt(shared.energy(mode) * shared.fits().get(0).envelope(mode).varianceSeconds2())
        + 1e-30;
  }

  private int[] seenModes() {
    return IntStream.range(0, count()).filter(i -> seen[i]).toArray();
  }

  /** Compares the low partials of each pluck with those of the first, and centres the ratios. */
  private static double[] tunings(List<Signal> windows, double[] pitches, double meanPitchHz) {
    if (pitches.length == 1) {
      return new double[] {1};
    }
    List<List<PartialTracker.Found>> partials =
        IntStream.range(0, pitches.length)
            .mapToObj(
                k ->
                    new PartialTracker(List.of(windows.get(k)), new double[] {1}, pitches[k])
                        .track(TUNING_PARTIALS))
            .toList();
    double[] ratios = new double[pitches.length];
    for (int k = 0; k < ratios.length; k++) {
      double[] shared =
          partials.get(k).stream()
              .flatMapToDouble(
                  own ->
                      partials.get(0).stream()
                          .filter(first -> first.partial() == own.partial())
                          .mapToDouble(first -> own.frequencyHz() / first.frequencyHz()))
              .sorted()
              .toArray();
      ratios[k] = shared.length == 0 ? pitches[k] / meanPitchHz : shared[shared.length / 2];
    }
    double mean = Arrays.stream(ratios).average().orElseThrow();
    return Arrays.stream(ratios).map(ratio -> ratio / mean).toArray();
  }

  private static Complex firstGuess(double frequencyHz) {
    return new Complex(-2 - 1e-6 * frequencyHz * frequencyHz, 2 * Math.PI * frequencyHz);
  }
}
