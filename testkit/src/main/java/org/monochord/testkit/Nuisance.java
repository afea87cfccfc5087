package org.monochord.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** What spoils the recording of a note. Levels are against the note's first tenth of a second. */
public sealed interface Nuisance {
  /** The mains and its first dozen harmonics. */
  record Hum(double mainsHz, double levelDb) implements Nuisance {}

  /** Another string, which already rings or starts with the note. */
  record SecondString(double f0Hz, double levelDb, boolean already) implements Nuisance {}

  /** The first partial does not reach the recording. */
  record MissingFundamental() implements Nuisance {}

  /** A pickup's curve x + a x² + a x³ / 2, at a peak of 1. */
  record Distortion(double amount) implements Nuisance {}

  /** Lines at exact multiples of the first partial, at a share of each true partial. */
  record ExactHarmonics(double share) implements Nuisance {}

  /** A Butterworth filter of the second order. */
  record HighPass(double cornerHz) implements Nuisance {}

  /** Draws each kind by itself, so that most notes have two or three. */
  static List<Nuisance> draw(RandomGenerator random, double f0Hz, boolean piano) {
    List<Nuisance> drawn = new ArrayList<>();
    if (random.nextDouble() < 0.5) {
      double mainsHz = (random.nextBoolean() ? 50 : 60) + random.nextDouble(-0.15, 0.15);
      drawn.add(new Hum(mainsHz, random.nextDouble(-50, -20)));
    }
    if (random.nextDouble() < 0.3) {
      int semitones = random.nextInt(2, 20) * (random.nextInt(3) == 0 ? 1 : -1);
      double otherHz = f0Hz * Math.pow(2, (semitones + random.nextDouble(-0.1, 0.1)) / 12);
      drawn.add(
          new SecondString(
              Math.max(20, otherHz), random.nextDouble(-35, -10), random.nextBoolean()));
    }
    // The treble of a piano has too few partials to do without one.
    if (random.nextDouble() < 0.15 && f0Hz < 500) {
      drawn.add(new MissingFundamental());
    }
    if (random.nextDouble() < 0.25) {
      drawn.add(new Distortion(DrawnNote.logUniform(random, 0.01, piano ? 0.05 : 0.25)));
    }
    if (random.nextDouble() < 0.15) {
      drawn.add(new ExactHarmonics(DrawnNote.logUniform(random, 0.05, 0.7)));
    }
    if (random.nextDouble() < 0.35) {
      drawn.add(new HighPass(DrawnNote.logUniform(random, 20, 120)));
    }
    return drawn;
  }
}
