package org.monochord.models.piano.refined;

import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;

/**
 * Changes the strings of a key. Its modes near a partial are the strings' and move with it. The
 * others, the transient and the noise are the soundboard's and the action's, and stay as they are.
 */
record VariedKey(StringLaw law, Variation change) {
  /** In partial numbers. It widens with the number, as an error in B does. A guess. */
  private static final double NEAR_PARTIAL = 0.08;

  private static final double WIDENING = 0.02;

  RefinedKey of(RefinedKey key) {
    return new RefinedKey(
        key.rateHz(),
        key.noiseSeed(),
        key.partialsHz().stream().map(this::moved).toList(),
        key.bands().stream()
            .map(
                band ->
                    new Band(
                        edge(band.lowHz()),
                        edge(band.highHz()),
                        band.modes().stream().map(this::moved).toList()))
            .toList(),
        key.layers(),
        key.trimsDb(),
        key.trackingDb(),
        key.hedged(),
        key.hammer());
  }

  private Mode moved(Mode mode) {
    double number = law.number(mode.frequencyHz());
    boolean ofStrings =
        number > 0.5 && Math.abs(number - Math.rint(number)) < NEAR_PARTIAL + WIDENING * number;
    return ofStrings
        ? new Mode(moved(mode.frequencyHz()), mode.decayPerSecond() * change.damping())
        : mode;
  }

  private double moved(double hertz) {
    return law.varied(change).frequencyHz(law.number(hertz));
  }

  /** A model file holds the edges as 16-bit whole numbers. */
  private double edge(double hertz) {
    return Math.min(Short.MAX_VALUE, Math.rint(moved(hertz)));
  }
}
