package org.monochord.training.strings.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.analysis.strings.StiffString;
import org.monochord.models.strings.refined.Link;
import org.monochord.models.strings.refined.Resonance;

/**
 * The links of a network, designed from the measured partials.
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
  private static final int MOST_LINKS = 8;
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
  static int linksFor(StiffString law, int count, int rateHz) {
    double topSpacingHz = law.frequencyHz(count + 1) - law.frequencyHz(count);
    return (int)
        Math.max(1, Math.min(MOST_LINKS, rateHz / (2 * topSpacingHz) / LEAST_SAMPLES_A_LINK));
  }

  static LinkDesign of(int links, StiffString law, Complex[] poles, double[] energies, int rateHz) {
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
    Line fitted =
        Line.rising(
            bends,
            losses,
            Arrays.stream(energies).map(energy -> Math.sqrt(energy / loudest) + 1e-9).toArray());
    Line trend =
        new Line(
            Math.max(fitted.intercept(), 0.5 * Arrays.stream(losses).min().orElseThrow()),
            fitted.slope());
    double scale =
        SHARE_OF_LOSS
            * IntStream.range(0, count)
                .filter(n -> energies[n] >= AUDIBLE_SHARE * loudest)
                .mapToDouble(n -> losses[n] / trend.at(bends[n]))
                .min()
                .orElseThrow();
    double rollOff = Math.max(1e-9, scale * trend.slope());
    // The links follow the smooth law; what each partial has of its own is the termination's.
    double[] smooth =
        IntStream.rangeClosed(1, count)
            .mapToDouble(n -> Math.min(0.95 * Math.PI, 2 * Math.PI * law.frequencyHz(n) / rateHz))
            .toArray();
    Dispersion dispersion = dispersion(smooth, links, Link.lossPoleFor(rollOff));
    return new LinkDesign(
        links,
        (int) dispersion.delaySamples(),
        dispersion.allPasses(),
        scale * trend.intercept(),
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

  /** Partial n needs a lag of nπ / links from each link. */
  private static Dispersion fit(
      double[] omegas, int links, double lossPole, Dispersion start, boolean freeDelay) {
    LeastSquares problem = new LeastSquares();
    Unknown shift = problem.add(0, Math.max(2, start.delaySamples() / 4));
    List<Unknown> centres =
        start.allPasses().stream()
            .map(allPass -> problem.add(Math.log(allPass.centre()), 2))
            .toList();
    List<Unknown> qualities =
        start.allPasses().stream()
            .map(allPass -> problem.add(Math.log(allPass.quality()), 1))
            .toList();
    Supplier<Dispersion> current =
        () ->
            new Dispersion(
                Math.max(1, start.delaySamples() + (freeDelay ? shift.value() : 0)),
                IntStream.range(0, centres.size())
                    .mapToObj(
                        i ->
                            Resonance.allPass(
                                centres.get(i).exp(1e-4, 20), qualities.get(i).exp(0.05, 8)))
                    .toList(),
                0);
    double cost =
        problem.solve(
            () -> {
              Dispersion trial = current.get();
              double[] errors = new double[omegas.length];
              for (int n = 0; n < errors.length; n++) {
                double lag =
                    trial.delaySamples() * omegas[n]
                        + Link.filterLag(trial.allPasses(), lossPole, omegas[n]);
                // Low partials are louder and ring longer, so they have less room for error.
                errors[n] = 2 * (links * lag - (n + 1) * Math.PI) / (1 + n / 8.0);
              }
              return errors;
            },
            150);
    return new Dispersion(
        current.get().delaySamples(), current.get().allPasses(), Math.sqrt(cost / omegas.length));
  }
}
