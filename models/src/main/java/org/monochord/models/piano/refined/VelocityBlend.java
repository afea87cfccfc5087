package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.models.piano.LevelCurve;

/**
 * Gives a key's parameters at any velocity, from the fitted layers on either side.
 *
 * <p>Band by band, the two layers are brought to the same level, turned to a common phase, mixed,
 * and scaled to the level that lies between theirs in dB. So nothing cancels and nothing piles up.
 * One gain then puts the whole note on the key's {@link LevelCurve}.
 *
 * <p>What the two takes do not share, such as the room's rumble, will differ again in a third. A
 * hedged key plays less of it between them.
 */
final class VelocityBlend {
  /** Energies are taken over this much of the note. */
  private static final double LEVEL_SECONDS = 2;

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

  private static final double LEAST_ENERGY = 1e-40;

  private final List<Band> bands;
  private final List<Layer> layers;
  private final int[] firstMode;
  private final int[] firstTerm;
  private final List<FlatLayer> flat;
  private final double[][] energies;

  /**
   * For each layer but the last, and each band: the size and the angle of its correlation with the
   * next layer.
   */
  private final double[][] likenesses;

  private final double[][] turns;

  private final LevelCurve curve;
  private final double trackingDb;
  private final boolean hedged;

  /** The trims are added to the layers' own levels. */
  VelocityBlend(RefinedKey key) {
    bands = key.bands();
    layers = key.layers();
    trackingDb = key.trackingDb();
    hedged = key.hedged();
    List<Double> trimsDb = key.trimsDb();
    firstMode = new int[bands.size() + 1];
    flat = layers.stream().map(FlatLayer::of).toList();
    firstTerm =
        IntStream.rangeClosed(0, bands.size())
            .map(
                b ->
                    layers
                        .get(0)
                        .attack()
                        .termAt(b == 0 ? bands.get(0).lowHz() : bands.get(b - 1).highHz()))
            .toArray();
    for (int b = 0; b < bands.size(); b++) {
      firstMode[b + 1] = firstMode[b] + bands.get(b).modes().size();
    }
    energies = new double[layers.size()][bands.size()];
    likenesses = new double[layers.size() - 1][bands.size()];
    turns = new double[layers.size() - 1][bands.size()];
    double[] levelsDb = new double[layers.size()];
    for (int b = 0; b < bands.size(); b++) {
      BandProducts products =
          new BandProducts(
              bands.get(b).modes(),
              firstMode[b],
              firstTerm[b],
              firstTerm[b + 1],
              Sines.RISE_SECONDS / 2,
              LEVEL_SECONDS);
      for (int k = 0; k < layers.size(); k++) {
        double energy = products.of(flat.get(k), flat.get(k)).getReal();
        energies[k][b] = Math.max(LEAST_ENERGY, energy);
        if (k > 0) {
          Complex shared = products.of(flat.get(k - 1), flat.get(k));
          likenesses[k - 1][b] = shared.norm() / Math.sqrt(energies[k - 1][b] * energies[k][b]);
          turns[k - 1][b] = shared.getArgument();
        }
      }
    }
    for (int k = 0; k < layers.size(); k++) {
      levelsDb[k] = levelDb(energies[k]) + trimsDb.get(k);
    }
    curve = new LevelCurve(layers.stream().mapToInt(Layer::velocity).toArray(), levelsDb);
  }

  /**
   * Where a velocity lies: a share of the way from one layer to the next, or some steps outside
   * them all, in which case both layers are the nearest one.
   */
  private record Place(int lower, int upper, double share, double stepsOutside) {}

  private Place place(double velocity) {
    int lower = 0;
    while (lower + 1 < layers.size() && layers.get(lower + 1).velocity() <= velocity) {
      lower++;
    }
    double steps = velocity - layers.get(lower).velocity();
    if (steps <= 0 || lower + 1 == layers.size()) {
      return new Place(lower, lower, 0, steps);
    }
    int gap = layers.get(lower + 1).velocity() - layers.get(lower).velocity();
    return new Place(lower, lower + 1, steps / gap, 0);
  }

