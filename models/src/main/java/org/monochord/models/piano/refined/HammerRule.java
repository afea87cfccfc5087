package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.HammerLaw;
import org.monochord.models.piano.Touch;
import org.monochord.models.piano.refined.VelocityRule.Place;

/**
 * Both neighbouring takes are recoloured to the wanted blow by the key's {@link Hammer}, and each
 * band then gets the level that lies between theirs in dB.
 */
final class HammerRule implements VelocityRule {
  /** Takes whose levels span less of the usual range than this were normalised. */
  private static final double LEAST_RANGE = 0.4;

  private static final double LEAST_DB_PER_STEP = 0.02;

  /** The blow is read from the strings alone, which lie above this share of the pitch. */
  private static final double STRINGS_ABOVE = 0.75;

  /** Bands that are 50 dB down, or in the room's rumble, do not tell how the tone changes. */
  private static final double HEARD_SHARE = 1e-5;

  private static final double RUMBLE_HZ = 90;
  private static final double TELLING_CHANGE_DB = 0.5;
  private static final double MOST_STRENGTH = 1.5;

  private final HammerLaw law;
  private final double pitchHz;
  private final double trackingDb;
  private final int[] velocities;
  private final double[] centresHz;
  private final double[][] energies;
  private final DoubleUnaryOperator level;
  private final DoubleUnaryOperator blow;
  private final double[] strengths;

  /** The energies are by layer and band. */
  HammerRule(RefinedKey key, Hammer hammer, double[][] energies) {
    this.energies = energies;
    law = hammer.law();
    pitchHz = key.partialsHz().get(0);
    trackingDb = key.trackingDb();
    velocities = key.layers().stream().mapToInt(Layer::velocity).toArray();
    centresHz =
        key.bands().stream().mapToDouble(band -> (band.lowHz() + band.highHz()) / 2).toArray();
    double[] levelsDb = new double[velocities.length];
    Arrays.setAll(levelsDb, k -> VelocityRule.levelDb(energies[k]) + key.trimsDb().get(k));
    level = hammer.touch().through(velocities, levelsDb);
    blow = blow(hammer.touch());
    strengths = IntStream.range(1, velocities.length).mapToDouble(this::strengthBelow).toArray();
  }

  /** How much of the law's change of tone there really is, from the layer below to this one. */
  private double strengthBelow(int layer) {
    double[] soft = energies[layer - 1];
    double least = HEARD_SHARE * Arrays.stream(soft).max().orElseThrow();
    double softDb = blowDb(velocities[layer - 1]);
    double loudDb = blowDb(velocities[layer]);
    double weights = Double.MIN_NORMAL;
    double expectedSum = 0;
    double foundSum = 0;
    double squares = 0;
    double products = 0;
    for (int b = 0; b < soft.length; b++) {
      double hz = centresHz[b];
      if (soft[b] > least && hz > RUMBLE_HZ) {
        double expected = law.toneDb(hz, pitchHz, loudDb) - law.toneDb(hz, pitchHz, softDb);
        double found = 10 * Math.log10(energies[layer][b] / soft[b]);
        weights += 1 / hz;
        expectedSum += expected / hz;
        foundSum += found / hz;
        squares += expected * expected / hz;
        products += expected * found / hz;
      }
    }
    double doubt = TELLING_CHANGE_DB * TELLING_CHANGE_DB * weights;
    double slope =
        (products - expectedSum * foundSum / weights + doubt)
            / (squares - expectedSum * expectedSum / weights + doubt);
    return Math.max(0, Math.min(MOST_STRENGTH, slope));
  }

  /** Beyond the takes, the nearest two count for half and the law for half. */
  private double strength(Place place) {
    if (strengths.length == 0) {
      return 1;
    }
    double nearest = strengths[Math.min(strengths.length - 1, place.lower())];
    return place.share() > 0 ? nearest : (1 + nearest) / 2;
  }

  /** Where a library has changed the takes' levels, only the velocity tells the blow. */
  private DoubleUnaryOperator blow(Touch touch) {
    double[] levelsDb = new double[velocities.length];
    for (int k = 0; k < levelsDb.length; k++) {
      double strings = Double.MIN_NORMAL;
      for (int b = 0; b < centresHz.length; b++) {
        strings += centresHz[b] > STRINGS_ABOVE * pitchHz ? energies[k][b] : 0;
      }
      levelsDb[k] = 10 * Math.log10(strings);
      if (k > 0) {
        double leastRiseDb = LEAST_DB_PER_STEP * (velocities[k] - velocities[k - 1]);
        levelsDb[k] = Math.max(levelsDb[k], levelsDb[k - 1] + leastRiseDb);
      }
    }
    if (trackingDb > 0 || touch.rangeOf(velocities, levelsDb) < LEAST_RANGE) {
      return touch::blowDb;
    }
    DoubleUnaryOperator curve = touch.through(velocities, levelsDb);
    double mezzoForteDb = curve.applyAsDouble(Touch.MEZZO_FORTE);
    return velocity -> curve.applyAsDouble(velocity) - mezzoForteDb;
  }

  @Override
  public double blowDb(double velocity) {
    return blow.applyAsDouble(velocity);
  }

  @Override
  public Target at(Place place) {
    double blowDb = blowDb(place.velocity());
    double softDb = blowDb(velocities[place.lower()]);
    double loudDb = blowDb(velocities[place.upper()]);
    double share = place.share() == 0 ? 0 : (blowDb - softDb) / (loudDb - softDb);
    double strength = strength(place);
    DoubleUnaryOperator colourDb =
        hz ->
            strength
                * (share == 0
                    ? law.changeDb(hz, pitchHz, softDb, blowDb)
                    : law.toneDb(hz, pitchHz, blowDb)
                        - (1 - share) * law.toneDb(hz, pitchHz, softDb)
                        - share * law.toneDb(hz, pitchHz, loudDb));
    double[] soft = energies[place.lower()];
    double[] loud = energies[place.upper()];
    double[] wanted = new double[centresHz.length];
    Arrays.setAll(
        wanted,
        b ->
            soft[b]
                * Math.exp(
                    share * Math.log(loud[b] / soft[b])
                        + Math.log(10) / 10 * colourDb.applyAsDouble(centresHz[b])));
    double gainDb = levelDb(place) - VelocityRule.levelDb(wanted);
    double gain = Math.pow(10, gainDb / 10);
    Arrays.setAll(wanted, b -> gain * wanted[b]);
    return new Target(share, wanted, hz -> gainDb + colourDb.applyAsDouble(hz));
  }

  /** Outside its takes, a library's key follows the library's own curve. */
  private double levelDb(Place place) {
    int nearest = velocities[place.lower()];
    return trackingDb > 0 && place.stepsOutside() != 0
        ? level.applyAsDouble(nearest) + trackingDb * Math.log10(place.velocity() / nearest)
        : level.applyAsDouble(place.velocity());
  }
}
