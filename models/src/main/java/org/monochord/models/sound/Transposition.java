package org.monochord.models.sound;

import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import org.monochord.core.notes.Pitches;

/**
 * Moves a note from one stiff string to another: partial n of the first, at n F0 √(1 + B n²), goes
 * to partial n of the second, and whatever lies between partials keeps its place between them.
 *
 * @param gain what every amplitude is multiplied by
 * @param colour a further factor for what has a pitch, against its original frequency
 * @param extraDecay what is added to a mode's decay per second, against its original frequency
 * @param knockBelowHz what lies under this is the knock, which keeps its pitch and its pace
 */
public record Transposition(
    Series from,
    Series to,
    double gain,
    DoubleUnaryOperator colour,
    DoubleUnaryOperator extraDecay,
    double knockBelowHz) {
  /** A mode keeps this much of its decay, whatever is taken off it, so that it still ends. */
  private static final double LEAST_DECAY_SHARE = 0.3;

  /** Leaves a note as it is. */
  public static final Transposition NONE = new Transposition(new Series(1, 0), new Series(1, 0));

  /** Moves all of a note, whose decays follow its pace. */
  public Transposition(Series from, Series to, double gain, DoubleUnaryOperator colour) {
    this(from, to, gain, colour, originalHz -> 0, 0);
  }

  /** Changes the frequencies alone. */
  public Transposition(Series from, Series to) {
    this(from, to, 1, originalHz -> 1);
  }

  /**
   * The partials of a string.
   *
   * @param firstHz the first partial, F0 √(1 + B)
   * @param inharmonicity the usual B
   */
  public record Series(double firstHz, double inharmonicity) {
    public static Series ofFundamental(double fundamentalHz, double inharmonicity) {
      double stiffness = Math.max(0, inharmonicity);
      return new Series(Pitches.partialHz(1, fundamentalHz, stiffness), stiffness);
    }

    @API(status = API.Status.INTERNAL)
    public double partialHz(double number) {
      return Pitches.partialHz(number, Pitches.f0Hz(firstHz, inharmonicity), inharmonicity);
    }
  }

  /** Returns how much higher the first partial is. A piano note also runs this much faster. */
  public double speed() {
    return to.firstHz / from.firstHz;
  }

  public double gainAt(double originalHz) {
    return gain * colour.applyAsDouble(originalHz);
  }

  @API(status = API.Status.INTERNAL)
  public double decayPerSecond(double originalHz, double originalPerSecond) {
    double paced = (originalHz < knockBelowHz ? 1 : speed()) * originalPerSecond;
    return Math.max(LEAST_DECAY_SHARE * paced, paced + extraDecay.applyAsDouble(originalHz));
  }

  public double frequencyHz(double originalHz) {
    if (knockBelowHz > 0 && originalHz < knockBelowHz) {
      return originalHz;
    }
    double squared = Math.pow(originalHz / Pitches.f0Hz(from.firstHz, from.inharmonicity), 2);
    double numberSquared = 2 * squared / (1 + Math.sqrt(1 + 4 * from.inharmonicity * squared));
    return Pitches.partialHz(
        Math.sqrt(numberSquared), Pitches.f0Hz(to.firstHz, to.inharmonicity), to.inharmonicity);
  }
}
