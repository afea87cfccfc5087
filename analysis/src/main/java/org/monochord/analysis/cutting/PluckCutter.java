package org.monochord.analysis.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.Expected;

/**
 * Cuts a recording into its plucks. Sudden rises of level are the suspects, and each is then judged
 * as any take is.
 */
@API(status = API.Status.INTERNAL)
public final class PluckCutter {
  /**
   * How much an attack passes what rang before it, in power. Tuned so that no single real pluck of
   * the results is cut.
   */
  private static final double RISE = 6;

  private static final double LEAST_SHARE = 5e-4;
  private static final double ABOVE_FLOOR = 20;
  private static final int BEFORE_BLOCKS = 30;

  /** A short silence also parts two plucks, however loud the first was. */
  private static final int GAP_BLOCKS = 6;

  private static final double AFTER_GAP = 300;
  private static final int LEAST_LEAD_BLOCKS = 5;
  private static final int MOST_LEAD_BLOCKS = 50;
  private static final double QUIET = 0.01;
  private static final double LONGEST_SECONDS = 30;
  private static final int MOST_SUSPECTS = 2000;

  /**
   * A stretch of the recording, in its own frames.
   *
   * @param sound absent if it holds no pluck
   * @param fault why it holds none
   */
  public record Cut(long from, long to, @Nullable PluckSound sound, @Nullable NoPluck fault) {}

  private final Tracks tracks;
  private final List<Integer> channels;
  private final Expected expected;
  private final int blockFrames;
  private final double[] power;
  private final double[] treble;
  private final double[] windows;

  private PluckCutter(Loudness loudness, List<Integer> channels, Expected expected) {
    tracks = loudness.tracks();
    this.channels = channels;
    this.expected = expected;
    blockFrames = loudness.blockFrames();
    power = loudness.of(channels, false);
    treble = loudness.of(channels, true);
    windows = Loudness.windows(power);
  }

  /** A recording of one pluck, or of none, comes back whole. */
  public static List<Cut> of(Loudness loudness, List<Integer> channels, Expected expected) {
    return new PluckCutter(loudness, channels, expected).cuts();
  }

  private List<Cut> cuts() {
    List<Integer> attacks = attacks();
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < attacks.size(); k++) {
      long from = start(attacks.get(k));
      long end = k + 1 < attacks.size() ? start(attacks.get(k + 1)) : tracks.frames();
      for (long next = from; next < end; ) {
        Cut cut =
            judged(
                next,
                Math.min(
                    end,
                    next
                        + (long)
                            Math.min(
                                LONGEST_SECONDS * tracks.ownRateHz(),
                                (double) tracks.mostFrames(channels.size()))));
        long again = pluckedAgain(cut, end);
        cuts.add(again < end ? judged(next, again) : cut);
        next = again;
      }
      if (cuts.stream().filter(cut -> cut.sound() != null).count() > Rig.MAX_PLUCKS) {
        throw new InputException(
            tracks.name()
                + " holds more than "
                + Rig.MAX_PLUCKS
                + " plucks, the limit for a study. Split it.");
      }
    }
    List<Cut> plucks = cuts.stream().filter(cut -> cut.sound() != null).toList();
    if (plucks.size() > 1
        || (plucks.size() == 1 && tracks.frames() > tracks.mostFrames(channels.size()))) {
      return cuts;
    }
    Cut whole = judged(0, Math.min(tracks.frames(), tracks.mostFrames(channels.size())));
    boolean same =
        plucks.isEmpty()
            || (whole.sound() != null
                && Math.abs(onset(whole) - onset(plucks.get(0))) < 0.1 * tracks.ownRateHz());
    return same ? List.of(whole) : cuts;
  }

  /** A string that still rings loudly may be plucked again with no rise of level. */
  private long pluckedAgain(Cut cut, long end) {
    PluckSound sound = cut.sound();
    if (sound == null || sound.end() != PluckSound.End.PLUCKED_AGAIN || sound.isDouble()) {
      return end;
    }
    long again = onset(cut) + (long) ((sound.ringingSeconds() - 0.01) * tracks.ownRateHz());
    return end - again < PluckSound.DOUBLE_PLUCK_SECONDS * tracks.ownRateHz() ? end : again;
  }

  private long onset(Cut cut) {
    return cut.from()
        + (long)
            (Objects.requireNonNull(cut.sound()).onsetFrame()
                * tracks.ownRateHz()
                / tracks.rateHz());
  }

  private Cut judged(long from, long to) {
    try {
      return new Cut(from, to, PluckSound.of(tracks.take(from, to, channels), expected), null);
    } catch (NoPluck e) {
      return new Cut(from, to, null, e);
    }
  }

  private List<Integer> attacks() {
    double[] lifted = Loudness.windows(treble);
    double top = Arrays.stream(windows).max().orElse(0);
    double least =
        Math.max(LEAST_SHARE * top, Math.min(ABOVE_FLOOR * Loudness.floor(windows), top / 10));
    List<Integer> attacks = new ArrayList<>();
    for (int b = 0; b < windows.length; b++) {
      boolean louder =
          windows[b] > RISE * before(windows, b)
              || (b >= GAP_BLOCKS
                  && windows[b]
                      > AFTER_GAP * Arrays.stream(power, b - GAP_BLOCKS, b).max().orElseThrow());
      if (windows[b] <= least
          || !(louder
              || (lifted[b] > RISE * before(lifted, b) && windows[b] > 0.5 * before(windows, b)))) {
        continue;
      }
      int edge = edge(louder ? power : treble, b);
      int last = attacks.size() - 1;
      // Soon after an attack, a far louder one shows the first to have been the finger.
      if (last < 0
          || (edge - attacks.get(last)) * Loudness.BLOCK_SECONDS
              >= PluckSound.DOUBLE_PLUCK_SECONDS) {
        attacks.add(edge);
      } else if (level(edge) > RISE * level(attacks.get(last))) {
        attacks.set(last, edge);
      }
      if (attacks.size() > MOST_SUSPECTS) {
        throw new InputException(
            tracks.name()
                + " holds more than "
                + MOST_SUSPECTS
                + " attacks. Give a recording of single plucks.");
      }
      b = Math.max(b, edge);
    }
    return attacks;
  }

  private double level(int block) {
    return windows[Math.min(block, windows.length - 1)];
  }

  private static double before(double[] windows, int b) {
    double most = 0;
    for (int k = Math.max(0, b - BEFORE_BLOCKS); k <= b - Loudness.WINDOW_BLOCKS; k++) {
      most = Math.max(most, windows[k]);
    }
    return most;
  }

  /** The first block of a window's loud part. */
  private static int edge(double[] blocks, int b) {
    int end = Math.min(blocks.length, b + Loudness.WINDOW_BLOCKS);
    double top = Arrays.stream(blocks, b, end).max().orElseThrow();
    return IntStream.range(b, end).filter(k -> blocks[k] >= top / 4).findFirst().orElse(b);
  }

  /** The lead-in reaches back for as long as it is quiet. */
  private long start(int attack) {
    int first = Math.max(0, attack - LEAST_LEAD_BLOCKS);
    double quiet =
        Math.min(
            QUIET * level(attack),
            Arrays.stream(power, Math.max(0, first - Loudness.WINDOW_BLOCKS), Math.max(1, first))
                    .max()
                    .orElse(0)
                * 4);
    while (first > Math.max(0, attack - MOST_LEAD_BLOCKS) && power[first - 1] <= quiet) {
      first--;
    }
    return (long) first * blockFrames;
  }
}
