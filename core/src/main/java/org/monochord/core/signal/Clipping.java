package org.monochord.core.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Text;

/** Finds flat tops, at full scale or wherever an amplifier ran out of range. */
@API(status = API.Status.INTERNAL)
public final class Clipping {
  private static final double FULL_SCALE = 0.9999;

  /** A decaying wave reaches its extreme once; a clipped one comes back to it again and again. */
  private static final int LEAST_VISITS = 3;

  /** Noise that is added after an amplifier clips spreads the flat top over this share of it. */
  private static final double BLUR = 0.01;

  /**
   * A round peak spends 2.4 times as long in its top band as in the next, and a decaying one less.
   */
  private static final int PILE_UP = 6;

  private static final int LEAST_BLURRED_VISITS = 8;

  private Clipping() {}

  /** Returns how many samples of a channel are clipped. */
  public static int count(double[] samples) {
    return Arrays.stream(extremes(samples)).mapToInt(extreme -> countAt(samples, extreme)).sum();
  }

  /** The same for each channel. */
  public static List<Integer> counts(Signal signal) {
    return IntStream.range(0, signal.channelCount())
        .mapToObj(c -> count(signal.channel(c)))
        .toList();
  }

  /** Returns the warning for a take with these counts, if any pickup is clipped. */
  public static Optional<String> warning(String take, List<Integer> counts) {
    List<Integer> clipped =
        IntStream.rangeClosed(1, counts.size()).filter(p -> counts.get(p - 1) > 0).boxed().toList();
    return clipped.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s shows clipping on pickup%s %s (%d samples). Lower the gain and record it"
                    + " again.",
                take,
                clipped.size() == 1 ? "" : "s",
                Text.list(clipped),
                counts.stream().mapToInt(count -> count).sum()));
  }

  /** Returns the frame after a channel's last clipped sample, or 0 if none is clipped. */
  public static int end(double[] samples) {
    int end = 0;
    for (double extreme : extremes(samples)) {
      if (countAt(samples, extreme) > 0) {
        int t = samples.length;
        while (Math.abs(samples[t - 1] - extreme) > BLUR * Math.abs(extreme)) {
          t--;
        }
        end = Math.max(end, t);
      }
    }
    return end;
  }

  private static double[] extremes(double[] samples) {
    return new double[] {
      Arrays.stream(samples).max().orElse(0), Arrays.stream(samples).min().orElse(0)
    };
  }

  private static int countAt(double[] samples, double extreme) {
    Visits exact = Visits.of(samples, extreme, 0);
    boolean atFullScale = Math.abs(Math.abs(extreme) - 1) <= 1 - FULL_SCALE && exact.samples > 1;
    if (atFullScale || Math.abs(extreme) <= 0.01) {
      return atFullScale ? exact.samples : 0;
    }
    if (exact.areFlat(LEAST_VISITS) && exact.samples > countNextTo(samples, extreme)) {
      return exact.samples;
    }
    // Against the swing, since a converter's bias is no part of the wave.
    double band = BLUR * Math.abs(extreme - Arrays.stream(samples).average().orElseThrow());
    Visits blurred = Visits.of(samples, extreme, band);
    int beneath = Visits.of(samples, extreme, 2 * band).samples - blurred.samples;
    return blurred.areFlat(LEAST_BLURRED_VISITS)
            && beneath > 0
            && blurred.samples > PILE_UP * beneath
            && blurred.samples > 2 * exact.samples
        ? blurred.samples
        : 0;
  }

  /** How often a wave comes within reach of a level, and for how many samples in all. */
  private record Visits(int visits, int samples) {
    static Visits of(double[] wave, double level, double reach) {
      int visits = 0;
      int samples = 0;
      boolean wasThere = false;
      for (double sample : wave) {
        boolean isThere = Math.abs(sample - level) <= reach;
        samples += isThere ? 1 : 0;
        visits += isThere && !wasThere ? 1 : 0;
        wasThere = isThere;
      }
      return new Visits(visits, samples);
    }

    boolean areFlat(int least) {
      return visits >= least && samples > visits;
    }
  }

  /** A coarse converter also comes back to its extreme, but more often still to the next step. */
  private static long countNextTo(double[] samples, double extreme) {
    double gap =
        Arrays.stream(samples)
            .map(sample -> Math.abs(sample - extreme))
            .filter(away -> away > 0)
            .min()
            .orElse(-1);
    return Arrays.stream(samples).filter(sample -> Math.abs(sample - extreme) == gap).count();
  }
}
