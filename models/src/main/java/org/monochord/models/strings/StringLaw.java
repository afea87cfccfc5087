package org.monochord.models.strings;

import org.apiguardian.api.API;
import org.monochord.core.notes.Pitches;

/** The frequencies of a stiff string, f(n) = n · F0 · √(1 + B n²). */
@API(status = API.Status.INTERNAL)
public record StringLaw(double f0Hz, double inharmonicity) {
  public StringLaw {
    if (!(f0Hz > 0 && inharmonicity >= 0 && Double.isFinite(f0Hz + inharmonicity))) {
      throw new IllegalArgumentException("F0 must be above 0, and B must not be below it");
    }
  }

  public static StringLaw throughFirstPartial(double firstHz, double inharmonicity) {
    return new StringLaw(Pitches.f0Hz(firstHz, inharmonicity), inharmonicity);
  }

  /** The partial's number counts from 1, and need not be whole. */
  public double frequencyHz(double number) {
    return Pitches.partialHz(number, f0Hz, inharmonicity);
  }

  /** Returns the number, not a whole one, of the partial that would lie at a frequency. */
  public double number(double frequencyHz) {
    double squared = Math.pow(frequencyHz / f0Hz, 2);
    return Math.sqrt(2 * squared / (1 + Math.sqrt(1 + 4 * inharmonicity * squared)));
  }

  public StringLaw varied(Variation change) {
    return new StringLaw(f0Hz * change.pitch(), inharmonicity * change.inharmonicity());
  }

  /**
   * Returns the law at the length at which the first partial has a frequency. B goes with 1 / L².
   */
  public StringLaw stoppedAt(double firstHz) {
    return throughFirstPartial(firstHz, inharmonicity * Math.pow(firstHz / frequencyHz(1), 2));
  }
}
