package org.monochord.core.series;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Knows mains hum with no lead-in: its lines are multiples of the mains, and never fade. */
final class Hum {
  private static final double[] MAINS_HZ = {50, 60};

  /** How far a grid runs from its frequency. */
  private static final double DRIFT = 0.006;

  /** A steady line's amplitudes early and late differ by less than this share. */
  private static final double STEADY = 0.15;

  private Hum() {}

  /** Returns the test for hum, given the lines of an early and a late window of one note. */
  static Predicate<SpectralLine> among(List<SpectralLine> early, List<SpectralLine> late) {
    List<SpectralLine> steady = early.stream().filter(line -> lasts(line, late)).toList();
    List<SpectralLine> best = List.of();
    for (double nominalHz : MAINS_HZ) {
      for (SpectralLine seed : steady) {
        double mainsHz = seed.hertz() / Math.max(1, Math.rint(seed.hertz() / nominalHz));
        if (seed.hertz() < 8 * nominalHz && Math.abs(mainsHz / nominalHz - 1) < DRIFT) {
          List<SpectralLine> hum = steady.stream().filter(line -> isOn(line, mainsHz)).toList();
          best = hum.size() > best.size() && isNotTheNote(early, hum, mainsHz) ? hum : best;
        }
      }
    }
    List<SpectralLine> hum = best;
    return line -> {
      int next = Lines.firstFrom(hum, line.hertz() - line.widthHz());
      return next < hum.size()
          && hum.get(next).hertz() < line.hertz() + line.widthHz()
          && line.amplitude() < 2 * hum.get(next).amplitude();
    };
  }

  /** Tells whether a pitch may be that of the mains, or of a rectifier's ripple. */
  static boolean hasPitch(double hertz) {
    for (double nominalHz : MAINS_HZ) {
      double multiple = Math.rint(hertz / nominalHz);
      if (multiple <= 3 && Math.abs(hertz / multiple / nominalHz - 1) < DRIFT) {
        return true;
      }
    }
    return false;
  }

  /** A string that is tuned to the mains may hardly fade either, but then little else sounds. */
  private static boolean isNotTheNote(
      List<SpectralLine> all, List<SpectralLine> hum, double mainsHz) {
    SpectralLine loudest =
        all.stream().max(Comparator.comparingDouble(SpectralLine::amplitude)).orElseThrow();
    return !hum.contains(loudest)
        || all.stream()
            .anyMatch(
                line ->
                    line.amplitude() > 0.1 * loudest.amplitude()
                        && line.hertz() < 4 * loudest.hertz() + 8 * mainsHz
                        && Math.abs(Math.IEEEremainder(line.hertz(), mainsHz))
                            > 0.01 * line.hertz());
  }

  private static boolean isOn(SpectralLine line, double mainsHz) {
    return Math.abs(Math.IEEEremainder(line.hertz(), mainsHz))
        < 0.3 * line.widthHz() + 5e-4 * line.hertz();
  }

  private static boolean lasts(SpectralLine line, List<SpectralLine> late) {
    int next = Lines.firstFrom(late, line.hertz() - line.widthHz() / 2);
    return next < late.size()
        && late.get(next).hertz() < line.hertz() + line.widthHz() / 2
        && Math.abs(late.get(next).amplitude() / line.amplitude() - 1) < STEADY;
  }
}
