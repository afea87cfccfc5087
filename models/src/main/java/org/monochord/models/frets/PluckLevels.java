package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Sound;
import org.monochord.models.strings.ModalNote;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;

/**
 * The partials of a pluck at one pickup: how loud each starts, and how it falls. They are what the
 * frets that were not fitted are derived from.
 *
 * @param attackDb by partial
 * @param fallsDb for each of the later times, by partial: how far it lies under its attack
 */
public record PluckLevels(double[] attackDb, List<double[]> fallsDb) {
  static final List<Double> LATER_SECONDS = List.of(0.35, 1.0, 2.0);
  static final int MOST_PARTIALS = 96;

  /**
   * Each later level is the mean of three, this share of its time apart, so that beats count less.
   */
  private static final double SPREAD = 0.25;

  /**
   * Further than this under the loudest partial, a level says more of the noise than of the string.
   */
  private static final double FLOOR_DB = 65;

  private static final double HIGHEST_SHARE_OF_RATE = 0.45;

  /**
   * Measures a fitted pluck's take, without the glide that would move a partial out of its band.
   * Where the take has ended, the falls are those of the fitted string.
   *
   * @param note one pickup of the take, from its onset to the end of its ringing
   */
  public static PluckLevels measured(StringModel string, int pluck, int pickup, Signal note) {
    ModalNote modes = string.modalNote(pluck, pickup);
    double f0Hz = string.description().f0Hz();
    // Each pluck has its own tuning, so the first sets the number of partials for all.
    double topHz =
        string.modalNote(0, 0).modes().stream()
                .mapToDouble(DampedSine::frequencyHz)
                .max()
                .orElseThrow()
            + f0Hz / 2;
    BandLevels bands =
        BandLevels.of(
            f0Hz,
            string.description().inharmonicity(),
            MOST_PARTIALS,
            Math.min(topHz, HIGHEST_SHARE_OF_RATE * note.rateHz()));
    int frames = framesOf(bands, note.rateHz());
    PluckLevels own = of(bands, new Clock(0, 1, modes.warp()).steadied(note, frames));
    if (note.frames() >= frames) {
      return own;
    }
    PluckLevels fitted = modelled(string, pluck, pickup, own.attackDb.length);
    return new PluckLevels(
        own.attackDb,
        IntStream.range(0, LATER_SECONDS.size())
            .mapToObj(k -> (endSeconds(bands, k) < note.seconds() ? own : fitted).fallsDb.get(k))
            .toList());
  }

  /** Measures so many partials of a fitted pluck as its string plays it. */
  static PluckLevels modelled(StringModel string, int pluck, int pickup, int partials) {
    int rateHz = string.description().rateHz();
    BandLevels bands = bandsOf(string.description(), partials);
    ModalNote note = string.modalNote(pluck, pickup);
    Sound steady =
        note.gliding(Warp.NONE, note.release())
            .play(rateHz)
            .delayed((int) (-note.release().startSeconds() * rateHz));
    return of(bands, Signal.of(rateHz, steady.take(framesOf(bands, rateHz))));
  }

  static BandLevels bandsOf(StringDescription string, int partials) {
    return BandLevels.of(string.f0Hz(), string.inharmonicity(), partials, Double.POSITIVE_INFINITY);
  }

  /** Reads the rows that {@link #rows} gave. */
  static PluckLevels of(List<double[]> rows) {
    return new PluckLevels(rows.get(0), rows.subList(1, rows.size()));
  }

  static PluckLevels mean(List<PluckLevels> all) {
    return of(
        IntStream.rangeClosed(0, LATER_SECONDS.size())
            .mapToObj(row -> BandLevels.mean(all.stream().map(one -> one.rows().get(row)).toList()))
            .toList());
  }

  /** Returns the attack, and then the falls. */
  List<double[]> rows() {
    return Stream.concat(Stream.of(attackDb), fallsDb.stream()).toList();
  }

  /** Returns these levels moved by a share of the way from some levels to others. */
  PluckLevels moved(PluckLevels from, PluckLevels to, double share) {
    List<double[]> moved = new ArrayList<>();
    for (double[] own : rows()) {
      double[] start = from.rows().get(moved.size());
      double[] end = to.rows().get(moved.size());
      moved.add(
          IntStream.range(0, own.length)
              .mapToDouble(n -> own[n] + share * (end[n] - start[n]))
              .toArray());
    }
    return of(moved);
  }

  PluckLevels times(double gain) {
    return new PluckLevels(
        Arrays.stream(attackDb).map(level -> level + 20 * Math.log10(gain)).toArray(), fallsDb);
  }

  double power() {
    return Arrays.stream(attackDb).map(level -> Math.pow(10, level / 10)).sum();
  }

  private static PluckLevels of(BandLevels bands, Signal note) {
    double[] attack = bands.atDb(note, 0);
    List<double[]> falls = new ArrayList<>();
    for (double seconds : LATER_SECONDS) {
      double[] later = bands.aroundDb(note, seconds, SPREAD * seconds);
      falls.add(IntStream.range(0, attack.length).mapToDouble(n -> attack[n] - later[n]).toArray());
    }
    double floorDb = BandLevels.loudest(attack) - FLOOR_DB;
    return new PluckLevels(
        Arrays.stream(attack).map(level -> Math.max(floorDb, level)).toArray(), falls);
  }

  private static double endSeconds(BandLevels bands, int later) {
    return (1 + SPREAD) * LATER_SECONDS.get(later) + bands.windowSeconds();
  }

  private static int framesOf(BandLevels bands, int rateHz) {
    return (int) Math.ceil(endSeconds(bands, LATER_SECONDS.size() - 1) * rateHz);
  }
}
