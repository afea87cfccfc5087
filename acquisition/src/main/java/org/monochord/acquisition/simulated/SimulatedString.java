package org.monochord.acquisition.simulated;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apiguardian.api.API;
import org.monochord.core.signal.Signal;

/**
 * A stiff, lossy string over magnetic pickups, as a sum of its analytic modes. It shares no code
 * with the models that are fitted to it, and differs from them on purpose: decays scatter about
 * their trend, and the pick and the pickups average over a box.
 *
 * @param inharmonicity B in f(n) = n · F0 · √(1 + B n²)
 * @param noiseRms white noise on each channel, in full scale
 * @param humRms 50 Hz hum on each channel, in full scale
 */
@API(status = API.Status.INTERNAL)
public record SimulatedString(
    int rateHz,
    double f0Hz,
    double inharmonicity,
    List<Coil> coils,
    double noiseRms,
    double humRms,
    long seed) {
  private static final double PICK_WIDTH = 0.015;
  private static final double APERTURE = 0.018;
  private static final double COIL_QUALITY = 1.5;
  private static final double LEVEL = 0.02;
  private static final double MAINS_HZ = 50;

  /** One pickup; a negative gain is one wired in reverse. */
  public record Coil(double position, double gain, double resonanceHz) {}

  public double frequencyHz(int partial) {
    return partial * f0Hz * Math.sqrt(1 + inharmonicity * partial * partial);
  }

  /** Returns a partial's decay rate: air and internal friction, and its share of the bridge's. */
  public double decayPerSecond(int partial) {
    return 0.5
        + 1.5e-6 * Math.pow(frequencyHz(partial), 2)
        + 0.8 * new SplittableRandom(seed * 1000 + partial).nextDouble();
  }

  /** Records one pluck of a height near 1, let go {@code releaseSeconds} into the take. */
  public Signal pluck(double position, double height, double releaseSeconds, double seconds) {
    double[][] channels = new double[coils.size()][(int) Math.round(seconds * rateHz)];
    for (int partial = 1;
        frequencyHz(partial) < 0.45 * rateHz && frequencyHz(partial) < 16_000;
        partial++) {
      double wavenumber = partial * Math.PI;
      double amplitude =
          2
              * height
              * Math.sin(wavenumber * position)
              / (wavenumber * wavenumber * position * (1 - position))
              * box(wavenumber, PICK_WIDTH);
      for (int c = 0; c < channels.length; c++) {
        addPartial(channels[c], coils.get(c), partial, amplitude, releaseSeconds);
      }
    }
    Random random = new Random(seed ^ Double.doubleToLongBits(position + releaseSeconds));
    for (double[] channel : channels) {
      double humPhase = 2 * Math.PI * random.nextDouble();
      for (int t = 0; t < channel.length; t++) {
        channel[t] +=
            noiseRms * random.nextGaussian()
                + Math.sqrt(2) * humRms * Math.sin(2 * Math.PI * MAINS_HZ * t / rateHz + humPhase);
      }
    }
    return Signal.of(rateHz, channels);
  }

  private void addPartial(
      double[] channel, Coil coil, int partial, double amplitude, double releaseSeconds) {
    double omega = 2 * Math.PI * frequencyHz(partial);
    double decay = decayPerSecond(partial);
    double ratio = frequencyHz(partial) / coil.resonanceHz();
    double wavenumber = partial * Math.PI;
    double level =
        -LEVEL
            / f0Hz
            * coil.gain()
            * amplitude
            * omega
            * Math.sin(wavenumber * coil.position())
            * box(wavenumber, APERTURE)
            / Math.hypot(1 - ratio * ratio, ratio / COIL_QUALITY);
    int first = (int) Math.max(0, Math.ceil(releaseSeconds * rateHz));
    double elapsed = (double) first / rateHz - releaseSeconds;
    double phase = omega * elapsed - Math.atan2(ratio / COIL_QUALITY, 1 - ratio * ratio);
    double sine = level * Math.exp(-decay * elapsed) * Math.sin(phase);
    double cosine = level * Math.exp(-decay * elapsed) * Math.cos(phase);
    double turnCosine = Math.exp(-decay / rateHz) * Math.cos(omega / rateHz);
    double turnSine = Math.exp(-decay / rateHz) * Math.sin(omega / rateHz);
    int end = (int) Math.min(channel.length, first + 30 / decay * rateHz);
    for (int t = first; t < end; t++) {
      channel[t] += sine;
      double nextSine = sine * turnCosine + cosine * turnSine;
      cosine = cosine * turnCosine - sine * turnSine;
      sine = nextSine;
    }
  }

  private static double box(double wavenumber, double width) {
    return Math.sin(wavenumber * width / 2) / (wavenumber * width / 2);
  }
}
