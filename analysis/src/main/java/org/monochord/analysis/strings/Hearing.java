package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Triangle;
import org.monochord.analysis.ringing.Heard;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Clock;

/**
 * What one take says about how a string was let go. The waveform error splits into what free modes
 * leave, which no pluck can change, and the distance from those modes, which is measured here on a
 * few numbers for each partial.
 *
 * <p>{@code sensed} is, by partial, pickup and plane, what a pickup gives for a mode let go at
 * height 1.
 *
 * @param poles by partial and plane
 */
@API(status = API.Status.INTERNAL)
public record Hearing(Heard[] heard, Complex[][] poles, Clock clock) {
  /** A pickup that hears a partial this faintly says little about the pluck. */
  private static final double FAINT = 0.003;

  /** The normal equations for one partial's heights at the release, one in each plane. */
  public record Evidence(Complex[][] gram, Complex[] products) {
    /** Returns the same for factors that multiply these heights. */
    public Evidence per(double[] heights) {
      Complex[][] scaled = new Complex[gram.length][gram.length];
      for (int m = 0; m < gram.length; m++) {
        int row = m;
        Arrays.setAll(scaled[m], other -> gram[row][other].multiply(heights[row] * heights[other]));
      }
      return new Evidence(
          scaled,
          IntStream.range(0, gram.length)
              .mapToObj(m -> products[m].multiply(heights[m]))
              .toArray(Complex[]::new));
    }

    public Evidence plus(Evidence other) {
      Complex[][] sum = new Complex[gram.length][];
      Arrays.setAll(sum, m -> add(gram[m], other.gram[m]));
      return new Evidence(sum, add(products, other.products));
    }

    /** Solves them, with each unknown held to what is expected by a weight. */
    public Complex[] solve(Complex[] expected, double[] weights) {
      Complex[][] held = Arrays.stream(gram).map(Complex[]::clone).toArray(Complex[][]::new);
      Complex[] pulled = products.clone();
      for (int m = 0; m < held.length; m++) {
        held[m][m] = held[m][m].add(weights[m] + 1e-250);
        pulled[m] = pulled[m].add(expected[m].multiply(weights[m] + 1e-250));
      }
      Triangle factor = Triangle.of(held, 1e-12);
      return factor.amplitudes(factor.coordinates(pulled));
    }

    private static Complex[] add(Complex[] a, Complex[] b) {
      return IntStream.range(0, a.length).mapToObj(i -> a[i].add(b[i])).toArray(Complex[]::new);
    }
  }

  public static Hearing of(Ringing ringing, int note, Complex[][] poles) {
    return new Hearing(
        IntStream.range(0, poles.length)
            .mapToObj(n -> ringing.heard(note, n, poles[n]))
            .toArray(Heard[]::new),
        poles,
        ringing.clock(note));
  }

  /** Returns the share of the take's energy that the first so many partials can explain. */
  public double energy(int count) {
    return Arrays.stream(heard, 0, count).mapToDouble(Heard::energy).sum();
  }

  /** Returns the residuals of a pluck that gives the first partials these heights in each plane. */
  public double[] residuals(Complex[][][] sensed, double releaseSeconds, Complex[][] heights) {
    int planes = poles[0].length;
    double[] residuals = new double[2 * heights.length * sensed[0].length * planes];
    double release = clock.steadyAt(releaseSeconds);
    Complex[] atOrigin = new Complex[planes];
    Complex[] amplitudes = new Complex[planes];
    int at = 0;
    for (int n = 0; n < heights.length; n++) {
      for (int m = 0; m < planes; m++) {
        atOrigin[m] = poles[n][m].multiply(-release).exp().multiply(heights[n][m]);
      }
      for (int p = 0; p < sensed[n].length; p++) {
        for (int m = 0; m < planes; m++) {
          amplitudes[m] = atOrigin[m].multiply(sensed[n][p][m]);
        }
        Complex[] predicted = heard[n].factor().times(amplitudes);
        for (int m = 0; m < planes; m++) {
          residuals[at++] = heard[n].coordinates()[p][m].getReal() - predicted[m].getReal();
          residuals[at++] =
              heard[n].coordinates()[p][m].getImaginary() - predicted[m].getImaginary();
        }
      }
    }
    return residuals;
  }

  public Evidence evidence(int partial, Complex[][] sensed, double releaseSeconds) {
    int planes = poles[partial].length;
    Complex[][] columns = new Complex[planes][sensed.length * planes];
    for (int m = 0; m < planes; m++) {
      Complex evolution = poles[partial][m].multiply(-clock.steadyAt(releaseSeconds)).exp();
      for (int i = 0; i < columns[m].length; i++) {
        columns[m][i] =
            heard[partial]
                .factor()
                .upper()[i % planes][m]
                .multiply(sensed[i / planes][m])
                .multiply(evolution);
      }
    }
    Complex[] observed =
        Arrays.stream(heard[partial].coordinates()).flatMap(Arrays::stream).toArray(Complex[]::new);
    Complex[][] gram =
        Arrays.stream(columns)
            .map(
                row ->
                    Arrays.stream(columns)
                        .map(column -> Triangle.dot(row, column))
                        .toArray(Complex[]::new))
            .toArray(Complex[][]::new);
    return new Evidence(
        gram,
        Arrays.stream(columns)
            .map(column -> Triangle.dot(column, observed))
            .toArray(Complex[]::new));
  }

  /** Returns the energy that a mode of height 1 gives to a pickup of gain 1 at its antinode. */
  public double unitEnergy(int partial, int plane) {
    return Math.pow(poles[partial][plane].norm(), 2)
        * Arrays.stream(heard[partial].factor().upper())
            .mapToDouble(row -> Math.pow(row[plane].norm(), 2))
            .sum();
  }

  /**
   * Returns, by partial and plane, the heights that fit this take best. Where the pickups hardly
   * hear a partial, it keeps those that are expected.
   */
  public Complex[][] heights(
      Complex[][][] sensed, List<Pickup> pickups, double releaseSeconds, Complex[][] expected) {
    Complex[][] heights = new Complex[expected.length][];
    for (int n = 0; n < heights.length; n++) {
      int partial = n;
      double faint = faint(pickups, n, poles[n][0]);
      heights[n] =
          evidence(n, sensed[n], releaseSeconds)
              .solve(
                  expected[n],
                  IntStream.range(0, poles[n].length)
                      .mapToDouble(m -> faint * unitEnergy(partial, m))
                      .toArray());
    }
    return heights;
  }

  /**
   * Returns the squared response of the pickups to a partial's velocity below which it counts as
   * unheard.
   */
  public static double faint(List<Pickup> pickups, int partial, Complex pole) {
    return pickups.stream()
            .mapToDouble(pickup -> Math.pow(FAINT * pickup.response(partial + 1, pole).norm(), 2))
            .sum()
        + 1e-300;
  }
}
