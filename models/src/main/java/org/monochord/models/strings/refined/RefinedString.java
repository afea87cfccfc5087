package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;

/** The refined network with its pickups and its fitted plucks, as a voice. */
@API(status = API.Status.INTERNAL)
public final class RefinedString implements StringVoice {
  private static final int SHAPE_POINTS = 201;

  /** A pole whose round trip misses by more than this is no mode, and is not excited. */
  private static final double MOST_MISMATCH = 1e-6;

  private final Waveguide network;
  private final List<Mode> modes;
  private final Complex[] colour;
  private final Complex[][] excitations;
  private final List<RunningString.Sensor> sensors;

  /**
   * Creates the voice. Arrays have one entry for each partial.
   *
   * @param poles at or near the network's own
   * @param colour the factor by which the fitted plucks together differ from rounded triangles
   * @param excitations each fitted pluck's amplitudes: the real part is displacement, and the
   *     imaginary part stands for velocity at the release
   */
  public RefinedString(
      Waveguide network,
      List<Pickup> pickups,
      Complex[] poles,
      Complex[] colour,
      Complex[][] excitations) {
    if (colour.length != poles.length
        || Arrays.stream(excitations).anyMatch(pluck -> pluck.length != poles.length)) {
      throw new IllegalArgumentException("the plucks do not fit the network");
    }
    this.network = network;
    this.modes = Arrays.stream(poles).map(network::modeNear).toList();
    this.colour = colour.clone();
    this.excitations = excitations.clone();
    double[] importance = importance();
    sensors = pickups.stream().map(pickup -> sensor(pickup, importance)).toList();
  }

  public static RefinedString read(StringDescription description, ModelFile file) {
    double[] link = file.array("link").values();
    Waveguide network =
        new Waveguide(
            description.rateHz(),
            new Link((int) link[0], Resonance.fromArray(file.array("stiffness")), link[1]),
            file.array("link_gains").values(),
            file.array("reflections").values(),
            Resonance.fromArray(file.array("termination")));
    Complex[][] excitations =
        Arrays.stream(file.array("excitations").rows())
            .map(RefinedString::paired)
            .toArray(Complex[][]::new);
    if (excitations.length != description.plucks().size()) {
      throw new IllegalArgumentException("a pluck has no excitation");
    }
    return new RefinedString(
        network,
        description.pickups(),
        paired(file.array("poles").values()),
        paired(file.array("colour").values()),
        excitations);
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return Map.of(
        "link",
            NumericArray.of(new double[] {network.link.delaySamples(), network.link.lossPole()}),
        "stiffness", Resonance.toArray(network.link.stiffness()),
        "link_gains", NumericArray.of(network.gains),
        "reflections", NumericArray.of(network.reflections),
        "termination", Resonance.toArray(network.termination),
        "poles", parts(modes.stream().map(Mode::pole).toArray(Complex[]::new), modes.size(), 2),
        "colour", parts(colour, modes.size(), 2),
        "excitations",
            parts(
                Arrays.stream(excitations).flatMap(Arrays::stream).toArray(Complex[]::new),
                excitations.length,
                modes.size(),
                2));
  }

  @Override
  public Signal play(Pluck pluck, int frames) {
    return run(n -> colour[n].multiply(pluck.coefficient(n + 1)), frames);
  }

  @Override
  public List<DampedSine> partials(Pluck pluck, Pickup pickup) {
    List<DampedSine> partials = new ArrayList<>();
    for (int n = 0; n < modes.size(); n++) {
      Complex pole = modes.get(n).pole();
      if (network.mismatch(pole).norm() < MOST_MISMATCH) {
        Complex velocity =
            colour[n]
                .multiply(pluck.coefficient(n + 1))
                .multiply(pole)
                .multiply(modes.get(n).shape(pickup.position()));
        partials.add(DampedSine.of(pole, velocity.multiply(pickup.response(n + 1, pole))));
      }
    }
    return partials;
  }

  @Override
  public Signal replay(int pluck, int frames) {
    return run(n -> excitations[pluck][n], frames);
  }

