package org.monochord.core.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Signal;

/**
 * The law as several stretches of a pluck show it, each by itself. Fret buzz lasts for only part of
 * a note, and a pitch that wanders is nearly steady within a stretch. So they can overrule the
 * whole note, in which the loudest moments have the most say.
 *
 * @param laws only those that show a stiffness
 */
@API(status = API.Status.INTERNAL)
public record Stretches(List<LawFit> laws) {
  static final Stretches NONE = new Stretches(List.of());

  /** A note whose B is known to this share is not cut up, and counts as one stretch. */
  private static final double SURE = 0.02;

  /** Each lasts twice as long as it starts late. */
  private static final double[] FROM_SECONDS = {0, 0.05, 0.1, 0.2, 0.4, 0.8};

  private static final double LEAST_SECONDS = 0.09;
  private static final double LEAST_PERIODS = 8;
  private static final int FEWEST_PARTIALS = 4;

  /**
   * The share by which a stretch may be off whatever its error, how many times their scatter the
   * stretches may be off together, and the share by which they must contradict a law. Tuned on the
   * guitar and the bass of the results' frets, against each string's B / F0².
   */
  private static final double ALWAYS_OPEN = 0.1;

  private static final double SHARED_SCATTER = 2.5;
  private static final double CONTRADICTING = 0.1;

  /** Measures a note whose glide is taken out, and of which the whole gives a law. */
  static Stretches of(Signal steady, LawFit whole) {
    if (whole.inharmonicityError() < SURE * whole.inharmonicity()) {
      return new Stretches(List.of(whole));
    }
    List<LawFit> laws = new ArrayList<>();
    double least = Math.max(LEAST_SECONDS, LEAST_PERIODS / whole.f0Hz());
    for (double from : FROM_SECONDS) {
      double seconds = Math.min(Math.max(least, 2 * from), steady.seconds() - from);
      if (seconds >= least) {
        List<SpectralLine> lines =
            WindowedSpectrum.hann(
                    steady, (int) (from * steady.rateHz()), (int) (seconds * steady.rateHz()))
                .lines();
        Stiffness found =
            Stiffness.of(lines, false, 1, whole.partialHz(1), SeriesSearch.SAME_PITCH);
        if (found.series().partials().size() >= FEWEST_PARTIALS) {
          laws.add(found.law(false));
        }
      }
    }
    return new Stretches(laws.stream().filter(LawFit::showsStiffness).toList());
  }

  /** Returns those of several plucks of one string together. */
  public static Stretches pooled(List<Stretches> plucks) {
    return new Stretches(plucks.stream().flatMap(pluck -> pluck.laws.stream()).toList());
  }

  /** Returns a law with an error that takes in the stretches, or theirs if they contradict it. */
  public LawFit checked(LawFit law) {
    if (laws.isEmpty()) {
      return law;
    }
    LawFit agreed = agreed();
    double apart = Math.abs(law.inharmonicity() - agreed.inharmonicity());
    // Buzz only ever makes a series less stiff, so stiffer stretches need less proof.
    int errors = agreed.inharmonicity() > law.inharmonicity() ? 1 : 2;
    if (!law.showsStiffness()
        || apart
            > Math.max(
                CONTRADICTING * agreed.inharmonicity(), errors * agreed.inharmonicityError())) {
      return agreed;
    }
    return apart > agreed.inharmonicityError()
        ? law.withStiffnessError(Math.max(law.inharmonicityError(), apart * 2 / 3))
        : law;
  }

  /** The median stretch, with an error from the scatter of the others. */
  private LawFit agreed() {
    double[] values = laws.stream().mapToDouble(LawFit::inharmonicity).toArray();
    double[] weights =
        laws.stream()
            .mapToDouble(
                law -> 1 / Math.hypot(law.inharmonicityError() / law.inharmonicity(), ALWAYS_OPEN))
            .toArray();
    double middle = Statistics.weightedMedian(values, weights);
    double scatter =
        IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * Math.abs(values[i] - middle))
                .sum()
            / DoubleStream.of(weights).sum();
    double precision =
        laws.stream().mapToDouble(law -> Math.pow(law.inharmonicityError(), -2)).sum();
    return laws.stream()
        .filter(law -> law.inharmonicity() == middle)
        .findFirst()
        .orElseThrow()
        .withStiffnessError(
            Math.hypot(
                SHARED_SCATTER * scatter / Math.sqrt(values.length), 1 / Math.sqrt(precision)));
  }
}
