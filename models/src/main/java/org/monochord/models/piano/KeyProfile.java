package org.monochord.models.piano;

import java.util.Arrays;
import org.monochord.models.sound.Transposition;

/**
 * How a key's sound decays, in groups that are alike from key to key: its knock by frequency, and
 * its partials by their number.
 */
final class KeyProfile {
  /** What lies under this share of the first partial is the knock of key and soundboard. */
  private static final double KNOCK_BELOW = 0.75;

  private static final double[] KNOCK_TOPS_HZ = {90, 140, 220, 350, 560, 900, 1400, 2200, 3500};

  /** In partial numbers: the first twelve one by one, and then ever more together. */
  private static final double[] PARTIAL_TOPS = {
    1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5, 11.5, 12.5, 14.5, 17.5, 21.5, 26.5, 33.5,
    42.5, 53.5, 68.5, 90.5, 128.5
  };

  private static final int KNOCKS = KNOCK_TOPS_HZ.length;
  static final int GROUPS = KNOCKS + PARTIAL_TOPS.length;

  /**
   * Under this, relative to the note's level, a take holds more of the room than of the key. Tuned
   * on Salamander.
   */
  static final double FLOOR_DB = -70;

  private static final double FAINTEST = 1e-12;

  private final double[] middlesHz = new double[GROUPS];
  private final double[][] powers = new double[GROUPS][BandPowers.SPANS];
  private final double levelDb;
  private final double knockBelowHz;

  /** The partials are taken as they decay once the key is played at another speed. */
  KeyProfile(BandPowers bands, Transposition.Series series, double speed) {
    double[] topsHz = Arrays.copyOf(KNOCK_TOPS_HZ, GROUPS);
    for (int group = 0; group < KNOCKS; group++) {
      middlesHz[group] = 0.8 * topsHz[group];
    }
    for (int p = 0; p < PARTIAL_TOPS.length; p++) {
      topsHz[KNOCKS + p] = series.partialHz(PARTIAL_TOPS[p]);
      middlesHz[KNOCKS + p] =
          series.partialHz((PARTIAL_TOPS[p] + (p == 0 ? 0.5 : PARTIAL_TOPS[p - 1])) / 2);
    }
    double knockTopHz = 0;
    int group = 0;
    for (int b = 0; b < bands.topsHz().length; b++) {
      // The knock ends at a band's edge, so that modes which partly cancel stay together.
      boolean knock = bands.topsHz()[b] < KNOCK_BELOW * series.firstHz();
      knockTopHz = knock ? bands.topsHz()[b] : knockTopHz;
      group = knock ? group : Math.max(group, KNOCKS);
      while (group < (knock ? KNOCKS : GROUPS) - 1 && topsHz[group] < bands.centreHz(b)) {
        group++;
      }
      for (int span = 0; span < BandPowers.SPANS; span++) {
        powers[group][span] += bands.powers()[span][b];
      }
    }
    knockBelowHz = knockTopHz;
    for (int partials = KNOCKS; partials < GROUPS; partials++) {
      powers[partials] = atSpeed(powers[partials], speed);
    }
    levelDb =
        10
            * Math.log10(
                Arrays.stream(powers).mapToDouble(KeyProfile::attack).sum() + Double.MIN_NORMAL);
  }

  /** Reads the spans' powers at other times, on straight lines in dB that never rise at the end. */
  private static double[] atSpeed(double[] powers, double speed) {
    double[] read = new double[powers.length];
    for (int span = 0; span < read.length && powers[0] > 0; span++) {
      double seconds = speed * BandPowers.middleSeconds(span);
      int before = 0;
      while (before + 2 < powers.length && BandPowers.middleSeconds(before + 1) < seconds) {
        before++;
      }
      double from = BandPowers.middleSeconds(before);
      double share = (seconds - from) / (BandPowers.middleSeconds(before + 1) - from);
      double early = Math.max(powers[before], FAINTEST * powers[0]);
      double ratio = Math.max(powers[before + 1], FAINTEST * powers[0]) / early;
      read[span] = early * Math.pow(ratio, ratio > 1 ? Math.min(1, share) : share);
    }
    return read;
  }

  /** The mean power over the first two spans, which sets a note's level. */
  static double attack(double[] powers) {
    return powers[0] / 4 + 3 * powers[1] / 4;
  }

  double levelDb() {
    return levelDb;
  }

  /** A group's level, relative to the note's. */
  double levelDb(int group, int span) {
    return 10 * Math.log10(powers[group][span] + Double.MIN_NORMAL) - levelDb;
  }

  double knockBelowHz() {
    return knockBelowHz;
  }

  double middleHz(int group) {
    return middlesHz[group];
  }

  /** Tells whether the group is there. Part of a knock's group, cut off by the strings, is not. */
  boolean has(int group) {
    return powers[group][0] > 0 && (group >= KNOCKS || middlesHz[group] < knockBelowHz);
  }
}
