package org.monochord.core.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.monochord.core.Statistics;
import org.monochord.core.series.NoteSeries.Partial;
import org.monochord.core.series.StiffnessScan.Trial;

/**
 * A series that may be the note's, with the lines that lie on it. A pitch that is too high leaves
 * lines unexplained, and one that is too low has gaps, so the score is the product of both tests.
 *
 * @param explained the weight of its lines, beyond what chance would put on a series
 * @param hasSay false for the lines of another series, under which its own may hide
 */
record Candidate(
    Trial law, List<Partial> partials, double explained, Predicate<SpectralLine> hasSay) {
  private static final int MOST_PARTIALS = 100;
  private static final int MOST_MISSES_IN_A_ROW = 8;

  /** A wound string follows the law about this far, and then drifts from it. */
  private static final int LAWFUL_PARTIALS = 24;

  /** The most that a partial may be from its place, as a share of F0. */
  private static final double MOST_REACH = 0.12;

  /** A partial counts as there down to so far under those above it, and not at all from there. */
  private static final double SHALLOW_DB = 16;

  private static final double DEEP_DB = 42;

  /** A soundboard or a high-pass filter often takes the first partial away. */
  private static final double SAY_OF_FIRST = 0.5;

  private static final int[] PRIMES = {1, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};

  /** Collects the lines on a series. */
  static Candidate on(Trial law, List<SpectralLine> lines, Predicate<SpectralLine> hasSay) {
    ToDoubleFunction<SpectralLine> say = line -> hasSay.test(line) ? line.weight() : 0;
    List<Partial> partials = new ArrayList<>();
    double explained = 0;
    int last = LAWFUL_PARTIALS - MOST_MISSES_IN_A_ROW;
    for (int n = 1; n <= MOST_PARTIALS && n <= last + MOST_MISSES_IN_A_ROW; n++) {
      double expectedHz = law.partialHz(n) * (n > LAWFUL_PARTIALS ? drift(law, partials) : 1);
      double spacingHz = law.partialHz(n + 0.5) - law.partialHz(n - 0.5);
      int best = -1;
      double highest = 0;
      double byChance = 0;
      double covered = 0;
      for (int i = Lines.firstFrom(lines, expectedHz - spacingHz / 2);
          i < lines.size() && lines.get(i).hertz() < expectedHz + spacingHz / 2;
          i++) {
        SpectralLine line = lines.get(i);
        double reachHz = Math.min(MOST_REACH * law.f0Hz(), reachHz(line));
        double miss = (line.hertz() - expectedHz) / reachHz;
        double fit = line.weight() * (1 - Math.abs(miss));
        byChance += say.applyAsDouble(line) * 2 * reachHz / spacingHz;
        if (fit > highest) {
          highest = fit;
          best = i;
          covered = 2 * reachHz / spacingHz;
        }
      }
      if (best >= 0) {
        partials.add(new Partial(n, lines.get(best)));
        last = Math.max(last, n);
      }
      explained += ((best < 0 ? 0 : say.applyAsDouble(lines.get(best))) - byChance) / (1 - covered);
    }
    return new Candidate(law, partials, Math.max(0, explained), hasSay);
  }

  /** An upright's bridge pulls its lowest partials by more than a hundredth. */
  static double reachHz(SpectralLine line) {
    return 0.003 * line.hertz()
        + Math.min(2.5, 0.014 * line.hertz())
        + Math.min(0.3 * line.widthHz(), 0.02 * line.hertz());
  }

  double score() {
    return explained * completeness();
  }

  /**
   * The share of the first and the prime-numbered partials that are there. A pluck and a pickup at
   * nodes each take away one prime; a pitch below the true one, or between two strings, has only
   * one or two.
   */
  double completeness() {
    double present = 0;
    double expected = 1e-300;
    for (int prime : PRIMES) {
      double own = 0;
      double above = 0;
      for (Partial partial : partials) {
        own = partial.number() == prime ? partial.line().level() : own;
        above =
            partial.number() >= prime && hasSay.test(partial.line())
                ? Math.max(above, partial.line().level())
                : above;
      }
      double say = Math.sqrt(above) * (prime == 1 ? SAY_OF_FIRST : 1);
      double depthDb = own == 0 || above == 0 ? DEEP_DB : 20 * Math.log10(above / own);
      present += say * Math.max(0, Math.min(1, (DEEP_DB - depthDb) / (DEEP_DB - SHALLOW_DB)));
      expected += say;
    }
    return present / expected;
  }

  /** Distortion fills the room between a partial and the exact harmonic below it. */
  boolean accountsFor(SpectralLine line) {
    double number = Math.max(1, Math.ceil(law.numberAt(line.hertz() - 2 * reachHz(line))));
    return line.hertz() > number * law.f0Hz() - 2 * reachHz(line);
  }

  Candidate keeping(Predicate<SpectralLine> wanted) {
    return new Candidate(
        law,
        partials.stream().filter(partial -> wanted.test(partial.line())).toList(),
        explained,
        hasSay);
  }

  long countUpTo(int number) {
    return partials.stream().filter(partial -> partial.number() <= number).count();
  }

  double pitchHz() {
    return law.partialHz(1);
  }

  boolean hasPitchOf(Candidate other) {
    return Math.abs(other.pitchHz() / pitchHz() - 1) < SeriesSearch.SAME_PITCH;
  }

  double levelDb(Candidate against) {
    return 10 * Math.log10(energy() / against.energy());
  }

  private double energy() {
    return partials.stream().mapToDouble(partial -> Math.pow(partial.line().level(), 2)).sum();
  }

  /** How many times higher than the law the last few partials lie. */
  private static double drift(Trial law, List<Partial> partials) {
    return partials.size() < 3
        ? 1
        : Statistics.median(
            partials.subList(partials.size() - 3, partials.size()),
            partial -> partial.line().hertz() / law.partialHz(partial.number()));
  }
}
