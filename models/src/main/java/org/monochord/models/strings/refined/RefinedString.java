package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.monochord.models.sound.SineBank;
import org.monochord.models.strings.ModalNote;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;
import org.monochord.models.strings.Variation;

/**
 * The refined networks, one for each plane, with their pickups and their fitted plucks, as a voice.
 */
@API(status = API.Status.INTERNAL)
public final class RefinedString implements StringVoice {
  private static final int SHAPE_POINTS = 201;

  private final Source source;
  private final List<SoundingPlane> planes;
  private final NewPlucks newPlucks;

  /** What a voice is made from: physical parameters, or the networks of an older model. */
  interface Source {
    List<SoundingPlane> sounding();

    List<Pickup> pickups();

    List<Excitation> plucks();

    List<StrayMode> strays();

    NewPlucks newPlucks();

    /** Returns the direction along which a fitted pluck's shape is seen, in degrees. */
    double angleOf(int pluck);

    Map<String, NumericArray> arrays();

    int formatVersion();

    PhysicalString physical(StringDescription description);
  }

  /**
   * Gives a string its voice.
   *
   * @param triangles each of its fitted plucks as a rounded triangle
   */
  public RefinedString(PhysicalString string, List<Pluck> triangles) {
    this(new BuiltNetworks(string, triangles));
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
        new StoredNetworks(
            List.of(Plane.alone(network, pickups.size(), poles, colour)),
            pickups,
            Arrays.stream(excitations)
                .map(pluck -> Excitation.of(ModeTable.of(pluck.length, 1, (n, m) -> pluck[n])))
                .toList(),
            0.5,
            0));
  }

  private RefinedString(Source source) {
    this.source = source;
    planes = source.sounding();
    newPlucks = source.newPlucks();
  }

  public static RefinedString read(StringDescription description, ModelFile file) {
    if (PhysicalArrays.areIn(file)) {
      return new RefinedString(PhysicalArrays.read(description, file), triangles(description));
    }
    return new RefinedString(
        new StoredNetworks(
            NetworkArrays.planes(description, file),
            description.pickups(),
            NetworkArrays.plucks(description, file),
            description.usualPosition(),
            description.usualAngleDegrees()));
  }

  private static List<Pluck> triangles(StringDescription description) {
    return description.plucks().stream().map(StringDescription.FittedPluck::asPluck).toList();
  }

  @Override
  public RefinedString varied(StringDescription description, Variation change) {
    List<Pluck> triangles = triangles(description);
    return new RefinedString(source.physical(description).varied(change, triangles), triangles);
  }

  @Override
  public int formatVersion() {
    return source.formatVersion();
  }

  @Override
  public OptionalInt nearestFitted(Pluck pluck) {
    return newPlucks.nearest(pluck);
  }

  @Override
  public List<StrayMode> strays() {
    return source.strays();
  }

  private List<DampedSine> strays(Excitation pluck, Pickup pickup) {
    return IntStream.range(0, pluck.strays().size())
        .mapToObj(
            i ->
                DampedSine.of(
                    strays().get(i).pole(),
                    pluck.strays().get(i).multiply(sensed(strays().get(i), pickup))))
        .toList();
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return source.arrays();
  }

  @Override
  public Complex[][] poles() {
    return poleTable().byPartial();
  }

  public ModeTable poleTable() {
    return ModeTable.of(count(), planes.size(), (n, m) -> planes.get(m).poles[n]);
  }

  /** Returns how a new pluck sets the string going. */
  public Excitation excitation(Pluck pluck) {
    return newPlucks.excitation(pluck);
  }

  /** Returns the poles, with each stray mode's after those of its partial. */
  public ModeTable polesWithStrays() {
    ModeTable poles = poleTable();
    return ModeTable.ofPartials(
        count(),
        n ->
            Stream.concat(
                    Arrays.stream(poles.partial(n)),
                    strays().stream()
                        .filter(stray -> stray.partial() == n + 1)
                        .map(StrayMode::pole))
                .toArray(Complex[]::new));
  }

  /** Sums the modes of an excitation without its attack, which needs no network. */
  public Signal summed(Excitation pluck, int frames, int rateHz) {
    return Signal.of(
        rateHz,
        source.pickups().stream()
            .map(pickup -> SineBank.of(modalNote(pluck, pickup).modes(), 0, rateHz).take(frames))
            .toArray(double[][]::new));
  }

  /** Returns what a pickup gives for a stray mode of height 1. */
  public Complex sensed(StrayMode stray, Pickup pickup) {
    return planes.get(0).sensed(stray.partial() - 1, stray.pole(), pickup, 1);
  }

  /** Returns what each pickup gives for a mode that is let go at height 1. */
  public PickupModes sensed() {
    return PickupModes.of(
        source.pickups().size(),
        p -> ModeTable.of(count(), planes.size(), (n, m) -> planes.get(m).sensed(n, p)));
  }

  /** Returns the heights that a new pluck gives. */
  public ModeTable heights(Pluck pluck) {
    return newPlucks.excitation(pluck).heights();
  }

  @Override
  public Signal play(Pluck pluck, int frames) {
    return run(newPlucks.excitation(pluck), frames);
  }

  @Override
  public Signal replay(int pluck, int frames) {
    return run(source.plucks().get(pluck), frames);
  }

  @Override
  public Optional<ModalNote> modalNote(int pluck, int pickup) {
    return Optional.of(modalNote(source.plucks().get(pluck), source.pickups().get(pickup)));
  }

  @Override
  public ModalNote modalNote(Pluck pluck, Pickup pickup) {
    return modalNote(newPlucks.excitation(pluck), pickup);
  }

  private ModalNote modalNote(Excitation pluck, Pickup pickup) {
    List<DampedSine> modes = new ArrayList<>(strays(pluck, pickup));
    IntStream.range(0, planes.size())
        .forEach(m -> modes.addAll(planes.get(m).sines(pluck.heights().plane(m), pickup)));
    double[] buzzSeconds = pluck.buzzSeconds();
    List<DampedSine> buzz =
        IntStream.range(0, pluck.buzz().planes())
            .boxed()
            .flatMap(
                b ->
                    planes.get(0).sines(pluck.buzz().plane(b), pickup).stream()
                        .map(
                            sine ->
                                DampedSine.of(
                                    sine.pole().subtract(1 / buzzSeconds[b]), sine.amplitude())))
            .toList();
    return new ModalNote(modes, buzz, pluck.buzzStartSeconds(), Warp.NONE, new Ramp(0, 0));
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
    // A note at another pitch does not meet the stray modes.
    ModeTable heights =
        newPlucks
            .excitation(pluck)
            .yielding(
                strays(),
                stray -> 0,
                poleTable(),
                planes.stream().map(plane -> plane.gains).toList())
            .heights();
    return IntStream.range(0, planes.size())
        .mapToObj(m -> planes.get(m).sines(heights.plane(m), pickup))
        .toList();
  }

  @Override
  public double[] virtualPluck(int pluck) {
    double angle = source.angleOf(pluck);
    return Pluck.sineSeries(
        Arrays.stream(source.plucks().get(pluck).heights().byPartial())
            .mapToDouble(
                height ->
                    IntStream.range(0, planes.size())
                        .mapToDouble(m -> height[m].getReal() * Pluck.shareOf(m, angle))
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
          pluck.coefficient(n + 1)
              * Math.pow(Pluck.shareOf(i / count(), newPlucks.angleOf(pluck)), 2);
      poles[i] = plane.poles[n];
      Arrays.setAll(
          shapes[i], point -> plane.shapes.at(n, point / (SHAPE_POINTS - 1.0)).multiply(height));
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
    return LinkWeights.of(planes);
  }

  /** Plays any excitation of the string, in its steady time. */
  public Signal run(Excitation pluck, int frames) {
    List<Signal> sounds =
        IntStream.range(0, planes.size())
            .parallel()
            .mapToObj(m -> planes.get(m).run(pluck.heights().plane(m), frames))
            .toList();
    Signal sound = sounds.get(0);
    sounds.stream().skip(1).forEach(other -> add(sound, other, 0, 1));
    for (int p = 0; p < sound.channelCount(); p++) {
      ModeSum.addTo(sound.channel(p), strays(pluck, source.pickups().get(p)), sound.rateHz());
    }
    // A force that dies away leaves each mode's own motion, and one that dies with the force.
    int start = (int) Math.min(frames, Math.round(pluck.buzzStartSeconds() * sound.rateHz()));
    for (int b = 0; b < pluck.buzz().planes(); b++) {
      Complex[] term = pluck.buzz().plane(b);
      double fall = pluck.buzzSeconds()[b] * sound.rateHz();
      add(
          sound,
          planes.get(0).run(term, (int) Math.min(frames - start, Excitation.BUZZ_NEPERS * fall)),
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

  private int count() {
    return planes.get(0).poles.length;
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