  @Override
  public double[] virtualPluck(int pluck) {
    return Pluck.sineSeries(
        Arrays.stream(excitations[pluck]).mapToDouble(Complex::getReal).toArray(), SHAPE_POINTS);
  }

  @Override
  public DoubleFunction<double[]> motion(Pluck pluck, double seconds) {
    // The colour is left out: it stands for what the pickups hear, not for where the string is.
    Complex[][] shapes = new Complex[modes.size()][SHAPE_POINTS];
    for (int n = 0; n < shapes.length; n++) {
      Mode mode = modes.get(n);
      double amplitude =
          network.mismatch(mode.pole()).norm() < MOST_MISMATCH ? pluck.coefficient(n + 1) : 0;
      Arrays.setAll(
          shapes[n], point -> mode.shape(point / (SHAPE_POINTS - 1.0)).multiply(amplitude));
    }
    return time -> {
      double[] heights = new double[SHAPE_POINTS];
      for (int n = 0; n < shapes.length; n++) {
        Complex turn = modes.get(n).pole().multiply(time).exp();
        for (int point = 1; point < SHAPE_POINTS - 1; point++) {
          heights[point] += shapes[n][point].multiply(turn).getReal();
        }
      }
      return heights;
    };
  }

  @Override
  public Weights weights() {
    int links = network.gains.length;
    List<Losses> losses = new ArrayList<>();
    for (int partial : IntStream.of(1, 5, 10).filter(n -> n <= modes.size()).toArray()) {
      Complex delay =
          new Complex(0, -modes.get(partial - 1).pole().getImaginary() / network.rateHz).exp();
      double filtered = Biquad.response(network.linkFilters, delay).norm();
      losses.add(
          new Losses(
              "At partial " + partial,
              Arrays.stream(network.gains).map(gain -> gain * filtered).toArray()));
    }
    return new Weights(
        IntStream.range(1, links).mapToDouble(k -> (double) k / links).toArray(),
        network.reflections.clone(),
        IntStream.range(0, links).mapToDouble(k -> (k + 0.5) / links).toArray(),
        losses);
  }

  private Signal run(IntFunction<Complex> amplitudes, int frames) {
    RunningString string = new RunningString(network, sensors);
    for (int n = 0; n < modes.size(); n++) {
      if (network.mismatch(modes.get(n).pole()).norm() < MOST_MISMATCH) {
        string.excite(modes.get(n), amplitudes.apply(n));
      }
    }
    return string.run(frames);
  }

  private RunningString.Sensor sensor(Pickup pickup, double[] importance) {
    int link = Mode.linkAt(pickup.position(), network.gains.length);
    double fraction = pickup.position() * network.gains.length - link;
    return new RunningString.Sensor(
        link,
        Tap.design(network, modes, importance, pickup, fraction),
        Tap.design(network, modes, importance, pickup, 1 - fraction),
        Biquad.coil(pickup, network.rateHz));
  }

  /** A sharp pluck's velocity falls as 1/n; a fitted pluck may drive a partial harder. */
  private double[] importance() {
    double[] speeds = new double[modes.size()];
    Arrays.setAll(
        speeds,
        n ->
            (n + 1)
                * Arrays.stream(excitations)
                    .mapToDouble(pluck -> pluck[n].norm())
                    .reduce(Math.pow(n + 1, -2), Math::max));
    double fastest = Arrays.stream(speeds).max().orElse(1);
    return Arrays.stream(speeds).map(speed -> speed / fastest).toArray();
  }

  private static NumericArray parts(Complex[] values, int... shape) {
    double[] parts =
        Arrays.stream(values)
            .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
            .toArray();
    return new NumericArray(shape, parts, NumericArray.Precision.FLOAT64);
  }

  private static Complex[] paired(double[] parts) {
    return IntStream.range(0, parts.length / 2)
        .mapToObj(i -> new Complex(parts[2 * i], parts[2 * i + 1]))
        .toArray(Complex[]::new);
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
