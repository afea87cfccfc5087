package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Signal;

/**
 * A {@link Plane} made ready to run: its modes are solved, and its pickups are designed as taps.
 */
final class SoundingPlane {
  /** A pole whose round trip misses by more than this is no mode, and is not excited. */
  private static final double MOST_MISMATCH = 1e-6;

  final Plane plane;
  final List<Mode> modes;
  private final Waveguide network;
  private final boolean[] real;
  private final List<Pickup> pickups;
  private final double[] importance;

  /** Designed when first needed: live playing and the tables need only the modes. */
  private @Nullable List<RunningString.Sensor> sensors;

  /** {@code largest} is the most that a fitted pluck gives each partial. */
  SoundingPlane(Plane plane, List<Pickup> pickups, double[] largest) {
    if (plane.gains().length != pickups.size()) {
      throw new IllegalArgumentException("the gains do not fit the pickups");
    }
    this.plane = plane;
    this.pickups = pickups;
    network = plane.network();
    modes = Arrays.stream(plane.poles()).map(network::modeNear).toList();
    real = new boolean[modes.size()];
    for (int n = 0; n < real.length; n++) {
      real[n] = network.mismatch(modes.get(n).pole()).norm() < MOST_MISMATCH;
    }
    // A sharp pluck's velocity falls as 1/n; a fitted pluck may drive a partial harder.
    double[] speeds =
        IntStream.range(0, largest.length)
            .mapToDouble(n -> (n + 1) * Math.max(largest[n], Math.pow(n + 1, -2)))
            .toArray();
    double fastest = Arrays.stream(speeds).max().orElse(1);
    importance = Arrays.stream(speeds).map(speed -> speed / fastest).toArray();
  }

  /** Returns a partial's shape at a position, or 0 if the network has no such mode. */
  Complex shape(int partial, double position) {
    return real[partial] ? modes.get(partial).shape(position) : Complex.ZERO;
  }

  /**
   * Returns what a pickup gives for a partial let go at height 1. One that is not the rig's hears
   * like the nearest.
   */
  Complex sensed(int partial, Pickup pickup) {
    int nearest =
        IntStream.range(0, pickups.size())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    p -> Math.abs(pickups.get(p).position() - pickup.position())))
            .orElseThrow();
    return sensed(
        partial,
        pickup,
        plane.gains()[pickups.contains(pickup) ? pickups.indexOf(pickup) : nearest]);
  }

  Complex sensed(int partial, int pickup) {
    return sensed(partial, pickups.get(pickup), plane.gains()[pickup]);
  }

  private Complex sensed(int partial, Pickup pickup, double gain) {
    Complex pole = modes.get(partial).pole();
    return pickup
        .response(partial + 1, pole)
        .multiply(pole)
        .multiply(shape(partial, pickup.position()))
        .multiply(gain);
  }

  /** Runs the network from these heights of its partials. */
  Signal run(IntFunction<Complex> heights, int frames) {
    RunningString string = new RunningString(network, sensors());
    for (int n = 0; n < modes.size(); n++) {
      if (real[n]) {
        string.excite(modes.get(n), heights.apply(n));
      }
    }
    return string.run(frames);
  }

  private synchronized List<RunningString.Sensor> sensors() {
    if (sensors == null) {
      sensors =
          IntStream.range(0, pickups.size())
              .mapToObj(p -> sensor(pickups.get(p).times(plane.gains()[p])))
              .toList();
    }
    return sensors;
  }

  private RunningString.Sensor sensor(Pickup pickup) {
    int link = Mode.linkAt(pickup.position(), network.gains.length);
    double fraction = pickup.position() * network.gains.length - link;
    return new RunningString.Sensor(
        link,
        Tap.design(network, modes, importance, pickup, fraction),
        Tap.design(network, modes, importance, pickup, 1 - fraction),
        Biquad.coil(pickup, network.rateHz));
  }
}
