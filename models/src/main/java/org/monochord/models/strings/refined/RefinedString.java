package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.ModalNote;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;

/**
 * The refined networks, one for each plane, with their pickups and their fitted plucks, as a voice.
 */
@API(status = API.Status.INTERNAL)
public final class RefinedString implements StringVoice {
  private static final int SHAPE_POINTS = 201;

  /**
   * Within about this distance of the usual position, a pluck takes on what the fitted ones had
   * there.
   */
  private static final double NEAR_USUAL = 0.02;

  private final List<SoundingPlane> planes;
  private final List<Excitation> plucks;
  private final Usual usual;

  /** Where and at what angle the fitted plucks were, by and large. */
  public record Usual(double position, double angleDegrees) {
    public static Usual of(StringDescription description) {
      return new Usual(description.usualPosition(), description.usualAngleDegrees());
    }
  }

  public RefinedString(
      List<Plane> planes, List<Pickup> pickups, List<Excitation> plucks, Usual usual) {
    this(
        IntStream.range(0, planes.size())
            .mapToObj(
                m ->
                    new SoundingPlane(
                        planes.get(m), pickups, largest(plucks, planes.get(m).poles().length, m)))
            .toList(),
        plucks,
        usual);
  }

  /**
   * Creates a string in one plane. Arrays have one entry for each partial.
   *
   * @param excitations each fitted pluck's heights, as an {@link Excitation} has them
   */
  public RefinedString(
      Waveguide network,
      List<Pickup> pickups,
      Complex[] poles,
      Complex[] colour,
      Complex[][] excitations) {
    this(
        List.of(Plane.alone(network, pickups.size(), poles, colour)),
        pickups,
        Arrays.stream(excitations)
            .map(pluck -> Excitation.of(ModeTable.of(pluck.length, 1, (n, m) -> pluck[n])))
            .toList(),
        new Usual(0.5, 0));
  }

  private RefinedString(List<SoundingPlane> planes, List<Excitation> plucks, Usual usual) {
    this.planes = planes;
    this.plucks = List.copyOf(plucks);
    this.usual = usual;
  }

  public static RefinedString read(StringDescription description, ModelFile file) {
    return new RefinedString(
        RefinedArrays.planes(description, file),
        description.pickups(),
        RefinedArrays.plucks(description, file),
        Usual.of(description));
  }

  private static double[] largest(List<Excitation> plucks, int count, int plane) {
    if (plucks.stream()
        .anyMatch(
            pluck ->
                pluck.heights().partials() != count
                    || pluck.buzz().planes() > Excitation.BUZZ_TERMS
                    || pluck.buzz().partials() != count
                    || !(pluck.buzzStartSeconds() >= 0))) {
      throw new IllegalArgumentException("the plucks do not fit the network");
    }
    return IntStream.range(0, count)
        .mapToDouble(
            n ->
                plucks.stream()
                    .mapToDouble(pluck -> pluck.heights().at(n, plane).norm())
                    .max()
                    .orElse(0))
        .toArray();
  }

  /** Returns the same string with other fitted plucks. */
  public RefinedString with(List<Excitation> others) {
    return new RefinedString(planes, others, usual);
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return RefinedArrays.of(planes, plucks);
  }

  @Override
  public Complex[][] poles() {
    return poleTable().byPartial();
  }

  public ModeTable poleTable() {
    return ModeTable.of(count(), planes.size(), (n, m) -> planes.get(m).modes.get(n).pole());
  }

  /** Returns what each pickup gives for a mode that is let go at height 1. */
  public PickupModes sensed() {
    return PickupModes.of(
        planes.get(0).plane.gains().length,
        p -> ModeTable.of(count(), planes.size(), (n, m) -> planes.get(m).sensed(n, p)));
  }

