package org.monochord.models.piano;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.monochord.models.sound.Transposition;

/**
 * Makes a key that was not recorded from the nearest that was. Each of its partials is given the
 * level and the decay that the keys on both sides have there. Its knock is treated likewise, but
 * keeps its pitch.
 */
final class DerivedKey {
  /** A partial that the neighbour all but lacks is not raised out of its noise. */
  private static final double MOST_COLOUR_DB = 20;

  private static final double MOST_DECAY_CHANGE_PER_SECOND = 4;

  /** Draws a change of decay towards none where it rests on the first spans alone. In s². */
  private static final double DECAY_DOUBT = 0.1;

  /** A span this near the floor says nothing about the decay. */
  private static final double AUDIBLE_DB = KeyProfile.FLOOR_DB + 5;

  private static final double DB_PER_NEPER = 20 / Math.log(10);

  /** A fitted key, and how much it counts. */
  record Neighbour(KeyVoice voice, Transposition.Series series, double weight) {
    KeyProfile profile(double velocity, Transposition.Series to) {
      return new KeyProfile(
          voice.bandPowers(velocity).orElseThrow(), series, to.firstHz() / series.firstHz());
    }
  }

  private final List<Neighbour> neighbours;
  private final Transposition.Series series;

  /**
   * By group. It is the same at every velocity, so that the engine can keep one plan of the modes.
   */
  private final double[] extraDecays = new double[KeyProfile.GROUPS];

  /** The first neighbour is the source of the sound. Their weights add up to 1. */
  DerivedKey(List<Neighbour> neighbours, Transposition.Series series) {

    this.neighbours = neighbours;
    this.series = series;
    Comparison typical = new Comparison(Touch.MEZZO_FORTE);
    Arrays.setAll(extraDecays, typical::extraDecay);
  }

  /** What to do to the source's note. */
  Transposition at(double velocity) {
    Comparison comparison = new Comparison(velocity);
    KeyProfile own = comparison.own;
    double[] gainsDb = new double[KeyProfile.GROUPS];
    Arrays.setAll(gainsDb, comparison::gainDb);
    // A mean in dB is quieter than the keys that it is made from.
    double excessDb = comparison.levelAfterDb(gainsDb);
    DoubleUnaryOperator colourDb = through(own, gainsDb);
    return new Transposition(
        neighbours.get(0).series(),
        series,
        Math.pow(10, (comparison.levelDb() - own.levelDb()) / 20),
        hz -> Math.exp((colourDb.applyAsDouble(hz) - excessDb) / DB_PER_NEPER),
        through(own, extraDecays),
        own.knockBelowHz());
  }

  /** Joins the groups' values by curves that are flat at each partial, whose modes must agree. */
  private static DoubleUnaryOperator through(KeyProfile own, double[] values) {
    int[] groups = IntStream.range(0, KeyProfile.GROUPS).filter(own::has).toArray();
    double[] middlesHz = Arrays.stream(groups).mapToDouble(own::middleHz).toArray();
    return hz -> {
      int above = Math.abs(Arrays.binarySearch(middlesHz, hz) + 1);
      if (above == 0 || above == groups.length) {
        return groups.length == 0 ? 0 : values[groups[Math.max(0, above - 1)]];
      }
      double share = (hz - middlesHz[above - 1]) / (middlesHz[above] - middlesHz[above - 1]);
      double eased = share * share * (3 - 2 * share);
      return (1 - eased) * values[groups[above - 1]] + eased * values[groups[above]];
    };
  }

  private static double limited(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }

  /** The source beside its neighbours, at one velocity. */
  private final class Comparison {
    private final List<KeyProfile> profiles;
    private final KeyProfile own;

    Comparison(double velocity) {
      profiles = neighbours.stream().map(neighbour -> neighbour.profile(velocity, series)).toList();
      own = profiles.get(0);
    }

    double levelDb() {
      return IntStream.range(0, profiles.size())
          .mapToDouble(k -> neighbours.get(k).weight() * profiles.get(k).levelDb())
          .sum();
    }

    /** The slope of the straight line through what the group lacks, over time. */
    double extraDecay(int group) {
      int spans = audibleSpans(group);
      double meanSeconds =
          IntStream.range(0, spans).mapToDouble(BandPowers::middleSeconds).sum() / spans;
      double covariance = 0;
      double variance = DECAY_DOUBT;
      for (int span = 0; span < spans; span++) {
        double seconds = BandPowers.middleSeconds(span) - meanSeconds;
        covariance += seconds * lackDb(group, span);
        variance += seconds * seconds;
      }
      return limited(-covariance / variance / DB_PER_NEPER, MOST_DECAY_CHANGE_PER_SECOND);
    }

    double gainDb(int group) {
      int spans = audibleSpans(group);
      double sum = 0;
      for (int span = 0; span < spans; span++) {
        sum += lackDb(group, span) + extraLossDb(group, span);
      }
      return limited(sum / spans, MOST_COLOUR_DB);
    }

    double levelAfterDb(double[] gainsDb) {
      double total = Double.MIN_NORMAL;
      for (int group = 0; group < gainsDb.length; group++) {
        double[] powers = new double[2];
        for (int span = 0; span < powers.length; span++) {
          double db = own.levelDb(group, span) + gainsDb[group] - extraLossDb(group, span);
          powers[span] = Math.exp(2 * db / DB_PER_NEPER);
        }
        total += KeyProfile.attack(powers);
      }
      return 10 * Math.log10(total);
    }

    private double extraLossDb(int group, int span) {
      return DB_PER_NEPER * extraDecays[group] * BandPowers.middleSeconds(span);
    }

    private int audibleSpans(int group) {
      int spans = BandPowers.SPANS;
      while (spans > 1
          && Math.max(wantedDb(group, spans - 1), own.levelDb(group, spans - 1)) < AUDIBLE_DB) {
        spans--;
      }
      return spans;
    }

    private double lackDb(int group, int span) {
      return own.has(group)
          ? wantedDb(group, span) - Math.max(KeyProfile.FLOOR_DB, own.levelDb(group, span))
          : 0;
    }

    private double wantedDb(int group, int span) {
      double sum = 0;
      double weights = 0;
      for (int k = 0; k < profiles.size(); k++) {
        if (profiles.get(k).has(group)) {
          double weight = neighbours.get(k).weight();
          sum += weight * Math.max(KeyProfile.FLOOR_DB, profiles.get(k).levelDb(group, span));
          weights += weight;
        }
      }
      return weights > 0 ? sum / weights : KeyProfile.FLOOR_DB;
    }
  }
}
