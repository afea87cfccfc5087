package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Signal;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.Vibration;

/**
 * One plane of a string, ready to be heard. Its network and taps are made when it is first run,
 * since live playing and the tables need only its modes.
 */
final class SoundingPlane {
  /** A pole whose round trip misses by more than this is no mode of a stored network. */
  private static final double MOST_MISMATCH = 1e-6;

  /** A network has a mode if its own pole is within this share of the decay rate. */
  private static final double SAME_POLE = 1e-3;

  /** It also needs the mode's shape under the pickups, to this share of its energy. */
  private static final double SAME_SHAPE = 1e-2;

  private static final double MOST_CORRECTION = 30;

  /** The shape of a partial, counted from 0, at a position. */
  @FunctionalInterface
  interface Shapes {
    Complex at(int partial, double position);
  }

  /**
   * The network as it runs.
   *
   * @param corrections what multiplies each partial's height in it, or 0 for one that it lacks
   */
  private record Running(
      List<Mode> modes, Complex[] corrections, List<RunningString.Sensor> sensors) {}

  final Complex[] poles;
  final double[] gains;
  final Shapes shapes;
  private final List<Pickup> pickups;
  private final double[] importance;
  private final Function<double[], Waveguide> design;
  private @Nullable Waveguide network;
  private @Nullable Running running;

  private SoundingPlane(
      Complex[] poles,
      double[] gains,
      Shapes shapes,
      List<Pickup> pickups,
      List<Complex[]> plucks,
      Function<double[], Waveguide> design) {
    if (gains.length != pickups.size()) {
      throw new IllegalArgumentException("the gains do not fit the pickups");
    }
    this.poles = poles;
    this.gains = gains;
    this.shapes = shapes;
    this.pickups = pickups;
    this.design = design;
    // A sharp pluck's velocity falls as 1/n; a fitted pluck may drive a partial harder.
    double[] speeds =
        IntStream.range(0, poles.length)
            .mapToDouble(
                n ->
                    (n + 1)
                        * plucks.stream()
                            .mapToDouble(heights -> heights[n].norm())
                            .reduce(Math.pow(n + 1, -2), Math::max))
            .toArray();
    double fastest = Arrays.stream(speeds).max().orElse(1);
    importance = Arrays.stream(speeds).map(speed -> speed / fastest).toArray();
  }

  /** A plane that has whatever modes its stored network has. Each pluck is its heights. */
  static SoundingPlane stored(Plane plane, List<Pickup> pickups, List<Complex[]> plucks) {
    List<Mode> modes = Arrays.stream(plane.poles()).map(plane.network()::modeNear).toList();
    List<Boolean> real =
        modes.stream()
            .map(mode -> plane.network().mismatch(mode.pole()).norm() < MOST_MISMATCH)
            .toList();
    return new SoundingPlane(
        modes.stream().map(Mode::pole).toArray(Complex[]::new),
        plane.gains(),
        (n, position) -> real.get(n) ? modes.get(n).shape(position) : Complex.ZERO,
        pickups,
        plucks,
        energies -> plane.network());
  }

  /** A plane whose network is built to have a string's modes. */
  static SoundingPlane of(PhysicalString string, int plane) {
    Vibration modes = string.planes().get(plane);
    return new SoundingPlane(
        modes.poles(),
        string.gains().get(plane),
        (n, position) -> new Complex(PhysicalString.shape(string.reflections(), n, position)),
        string.pickups(),
        string.plucks().stream().map(pluck -> pluck.heights().plane(plane)).toList(),
        energies -> NetworkDesign.of(modes, energies, string.reflections(), string.rateHz()));
  }

