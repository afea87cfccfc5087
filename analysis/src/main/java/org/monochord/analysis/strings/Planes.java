package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.ringing.Heard;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.InputException;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Pitches;

/**
 * The measured modes of a string, sorted into the planes that it swings in. Every partial has a
 * pole in each plane; those that were not seen follow the others. Plane 0 is the louder.
 *
 * @param poles by partial and plane, in 1/s
 * @param energies likewise: the share of the notes' energy, or 0 for a mode that was not seen
 */
@API(status = API.Status.INTERNAL)
public record Planes(Complex[][] poles, double[][] energies, StiffString law) {
  /** Plane 0 speaks for a partial unless the other plane rings this many times as strongly. */
  private static final double FAVOUR = 4;

  /** A partial has a say in the stiffness if its modes explain this share of its band. */
  private static final double CLEAR = 0.6;

  private static final double LEAST_DECAY_PER_SECOND = 0.2;

  static Planes of(Ringing ringing) {
    int count = ringing.count();
    Complex[][] poles =
        IntStream.range(0, count).mapToObj(ringing::poles).toArray(Complex[][]::new);
    Complex split = split(poles, energies(ringing, poles));
    for (int n = 0; n < count; n++) {
      if (poles[n].length == 2 && difference(poles[n]).multiply(split.conjugate()).getReal() < 0) {
        poles[n] = new Complex[] {poles[n][1], poles[n][0]};
      }
    }
    if (loudness(ringing, poles, 1) > loudness(ringing, poles, 0)) {
      Arrays.setAll(
          poles, n -> poles[n].length == 2 ? new Complex[] {poles[n][1], poles[n][0]} : poles[n]);
    }
    double[][] energies = energies(ringing, poles);
    return filled(poles, energies, lawOf(ringing, poles, energies));
  }

  public int count() {
    return poles.length;
  }

  public int planes() {
    return poles[0].length;
  }

  /** Returns the plane whose mode stands for a partial where only one is named. */
  public int main(int partial) {
    return main(energies[partial]);
  }

  public double frequencyHz(int partial) {
    return hertz(poles[partial][main(partial)]);
  }

  /** Returns a plane's decay rate in 1/s as a line in the square of the frequency in hertz. */
  public Line decayTrend(int plane) {
    return trend(poles, energies, plane);
  }

  private static int main(double[] energies) {
    return energies.length == 2 && energies[1] > FAVOUR * energies[0] ? 1 : 0;
  }

  /** The planes differ in tuning, in decay or in both, and by much the same at every partial. */
  private static Complex split(Complex[][] poles, double[][] energies) {
    Complex doubled = new Complex(1e-300);
    for (int n = 0; n < poles.length; n++) {
      if (poles[n].length == 2) {
        double weight = Math.sqrt(Math.min(energies[n][0], energies[n][1]));
        doubled =
            doubled.add(
                new Complex(0, 2 * difference(poles[n]).getArgument()).exp().multiply(weight));
      }
    }
    return doubled.sqrt();
  }

  private static Complex difference(Complex[] pair) {
    return pair[1].subtract(pair[0]);
  }

  private static double[][] energies(Ringing ringing, Complex[][] poles) {
    double[][] energies = new double[poles.length][];
    for (int n = 0; n < poles.length; n++) {
      energies[n] = new double[poles[n].length];
      for (int k = 0; k < ringing.notes() && poles[n].length > 0; k++) {
        Heard heard = ringing.heard(k, n, poles[n]);
        for (int m = 0; m < poles[n].length; m++) {
          energies[n][m] += heard.energy(m) / ringing.notes() + 1e-300;
        }
      }
    }
    return energies;
  }

  /** A plane's power as the attack ends, over the partials that show both planes. */
  private static double loudness(Ringing ringing, Complex[][] poles, int plane) {
    double[][] energies = energies(ringing, poles);
    return IntStream.range(0, poles.length)
        .filter(n -> poles[n].length == 2)
        .mapToDouble(
            n -> energies[n][plane] * Math.max(0.25, Math.min(1.5, -poles[n][plane].getReal())))
        .sum();
  }