  /** Returns the heights that a new pluck gives. */
  public ModeTable heights(Pluck pluck) {
    double[] outline = pluck.outline().heights();
    int tallest =
        IntStream.range(0, outline.length)
            .reduce((a, b) -> Math.abs(outline[b]) > Math.abs(outline[a]) ? b : a)
            .orElseThrow();
    double near =
        pluck.amplitude()
            * outline[tallest]
            * Math.exp(
                -Math.pow(
                    (pluck.outline().positions()[tallest] - usual.position()) / NEAR_USUAL, 2));
    return ModeTable.of(
        count(),
        planes.size(),
        (n, m) -> {
          Plane plane = planes.get(m).plane;
          return plane
              .colour()[n]
              .multiply(pluck.coefficient(n + 1))
              .add(plane.rest()[n].multiply(near))
              .multiply(Pluck.shareOf(m, angleOf(pluck)));
        });
  }

  @Override
  public Signal play(Pluck pluck, int frames) {
    return run(Excitation.of(heights(pluck)), frames);
  }

  @Override
  public Signal replay(int pluck, int frames) {
    return run(plucks.get(pluck), frames);
  }

  @Override
  public Optional<ModalNote> modalNote(int pluck, int pickup) {
    Excitation own = plucks.get(pluck);
    List<DampedSine> modes = new ArrayList<>();
    List<DampedSine> buzz = new ArrayList<>();
    SoundingPlane first = planes.get(0);
    double[] buzzSeconds = Excitation.buzzSeconds(ModeTable.hertz(first.modes.get(0).pole()));
    for (int n = 0; n < count(); n++) {
      for (int m = 0; m < planes.size(); m++) {
        SoundingPlane plane = planes.get(m);
        modes.add(
            DampedSine.of(
                plane.modes.get(n).pole(),
                own.heights().at(n, m).multiply(plane.sensed(n, pickup))));
      }
      for (int b = 0; b < own.buzz().planes(); b++) {
        buzz.add(
            DampedSine.of(
                first.modes.get(n).pole().subtract(1 / buzzSeconds[b]),
                own.buzz().at(n, b).multiply(first.sensed(n, pickup))));
      }
    }
    return Optional.of(
        new ModalNote(modes, buzz, own.buzzStartSeconds(), Warp.NONE, new Ramp(0, 0)));
  }

  @Override
  public boolean isStiff() {
    return true;
  }

