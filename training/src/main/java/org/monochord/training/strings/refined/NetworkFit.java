package org.monochord.training.strings.refined;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.strings.Planes;
import org.monochord.analysis.strings.StiffString;
import org.monochord.models.strings.refined.Link;
import org.monochord.models.strings.refined.Mode;
import org.monochord.models.strings.refined.Resonance;
import org.monochord.models.strings.refined.Waveguide;

/**
 * One plane's {@link Waveguide}, built to have the measured poles. Whatever they are, it is
 * passive: a pole that no passive network has is missed, not reached.
 */
final class NetworkFit {
  private static final double LEAST_TRIM_NEPERS = 1e-6;
  private static final double MOST_TRIM_NEPERS = 0.4;
  private static final double MOST_TRIM_RADIANS = 0.4;

  private static final int TRIM_PASSES = 60;

  private final int rateHz;
  private final Complex[] targets;
  private final double[] spacings;
  private final LinkDesign design;

  NetworkFit(Planes planes, int plane, int rateHz) {
    this.rateHz = rateHz;
    targets = planes.poles().plane(plane);
    double[] energies =
        Arrays.stream(planes.energies()).mapToDouble(partial -> partial[plane]).toArray();
    StiffString law =
        Planes.withStiffness(
            planes.law().inharmonicity(),
            Arrays.stream(targets)
                .mapToDouble(pole -> pole.getImaginary() / (2 * Math.PI))
                .toArray(),
            Arrays.stream(energies).map(Math::sqrt).toArray());
    spacings =
        IntStream.rangeClosed(1, targets.length)
            .mapToDouble(n -> 2 * Math.PI * (law.frequencyHz(n) - law.frequencyHz(n - 1)) / rateHz)
            .toArray();
    design =
        LinkDesign.of(
            LinkDesign.linksFor(planes.law(), targets.length, rateHz),
            law,
            targets,
            energies,
            rateHz);
  }

  int junctions() {
    return design.links() - 1;
  }

  /** Returns the shapes that the modes will have. They do not depend on the far end. */
  List<Mode> shapes(double[] reflections) {
    return Arrays.stream(targets).map(network(reflections, new Complex[0])::trace).toList();
  }

  /** Gives each trim what its partial's round trip lacks; trims overlap a little, so it repeats. */
  Waveguide network(double[] reflections) {
    Complex[] trims = new Complex[targets.length];
    Arrays.fill(trims, bounded(0, 0));
    for (int pass = 0; pass < TRIM_PASSES; pass++) {
      Waveguide network = network(reflections, trims);
      for (int n = 0; n < trims.length; n++) {
        Complex trim = trims[n].subtract(network.mismatch(targets[n]).multiply(0.3));
        trims[n] = bounded(trim.getReal(), trim.getImaginary());
      }
    }
    return network(reflections, trims);
  }

  /** Each trim is the logarithm of the termination's response at its partial. */
  private Waveguide network(double[] reflections, Complex[] trims) {
    List<Resonance> termination =
        IntStream.range(0, trims.length)
            .mapToObj(
                n ->
                    Resonance.trim(
                        targets[n].getImaginary() / rateHz,
                        spacings[n],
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

  /** Deeper trims disturb their neighbours: twice these bounds lost a decibel on real plucks. */
  private static Complex bounded(double logGain, double phase) {
    double turn = Math.max(-MOST_TRIM_RADIANS, Math.min(MOST_TRIM_RADIANS, phase));
    return new Complex(Math.max(-MOST_TRIM_NEPERS, Math.min(-LEAST_TRIM_NEPERS, logGain)), turn);
  }
}
