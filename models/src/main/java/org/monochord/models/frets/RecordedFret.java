package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Warp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.ModalNote;

/** A fitted fret as one pickup hears it: its plucks, in layers of about the same velocity. */
final class RecordedFret {
  /** Velocities this near to each other are repeats. */
  private static final int SAME_VELOCITY = 6;

  private final FretsModel model;
  private final FittedFret fitted;
  private final int pickup;
  private final double[] partialsHz;
  private final List<Layer> layers = new ArrayList<>();

  /** The plucks of one strength, by their index in the string, and their mean. */
  private record Layer(List<Integer> plucks, double velocity, PluckLevels levels) {}

  RecordedFret(FretsModel model, FittedFret fitted, int pickup) {
    this.model = model;
    this.fitted = fitted;
    this.pickup = pickup;
    List<Integer> velocities = fitted.velocities();
    List<PluckLevels> levels = model.levels(fitted).get(pickup);
    List<Integer> order =
        IntStream.range(0, velocities.size())
            .boxed()
            .sorted(Comparator.comparing(velocities::get))
            .toList();
    for (int from = 0; from < order.size(); ) {
      int highest = velocities.get(order.get(from)) + SAME_VELOCITY;
      List<Integer> repeats =
          order.stream().skip(from).takeWhile(k -> velocities.get(k) <= highest).toList();
      layers.add(
          new Layer(
              repeats,
              repeats.stream().mapToInt(velocities::get).average().orElseThrow(),
              PluckLevels.mean(repeats.stream().map(levels::get).toList())));
      from += repeats.size();
    }
    partialsHz = PluckLevels.bandsOf(fitted.string(), levels.get(0).attackDb().length).partialsHz();
  }

  FittedFret fitted() {
    return fitted;
  }

  double[] partialsHz() {
    return partialsHz;
  }

  /** Tells whether a velocity lies among those that were fitted. */
  boolean spans(double velocity) {
    return velocity >= layers.get(0).velocity - SAME_VELOCITY
        && velocity <= layers.get(layers.size() - 1).velocity + SAME_VELOCITY;
  }

  /**
   * Between two layers the levels run straight, in decibels. Beyond them the pluck's height goes
   * with the velocity, which is a rule.
   */
  PluckLevels at(double velocity) {
    for (int k = 1; k < layers.size(); k++) {
      Layer softer = layers.get(k - 1);
      Layer harder = layers.get(k);
      if (velocity > softer.velocity && velocity < harder.velocity) {
        return softer.levels.moved(
            softer.levels,
            harder.levels,
            (velocity - softer.velocity) / (harder.velocity - softer.velocity));
      }
    }
    Layer nearest = nearest(velocity);
    return nearest.levels.times(velocity / nearest.velocity);
  }

  int plucksNear(double velocity) {
    return nearest(velocity).plucks.size();
  }

  /**
   * Plays one of the plucks that are nearest in velocity, with each partial brought to its level.
   */
  ModalNote note(double velocity, int turn) {
    Layer layer = nearest(velocity);
    int index = layer.plucks.get(Math.floorMod(turn, layer.plucks.size()));
    ModalNote pluck = model.string(fitted).modalNote(index, pickup);
    if (fitted.velocities().get(index) == velocity) {
      return pluck;
    }
    PluckLevels own = layer.levels;
    PluckLevels wanted = at(velocity);
    // The glide goes with the string's energy.
    double energy = wanted.power() / own.power();
    return pluck
        .map(
            sine -> {
              int n = partialAt(sine.frequencyHz());
              double gain = Math.pow(10, (wanted.attackDb()[n] - own.attackDb()[n]) / 20);
              return new DampedSine(
                  sine.frequencyHz(), sine.decayPerSecond(), sine.amplitude().multiply(gain));
            })
        .gliding(
            Warp.limited(
                Arrays.stream(pluck.warp().excess()).map(term -> term * energy).toArray(),
                pluck.warp().seconds()),
            pluck.release());
  }

  /** Returns the phase with which each partial of a note of this fret starts. */
  double[] phases(ModalNote note) {
    Complex[] sums = new Complex[partialsHz().length];
    Arrays.fill(sums, Complex.ZERO);
    for (DampedSine sine : note.modes()) {
      int n = partialAt(sine.frequencyHz());
      sums[n] = sums[n].add(sine.amplitude());
    }
    return Arrays.stream(sums).mapToDouble(Complex::getArgument).toArray();
  }

  private Layer nearest(double velocity) {
    return Collections.min(
        layers, Comparator.comparingDouble(layer -> Math.abs(layer.velocity - velocity)));
  }

  private int partialAt(double hertz) {

    int above =
        Math.min(partialsHz.length - 1, Math.abs(Arrays.binarySearch(partialsHz, hertz) + 1));
    return above > 0 && hertz - partialsHz[above - 1] < partialsHz[above] - hertz
        ? above - 1
        : above;
  }
}