  double onsetSeconds(double velocity) {
    return between(place(velocity), Layer::onsetSeconds);
  }

  private double between(Place place, ToDoubleFunction<Layer> value) {
    return (1 - place.share()) * value.applyAsDouble(layers.get(place.lower()))
        + place.share() * value.applyAsDouble(layers.get(place.upper()));
  }

  Layer at(double velocity) {
    FlatLayer layer = flatAt(velocity);
    return new Layer(
        (int) Math.round(velocity),
        onsetSeconds(velocity),
        layer.strikeSeconds(),
        FlatLayer.packed(layer.amplitudes()),
        new Transient(FlatLayer.packed(layer.terms())),
        layer.noise());
  }

  FlatLayer flatAt(double velocity) {
    Place place = place(velocity);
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

    FlatLayer from = flat.get(place.lower());
    FlatLayer to = flat.get(place.upper());
    double[] amplitudes = new double[from.amplitudes().length];
    double[] terms = new double[from.terms().length];
    double gain = Math.pow(10, gainDb / 10);
    for (int b = 0; b < bands.size(); b++) {
      Mix mix = mix(b, place, wanted[b] * gain);
      mix.fill(amplitudes, from.amplitudes(), to.amplitudes(), firstMode[b], firstMode[b + 1]);
      mix.fill(terms, from.terms(), to.terms(), firstTerm[b], firstTerm[b + 1]);
    }
    return new FlatLayer(
        between(place, Layer::strikeSeconds),
        amplitudes,
        terms,
        soft.noise()
            .towards(
                loud.noise(),
                place.share(),
                (hz, db) -> db + gainDb + tiltDb(hz, place.stepsOutside())));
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

  private record Mix(double softSize, double softTurn, double loudSize, double loudTurn) {
    void fill(double[] out, double[] soft, double[] loud, int first, int end) {
      if (first == end) {
        return;
      }
      double softRe = softSize * Math.cos(softTurn);
      double softIm = softSize * Math.sin(softTurn);
      double loudRe = loudSize * Math.cos(loudTurn);
      double loudIm = loudSize * Math.sin(loudTurn);
      for (int i = 2 * first; i < 2 * end; i += 2) {
        out[i] = soft[i] * softRe - soft[i + 1] * softIm + loud[i] * loudRe - loud[i + 1] * loudIm;
        out[i + 1] =
            soft[i] * softIm + soft[i + 1] * softRe + loud[i] * loudIm + loud[i + 1] * loudRe;
      }
    }
  }

  private Mix mix(int band, Place place, double wantedEnergy) {
    double share = place.share();
    double softSize = Math.sqrt(energies[place.lower()][band]);
    double loudSize = Math.sqrt(energies[place.upper()][band]);
    double turn = share == 0 ? 0 : turns[place.lower()][band];
    double likeness = share == 0 ? 1 : likenesses[place.lower()][band];
    double scale = Math.sqrt(wantedEnergy / (1 - 2 * share * (1 - share) * (1 - likeness)));
    return new Mix(
        scale * (1 - share) / softSize, share * turn, scale * share / loudSize, (share - 1) * turn);
  }

  private static double tiltDb(double frequencyHz, double steps) {
    if (steps == 0) {
      return 0;
    }
    double limited =
        steps > 0 ? MOST_BRIGHTENING_STEPS * Math.tanh(steps / MOST_BRIGHTENING_STEPS) : steps;
    return TILT_DB_PER_STEP * limited * Math.log1p(frequencyHz / TILT_CORNER_HZ) / Math.log(2);
  }

  private static double levelDb(double[] bandEnergies) {
    return 10 * Math.log10(Arrays.stream(bandEnergies).sum());
  }
}