  /** The bridge pulls each partial by about the same few hertz, so the upper ones say most on B. */
  static StiffString lawOf(Ringing ringing, Complex[][] poles, double[][] energies) {
    double[] hertz = new double[poles.length];
    double[] certainties = new double[poles.length];
    double[] strengths = new double[poles.length];
    double ratio = ratio(poles, energies);
    for (int n = 0; n < poles.length; n++) {
      int partial = n;
      if (poles[n].length > 0) {
        double explained =
            IntStream.range(0, ringing.notes())
                .mapToDouble(k -> ringing.heard(k, partial, poles[partial]).energy())
                .sum();
        double band =
            IntStream.range(0, ringing.notes())
                .mapToDouble(k -> ringing.frames(k).energy(partial))
                .sum();
        hertz[n] = hertz(poles[n][main(energies[n])]) / (main(energies[n]) == 0 ? 1 : ratio);
        strengths[n] = Math.sqrt(explained);
        certainties[n] =
            (n + 1) * (n + 1) * Math.pow(explained, 0.25) * (explained > CLEAR * band ? 1 : 1e-3);
      }
    }
    if (Arrays.stream(strengths).sum() == 0) {
      throw new InputException(
          "The takes share no partial that stands out of the noise. Check that they are plucks of"
              + " one string.");
    }
    StiffString searched = withStiffness(ringing.searchedInharmonicity(), hertz, strengths);
    for (int n = 0; n < hertz.length; n++) {
      // A mode that has slid toward the exact harmonic is distortion, and says nothing of B.
      double stretchHz = searched.frequencyHz(n + 1) - (n + 1) * searched.f0Hz();
      certainties[n] *= searched.frequencyHz(n + 1) - hertz[n] > 0.5 * stretchHz + 0.5 ? 1e-3 : 1;
    }
    Line line = Ringing.law(hertz, certainties);
    return withStiffness(line.slope() / line.intercept(), hertz, strengths);
  }

  /** Returns the law with this B that best suits partials from the first on, each of a strength. */
  public static StiffString withStiffness(
      double inharmonicity, double[] hertz, double[] strengths) {
    double[] pitches =
        IntStream.range(0, hertz.length)
            .mapToDouble(n -> hertz[n] / Pitches.partialHz(n + 1, 1, inharmonicity))
            .toArray();
    return new StiffString(Statistics.weightedMedian(pitches, strengths), inharmonicity);
  }

  private static Planes filled(Complex[][] seen, double[][] energies, StiffString law) {
    int planes = Arrays.stream(seen).mapToInt(partial -> partial.length).max().orElseThrow();
    double ratio = ratio(seen, energies);
    Line[] trends =
        IntStream.range(0, planes).mapToObj(m -> trend(seen, energies, m)).toArray(Line[]::new);
    Complex[][] poles = new Complex[seen.length][planes];
    double[][] shares = new double[seen.length][];
    for (int n = 0; n < seen.length; n++) {
      shares[n] = Arrays.copyOf(energies[n], planes);
      double first = seen[n].length == 0 ? law.frequencyHz(n + 1) : hertz(seen[n][0]);
      for (int m = 0; m < planes; m++) {
        double hertz = m == 0 ? first : first * ratio;
        poles[n][m] =
            m < seen[n].length
                ? seen[n][m]
                : new Complex(-trends[m].at(hertz * hertz), 2 * Math.PI * hertz);
      }
    }
    return new Planes(poles, shares, law);
  }

  /** Returns plane 1's tuning over plane 0's. */
  private static double ratio(Complex[][] poles, double[][] energies) {
    int[] pairs = IntStream.range(0, poles.length).filter(n -> poles[n].length == 2).toArray();
    return pairs.length == 0
        ? 1
        : Statistics.weightedMedian(
            Arrays.stream(pairs)
                .mapToDouble(n -> hertz(poles[n][1]) / hertz(poles[n][0]))
                .toArray(),
            Arrays.stream(pairs)
                .mapToDouble(n -> Math.pow(Math.min(energies[n][0], energies[n][1]), 0.25))
                .toArray());
  }

  private static Line trend(Complex[][] poles, double[][] energies, int plane) {
    int[] seen =
        IntStream.range(0, poles.length)
            .filter(n -> plane < energies[n].length && energies[n][plane] > 0)
            .toArray();
    Line line =
        Line.rising(
            Arrays.stream(seen).mapToDouble(n -> Math.pow(hertz(poles[n][plane]), 2)).toArray(),
            Arrays.stream(seen).mapToDouble(n -> -poles[n][plane].getReal()).toArray(),
            Arrays.stream(seen).mapToDouble(n -> Math.pow(energies[n][plane], 0.25)).toArray());
    return new Line(Math.max(LEAST_DECAY_PER_SECOND, line.intercept()), line.slope());
  }

  private static double hertz(Complex pole) {
    return pole.getImaginary() / (2 * Math.PI);
  }
}
