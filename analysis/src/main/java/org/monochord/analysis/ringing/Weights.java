package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much each moment of a note counts. Fret buzz and the pick are forces from outside, so the
 * attack counts only as far as free modes explain it as well as they do the ringing. A partial's
 * quiet end counts more than its energy, because a listener hears how it dies.
 *
 * @param attack the weight of the attack's moments, at these times
 */
record Weights(double[] times, double[] attack) {
  /** Before any fit, the attack is taken to be ten times as unruly as the ringing. */
  static final Weights FIRST =
      new Weights(new double[] {0, 0.125, 0.25}, new double[] {0.1, 0.16, 1});

  /** These were tuned on real plucks of guitars and basses. */
  private static final double LEAST = 0.02;

  private static final double MOST = 100;
  private static final double LATE_POWER = 0.5;

  /** The ringing's own misfit and level are read at this time. */
  private static final double SETTLED_SECONDS = 0.35;

  /** Measures how far some partials' modes explain each moment of the attack. */
  static Weights of(Frames frames, List<Partial> partials) {
    double[] misfit = new double[frames.count()];
    for (Partial partial : partials) {
      for (double[] residual : partial.in(frames, null).residuals()) {
        for (int i = 0; i < residual.length; i++) {
          misfit[i / 2] += residual[i] * residual[i] / frames.weight(partial.index(), i / 2);
        }
      }
    }
    double[] smooth = smoothed(misfit);
    double[] times =
        IntStream.range(0, misfit.length)
            .mapToDouble(frames::seconds)
            .filter(time -> time < Ringing.ATTACK_SECONDS)
            .toArray();
    return new Weights(
        times,
        IntStream.range(0, times.length)
            .mapToDouble(j -> Math.max(LEAST, Math.min(1, smooth[settled(frames)] / smooth[j])))
            .toArray());
  }

  /**
   * Weights the attack alone: once the poles are known, plain least squares gives the closest
   * amplitudes.
   */
  void applyToAttack(Frames frames) {
    double[] early = early(frames);
    frames.weigh(n -> early);
  }

  private double[] early(Frames frames) {
    return IntStream.range(0, frames.count())
        .mapToDouble(j -> attackAt(frames.seconds(j)))
        .toArray();
  }

  void applyTo(Frames frames) {
    double[] early = early(frames);
    int settled = settled(frames);
    frames.weigh(
        n -> {
          double[] power = new double[frames.count()];
          for (int c = 0; c < frames.channels(); c++) {
            for (int j = 0; j < power.length; j++) {
              power[j] += frames.power(n, c, j);
            }
          }
          double[] level = smoothed(power);
          return IntStream.range(0, power.length)
              .mapToDouble(
                  j ->
                      j <= settled
                          ? early[j]
                          : Math.min(
                              MOST, Math.pow(Math.max(1, level[settled] / level[j]), LATE_POWER)))
              .toArray();
        });
  }

  private double attackAt(double seconds) {
    int at = Arrays.binarySearch(times, seconds);
    return seconds >= Ringing.ATTACK_SECONDS
        ? 1
        : attack[Math.max(0, Math.min(attack.length - 1, at < 0 ? -at - 2 : at))];
  }

  private static int settled(Frames frames) {
    return (int) Math.min(frames.count() / 2.0, SETTLED_SECONDS / frames.hopSeconds());
  }

  /** The mean over a stretch that grows with time, so that beats do not show. */
  private static double[] smoothed(double[] values) {
    double[] later = new double[values.length + 1];
    for (int j = values.length - 1; j >= 0; j--) {
      later[j] = later[j + 1] + values[j];
    }
    return IntStream.range(0, values.length)
        .mapToDouble(
            j -> {
              int from = j - j / 4;
              int to = Math.min(values.length, j + j / 4 + 2);
              return (later[from] - later[to]) / (to - from) + 1e-200;
            })
        .toArray();
  }
}
