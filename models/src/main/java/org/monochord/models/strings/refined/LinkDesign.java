package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.fitting.LevenbergMarquardt;
import org.monochord.core.fitting.NormalEquations;
import org.monochord.models.strings.StringLaw;

/**
 * The links of a network, designed from a string's partials. docs/string-mathematics.md derives
 * them.
 *
 * @param links how many there are
 * @param lossNepers what each loses at 0 Hz
 * @param rollOffNepers what each loses on top of that, times 1 − cos ω
 */
record LinkDesign(
    int links,
    int delaySamples,
    List<Resonance> stiffness,
    double lossNepers,
    double rollOffNepers) {
  static final int MOST_LINKS = 8;
  private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(1e-2, 5, 8, 10, 1e-3);
  private static final double LEAST_SAMPLES_A_LINK = 6;
  private static final int MOST_ALL_PASSES = 6;

  /** The weighted phase error of a round trip, in radians, that the termination can take up. */
  private static final double GOOD_ENOUGH = 0.004;

  /** The links take this share of the slowest decay; the termination adds each partial's rest. */
  private static final double SHARE_OF_LOSS = 0.8;

  /** Quieter partials than this share of the loudest do not hold the links' loss down. */
  private static final double AUDIBLE_SHARE = 1e-4;

  private record Dispersion(double delaySamples, List<Resonance> allPasses, double error) {}

  /** Both planes have as many links, so that they can share their junctions. */
  static int linksFor(StringLaw law, int count, int rateHz) {
    double topSpacingHz = law.frequencyHz(count + 1) - law.frequencyHz(count);
    return (int)
        Math.max(1, Math.min(MOST_LINKS, rateHz / (2 * topSpacingHz) / LEAST_SAMPLES_A_LINK));
  }

  static LinkDesign of(int links, StringLaw law, Complex[] poles, double[] energies, int rateHz) {
    int count = poles.length;
    double[] omegas =
        Arrays.stream(poles).mapToDouble(pole -> pole.getImaginary() / rateHz).toArray();
    // A partial meets 2 · links links in a round trip, which takes one over the spacing.
    double[] losses = new double[count];
    Arrays.setAll(
        losses,
        n -> -poles[n].getReal() / (law.frequencyHz(n + 2) - law.frequencyHz(n + 1)) / (2 * links));
    double[] bends = Arrays.stream(omegas).map(omega -> 1 - Math.cos(omega)).toArray();

    double loudest = Arrays.stream(energies).max().orElseThrow();
    int[] audible =
        IntStream.range(0, count).filter(n -> energies[n] >= AUDIBLE_SHARE * loudest).toArray();
    // The loss is a line in the bend that stays under every audible partial's.
    double flat =
        Math.min(1, 0.5 * Arrays.stream(audible).mapToDouble(n -> losses[n]).min().orElseThrow());
    double rollOff =
        Math.min(
            100,
            Arrays.stream(audible)
                .mapToDouble(n -> (SHARE_OF_LOSS * losses[n] - flat) / bends[n])
                .min()
                .orElseThrow());
    // The links follow the smooth law; what each partial has of its own is the termination's.
    double[] smooth =
        IntStream.rangeClosed(1, count)
            .mapToDouble(n -> Math.min(0.95 * Math.PI, 2 * Math.PI * law.frequencyHz(n) / rateHz))
            .toArray();
    Dispersion dispersion = dispersion(smooth, links, Link.lossPoleFor(rollOff));
    return new LinkDesign(
        links,
        (int) Math.min(Link.LONGEST_DELAY, dispersion.delaySamples()),
        dispersion.allPasses(),
        Math.max(1e-15, flat),
        rollOff);
  }

  /** Takes as few all-passes as follow the partials well, since each costs time to render. */
  private static Dispersion dispersion(double[] omegas, int links, double lossPole) {
    Dispersion best = withWholeDelay(omegas, links, lossPole, 1);
    for (int count = 2; count <= MOST_ALL_PASSES && best.error() > GOOD_ENOUGH; count++) {
      Dispersion more = withWholeDelay(omegas, links, lossPole, count);
      if (more.error() < 0.8 * best.error()) {
        best = more;
      } else if (count > best.allPasses().size() + 1) {
        break;
      }
    }
    return best;
  }

  /** Fits with a free delay, then again at the whole numbers on both sides of it. */
  private static Dispersion withWholeDelay(double[] omegas, int links, double lossPole, int count) {
    double top = omegas[omegas.length - 1];
    List<Resonance> spread =
        IntStream.range(0, count)
            .mapToObj(i -> Resonance.allPass(Math.tan(top / 2) * (i + 1) / count, 0.55))
            .toList();
    double start = (omegas.length * Math.PI / links - Link.filterLag(spread, lossPole, top)) / top;
    Dispersion free =
        fit(omegas, links, lossPole, new Dispersion(Math.max(1, start), spread, 0), true);
    return DoubleStream.of(0, 1)
        .mapToObj(
            up ->
                fit(
                    omegas,
                    links,
                    lossPole,
                    new Dispersion(Math.floor(free.delaySamples()) + up, free.allPasses(), 0),
                    false))
        .min(Comparator.comparingDouble(Dispersion::error))
        .orElseThrow();
  }

  /** The unknowns are the delay, and the logarithms of each all-pass's centre and quality. */
  private static Dispersion fit(
      double[] omegas, int links, double lossPole, Dispersion start, boolean freeDelay) {
    Function<Dispersion, double[]> errors = trial -> errors(omegas, links, lossPole, trial);
    ToDoubleFunction<Dispersion> cost =
        trial -> Arrays.stream(errors.apply(trial)).map(error -> error * error).sum();
    Dispersion best =
        DESCENT.minimise(
            start,
            cost,
            from -> {
              NormalEquations equations = new NormalEquations(1 + 2 * from.allPasses().size());
              double[] misses = errors.apply(from);
              for (int n = 0; n < omegas.length; n++) {
                equations.addRow(
                    lagSlopes(from, omegas[n], freeDelay), links * weight(n), misses[n]);
              }
              IntStream.rangeClosed(1, 2 * from.allPasses().size())
                  .forEach(i -> equations.bound(i, -1, 1));
              return damping -> moved(from, equations.step(damping));
            },
            150);
    return new Dispersion(
        best.delaySamples(), best.allPasses(), Math.sqrt(cost.applyAsDouble(best) / omegas.length));
  }

  /** Partial n needs a lag of nπ / links from each link. */
  private static double[] errors(double[] omegas, int links, double lossPole, Dispersion trial) {
    double[] errors = new double[omegas.length];
    for (int n = 0; n < errors.length; n++) {
      double lag =
          trial.delaySamples() * omegas[n] + Link.filterLag(trial.allPasses(), lossPole, omegas[n]);
      errors[n] = weight(n) * (links * lag - (n + 1) * Math.PI);
    }
    return errors;
  }

  /** Low partials are louder and ring longer, so they have less room for error. */
  private static double weight(int partial) {
    return 2 / (1 + partial / 8.0);
  }

  private static double[] lagSlopes(Dispersion at, double omega, boolean freeDelay) {
    return DoubleStream.concat(
            DoubleStream.of(freeDelay ? omega : 0),
            at.allPasses().stream()
                .flatMapToDouble(allPass -> Arrays.stream(allPass.allPassLagSlopes(omega))))
        .toArray();
  }

  private static Dispersion moved(Dispersion from, double[] step) {
    return new Dispersion(
        Math.max(1, from.delaySamples() + step[0]),
        IntStream.range(0, from.allPasses().size())
            .mapToObj(
                i ->
                    Resonance.allPass(
                        Math.max(
                            1e-4,
                            Math.min(
                                20, from.allPasses().get(i).centre() * Math.exp(step[1 + 2 * i]))),
                        Math.max(
                            0.05,
                            Math.min(
                                8, from.allPasses().get(i).quality() * Math.exp(step[2 + 2 * i])))))
            .toList(),
        0);
  }
}
