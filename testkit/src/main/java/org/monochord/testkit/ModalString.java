package org.monochord.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A string over seven pickups with what {@link AnalyticString} leaves out: uneven decays, pickups
 * of some width behind a resonant coil, and the flaws of a {@link Kind}. It is a sum of modes, and
 * shares no code with the product. Its pitch seeds its irregularities.
 */
public record ModalString(
    Kind kind, int rateHz, double f0Hz, double inharmonicity, double seconds, Change change) {
  /** When the string is let go: between two samples at every usual rate. */
  public static final double RELEASE_SECONDS = 0.12002;

  public static final double NOISE_RMS = 1e-4;
  private static final int PICKUPS = 7;
  private static final int MOST_PARTIALS = 40;
  private static final double PICKUP_WIDTH = 0.015;
  private static final double PLUCK_WIDTH = 0.02;

  /** A usual pluck starts about 7 cents sharp. */
  private static final double GLIDE = 1.4e-4;

  private record Mode(int number, double height, double decayPerSecond) {}

  /**
   * The same string and rig after a change, with the irregularities that they had.
   *
   * @param tension a factor on it
   * @param stiffness a factor on EI
   * @param pickups their positions, or none for those near the eighths
   */
  public record Change(double tension, double stiffness, List<Double> pickups) {}

  public ModalString(Kind kind, int rateHz, double f0Hz, double inharmonicity, double seconds) {
    this(kind, rateHz, f0Hz, inharmonicity, seconds, new Change(1, 1, List.of()));
  }

  public ModalString after(Change other) {
    return new ModalString(kind, rateHz, f0Hz, inharmonicity, seconds, other);
  }

  /** What the string and its rig add to one plane of modes. */
  public enum Kind {
    CLEAN,
    /** Pickups that distort, mains hum, offsets, and a faint second plane. */
    ROUGH,
    /** A strong second plane, and a pitch that rises with the energy. */
    TWO_PLANES
  }

  /** Returns a channel for each pickup, for a pluck whose usual strength is 1. */
  public double[][] pluck(double position, double strength) {
    Random rig = new Random(Double.hashCode(f0Hz));
    double[] positions =
        IntStream.rangeClosed(1, PICKUPS)
            .mapToDouble(p -> p / 8.0 + rig.nextDouble(-0.005, 0.005))
            .toArray();
    IntStream.range(0, change.pickups().size())
        .forEach(p -> positions[p] = change.pickups().get(p));
    double[][] channels = new double[PICKUPS][(int) (seconds * rateHz)];
    List<Mode> modes = new ArrayList<>();
    for (int n = 1; n <= MOST_PARTIALS && frequencyHz(n, 1, 1) < 0.4 * rateHz; n++) {
      double height =
          strength * Math.sin(n * Math.PI * position) / (n * n * position * (1 - position));
      double decay = 0.6 + rig.nextDouble(0.4) + 1.2e-6 * Math.pow(frequencyHz(n), 2);
      if (frequencyHz(n) < 0.5 * rateHz) {
        modes.add(new Mode(n, height * sinc(n * PLUCK_WIDTH), decay));
      }
    }
    double[] clock = clock(modes);
    for (Mode mode : modes) {
      double[] velocity = velocity(mode, clock);
      for (int p = 0; p < PICKUPS; p++) {
        double sensed =
            Math.sin(mode.number() * Math.PI * positions[p]) * sinc(mode.number() * PICKUP_WIDTH);
        for (int i = 0; i < velocity.length; i++) {
          channels[p][i] += sensed * velocity[i];
        }
      }
    }
    Random noise = new Random(Double.hashCode(position + strength));
    for (int p = 0; p < PICKUPS; p++) {
      amplify(channels[p], (p == 1 ? -0.03 : 0.03) * rig.nextDouble(0.85, 1.15), noise);
    }
    return channels;
  }

  public double frequencyHz(int partial) {
    return frequencyHz(partial, change.tension(), change.stiffness());
  }

  /** The restoring force is the tension's plus that of the bending stiffness. */
  private double frequencyHz(int partial, double tension, double stiffness) {
    return partial * f0Hz * Math.sqrt(tension + stiffness * inharmonicity * partial * partial);
  }

  /** The time that the modes have felt at each sample: a stretched string runs fast. */
  private double[] clock(List<Mode> modes) {
    double[] clock = new double[(int) (seconds * rateHz)];
    for (int i = 0; i < clock.length; i++) {
      double time = Math.max(0, (double) i / rateHz - RELEASE_SECONDS);
      clock[i] = time;
      for (Mode mode : kind == Kind.TWO_PLANES ? modes : List.<Mode>of()) {
        double twice = 2 * mode.decayPerSecond();
        clock[i] +=
            GLIDE
                / change.tension()
                * Math.pow(mode.number() * mode.height(), 2)
                * (1 - Math.exp(-twice * time))
                / twice;
      }
    }
    return clock;
  }

  /** A partial's velocity from both planes, in units of the fundamental's angular frequency. */
  private double[] velocity(Mode mode, double[] clock) {
    double frequencyHz = frequencyHz(mode.number());
    double across = kind == Kind.TWO_PLANES ? 0.35 : kind == Kind.ROUGH ? 0.03 : 0;
    double[] velocity = new double[clock.length];
    for (int i = 0; i < velocity.length; i++) {
      double phase = 2 * Math.PI * frequencyHz * clock[i];
      double fall = mode.decayPerSecond() * clock[i];
      velocity[i] = Math.exp(-fall) * Math.sin(phase);
      if (across > 0) {
        velocity[i] += across * Math.exp(-0.45 * fall) * Math.sin(1.0008 * phase);
      }
      velocity[i] *= -mode.height() * frequencyHz / f0Hz;
    }
    return velocity;
  }

  /** The coil is a low-pass of two poles with a Q of 1.5, by the bilinear transform. */
  private void amplify(double[] samples, double gain, Random noise) {
    double k = Math.tan(Math.PI * Math.min(4500.0 / rateHz, 0.3));
    double norm = 1 / (1 + k / 1.5 + k * k);
    double first = 0;
    double second = 0;
    for (int i = 0; i < samples.length; i++) {
      double in = gain * samples[i] * k * k * norm;
      double out = in + first;
      first = 2 * in - 2 * (k * k - 1) * norm * out + second;
      second = in - (1 - k / 1.5 + k * k) * norm * out;
      samples[i] = out + NOISE_RMS * noise.nextGaussian();
      if (kind == Kind.ROUGH) {
        samples[i] += 0.08 * out * out + 0.002 + 0.001 * Math.sin(2 * Math.PI * 50 * i / rateHz);
      }
    }
  }

  private static double sinc(double widths) {
    return Math.sin(Math.PI * widths / 2) / (Math.PI * widths / 2);
  }
}
