package org.monochord.models.piano.refined;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.models.piano.BandPowers;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.refined.VelocityRule.Place;

/**
 * Gives a key's parameters at any velocity, from the fitted layers on either side.
 *
 * <p>Band by band, the two layers are brought to the same level, turned to a common phase, mixed,
 * and scaled to the level that the key's {@link VelocityRule} asks for. So nothing cancels and
 * nothing piles up.
 */
final class VelocityBlend {
  /** Energies are taken over this much of the note. */
  private static final double LEVEL_SECONDS = 2;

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

  private final VelocityRule rule;

  /** By span and band, how a band's power stands to its energy. Only derived keys need it. */
  private volatile double @Nullable [][] shapes;

  VelocityBlend(RefinedKey key) {
    bands = key.bands();
    layers = key.layers();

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
    Hammer hammer = key.hammer();
    rule =
        hammer == null
            ? new TiltRule(key, energies, likenesses)
            : new HammerRule(key, hammer, energies);
  }

  private Place place(double velocity) {
    int lower = 0;
    while (lower + 1 < layers.size() && layers.get(lower + 1).velocity() <= velocity) {
      lower++;
    }
    double steps = velocity - layers.get(lower).velocity();
    if (steps <= 0 || lower + 1 == layers.size()) {
      return new Place(velocity, lower, lower, 0, steps);
    }
    int gap = layers.get(lower + 1).velocity() - layers.get(lower).velocity();
    return new Place(velocity, lower, lower + 1, steps / gap, 0);
  }

  double blowDb(double velocity) {
    return rule.blowDb(velocity);
  }

  /** Each band decays as in the middle layer, at whatever level the velocity gives it. */
  double[][] powers(double velocity) {
    double[][] shape = shapes;
    if (shape == null) {
      shape = shapesOf(layers.size() / 2);
      shapes = shape;
    }
    double[] wanted = rule.at(place(velocity)).energies();
    double[][] powers = new double[shape.length][wanted.length];
    for (int span = 0; span < shape.length; span++) {
      for (int b = 0; b < wanted.length; b++) {
        powers[span][b] = shape[span][b] * wanted[b];
      }
    }
    return powers;
  }

  private double[][] shapesOf(int layer) {
    double[][] shape = new double[BandPowers.SPANS][bands.size()];
    for (int span = 0; span < shape.length; span++) {
      double from = BandPowers.edgeSeconds(span);
      double to = BandPowers.edgeSeconds(span + 1);
      for (int b = 0; b < bands.size(); b++) {
        int endTerm = firstTerm[span == 0 ? b + 1 : b];
        double energy =
            new BandProducts(bands.get(b).modes(), firstMode[b], firstTerm[b], endTerm, from, to)
                .of(flat.get(layer), flat.get(layer))
                .getReal();
        shape[span][b] = Math.max(0, energy) / (to - from) / energies[layer][b];
      }
    }
    return shape;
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
    VelocityRule.Target target = rule.at(place);
    FlatLayer from = flat.get(place.lower());
    FlatLayer to = flat.get(place.upper());
    double[] amplitudes = new double[from.amplitudes().length];
    double[] terms = new double[from.terms().length];

    for (int b = 0; b < bands.size(); b++) {
      Mix mix = mix(b, place, target.share(), target.energies()[b]);
      mix.fill(amplitudes, from.amplitudes(), to.amplitudes(), firstMode[b], firstMode[b + 1]);
      mix.fill(terms, from.terms(), to.terms(), firstTerm[b], firstTerm[b + 1]);
    }
    return new FlatLayer(
        between(place, Layer::strikeSeconds),
        amplitudes,
        terms,
        soft.noise().towards(loud.noise(), target.share(), target.noiseGainDb()));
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

  private Mix mix(int band, Place place, double share, double wantedEnergy) {
    double softSize = Math.sqrt(energies[place.lower()][band]);
    double loudSize = Math.sqrt(energies[place.upper()][band]);
    double turn = share == 0 ? 0 : turns[place.lower()][band];
    double likeness = share == 0 ? 1 : likenesses[place.lower()][band];
    double scale = Math.sqrt(wantedEnergy / (1 - 2 * share * (1 - share) * (1 - likeness)));
    return new Mix(
        scale * (1 - share) / softSize, share * turn, scale * share / loudSize, (share - 1) * turn);
  }
}
