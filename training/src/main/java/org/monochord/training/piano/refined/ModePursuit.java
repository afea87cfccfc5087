package org.monochord.training.piano.refined;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.piano.Subbands;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.signal.Fourier;
import org.monochord.models.piano.refined.Mode;

/**
 * Spends a budget of modes across the bands, one at a time, wherever the next does most good. A new
 * mode starts at the highest peak of what its band's modes leave; then all of them are refined.
 */
final class ModePursuit {
  private static final double RIDGE = 1e-4;
  private static final double MOST_RIDGE = 0.02;
  private static final double[] TRIAL_DECAYS_PER_SECOND = {0.3, 1.5, 6, 24};
  private static final int MOST_MODES_IN_A_BAND = 64;
  private static final int STEPS = 3;

  /** With 0 only the waveform error counts; with 1 every band counts alike, however faint. */
  private static final double FAIRNESS = 0.5;

  /** A mode must explain this many times what the best mode in pure noise would. */
  private static final double SIGNIFICANCE = 1.5;

  private static final double NEGLIGIBLE_SHARE = 1e-9;

  /** How far a band may rise, after a take has ended, above the last third of the take. */
  private static final double MOST_SWELL = 1.5;

  private record Offer(int band, BandFit fit, double worth) {}

  private final double negligible;

  private ModePursuit(List<BandSignals> bands) {
    negligible = NEGLIGIBLE_SHARE * bands.stream().mapToDouble(BandSignals::energy).sum();
  }

  /** One fit for each band, with no more modes in all than the budget. */
  static List<BandFit> fit(List<BandSignals> bands, int budget) {
    return fit(bands, budget, snrDb -> {});
  }

  /** The same, reporting the SNR over all bands at the start and after each mode. */
  static List<BandFit> fit(List<BandSignals> bands, int budget, DoubleConsumer watched) {
    ModePursuit pursuit = new ModePursuit(bands);
    List<BandFit> fits = new ArrayList<>();
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble(Offer::worth).reversed().thenComparingInt(Offer::band));
    for (BandSignals band : bands) {
      BandFit empty = new BandFit(band, List.of(), RIDGE);
      pursuit.offer(fits.size(), empty).ifPresent(offers::add);
      fits.add(empty);
    }
    double energy = cost(fits);
    watched.accept(0);
    for (int spent = 0; spent < budget && !offers.isEmpty(); spent++) {
      Offer best = offers.remove();
      fits.set(best.band(), best.fit());
      watched.accept(Scores.ratioDb(energy, cost(fits)));
      pursuit.offer(best.band(), best.fit()).ifPresent(offers::add);
    }
    return fits.stream().map(ModePursuit::calmed).toList();
  }

  private static double cost(List<BandFit> fits) {
    return fits.stream().mapToDouble(BandFit::cost).sum();
  }

  private Optional<Offer> offer(int band, BandFit fit) {
    if (fit.modes().size() == MOST_MODES_IN_A_BAND || fit.cost() <= negligible) {
      return Optional.empty();
    }
    BandSignals signals = fit.signals();
    List<Mode> modes = new ArrayList<>(fit.modes());
    modes.add(strongestLeft(fit));
    BandFit grown = new BandFit(signals, modes, RIDGE).refined(STEPS);
    double gain = fit.cost() - grown.cost();
    int samples = signals.takes().stream().mapToInt(ComplexSeries::count).sum();
    double byChance = (signals.takes().size() + 2 * Math.log(samples)) * fit.cost() / samples;
    return gain > Math.max(negligible, SIGNIFICANCE * byChance)
        ? Optional.of(new Offer(band, grown, gain / Math.pow(signals.energy(), FAIRNESS)))
        : Optional.empty();
  }

  /** Correlates the residuals with modes of a few decay rates, at every frequency at once. */
  private Mode strongestLeft(BandFit fit) {
    BandSignals signals = fit.signals();
    List<ComplexSeries> residuals = new ArrayList<>();
    for (int take = 0; take < signals.takes().size(); take++) {
      residuals.add(fit.residual(take));
    }
    Complex best = Complex.ZERO;
    double bestGain = -1;
    for (double decay : TRIAL_DECAYS_PER_SECOND) {
      double growth = signals.exponent(new Mode(0, decay)).getReal();
      int reach = (int) Math.min(signals.longest(), 4 * Subbands.RATE_HZ / decay);
      double[] gains = gains(residuals, growth, 2 * Integer.highestOneBit(reach));
      for (int bin = 0; bin < gains.length; bin++) {
        if (gains[bin] > bestGain) {
          bestGain = gains[bin];
          best =
              new Complex(growth, 2 * Math.PI * Math.IEEEremainder((double) bin / gains.length, 1));
        }
      }
    }
    return signals.mode(best);
  }

  private double[] gains(List<ComplexSeries> residuals, double growth, int size) {
    Fourier transform = new Fourier(size);
    double[] gains = new double[size];
    for (ComplexSeries residual : residuals) {
      double norm = Math.expm1(2 * growth * residual.count()) / Math.expm1(2 * growth);
      double[] spectrum = residual.scaled(1 / Math.sqrt(norm), growth, size);
      transform.forwardComplex(spectrum);
      for (int bin = 0; bin < size; bin++) {
        gains[bin] +=
            spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
      }
    }
    return gains;
  }

  /** Modes that cancel during a take can part after it; a firmer ridge stops that. */
  private static BandFit calmed(BandFit fit) {
    BandFit calm = fit;
    while (calm.ridge() * 5 < MOST_RIDGE && swells(calm)) {
      calm = new BandFit(fit.signals(), calm.modes(), 5 * calm.ridge()).refined(STEPS);
    }
    return calm;
  }

  private static boolean swells(BandFit fit) {
    for (int take = 0; take < fit.signals().takes().size(); take++) {
      int end = fit.signals().takes().get(take).count();
      int horizon = 2 * end + 4 * Subbands.RATE_HZ;
      double[] sum = new double[2 * horizon];
      for (int i = 0; i < fit.modes().size(); i++) {
        Complex exponent = fit.modes().get(i).exponent().divide(Subbands.RATE_HZ);
        ComplexSeries.exponential(exponent, horizon).addTo(sum, fit.amplitude(take, i));
      }
      ComplexSeries band = new ComplexSeries(sum);
      if (band.peakPower(end, horizon) > MOST_SWELL * band.peakPower(2 * end / 3, end)) {
        return true;
      }
    }
    return false;
  }
}
