package org.monochord.training.piano.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.piano.Subbands;
import org.monochord.models.piano.refined.Mode;

class BandFitTest {
  private static final List<Mode> TRUTH = List.of(new Mode(441.2, 2.5), new Mode(441.9, 0.4));

  /** Two takes of different lengths, with the second mode at a different phase in each. */
  private static BandSignals twoStrings() {
    List<double[]> bands = new ArrayList<>();
    for (int take = 0; take < 2; take++) {
      double[] samples = new double[8000 * (4 - take)];
      for (int i = 0; i < samples.length; i++) {
        double time = i / 8000.0;
        samples[i] =
            Math.exp(-2.5 * time) * Math.cos(2 * Math.PI * 441.2 * time)
                + 0.2 * Math.exp(-0.4 * time) * Math.cos(2 * Math.PI * 441.9 * time + take);
      }
      bands.add(
          new Subbands(samples, 8000).band(410, 470, BandSignals.SKIP_SECONDS, 390 - 100 * take));
    }
    return new BandSignals(410, 470, 440, bands, new double[] {1, 3});
  }

  @Test
  void recoversCloseModesWithTheirPhases() {
    BandFit fit = ModePursuit.fit(List.of(twoStrings()), 2).get(0).refined(20);
    for (int i = 0; i < 2; i++) {
      assertThat(fit.modes().get(i).frequencyHz())
          .isCloseTo(TRUTH.get(i).frequencyHz(), within(0.01));
      assertThat(fit.modes().get(i).decayPerSecond())
          .isCloseTo(TRUTH.get(i).decayPerSecond(), withinPercentage(3));
    }
    Complex amplitude = fit.signals().atStrike(1, fit.modes().get(1), fit.amplitude(1, 1));
    assertThat(amplitude.norm()).isCloseTo(0.2, within(0.005));
    assertThat(amplitude.getArgument()).isCloseTo(1, within(0.03));
  }

  @Test
  void gradientMatchesFiniteDifferences() {
    BandSignals signals = twoStrings();
    Mode other = new Mode(442.1, 0.7);
    double ridge = 0.01;
    double step = 1e-5;
    Complex pull = new BandFit(signals, List.of(new Mode(441, 2), other), ridge).pull(0);
    ToDoubleFunction<Mode> cost = mode -> new BandFit(signals, List.of(mode, other), ridge).cost();
    double byDecay =
        (cost.applyAsDouble(new Mode(441, 2 + step)) - cost.applyAsDouble(new Mode(441, 2 - step)))
            / (2 * step);
    double byFrequency =
        (cost.applyAsDouble(new Mode(441 + step, 2)) - cost.applyAsDouble(new Mode(441 - step, 2)))
            / (2 * step);
    assertThat(2 * pull.getReal() / Subbands.RATE_HZ).isCloseTo(byDecay, withinPercentage(0.01));
    assertThat(-4 * Math.PI * pull.getImaginary() / Subbands.RATE_HZ)
        .isCloseTo(byFrequency, withinPercentage(0.01));
  }

  @Test
  void theClosedFormOfTheMomentsAgreesWithTheirSums() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double scale = Math.pow(10, -5 * random.nextDouble());
      Supplier<ComplexSeries> mode =
          () ->
              ComplexSeries.exponential(
                  new Complex(-0.5 * random.nextDouble(), random.nextGaussian()).multiply(scale),
                  1000);
      ComplexSeries one = mode.get();
      ComplexSeries other = mode.get();
      int from = trial % 2 * random.nextInt(900);
      Complex[] summed = one.moments(other, from, 950);
      Complex[] closed = one.momentsOfExponentials(other, from, 950);
      for (int power = 0; power < 3; power++) {
        assertThat(closed[power].subtract(summed[power]).norm())
            .isLessThanOrEqualTo(1e-8 * summed[power].norm());
      }
    }
  }

  @Test
  void spendsNoModeOnSteadyNoise() {
    Random random = new Random(3);
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(1000).toArray();
    BandSignals band = new BandSignals(410, 470, 440, List.of(noise), new double[] {1});
    assertThat(ModePursuit.fit(List.of(band), 50).get(0).modes()).isEmpty();
  }
}
