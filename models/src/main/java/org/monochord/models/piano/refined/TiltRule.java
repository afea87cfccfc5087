package org.monochord.models.piano.refined;

import static org.monochord.models.piano.refined.VelocityRule.levelDb;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.models.piano.LevelCurve;
import org.monochord.models.piano.refined.VelocityRule.Place;

/**
 * The rule of models in formats 1 and 2, which have no hammer. Past the takes the tone tilts by a
 * fixed amount. Between them, a hedged key plays less of what the two takes do not share.
 */
final class TiltRule implements VelocityRule {
  /** Past the fitted velocities a harder blow is brighter, by this much in each octave. */
  private static final double TILT_DB_PER_STEP = 0.06;

  private static final double TILT_CORNER_HZ = 500;

  /** Brightening raises the hiss of a soft take too, so it levels off after this many steps. */
  private static final double MOST_BRIGHTENING_STEPS = 30;

  /**
   * Half-way between two takes, a band in which they are wholly unlike loses this share of its
   * amplitude. This and the next were tuned on Salamander's layers 7 to 9 and 11 to 13, each
   * predicted from layers around it.
   */
  private static final double HEDGE = 0.45;

  /**
   * How far a hedged key's level is drawn from the cubic to the straight line, which trusts only
   * the two neighbours.
   */
  private static final double STRAIGHTNESS = 0.4;

  /**
   * The hedge takes no more than this share of the rise between the takes, so the level still
   * grows.
   */
  private static final double MOST_DIP = 1 / 6.0;

  private final List<Band> bands;
  private final List<Layer> layers;
  private final double trackingDb;
  private final boolean hedged;
  private final double[][] energies;
  private final double[][] likenesses;
  private final LevelCurve curve;

  /** Both tables are by layer and band. A likeness is that with the next layer. */
  TiltRule(RefinedKey key, double[][] energies, double[][] likenesses) {
    bands = key.bands();
    layers = key.layers();
    trackingDb = key.trackingDb();
    hedged = key.hedged();
    this.energies = energies;
    this.likenesses = likenesses;
    double[] levelsDb = new double[layers.size()];
    Arrays.setAll(levelsDb, k -> levelDb(energies[k]) + key.trimsDb().get(k));
    curve = new LevelCurve(layers.stream().mapToInt(Layer::velocity).toArray(), levelsDb);
  }

  @Override
  public Target at(Place place) {
    double velocity = place.velocity();
    Layer soft = layers.get(place.lower());
    Layer loud = layers.get(place.upper());
    double[] wanted = new double[bands.size()];
    for (int b = 0; b < bands.size(); b++) {
      wanted[b] =
          energies[place.lower()][b]
              * Math.exp(
                  place.share() * Math.log(energies[place.upper()][b] / energies[place.lower()][b])
                      + Math.log(10) / 10 * tiltDb(bands.get(b).lowHz(), place.stepsOutside()));
    }
    // Outside its takes, a library's key follows the library's own curve.
    double levelDb =
        trackingDb > 0 && place.stepsOutside() != 0
            ? curve.levelDb(soft.velocity()) + trackingDb * Math.log10(velocity / soft.velocity())
            : curve.levelDb(velocity);
    double softDb = curve.levelDb(soft.velocity());
    double riseDb = curve.levelDb(loud.velocity()) - softDb;
    boolean hedging = hedged && place.share() > 0;
    double gainDb =
        levelDb
            - levelDb(wanted)
            + (hedging ? STRAIGHTNESS * (softDb + place.share() * riseDb - levelDb) : 0);
    if (hedging) {
      hedge(wanted, place, riseDb);
    }

    double gain = Math.pow(10, gainDb / 10);
    Arrays.setAll(wanted, b -> wanted[b] * gain);
    return new Target(place.share(), wanted, hz -> gainDb + tiltDb(hz, place.stepsOutside()));
  }

  /** Lowers each band's energy by how unlike the two takes are in it. */
  private void hedge(double[] wanted, Place place, double riseDb) {
    double[] likeness = likenesses[place.lower()];
    double[] kept =
        IntStream.range(0, wanted.length)
            .mapToDouble(b -> Math.pow(1 - HEDGE * Math.max(0, 1 - likeness[b]), 2))
            .toArray();
    double dipDb =
        levelDb(wanted)
            - levelDb(
                IntStream.range(0, wanted.length).mapToDouble(b -> wanted[b] * kept[b]).toArray());
    double depth =
        Math.pow(Math.sin(Math.PI * place.share()), 2)
            * Math.min(1, MOST_DIP * Math.max(0, riseDb) / (dipDb + 1e-9));
    Arrays.setAll(wanted, b -> wanted[b] * (1 - depth * (1 - kept[b])));
  }

  private static double tiltDb(double frequencyHz, double steps) {
    if (steps == 0) {
      return 0;
    }
    double limited =
        steps > 0 ? MOST_BRIGHTENING_STEPS * Math.tanh(steps / MOST_BRIGHTENING_STEPS) : steps;
    return TILT_DB_PER_STEP * limited * Math.log1p(frequencyHz / TILT_CORNER_HZ) / Math.log(2);
  }
}
