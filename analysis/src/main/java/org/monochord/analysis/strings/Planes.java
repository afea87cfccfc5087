package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.ringing.ModalCoordinates;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.series.LawFit;
import org.monochord.core.series.Stretches;

/**
 * The measured modes of a string, sorted into the planes that it swings in. Every partial has a
 * pole in each plane; those that were not seen follow the others. Plane 0 is the louder.
 *
 * @param poles in 1/s
 * @param energies by partial and plane: the share of the notes' energy, or 0 for a mode that was
 *     not seen
 * @param errors likewise: the standard error of each pole that was seen, in 1/s
 * @param hasSecondPlane false if the lesser modes are only those of distortion, hum or other
 *     strings
 */
@API(status = API.Status.INTERNAL)
public record Planes(
    ModeTable poles, double[][] energies, double[][] errors, LawFit fit, boolean hasSecondPlane) {
  /** Plane 0 speaks for a partial unless the other plane rings this many times as strongly. */
  private static final double FAVOUR = 4;

  /** A mode this many times weaker than its partner is too uncertain to be sorted by its pole. */
  private static final double OUTWEIGHED = 100;

  private static final double SLOWEST_TREND = 0.2;

  static Planes of(Ringing ringing, Stretches stretches) {
    ModeTable found = ModeTable.ofPartials(ringing.count(), ringing::poles);
    double[][] foundEnergies = energies(ringing, found);
    double[][] foundErrors =
        IntStream.range(0, found.partials()).mapToObj(ringing::errors).toArray(double[][]::new);
    boolean two = SecondPlane.shows(ringing, found, foundEnergies, foundErrors);
    ModeTable poles =
        two
            ? sorted(ringing, found, foundEnergies)
            : swapped(found, n -> foundEnergies[n][1] > foundEnergies[n][0]);
    double[][] energies = energies(ringing, poles);
    double[][] errors = new double[poles.partials()][];
    Arrays.setAll(
        errors,
        n ->
            foundErrors[n].length == 2 && !poles.at(n, 0).equals(found.at(n, 0))
                ? new double[] {foundErrors[n][1], foundErrors[n][0]}
                : foundErrors[n]);
    LawFit law = StringLaw.of(ringing, ringing.searched(), stretches, poles, energies, errors);
    return filled(new Planes(poles, energies, errors, law, two));
  }

  private static ModeTable sorted(Ringing ringing, ModeTable found, double[][] energies) {
    Complex split = split(found, energies);
    ModeTable sorted =
        swapped(found, n -> difference(found.partial(n)).multiply(split.conjugate()).getReal() < 0);
    double[][] own = energies(ringing, sorted);
    IntUnaryOperator harmonic = n -> SecondPlane.harmonicOf(sorted, own, ringing.searched(), n);
    boolean secondIsLouder = leadOfSecond(sorted, own, n -> harmonic.applyAsInt(n) < 0) > 0;
    return swapped(
        sorted,
        n -> {
          if (Math.max(own[n][0], own[n][1]) > OUTWEIGHED * Math.min(own[n][0], own[n][1])) {
            return own[n][1] > own[n][0];
          }
          return harmonic.applyAsInt(n) < 0 ? secondIsLouder : harmonic.applyAsInt(n) == 0;
        });
  }

  private static ModeTable swapped(ModeTable poles, IntPredicate swaps) {
    return poles.with(
        (n, m) -> poles.at(n, poles.partial(n).length == 2 && swaps.test(n) ? 1 - m : m));
  }

  public StiffString law() {
    return new StiffString(fit.f0Hz(), fit.inharmonicity());
  }

  public int count() {
    return poles.partials();
  }

  public int planes() {
    return poles.planes();
  }

  /** Returns the plane whose mode stands for a partial where only one is named. */
  public int main(int partial) {
    return main(energies[partial]);
  }

  public double frequencyHz(int partial) {
    return ModeTable.hertz(poles.at(partial, main(partial)));
  }

  /** Returns a plane's decay rate in 1/s as a line in the square of the frequency in hertz. */
  public Line decayTrend(int plane) {
    return trend(poles, energies, plane);
  }

  private static int main(double[] energies) {
    return energies.length == 2 && energies[1] > FAVOUR * energies[0] ? 1 : 0;
  }

  /** The planes differ in tuning, in decay or in both, and by much the same at every partial. */
  private static Complex split(ModeTable poles, double[][] energies) {
    Complex doubled = new Complex(1e-300);
    for (int n = 0; n < poles.partials(); n++) {
      if (poles.partial(n).length == 2) {
        double weight = Math.sqrt(Math.min(energies[n][0], energies[n][1]));
        doubled =
            doubled.add(
                new Complex(0, 2 * difference(poles.partial(n)).getArgument())
                    .exp()
                    .multiply(weight));
      }
    }
    return doubled.sqrt();
  }

  private static Complex difference(Complex[] pair) {
    return pair[1].subtract(pair[0]);
  }

  private static double[][] energies(Ringing ringing, ModeTable poles) {
    double[][] energies = new double[poles.partials()][];
    for (int n = 0; n < poles.partials(); n++) {
      energies[n] = new double[poles.partial(n).length];
      for (int k = 0; k < ringing.notes() && poles.partial(n).length > 0; k++) {
        ModalCoordinates heard = ringing.coordinates(k, n, poles.partial(n));
        for (int m = 0; m < poles.partial(n).length; m++) {
          energies[n][m] += heard.energy(m) / ringing.notes() + 1e-300;
        }
      }
    }
    return energies;
  }

  /**
   * A vote on which plane has more power as the attack ends. A partial's say is that of its lesser
   * mode, since the loudest partials are the last whose planes can be told apart.
   */
  private static double leadOfSecond(ModeTable poles, double[][] energies, IntPredicate votes) {
    return IntStream.range(0, poles.partials())
        .filter(n -> poles.partial(n).length == 2 && votes.test(n))
        .mapToDouble(
            n ->
                Math.tanh(
                        Math.log(
                            power(poles.at(n, 1), energies[n][1])
                                / power(poles.at(n, 0), energies[n][0])))
                    * (n + 1)
                    * Math.sqrt(Math.min(energies[n][0], energies[n][1])))
        .sum();
  }

  private static double power(Complex pole, double energy) {
    return energy * Math.max(0.25, Math.min(1.5, -pole.getReal()));
  }

  private static Planes filled(Planes found) {
    ModeTable seen = found.poles;
    double[][] energies = found.energies;
    int planes =
        Arrays.stream(seen.byPartial()).mapToInt(partial -> partial.length).max().orElseThrow();
    double ratio = ratio(seen, energies);
    Line[] trends =
        IntStream.range(0, planes).mapToObj(m -> trend(seen, energies, m)).toArray(Line[]::new);
    ModeTable poles =
        ModeTable.of(
            seen.partials(),
            planes,
            (n, m) -> {
              int modes = seen.partial(n).length;
              double hertz =
                  (modes == 0 ? found.fit.partialHz(n + 1) : ModeTable.hertz(seen.at(n, 0)))
                      * (m == 0 ? 1 : ratio);
              return m < modes
                  ? seen.at(n, m)
                  : new Complex(-trends[m].at(hertz * hertz), 2 * Math.PI * hertz);
            });
    return new Planes(
        poles,
        Arrays.stream(energies).map(own -> Arrays.copyOf(own, planes)).toArray(double[][]::new),
        found.errors,
        found.fit,
        found.hasSecondPlane);
  }

  /** Returns plane 1's tuning over plane 0's. */
  private static double ratio(ModeTable poles, double[][] energies) {
    int[] pairs =
        IntStream.range(0, poles.partials()).filter(n -> poles.partial(n).length == 2).toArray();
    return pairs.length == 0
        ? 1
        : Statistics.weightedMedian(
            Arrays.stream(pairs)
                .mapToDouble(n -> ModeTable.hertz(poles.at(n, 1)) / ModeTable.hertz(poles.at(n, 0)))
                .toArray(),
            Arrays.stream(pairs)
                .mapToDouble(n -> Math.pow(Math.min(energies[n][0], energies[n][1]), 0.25))
                .toArray());
  }

  private static Line trend(ModeTable poles, double[][] energies, int plane) {
    int[] seen =
        IntStream.range(0, poles.partials())
            .filter(n -> plane < energies[n].length && energies[n][plane] > 0)
            .toArray();
    Line line =
        Line.rising(
            Arrays.stream(seen)
                .mapToDouble(n -> Math.pow(ModeTable.hertz(poles.at(n, plane)), 2))
                .toArray(),
            Arrays.stream(seen).mapToDouble(n -> -poles.at(n, plane).getReal()).toArray(),
            Arrays.stream(seen).mapToDouble(n -> Math.pow(energies[n][plane], 0.25)).toArray());
    // A line that climbs steeply can start below every mode that was seen.
    double slowest =
        Arrays.stream(seen).mapToDouble(n -> -poles.at(n, plane).getReal()).min().orElse(0);
    return new Line(Math.max(Math.min(SLOWEST_TREND, slowest), line.intercept()), line.slope());
  }
}
