package org.monochord.core.notes;

import org.apiguardian.api.API;

/** Where a string's partials lie, and how far its pitch may be from its note. */
@API(status = API.Status.INTERNAL)
public final class Pitches {
  /** Further than this from a pitch is another note. */
  public static final double TOLERANCE_CENTS = 50;

  private Pitches() {}

  /** The stiff-string law, f(n) = n · F0 · √(1 + B n²). */
  public static double partialHz(double number, double f0Hz, double inharmonicity) {
    return number * f0Hz * Math.sqrt(1 + inharmonicity * number * number);
  }

  /** The F0 of the string that has this first partial. */
  public static double f0Hz(double firstPartialHz, double inharmonicity) {
    return firstPartialHz / partialHz(1, 1, inharmonicity);
  }

  /** The lowest first partial that counts as a note's: tuners stretch the bass downward. */
  public static double flattestHz(double noteHz) {
    double depth = Math.min(1, Math.max(0, -semitonesFromC4(noteHz)) / 39);
    return noteHz * Math.pow(2, -(TOLERANCE_CENTS + 20 * Math.pow(depth, 3)) / 1200);
  }

  /** The highest. The top C of a real grand was measured 98 cents sharp, its A 39 cents. */
  public static double sharpestHz(double noteHz) {
    double height = Math.min(1, Math.max(0, semitonesFromC4(noteHz)) / 48);
    return noteHz * Math.pow(2, (TOLERANCE_CENTS + 55 * Math.pow(height, 5)) / 1200);
  }

  private static double semitonesFromC4(double hertz) {
    return Notes.cents(hertz, Notes.frequencyHz(60)) / 100;
  }
}
