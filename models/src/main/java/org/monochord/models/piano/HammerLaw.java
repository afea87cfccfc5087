package org.monochord.models.piano;

import org.apiguardian.api.API;

/**
 * How a note's tone follows the blow. The felt is a low-pass filter whose corner rises as the
 * hammer strikes harder. With o the octaves from C4, and u the blow in dB above mezzo-forte:
 *
 * <pre>
 * felt(f) = −(slope + slope′ o) · knee · ln(1 + exp((log2(f / 1 kHz) − corner − corner′ o − rise u) / knee))
 * tone(f) = s · (felt(f) − felt(F0)) − (1 − s) · thump · u</pre>
 *
 * <p>The strings' share s goes from 0 at 0.6 F0 to 1 at 0.85 F0. Below them lie the thump of the
 * key and the room's rumble, which grow more slowly than the note.
 */
@API(status = API.Status.INTERNAL)
public record HammerLaw(
    double slopeDbPerOctave,
    double slopeChangePerOctave,
    double kneeOctaves,
    double cornerOctaves,
    double cornerChangePerOctave,
    double riseOctavesPerDb,
    double thumpLag) {
  /** Tuned on two Yamaha grands, Salamander and Headroom. */
  public static final HammerLaw TYPICAL =
      new HammerLaw(20.4, -2.28, 0.51, 1.34, 0.154, 0.131, 0.26);

  static final int COUNT = 7;

  private static final double MIDDLE_C_HZ = 261.63;
  private static final double THUMP_BELOW = 0.6;
  private static final double STRINGS_ABOVE = 0.85;

  /** A soft take's top is mostly hiss, so brightening it levels off here. */
  private static final double MOST_BRIGHTENING_DB = 25;

  public HammerLaw {
    if (!(kneeOctaves > 0)) {
      throw new IllegalArgumentException("A hammer's knee must be wider than 0");
    }
  }

  /** Reads the seven numbers in the order of {@link #numbers}. */
  public static HammerLaw of(double[] numbers) {
    return new HammerLaw(
        numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5], numbers[6]);
  }

  public double[] numbers() {
    return new double[] {
      slopeDbPerOctave,
      slopeChangePerOctave,
      kneeOctaves,
      cornerOctaves,
      cornerChangePerOctave,
      riseOctavesPerDb,
      thumpLag
    };
  }

  /** The level at a frequency, relative to the first partial's. */
  public double toneDb(double frequencyHz, double pitchHz, double blowDb) {
    double strings =
        Math.max(
            0,
            Math.min(
                1,
                Math.log(frequencyHz / pitchHz / THUMP_BELOW)
                    / Math.log(STRINGS_ABOVE / THUMP_BELOW)));
    double octaves = log2(pitchHz / MIDDLE_C_HZ);
    double corner = cornerOctaves + cornerChangePerOctave * octaves + riseOctavesPerDb * blowDb;
    double slope = Math.max(0, slopeDbPerOctave + slopeChangePerOctave * octaves);
    return strings * slope * (octavesPast(corner, pitchHz) - octavesPast(corner, frequencyHz))
        - (1 - strings) * thumpLag * blowDb;
  }

  /** What to add to a take of one blow for another, when no second take says more. */
  public double changeDb(double frequencyHz, double pitchHz, double fromBlowDb, double toBlowDb) {
    double change =
        toneDb(frequencyHz, pitchHz, toBlowDb) - toneDb(frequencyHz, pitchHz, fromBlowDb);
    return change > 0 ? MOST_BRIGHTENING_DB * Math.tanh(change / MOST_BRIGHTENING_DB) : change;
  }

  private double octavesPast(double corner, double frequencyHz) {
    double knees = (log2(frequencyHz / 1000) - corner) / kneeOctaves;
    return kneeOctaves * (Math.max(0, knees) + Math.log(1 + Math.exp(-Math.abs(knees))));
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
