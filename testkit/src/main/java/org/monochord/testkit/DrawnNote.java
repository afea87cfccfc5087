package org.monochord.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A plucked string or a piano note with known constants, drawn from the whole range of each, and
 * recorded with a random mix of {@link Nuisance}s. It shares no code with the product.
 *
 * @param f0Hz of the louder plane, or the mean of a piano's strings, once the pitch has settled
 * @param pickups their positions; a piano has one, which stands for the microphone
 * @param modes every mode of the note itself
 */
public record DrawnNote(
    long seed,
    boolean piano,
    double f0Hz,
    double inharmonicity,
    int planes,
    double pluckPosition,
    List<Double> pickups,
    List<Mode> modes,
    Conditions conditions) {
  private static final int[] RATES_HZ = {16_000, 24_000, 32_000, 44_100, 48_000, 96_000};
  private static final int[] PICKUP_COUNTS = {1, 1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7};
  private static final int MOST_PARTIALS = 36;

  /** One mode, with its amplitude at each pickup. */
  public record Mode(
      int partial, double hertz, double decayPerSecond, double phase, double[] amplitudes) {}

  /**
   * How a note is played and recorded.
   *
   * @param glide by what share the pitch starts sharp
   * @param noiseDb white noise against the note's first tenth of a second
   */
  public record Conditions(
      int rateHz,
      double leadSeconds,
      double seconds,
      double glide,
      double noiseDb,
      List<Nuisance> nuisances) {}

  /** Every third seed gives a piano note. */
  public static DrawnNote of(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return seed % 3 == 0 ? pianoNote(seed, random) : string(seed, random);
  }

  /** Returns a channel for each pickup. */
  public double[][] record() {
    return new Studio(conditions, pickups.size(), new SplittableRandom(~seed)).record(modes);
  }

  /** Returns the nearest MIDI note. */
  public int note() {
    return (int)
        Math.round(69 + 12 * Math.log(partialHz(f0Hz, inharmonicity, 1) / 440) / Math.log(2));
  }

  /** Returns the modes of a string in one plane, as point pickups sense their velocity. */
  public static List<Mode> pluck(
      double f0Hz, double inharmonicity, double position, List<Double> pickups, Decay decay) {
    List<Mode> modes = new ArrayList<>();
    for (int n = 1; n <= MOST_PARTIALS; n++) {
      int partial = n;
      double hertz = partialHz(f0Hz, inharmonicity, n);
      // The finger's width rounds the corner.
      double velocity = Math.sin(n * Math.PI * position) / n * Math.exp(-Math.pow(n / 30.0, 2));
      double[] amplitudes =
          pickups.stream().mapToDouble(x -> velocity * Math.sin(partial * Math.PI * x)).toArray();
      modes.add(new Mode(n, hertz, decay.of(n), 0, amplitudes));
    }
    return modes;
  }

  /** A decay rate of first + growth · n² per second. */
  public record Decay(double first, double growth) {
    double of(int partial) {
      return first + growth * partial * partial;
    }
  }

  private static DrawnNote string(long seed, RandomGenerator random) {
    double f0Hz = logUniform(random, 25.5, 1950);
    double inharmonicity = logUniform(random, 4e-6, 1.5e-3);
    int count = PICKUP_COUNTS[random.nextInt(PICKUP_COUNTS.length)];
    List<Double> pickups =
        IntStream.range(0, count)
            .mapToObj(p -> (p + random.nextDouble(0.15, 0.7)) / Math.max(2.2, count + 0.3))
            .toList();
    double position = random.nextDouble(0.08, 0.48);
    double first = logUniform(random, 0.03, Math.min(15, f0Hz / 15));
    Decay decay = new Decay(first, logUniform(random, 0.002, 0.03) * Math.max(1, f0Hz / 150));
    List<Mode> modes = pluck(f0Hz, inharmonicity, position, pickups, decay);
    int planes = 1 + random.nextInt(2);
    if (planes == 2) {
      double tuning = 1 + (random.nextBoolean() ? 1 : -1) * logUniform(random, 2e-4, 2e-3);
      double share = random.nextDouble(0.1, 0.5);
      double faster = logUniform(random, 0.6, 2.5);
      for (Mode mode : List.copyOf(modes)) {
        modes.add(
            new Mode(
                mode.partial(),
                mode.hertz() * tuning,
                mode.decayPerSecond() * faster,
                0,
                IntStream.range(0, count)
                    .mapToDouble(p -> share * (1 - 0.07 * p) * mode.amplitudes()[p])
                    .toArray()));
      }
    }
    Conditions conditions = conditions(random, 17 * f0Hz, f0Hz, false);
    return new DrawnNote(
        seed, false, f0Hz, inharmonicity, planes, position, pickups, modes, conditions);
  }

  private static DrawnNote pianoNote(long seed, RandomGenerator random) {
    int key = random.nextInt(21, 109);
    double inharmonicity =
        Math.max(1.5e-4, 3.2e-4 * Math.pow(2, (key - 60) / 8.2)) * logUniform(random, 0.5, 2);
    double firstHz = 440 * Math.pow(2, (key - 69 + random.nextDouble(-0.25, 0.25)) / 12);
    double f0Hz = firstHz / Math.sqrt(1 + inharmonicity);
    double hammer = random.nextDouble(0.1, 0.14);
    double cutoffHz = logUniform(random, 700, 2500) + f0Hz;
    boolean upright = key < 45 && random.nextBoolean();
    int strings = key < 30 ? 1 : 1 + random.nextInt(2);
    double detuning = (strings - 1) * logUniform(random, 5e-5, 4e-4);
    double first = logUniform(random, 0.3, 1.2) * Math.max(1, f0Hz / 400);
    List<Mode> modes = new ArrayList<>();
    for (int n = 1; n <= MOST_PARTIALS; n++) {
      double hertz = partialHz(f0Hz, inharmonicity, n);
      double pulled = upright ? random.nextDouble(-0.012, 0.012) * Math.min(1, 9.0 / n / n) : 0;
      double radiated = Math.min(1, Math.pow(hertz / 110, 3)) * logUniform(random, 0.4, 2.5);
      double level =
          radiated * Math.sin(n * Math.PI * hammer) / n / (1 + Math.pow(hertz / cutoffHz, 3));
      double decay = (first + 2e-7 * hertz * hertz) * logUniform(random, 0.7, 1.4);
      double phase = random.nextDouble(2 * Math.PI);
      for (int s = 0; s < strings; s++) {
        double tuning = 1 + pulled + (2 * s - 1) * detuning;
        double[] amplitude = {level * random.nextDouble(0.5, 1)};
        modes.add(new Mode(n, hertz * tuning, decay, phase, amplitude));
      }
    }
    Conditions conditions = conditions(random, 8 * f0Hz, f0Hz, true);
    return new DrawnNote(
        seed, true, f0Hz, inharmonicity, strings, hammer, List.of(0.5), modes, conditions);
  }

  private static Conditions conditions(
      RandomGenerator random, double leastRateHz, double f0Hz, boolean piano) {
    int[] rates = IntStream.of(RATES_HZ).filter(rate -> rate >= leastRateHz).toArray();
    // Low rates and short takes are the more common, which keeps a sweep quick.
    int rateHz = rates[Math.min(random.nextInt(rates.length), random.nextInt(rates.length))];
    return new Conditions(
        rateHz,
        random.nextInt(4) == 0 ? 0.002 : random.nextDouble(0.05, 0.4),
        logUniform(random, Math.max(0.4, 25 / f0Hz), 3),
        piano || random.nextBoolean() ? 0 : logUniform(random, 3e-4, 0.01),
        random.nextDouble(-75, -35),
        Nuisance.draw(random, f0Hz, piano));
  }

  private static double partialHz(double f0Hz, double inharmonicity, int n) {
    return n * f0Hz * Math.sqrt(1 + inharmonicity * n * n);
  }

  static double logUniform(RandomGenerator random, double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }
}
