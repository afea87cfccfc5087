package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;
import org.monochord.models.strings.Vibration;

/**
 * A string by its physical parameters, from which its networks are built.
 *
 * @param planes the modes in each of one or two planes, under one law
 * @param reflections ρ of equally spaced junctions, by which the modes' shapes depart from sines
 * @param gains for each plane, what multiplies each pickup's gain
 * @param colour the factor by which the fitted plucks together differ from rounded triangles
 * @param plucks how each fitted pluck set the string going
 */
@API(status = API.Status.INTERNAL)
public record PhysicalString(
    int rateHz,
    List<Vibration> planes,
    double[] reflections,
    List<Pickup> pickups,
    List<double[]> gains,
    ModeTable colour,
    List<StrayMode> strays,
    List<Excitation> plucks) {
  /** A partial above this share of the rate is left out, since no network can hold it. */
  private static final double HIGHEST_SHARE_OF_RATE = 0.45;

  private static final double LOWEST_HZ = 5;
  private static final double MOST_INHARMONICITY = 0.05;
  private static final int MOST_PARTIALS = 256;

  /** The RMS of a mode's shape under the pickups, below which they say little of its height. */
  private static final double NEAR_NODE = 0.2;

  public PhysicalString {
    planes = List.copyOf(planes);
    pickups = List.copyOf(pickups);
    gains = List.copyOf(gains);
    strays = List.copyOf(strays);
    plucks = List.copyOf(plucks);
    int count = colour.partials();
    int pickupCount = pickups.size();
    int strayCount = strays.size();
    if (planes.size() != colour.planes()
        || planes.size() != gains.size()
        || count > MOST_PARTIALS
        || planes.stream().anyMatch(plane -> plane.partials() != count)
        || gains.stream().anyMatch(own -> own.length != pickupCount)
        || strays.stream().anyMatch(stray -> stray.partial() > count)
        || plucks.stream().anyMatch(pluck -> !pluck.fits(colour, strayCount))) {
      throw new IllegalArgumentException("the plucks and the pickups do not fit the modes");
    }
    if (reflections.length >= LinkDesign.MOST_LINKS
        || !Arrays.stream(reflections).allMatch(rho -> Math.abs(rho) < 1)) {
      throw new IllegalArgumentException("the network is not passive");
    }
    if (!isPlayable(planes.get(0).law(), rateHz)) {
      throw new IllegalArgumentException("F0 or B is out of range");
    }
  }

  /** Returns how many junctions a string's networks have room for. */
  public static int junctionsFor(StringLaw law, int partials, int rateHz) {
    return LinkDesign.linksFor(law, partials, rateHz) - 1;
  }

  /**
   * Returns the shape of a partial, counted from 0. It starts as a sine, and each junction
   * multiplies its slope by (1 − ρ) / (1 + ρ), which follows from equations 46 to 48.
   */
  public static double shape(double[] reflections, int partial, double position) {
    int links = reflections.length + 1;
    int link = Mode.linkAt(position, links);
    double turn = (partial + 1) * Math.PI / links;
    double cosine = FastMath.cos(turn);
    double sine = FastMath.sin(turn);
    double height = 0;
    double slope = 1;
    for (int k = 0; k < link; k++) {
      double next = height * cosine + slope * sine;
      slope = (slope * cosine - height * sine) * (1 - reflections[k]) / (1 + reflections[k]);
      height = next;
    }
    double rest = turn * (position * links - link);
    return height * FastMath.cos(rest) + slope * FastMath.sin(rest);
  }

  public StringLaw law() {
    return planes.get(0).law();
  }

  public PhysicalString withPlucks(List<Excitation> others) {
    return new PhysicalString(rateHz, planes, reflections, pickups, gains, colour, strays, others);
  }

  /**
   * Returns the string after a change.
   *
   * @param triangles the fitted plucks, which stand in for modes that only the new pickups hear
   */
  public PhysicalString varied(Variation change, List<Pluck> triangles) {
    StringLaw law = law().varied(change);
    if (!isPlayable(law, rateHz)) {
      throw new InputException(
          Text.format(
              "The changed string would have an F0 of %.1f Hz and a B of %.2g. At %d Hz a model"
                  + " needs an F0 from %.0f to %.0f Hz, and a B up to %s. Give factors nearer to"
                  + " 1.",
              law.f0Hz(),
              law.inharmonicity(),
              rateHz,
              LOWEST_HZ,
              highestF0Hz(rateHz),
              MOST_INHARMONICITY));
    }
    List<Pickup> moved = change.appliedTo(pickups);
    List<Vibration> modes =
        planes.stream().map(plane -> plane.movedTo(law, change.damping())).toList();
    int count = (int) Math.min(colour.partials(), law.number(HIGHEST_SHARE_OF_RATE * rateHz));
    double[] trust = IntStream.range(0, count).mapToDouble(n -> trust(n, moved)).toArray();
    int[] kept =
        IntStream.range(0, strays.size()).filter(i -> strays.get(i).partial() <= count).toArray();
    List<Excitation> changed = new ArrayList<>();
    ModeTable poles = ModeTable.ofPlanes(planes.stream().map(Vibration::poles).toList());
    for (Excitation fitted : plucks) {
      Excitation own = fitted.yielding(strays, stray -> drive(stray, modes.get(0)), poles, gains);
      Pluck triangle = triangles.get(changed.size());
      double angle = Objects.requireNonNullElse(triangle.angleDegrees(), 0.0);
      changed.add(
          new Excitation(
              toward(
                  own.heights(),
                  trust,
                  (n, m) -> triangle.coefficient(n + 1) * Pluck.shareOf(m, angle)),
              toward(own.buzz(), trust, (n, b) -> 0),
              Arrays.stream(own.buzzSeconds()).map(seconds -> seconds / change.pitch()).toArray(),
              own.buzzStartSeconds() / change.pitch(),
              Arrays.stream(kept)
                  .mapToObj(i -> own.strays().get(i).multiply(trust[strays.get(i).partial() - 1]))
                  .toList()));
    }
    return new PhysicalString(
        rateHz,
        modes.stream().map(plane -> plane.trusted(trust)).toList(),
        reflections,
        moved,
        gains,
        toward(colour, trust, (n, m) -> 1),
        Arrays.stream(kept).mapToObj(strays::get).toList(),
        changed);
  }

  private static boolean isPlayable(StringLaw law, int rateHz) {
    return law.f0Hz() >= LOWEST_HZ
        && law.f0Hz() <= highestF0Hz(rateHz)
        && law.inharmonicity() <= MOST_INHARMONICITY;
  }

  private static double highestF0Hz(int rateHz) {
    return 0.4 * rateHz;
  }

  /**
   * Returns how much of what was measured of a partial holds for pickups elsewhere. Near their
   * nodes it may have been noise or distortion, which a pickup off the node would magnify.
   */
  private double trust(int partial, List<Pickup> moved) {
    double before = heard(partial, pickups);
    return Math.pow(Math.min(1, before / Math.min(NEAR_NODE, heard(partial, moved))), 2);
  }

  private double heard(int partial, List<Pickup> by) {
    return 1e-12
        + Math.sqrt(
            by.stream()
                .mapToDouble(pickup -> Math.pow(shape(reflections, partial, pickup.position()), 2))
                .average()
                .orElseThrow());
  }

  /** A stray mode stays where it is, and its partial drives it less as it moves away. */
  private double drive(StrayMode stray, Vibration after) {
    Complex before = planes.get(0).poles()[stray.partial() - 1].subtract(stray.pole());
    return Math.min(
        1,
        (before.norm() + 1e-9) / after.poles()[stray.partial() - 1].subtract(stray.pole()).norm());
  }

  private static ModeTable toward(
      ModeTable measured, double[] trust, ToDoubleBiFunction<Integer, Integer> expected) {
    return ModeTable.of(
        trust.length,
        measured.planes(),
        (n, m) ->
            measured
                .at(n, m)
                .multiply(trust[n])
                .add((1 - trust[n]) * expected.applyAsDouble(n, m)));
  }
}
