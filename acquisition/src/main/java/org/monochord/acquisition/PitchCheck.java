package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.notes.Pitches;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Spectrum;

/**
 * Tells whether a take sounds the notes that were asked for: their partials must account for its
 * spectral peaks, and each note must be heard on partials that a higher note could not give.
 */
final class PitchCheck {
  private static final double SKIPPED_SECONDS = 0.04;
  private static final double WINDOW_SECONDS = 0.45;

  private static final int PARTIALS = 8;

  /** A peak stands this far over the median of its surroundings, in power. */
  private static final double PROMINENCE = 30;

  private static final double LEAST_EXPLAINED = 0.9;
  private static final double LEAST_OWN_SHARE = 0.002;

  private record Peak(double frequencyHz, double power) {}

  private PitchCheck() {}

  static void require(Excerpt excerpt, List<Double> pitchesHz, String expected) throws Rejection {
    double lowestHz = Collections.min(pitchesHz);
    List<Peak> peaks = peaks(excerpt, 0.45 * lowestHz, (PARTIALS + 0.4) * lowestHz);
    double total = power(peaks, peak -> true);
    double explained =
        power(peaks, peak -> pitchesHz.stream().anyMatch(hz -> partialOf(peak, hz) > 0));
    if (explained <= LEAST_EXPLAINED * total) {
      throw wrong(expected, peaks);
    }
    for (double pitchHz : pitchesHz) {
      List<Peak> own =
          peaks.stream()
              .filter(
                  peak ->
                      pitchesHz.stream()
                          .allMatch(hz -> (partialOf(peak, hz) > 0) == (hz == pitchHz)))
              .toList();
      // A note an octave or a twelfth higher has only every second or third partial. In a chord,
      // the other notes hide too many to tell.
      boolean higher =
          pitchesHz.size() == 1
              && IntStream.of(2, 3, 5, 7)
                  .anyMatch(
                      multiple ->
                          power(own, peak -> partialOf(peak, pitchHz) % multiple != 0)
                              < LEAST_OWN_SHARE * total);
      if (higher || power(own, peak -> true) < LEAST_OWN_SHARE * total) {
        throw wrong(expected, peaks);
      }
    }
  }

  /** Returns which partial of a pitch a peak may be, or 0. */
  private static int partialOf(Peak peak, double pitchHz) {
    // Stiffness sharpens the partials; this is about twice that of a piano's strings.
    double mostInharmonicity = Math.max(6e-4, 7e-4 * Math.pow(pitchHz / 260, 1.5));
    double sharpestF0Hz = Pitches.f0Hz(Pitches.sharpestHz(pitchHz), mostInharmonicity);
    for (int n = 1; n <= PARTIALS; n++) {
      if (peak.frequencyHz() >= n * Pitches.flattestHz(pitchHz)
          && peak.frequencyHz() <= Pitches.partialHz(n, sharpestF0Hz, mostInharmonicity)) {
        return n;
      }
    }
    return 0;
  }

  private static List<Peak> peaks(Excerpt excerpt, double fromHz, double toHz) {
    int rateHz = excerpt.signal().rateHz();
    Spectrum spectrum =
        Spectrum.of(
            excerpt.signal(),
            excerpt.triggerFrame() + (int) (SKIPPED_SECONDS * rateHz),
            Fourier.hann((int) (WINDOW_SECONDS * rateHz)),
            Fourier.sizeFor(rateHz));
    double[] power = Arrays.copyOf(spectrum.power(), spectrum.bin(2 * toHz));
    double binHz = spectrum.binHz();
    int reach = (int) (Math.max(30, fromHz / 4) / binHz);
    List<Peak> peaks = new ArrayList<>();
    for (int k = Math.max(1, (int) (fromHz / binHz));
        k < Math.min(power.length - 1, toHz / binHz);
        k++) {
      if (power[k] > power[k - 1] && power[k] >= power[k + 1]) {
        double[] around =
            Arrays.copyOfRange(power, Math.max(0, k - reach), Math.min(power.length, k + reach));
        if (power[k] > PROMINENCE * Statistics.median(around)) {
          peaks.add(new Peak(k * binHz, power[k]));
        }
      }
    }
    return peaks;
  }

  private static double power(List<Peak> peaks, Predicate<Peak> chosen) {
    return peaks.stream().filter(chosen).mapToDouble(Peak::power).sum();
  }

  private static Rejection wrong(String expected, List<Peak> peaks) {
    String heard =
        peaks.stream()
            .max(Comparator.comparingDouble(Peak::power))
            .map(peak -> Text.format("its strongest partial is at %.1f Hz", peak.frequencyHz()))
            .orElse("it has no partials near that");
    return new Rejection(
        "wrong pitch: the sound is not "
            + expected
            + "; "
            + heard
            + ". Check the tuning and the rig file");
  }
}
