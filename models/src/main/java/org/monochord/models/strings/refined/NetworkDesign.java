package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.Statistics;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Vibration;

/**
 * Builds one plane's {@link Waveguide} to have a string's modes. Whatever they are, it is passive:
 * a pole that no such network has is missed, not reached.
 */
final class NetworkDesign {
  private static final double LEAST_TRIM_NEPERS = 1e-6;

  /** Deeper trims disturb their neighbours: twice these bounds lost a decibel on real plucks. */
  private static final double MOST_TRIM_NEPERS = 0.4;

  private static final double MOST_TRIM_RADIANS = 0.4;
  private static final int TRIM_PASSES = 60;

  /** A network keeps the string's junctions while each link has this many samples. */
  private static final double FEWEST_SAMPLES_A_LINK = 3;

  private final int rateHz;
  private final Complex[] targets;
  private final StringLaw law;
  private final double[] reflections;
  private final LinkDesign design;

  private NetworkDesign(Vibration plane, double[] energies, double[] wanted, int rateHz) {
    this.rateHz = rateHz;
    targets = plane.poles();
    // Each plane has a tuning of its own, which its departures from the string's law share.
    double tuning =
        Statistics.weightedMedian(
            IntStream.range(0, targets.length)
                .mapToDouble(n -> plane.frequencyHz(n) / plane.law().frequencyHz(n + 1))
                .toArray(),
            Arrays.stream(energies).map(Math::sqrt).toArray());
    law = new StringLaw(plane.law().f0Hz() * tuning, plane.law().inharmonicity());
    boolean keepsJunctions =
        Arrays.stream(wanted).anyMatch(rho -> rho != 0)
            && rateHz / (2 * spacingHz(targets.length)) / (wanted.length + 1)
                >= FEWEST_SAMPLES_A_LINK;
    reflections =
        keepsJunctions ? wanted : new double[LinkDesign.linksFor(law, targets.length, rateHz) - 1];
    design = LinkDesign.of(reflections.length + 1, law, targets, energies, rateHz);
  }

  /**
   * Gives each trim what its partial's round trip lacks. Trims overlap a little, so it repeats.
   *
   * @param energies how much each partial matters, above 0
   */
  static Waveguide of(Vibration plane, double[] energies, double[] reflections, int rateHz) {
    NetworkDesign design = new NetworkDesign(plane, energies, reflections, rateHz);
    Complex[] trims = new Complex[plane.partials()];
    Arrays.fill(trims, bounded(Complex.ZERO));
    for (int pass = 0; pass < TRIM_PASSES; pass++) {
      Waveguide network = design.network(trims);
      Arrays.setAll(
          trims,
          n -> bounded(trims[n].subtract(network.mismatch(design.targets[n]).multiply(0.3))));
    }
    return design.network(trims);
  }

  /** Each trim is the logarithm of the termination's response at its partial. */
  private Waveguide network(Complex[] trims) {
    List<Resonance> termination =
        IntStream.range(0, trims.length)
            .mapToObj(
                n ->
                    Resonance.trim(
                        Math.min(0.95 * Math.PI, targets[n].getImaginary() / rateHz),
                        2 * Math.PI * spacingHz(n) / rateHz,
                        -trims[n].getReal(),
                        trims[n].getImaginary()))
            .toList();
    double[] gains = new double[design.links()];
    Arrays.fill(gains, Math.exp(-design.lossNepers()));
    return new Waveguide(
        rateHz,
        new Link(
            design.delaySamples(), design.stiffness(), Link.lossPoleFor(design.rollOffNepers())),
        gains,
        reflections,
        termination);
  }

  private double spacingHz(int partial) {
    return law.frequencyHz(partial + 1) - law.frequencyHz(partial);
  }

  private static Complex bounded(Complex trim) {
    return trim.isNaN()
        ? new Complex(-LEAST_TRIM_NEPERS)
        : new Complex(
            Math.max(-MOST_TRIM_NEPERS, Math.min(-LEAST_TRIM_NEPERS, trim.getReal())),
            Math.max(-MOST_TRIM_RADIANS, Math.min(MOST_TRIM_RADIANS, trim.getImaginary())));
  }
}