  /**
   * Returns the gain of a pickup in this plane. One that is not the rig's hears like the nearest.
   */
  private double gain(Pickup pickup) {
    int nearest =
        IntStream.range(0, pickups.size())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    p -> Math.abs(pickups.get(p).position() - pickup.position())))
            .orElseThrow();
    return gains[pickups.contains(pickup) ? pickups.indexOf(pickup) : nearest];
  }

  /** Returns what a pickup gives for a motion of height 1 in a partial's shape, at any pole. */
  Complex sensed(int partial, Complex pole, Pickup pickup, double gain) {
    return pickup
        .response(partial + 1, pole)
        .multiply(pole)
        .multiply(shapes.at(partial, pickup.position()))
        .multiply(gain);
  }

  Complex sensed(int partial, int pickup) {
    return sensed(partial, poles[partial], pickups.get(pickup), gains[pickup]);
  }

  /** Returns what a pickup gives for these heights of the partials. */
  List<DampedSine> sines(Complex[] heights, Pickup pickup) {
    double gain = gain(pickup);
    return IntStream.range(0, poles.length)
        .mapToObj(
            n -> DampedSine.of(poles[n], heights[n].multiply(sensed(n, poles[n], pickup, gain))))
        .toList();
  }

  synchronized Waveguide network() {
    if (network == null) {
      network =
          design.apply(
              IntStream.range(0, poles.length)
                  .mapToDouble(
                      n -> 1e-300 + Math.pow(importance[n], 2) * heard(n) / -poles[n].getReal())
                  .toArray());
    }
    return network;
  }

  /** Tells whether the network has a partial's mode. One that it lacks rings beside it. */
  boolean isInNetwork(int partial) {
    return running().corrections()[partial].norm() > 0;
  }

  /** Runs the network from these heights of its partials. */
  Signal run(Complex[] heights, int frames) {
    Running own = running();
    RunningString string = new RunningString(network(), own.sensors());
    IntStream.range(0, poles.length)
        .filter(this::isInNetwork)
        .forEach(n -> string.excite(own.modes().get(n), heights[n].multiply(own.corrections()[n])));
    Signal sound = string.run(frames);
    for (int p = 0; p < pickups.size(); p++) {
      int pickup = p;
      ModeSum.addTo(
          sound.channel(p),
          IntStream.range(0, poles.length)
              .filter(n -> !isInNetwork(n))
              .mapToObj(n -> DampedSine.of(poles[n], heights[n].multiply(sensed(n, pickup))))
              .toList(),
          sound.rateHz());
    }
    return sound;
  }

  private double heard(int partial) {
    return IntStream.range(0, pickups.size())
        .mapToDouble(p -> Math.pow(sensed(partial, p).norm() / poles[partial].norm(), 2))
        .sum();
  }

  private synchronized Running running() {
    if (running == null) {
      List<Mode> modes = Arrays.stream(poles).map(network()::trace).toList();
      running =
          new Running(
              modes,
              IntStream.range(0, poles.length)
                  .mapToObj(n -> correction(n, modes.get(n)))
                  .toArray(Complex[]::new),
              IntStream.range(0, pickups.size())
                  .mapToObj(p -> sensor(pickups.get(p).times(gains[p]), modes))
                  .toList());
    }
    return running;
  }

  private Complex correction(int partial, Mode mode) {
    // A round trip takes about one over the first partial's frequency, and loses so many nepers.
    double loss = -poles[partial].getReal() / ModeTable.hertz(poles[0]);
    Complex correction = ratio(position -> shapes.at(partial, position), mode::shape);
    double wanted = 0;
    double missed = 0;
    for (Pickup pickup : pickups) {
      Complex shape = shapes.at(partial, pickup.position());
      wanted += Math.pow(shape.norm(), 2);
      missed +=
          Math.pow(shape.subtract(mode.shape(pickup.position()).multiply(correction)).norm(), 2);
    }
    return network().mismatch(poles[partial]).norm() < Math.max(MOST_MISMATCH, SAME_POLE * loss)
            && missed <= SAME_SHAPE * wanted
            && correction.norm() < MOST_CORRECTION
        ? correction
        : Complex.ZERO;
  }

  /** Returns the factor that brings one shape nearest to a wanted one under the pickups. */
  Complex ratio(DoubleFunction<Complex> wanted, DoubleFunction<Complex> shape) {
    Complex product = Complex.ZERO;
    double energy = 1e-300;
    for (Pickup pickup : pickups) {
      Complex own = shape.apply(pickup.position());
      product = product.add(own.conjugate().multiply(wanted.apply(pickup.position())));
      energy += Math.pow(own.norm(), 2);
    }
    return product.divide(energy);
  }

  private RunningString.Sensor sensor(Pickup pickup, List<Mode> modes) {
    Waveguide own = network();
    int link = Mode.linkAt(pickup.position(), own.gains.length);
    double fraction = pickup.position() * own.gains.length - link;
    return new RunningString.Sensor(
        link,
        Tap.design(own, modes, importance, pickup, fraction),
        Tap.design(own, modes, importance, pickup, 1 - fraction),
        Biquad.coil(pickup, own.rateHz));
  }
}
