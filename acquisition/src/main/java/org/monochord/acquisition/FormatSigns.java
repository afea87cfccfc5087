package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.core.study.Capture;

/**
 * Finds in the samples what a converter with fewer bits or a lower rate than was asked for leaves
 * behind.
 */
final class FormatSigns {
  static final List<Integer> RATES_HZ =
      List.of(8000, 16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000);

  /** A converter's own noise is about flat up to half its rate. Tried on PulseAudio's resampler. */
  private static final double STEP_DB = 18;

  private static final int WINDOW = 1024;

  private FormatSigns() {}

  /**
   * Returns a format with its word length corrected, and with any doubt about its rate.
   *
   * @param quietFrames how many of the first frames hold only noise
   */
  static Capture.Format judged(Capture.Format format, Signal sound, int quietFrames) {
    if (format.simulated() || sound.peak() == 0) {
      return format;
    }
    int bits =
        IntStream.of(16, 24)
            .filter(fewer -> fewer < format.bits() && fitsIn(sound, fewer))
            .findFirst()
            .orElse(format.bits());
    List<String> doubts = new ArrayList<>();
    // Drivers carry 24 bits in 32 as a matter of course.
    if (bits == 16 && format.bits() > 16) {
      doubts.add("the samples use only 16 of their " + format.bits() + " bits");
    }
    lowerRateHz(sound.slice(0, quietFrames))
        .ifPresent(
            rateHz ->
                doubts.add(
                    Text.format(
                        "the noise ends at %d Hz, as if it were resampled from %d Hz",
                        rateHz / 2, rateHz)));
    return new Capture.Format(
        format.device(),
        false,
        format.rateHz(),
        bits,
        format.channels(),
        format.keptChannels(),
        format.basis(),
        doubts.isEmpty() ? null : String.join(", and ", doubts));
  }

  /** Returns what the user should know of a judged format, on a rig that asks for so many bits. */
  static Optional<String> warning(Capture.Format format, int askedBits) {
    if (format.doubt() != null) {
      return Optional.of(
          "The input is not what the rig asks for: "
              + format.doubt()
              + ". Set rate_hz and bits to the device's own, or change its settings.");
    }
    return format.bits() >= Math.min(24, askedBits)
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The device gives %d bits, not the %d that the rig asks for. Its takes are stored"
                    + " with %d.",
                format.bits(), askedBits, format.bits()));
  }

  static String describe(Capture.Format format) {
    return Text.format(
        "%s, %s at %d Hz and %d bits%s",
        format.device(),
        Text.count(format.channels(), "channel"),
        format.rateHz(),
        format.bits(),
        format.basis() == null
            ? ""
            : format.basis() == Capture.Basis.REPORTED
                ? ", as the system reports"
                : ", as requested; the system does not say what the device gives");
  }

  private static boolean fitsIn(Signal sound, int bits) {
    double steps = Math.scalb(1.0, bits - 1);
    return IntStream.range(0, sound.channelCount())
        .allMatch(
            c ->
                Arrays.stream(sound.channel(c))
                    .allMatch(sample -> Math.rint(sample * steps) == sample * steps));
  }

  private static Optional<Integer> lowerRateHz(Signal noise) {
    if (noise.frames() < 2 * WINDOW) {
      return Optional.empty();
    }
    // A squared window leaks too little to fill the empty band.
    double[] window = Arrays.stream(Fourier.hann(WINDOW)).map(weight -> weight * weight).toArray();
    double[] power = new double[WINDOW / 2 + 1];
    for (int start = 0; start + WINDOW <= noise.frames(); start += WINDOW / 2) {
      double[] more = Spectrum.of(noise, start, window, WINDOW).power();
      Arrays.setAll(power, k -> power[k] + more[k]);
    }
    Spectrum spectrum = new Spectrum(power, (double) noise.rateHz() / WINDOW);
    return RATES_HZ.stream()
        .filter(
            rateHz ->
                rateHz < noise.rateHz()
                    && spectrum.median(0.35 * rateHz, 0.42 * rateHz)
                        > Math.pow(10, STEP_DB / 10)
                            * spectrum.median(
                                0.515 * rateHz, Math.min(0.56 * rateHz, 0.495 * noise.rateHz())))
        .findFirst();
  }
}
