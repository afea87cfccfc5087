package org.monochord.models.strings;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;

/**
 * The modes of a string in one plane. The arrays have an entry for each partial, from the first.
 *
 * @param departures from the law, in partial numbers: partial n lies where the law has n +
 *     departure
 */
@API(status = API.Status.INTERNAL)
public record Vibration(StringLaw law, double[] departures, double[] decaysPerSecond) {
  /** The trend of the decays is read from this many partials, above which few are measured well. */
  private static final int TREND_PARTIALS = 24;

  public Vibration {
    if (departures.length == 0
        || departures.length != decaysPerSecond.length
        || !IntStream.range(0, departures.length).allMatch(n -> n + 1 + departures[n] > 0)) {
      throw new IllegalArgumentException("a mode has no frequency or no decay");
    }
    if (!Arrays.stream(decaysPerSecond).allMatch(decay -> decay > 0 && decay < 1e9)) {
      throw new IllegalArgumentException("a mode is not passive");
    }
  }

  /** Takes poles in 1/s. */
  public static Vibration of(StringLaw law, Complex[] poles) {
    return new Vibration(
        law,
        IntStream.range(0, poles.length)
            .mapToDouble(n -> law.number(ModeTable.hertz(poles[n])) - (n + 1))
            .toArray(),
        Arrays.stream(poles).mapToDouble(pole -> -pole.getReal()).toArray());
  }

  public int partials() {
    return departures.length;
  }

  /** The partial is counted from 0. */
  public double frequencyHz(int partial) {
    return law.frequencyHz(partial + 1 + departures[partial]);
  }

  public Complex[] poles() {
    return IntStream.range(0, partials())
        .mapToObj(n -> new Complex(-decaysPerSecond[n], 2 * Math.PI * frequencyHz(n)))
        .toArray(Complex[]::new);
  }

  /**
   * Returns the modes under another law. The air and the string's own friction take more at a
   * higher frequency, so each decay moves along the trend of all, and keeps its ratio to that
   * trend.
   *
   * @param damping what multiplies every decay besides
   */
  public Vibration movedTo(StringLaw other, double damping) {
    Vibration moved = new Vibration(other, departures, decaysPerSecond);
    DoubleUnaryOperator trend = decayTrend();
    return new Vibration(
        other,
        departures,
        IntStream.range(0, partials())
            .mapToDouble(
                n ->
                    damping
                        * decaysPerSecond[n]
                        * trend.applyAsDouble(moved.frequencyHz(n))
                        / trend.applyAsDouble(frequencyHz(n)))
            .toArray());
  }

  /**
   * Returns the first partials, each drawn towards what the others say of it.
   *
   * @param trust for each, the share of its own departure and decay that it keeps
   */
  public Vibration trusted(double[] trust) {
    double detuning =
        Statistics.median(
            IntStream.range(0, Math.min(TREND_PARTIALS, partials()))
                .mapToDouble(n -> departures[n] / (n + 1))
                .toArray());
    DoubleUnaryOperator trend = decayTrend();
    return new Vibration(
        law,
        IntStream.range(0, trust.length)
            .mapToDouble(n -> trust[n] * departures[n] + (1 - trust[n]) * detuning * (n + 1))
            .toArray(),
        IntStream.range(0, trust.length)
            .mapToDouble(
                n ->
                    trust[n] * decaysPerSecond[n]
                        + (1 - trust[n]) * trend.applyAsDouble(frequencyHz(n)))
            .toArray());
  }

  /** Straight between the partials, and with the square of frequency above them. */
  double decayBetweenPartials(double hertz) {
    int above = 0;
    while (above < partials() && frequencyHz(above) < hertz) {
      above++;
    }
    if (above == 0) {
      return decaysPerSecond[0];
    }
    double belowHz = frequencyHz(above - 1);
    double below = decaysPerSecond[above - 1];
    return above == partials()
        ? below * Math.pow(hertz / belowHz, 2)
        : below
            + (decaysPerSecond[above] - below) * (hertz - belowHz) / (frequencyHz(above) - belowHz);
  }

  /** Tukey's resistant line in f², through the medians of the lowest and the highest third. */
  private DoubleUnaryOperator decayTrend() {
    int count = Math.min(TREND_PARTIALS, partials());
    int third = (count + 2) / 3;
    double lowSquare = Math.pow(frequencyHz(third / 2), 2);
    double highSquare = Math.pow(frequencyHz(count - 1 - third / 2), 2);
    double low = Statistics.median(Arrays.copyOf(decaysPerSecond, third));
    double high = Statistics.median(Arrays.copyOfRange(decaysPerSecond, count - third, count));
    double slope =
        highSquare > lowSquare ? Math.max(0, (high - low) / (highSquare - lowSquare)) : 0;
    double constant = Math.max(0.1 * low, low - slope * lowSquare);
    return hertz -> constant + slope * hertz * hertz;
  }
}
