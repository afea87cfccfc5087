package org.monochord.acquisition.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Signal;

/**
 * A stiff, lossy string over magnetic pickups, as a sum of its analytic modes. It shares no code
 * with the models that are fitted to it, and differs from them on purpose: decays scatter about
 * their trend, and the pick and the pickups average over a box.
 *
 * <p>In {@link #lifelikePluck} it swings in two planes that beat, starts sharp by as much as it is
 * stretched, and takes time to leave the pick.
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
  private static final double ANGLE = Math.toRadians(40);
  private static final double RELEASE_SECONDS = 0.0004;

  /**
   * How much sharper a stretch Σ (n aₙ)² of 1 makes the string: about 8 cents for a usual pluck.
   */
  private static final double SHARPENING = 0.004;

  /** Over this many samples the pitch is taken as steady. */
  private static final int BLOCK = 32;

  /** One mode: a partial in a plane, and its height at the release. */
  private record Swing(
      int partial, boolean across, double frequencyHz, double decayPerSecond, double height) {}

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

  /**
   * Records one pluck of a height near 1, let go {@code releaseSeconds} into the take. It is
   * linear, and in one plane.
   */
  public Signal pluck(double position, double height, double releaseSeconds, double seconds) {
    return record(swings(position, height, false), 0, position, releaseSeconds, seconds);
  }

  /** The same, as a real string behaves. */
  @API(status = API.Status.INTERNAL)
  public Signal lifelikePluck(
      double position, double height, double releaseSeconds, double seconds) {
    return record(swings(position, height, true), SHARPENING, position, releaseSeconds, seconds);
  }

  private Signal record(
      List<Swing> swings,
      double sharpening,
      double position,
      double releaseSeconds,
      double seconds) {
    double[][] channels = new double[coils.size()][(int) Math.round(seconds * rateHz)];
    int first = (int) Math.max(0, Math.ceil(releaseSeconds * rateHz));
    double[] clock =
        IntStream.rangeClosed(0, Math.max(0, channels[0].length - first) / BLOCK + 1)
            .mapToDouble(
                block ->
                    ownTime(
                        swings,
                        sharpening,
                        (first + (double) block * BLOCK) / rateHz - releaseSeconds))
            .toArray();
    swings.forEach(swing -> add(channels, first, swing, clock));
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

  private List<Swing> swings(double position, double height, boolean lifelike) {
    List<Swing> swings = new ArrayList<>();
    for (int partial = 1;
        frequencyHz(partial) < Math.min((lifelike ? 0.44 : 0.45) * rateHz, 16_000);
        partial++) {
      double wavenumber = partial * Math.PI;
      double hertz = frequencyHz(partial);
      double amplitude =
          2
              * height
              * Math.sin(wavenumber * position)
              / (wavenumber * wavenumber * position * (1 - position))
              * box(wavenumber, PICK_WIDTH);
      if (!lifelike) {
        swings.add(new Swing(partial, false, hertz, decayPerSecond(partial), amplitude));
        continue;
      }
      amplitude *= box(2 * Math.PI * hertz, RELEASE_SECONDS);
      // Across the pickups the string is a little longer, and the bridge takes less from it.
      SplittableRandom scatter = new SplittableRandom(seed * 2000 + partial);
      swings.add(
          new Swing(partial, false, hertz, decayPerSecond(partial), amplitude * Math.cos(ANGLE)));
      swings.add(
          new Swing(
              partial,
              true,
              hertz * (1 - scatter.nextDouble(0.0012, 0.0018)),
              decayPerSecond(partial) * scatter.nextDouble(0.4, 0.6),
              amplitude * Math.sin(ANGLE)));
    }
    return swings;
  }

  /** The time that a string of steady pitch would need to get as far. */
  private static double ownTime(List<Swing> swings, double sharpening, double seconds) {
    double lead = 0;
    for (Swing swing : swings) {
      lead +=
          Math.pow(swing.partial * swing.height, 2)
              * -Math.expm1(-2 * swing.decayPerSecond * seconds)
              / (2 * swing.decayPerSecond);
    }
    return seconds + sharpening * lead;
  }

  private void add(double[][] channels, int first, Swing swing, double[] clock) {
    Complex pole = new Complex(-swing.decayPerSecond, 2 * Math.PI * swing.frequencyHz);
    int count =
        (int) Math.max(0, Math.min(channels[0].length - first, 16 / swing.decayPerSecond * rateHz));
    double[] sine = new double[count];
    double[] cosine = new double[count];
    for (int start = 0; start < count; start += BLOCK) {
      Complex value = pole.multiply(clock[start / BLOCK]).exp();
      Complex turn = pole.multiply((clock[start / BLOCK + 1] - clock[start / BLOCK]) / BLOCK).exp();
      double real = value.getReal();
      double imaginary = value.getImaginary();
      for (int t = start; t < Math.min(count, start + BLOCK); t++) {
        cosine[t] = real;
        sine[t] = imaginary;
        real = cosine[t] * turn.getReal() - sine[t] * turn.getImaginary();
        imaginary = cosine[t] * turn.getImaginary() + sine[t] * turn.getReal();
      }
    }
    for (int c = 0; c < channels.length; c++) {
      Coil coil = coils.get(c);
      double ratio = swing.frequencyHz / coil.resonanceHz();
      double wavenumber = swing.partial * Math.PI;
      double hearing =
          swing.across
              ? 0.3 + 0.2 * Math.sin(40 * coil.position()) * Math.sin(40 * coil.position())
              : 1;
      Complex level =
          new Complex(
                  -LEVEL
                      / f0Hz
                      * coil.gain()
                      * hearing
                      * swing.height
                      * pole.getImaginary()
                      * Math.sin(wavenumber * coil.position())
                      * box(wavenumber, APERTURE))
              .divide(new Complex(1 - ratio * ratio, ratio / COIL_QUALITY));
      double[] channel = channels[c];
      for (int t = 0; t < count; t++) {
        channel[first + t] += level.getReal() * sine[t] + level.getImaginary() * cosine[t];
      }
    }
  }

  private static double box(double wavenumber, double width) {
    return Math.sin(wavenumber * width / 2) / (wavenumber * width / 2);
  }
}