  @Override
  public List<DampedSine> partials(Pluck pluck, Pickup pickup) {
    return planes(pluck, pickup).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(DampedSine::frequencyHz))
        .toList();
  }

  @Override
  public List<List<DampedSine>> planes(Pluck pluck, Pickup pickup) {
    ModeTable heights = heights(pluck);
    return IntStream.range(0, planes.size())
        .mapToObj(
            m ->
                IntStream.range(0, count())
                    .mapToObj(
                        n ->
                            DampedSine.of(
                                planes.get(m).modes.get(n).pole(),
                                heights.at(n, m).multiply(planes.get(m).sensed(n, pickup))))
                    .toList())
        .toList();
  }

  @Override
  public double[] virtualPluck(int pluck) {
    return Pluck.sineSeries(
        Arrays.stream(plucks.get(pluck).heights().byPartial())
            .mapToDouble(
                height ->
                    IntStream.range(0, planes.size())
                        .mapToDouble(
                            m -> height[m].getReal() * Pluck.shareOf(m, usual.angleDegrees()))
                        .sum())
            .toArray(),
        SHAPE_POINTS);
  }

  /** The motion is seen along the pluck's own direction. */
  @Override
  public DoubleFunction<double[]> motion(Pluck pluck, double seconds) {
    // The colour is left out: it stands for what the pickups hear, not for where the string is.
    Complex[][] shapes = new Complex[planes.size() * count()][SHAPE_POINTS];
    Complex[] poles = new Complex[shapes.length];
    for (int i = 0; i < shapes.length; i++) {
      SoundingPlane plane = planes.get(i / count());
      int n = i % count();
      double height =
          pluck.coefficient(n + 1) * Math.pow(Pluck.shareOf(i / count(), angleOf(pluck)), 2);
      poles[i] = plane.modes.get(n).pole();
      Arrays.setAll(
          shapes[i], point -> plane.shape(n, point / (SHAPE_POINTS - 1.0)).multiply(height));
    }
    return time -> {
      double[] heights = new double[SHAPE_POINTS];
      for (int i = 0; i < shapes.length; i++) {
        Complex turn = poles[i].multiply(time).exp();
        for (int point = 1; point < SHAPE_POINTS - 1; point++) {
          heights[point] += shapes[i][point].multiply(turn).getReal();
        }
      }
      return heights;
    };
  }

  @Override
  public Weights weights() {
    Waveguide first = planes.get(0).plane.network();
    int links = first.gains.length;
    List<Losses> losses = new ArrayList<>();
    for (SoundingPlane plane : planes) {
      Waveguide network = plane.plane.network();
      for (int partial :
          IntStream.of(1, 5, 10)
              .filter(n -> n <= count() && network.gains.length == links)
              .toArray()) {
        Complex delay =
            new Complex(0, -plane.modes.get(partial - 1).pole().getImaginary() / network.rateHz)
                .exp();
        double filtered = Biquad.response(network.linkFilters, delay).norm();
        losses.add(
            new Losses(
                "At partial " + partial + (planes.indexOf(plane) == 0 ? "" : ", second plane"),
                Arrays.stream(network.gains).map(gain -> gain * filtered).toArray()));
      }
    }
    return new Weights(
        IntStream.range(1, links).mapToDouble(k -> (double) k / links).toArray(),
        first.reflections.clone(),
        IntStream.range(0, links).mapToDouble(k -> (k + 0.5) / links).toArray(),
        losses);
  }

  private Signal run(Excitation pluck, int frames) {
    List<Signal> sounds =
        IntStream.range(0, planes.size())
            .parallel()
            .mapToObj(m -> planes.get(m).run(n -> pluck.heights().at(n, m), frames))
            .toList();
    Signal sound = sounds.get(0);
    sounds.stream().skip(1).forEach(other -> add(sound, other, 0, 1));
    // A force that dies away leaves each mode's own motion, and one that dies with the force.
    int start = (int) Math.min(frames, Math.round(pluck.buzzStartSeconds() * sound.rateHz()));
    for (int b = 0; b < pluck.buzz().planes(); b++) {
      Complex[] term = pluck.buzz().plane(b);
      double fall =
          Excitation.buzzSeconds(planes.get(0).modes.get(0).pole().getImaginary() / (2 * Math.PI))[
                  b]
              * sound.rateHz();
      add(
          sound,
          planes
              .get(0)
              .run(n -> term[n], (int) Math.min(frames - start, Excitation.BUZZ_NEPERS * fall)),
          start,
          Math.exp(-1 / fall));
    }
    return sound;
  }

  /**
   * Adds a sound that keeps a share of its level from each frame to the next. The total is still
   * our own to write to.
   */
  private static void add(Signal total, Signal term, int start, double kept) {
    for (int c = 0; c < total.channelCount(); c++) {
      double[] sum = total.channel(c);
      double[] samples = term.channel(c);
      double gain = 1;
      for (int t = 0; t < samples.length; t++, gain *= kept) {
        sum[start + t] += gain * samples[t];
      }
    }
  }

  private double angleOf(Pluck pluck) {
    return Objects.requireNonNullElse(pluck.angleDegrees(), usual.angleDegrees());
  }

  private int count() {
    return planes.get(0).modes.size();
  }

  /** Reads this recipe's models. */
  @API(status = API.Status.INTERNAL)
  public static final class Unpacker implements StringVoice.Reader {
    @Override
    public String recipe() {
      return StringModel.REFINED;
    }

    @Override
    public StringVoice read(StringDescription description, ModelFile file) {
      return RefinedString.read(description, file);
    }
  }
}
