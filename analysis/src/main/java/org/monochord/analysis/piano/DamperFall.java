package org.monochord.analysis.piano;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.stat.regression.SimpleRegression;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;

/** Measures how fast a damper stops a note, where a take holds its fall. */
@API(status = API.Status.INTERNAL)
public final class DamperFall {
  private static final double BLOCK_SECONDS = 0.01;

  /** The fall is read between these many decibels under the level before it. */
  private static final double FROM_DB = 4;

  private static final double TO_DB = 26;
  private static final double BEFORE_SECONDS = 0.3;
  private static final int FEWEST_BLOCKS = 3;

  /**
   * A damper gives a straight line in decibels. An editor's fade grows ever steeper, by far more
   * than this.
   */
  private static final double MOST_STEEPENING = 1.6;

  /**
   * On a noisy tail a slow fade passes for straight, and Salamander's read as up to 6/s. But a fade
   * ends the file, while a damper leaves the room to be heard.
   */
  private static final double SURE_PER_SECOND = 10;

  private static final double ROOM_SECONDS = 0.3;

  private DamperFall() {}

  /** Returns what the damper adds to the decay, in 1/s. */
  public static OptionalDouble of(PianoNote note) {
    Signal sound = note.sound();
    double pitchHz = Notes.frequencyHz(note.note());
    double step = Math.ceil(BLOCK_SECONDS * pitchHz) / pitchHz;
    double from = note.freeSeconds() - BEFORE_SECONDS;
    if (from < note.onsetSeconds() || note.freeSeconds() > sound.seconds() - 0.1) {
      return OptionalDouble.empty();
    }
    double[] running = sound.runningEnergy();
    double block = step * sound.rateHz();
    int first = (int) (from * sound.rateHz());
    double[] levelsDb =
        IntStream.range(0, (int) ((sound.frames() - first) / block))
            .mapToDouble(
                b ->
                    10
                        * Math.log10(
                            Math.max(
                                1e-30,
                                running[first + (int) ((b + 1) * block)]
                                    - running[first + (int) (b * block)])))
            .toArray();
    int fall = (int) (BEFORE_SECONDS / step) - 1;
    int start = firstUnder(levelsDb, fall, levelsDb[fall] - FROM_DB);
    int end = firstUnder(levelsDb, start, levelsDb[fall] - TO_DB);
    int middle = (start + end) / 2;
    if (end == levelsDb.length
        || end - start < FEWEST_BLOCKS
        || slope(levelsDb, middle, end) < MOST_STEEPENING * slope(levelsDb, start, middle)) {
      return OptionalDouble.empty();
    }
    double rate =
        (Math.min(0, slope(levelsDb, 0, fall)) - slope(levelsDb, start, end))
            / step
            * Math.log(10)
            / 20;
    double fallSeconds = (TO_DB - FROM_DB) * Math.log(10) / 20 / rate;
    boolean faded =
        rate < SURE_PER_SECOND && (levelsDb.length - start) * step < fallSeconds + ROOM_SECONDS;
    return rate > 1 && rate < 200 && !faded ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  private static int firstUnder(double[] levelsDb, int from, double limitDb) {
    return IntStream.range(from, levelsDb.length)
        .filter(b -> levelsDb[b] < limitDb)
        .findFirst()
        .orElse(levelsDb.length);
  }

  private static double slope(double[] levelsDb, int first, int last) {
    SimpleRegression line = new SimpleRegression();
    IntStream.rangeClosed(first, last).forEach(b -> line.addData(b, levelsDb[b]));
    return line.getSlope();
  }
}
