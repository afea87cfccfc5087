package org.monochord.models.strings.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;

/**
 * The paper's network as a voice. It runs at the rate that puts its grid in tune, and a pickup
 * gives the velocity of its node times its gain.
 *
 * @param initialShapes each fitted pluck's displacement at every node, in pluck heights
 */
@API(status = API.Status.INTERNAL)
public record PaperString(
    StringDescription description,
    ScatteringNetwork network,
    double gridRateHz,
    double[][] initialShapes)
    implements StringVoice {
  /** Free weights can exceed 1. Past this many times its pluck, the string has run away. */
  private static final double RUNAWAY = 100;

  /** Steps beyond the end that the resampler reads. */
  private static final int MARGIN_STEPS = 256;

  /** Above that of the most nodes at the highest pitch. */
  private static final double HIGHEST_GRID_RATE_HZ = 5e6;

  public PaperString {
    if (!(gridRateHz > 0 && gridRateHz < HIGHEST_GRID_RATE_HZ)
        || initialShapes.length != description.plucks().size()
        || initialShapes[0].length != network.nodes()) {
      throw new IllegalArgumentException("the plucks do not fit the network");
    }
  }

  public static PaperString read(StringDescription description, ModelFile file) {
    ScatteringNetwork network =
        new ScatteringNetwork(
            file.array("right_losses").values(),
            file.array("left_losses").values(),
            file.array("reflections").values());
    return new PaperString(
        description,
        network,
        file.array("grid_rate_hz").values()[0],
        file.array("initial_shapes").rows());
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return Map.of(
        "right_losses", NumericArray.of(network.rightLosses()),
        "left_losses", NumericArray.of(network.leftLosses()),
        "reflections", NumericArray.of(network.reflections()),
        "grid_rate_hz", NumericArray.of(new double[] {gridRateHz}),
        "initial_shapes", NumericArray.of(initialShapes));
  }

  /** Returns a pluck's displacement at each of {@code nodes} nodes. */
  public static double[] shapeOf(Pluck pluck, int nodes) {
    return Pluck.sineSeries(
        IntStream.range(1, nodes - 1)
            .mapToDouble(
                n ->
                    pluck.coefficient(n)
                        * Pluck.shareOf(0, Objects.requireNonNullElse(pluck.angleDegrees(), 0.0)))
            .toArray(),
        nodes);
  }

  /** Returns the displacement under each pickup, at the grid's rate, from a shape at the nodes. */
  public double[][] displacement(double[] initial, int steps) {
    double[][] heights = network.run(initial, network.nodesUnder(description.pickups()), steps);
    int bounded = boundedSteps(initial, heights);
    if (bounded < steps) {
      throw new InputException(
          Text.format(
              "This paper model has weights above 1 and runs away after %.2f s. Ask for less time,"
                  + " or fit the refined recipe, which cannot.",
              bounded / gridRateHz));
    }
    return heights;
  }

  /** Returns for how much of {@code seconds} a shape can safely be played. */
  public double boundedSeconds(double[] initial, double seconds) {
    int steps = (int) (seconds * gridRateHz) + 2 * MARGIN_STEPS;
    return (boundedSteps(
                initial, network.run(initial, network.nodesUnder(description.pickups()), steps))
            - 2 * MARGIN_STEPS)
        / gridRateHz;
  }

  @Override
  public double boundedSeconds(Pluck pluck, double seconds) {
    return boundedSeconds(shapeOf(pluck, network.nodes()), seconds);
  }

  @Override
  public double boundedSeconds(int pluck, double seconds) {
    return boundedSeconds(initialShapes[pluck], seconds);
  }

  @Override
  public Optional<double[][]> heights(double[] shape, double stepSeconds, int frames) {
    double step = gridRateHz * stepSeconds;
    return Optional.of(
        Arrays.stream(displacement(shape, (int) ((frames + MARGIN_STEPS) * step)))
            .map(node -> Resampler.read(node, 0, step, frames))
            .toArray(double[][]::new));
  }

  private static int boundedSteps(double[] initial, double[][] heights) {
    double limit = RUNAWAY * Arrays.stream(initial).map(Math::abs).max().orElseThrow();
    int steps = heights[0].length;
    return Arrays.stream(heights)
        .mapToInt(
            node ->
                IntStream.range(0, steps)
                    .filter(t -> !(Math.abs(node[t]) <= limit))
                    .findFirst()
                    .orElse(steps))
        .min()
        .orElseThrow();
  }

  @Override
  public Signal play(Pluck pluck, int frames) {
    return voltage(shapeOf(pluck, network.nodes()), frames);
  }

  @Override
  public List<DampedSine> partials(Pluck pluck, Pickup pickup) {
    NetworkModes modes = new NetworkModes(network, network.nodesUnder(List.of(pickup))[0]);
    return modes.after(shapeOf(pluck, network.nodes()), gridRateHz).stream()
        .map(sine -> sensed(sine, pickup))
        .toList();
  }

  /**
   * What {@link #voltage} does to one mode: a centred difference, the gain and the coil's delay.
   */
  private DampedSine sensed(DampedSine displacement, Pickup pickup) {
    Complex pole = displacement.pole();
    Complex difference =
        pole.divide(2 * gridRateHz).sinh().multiply(2 * gridRateHz * pickup.gain());
    return DampedSine.of(
        pole,
        displacement
            .amplitude()
            .multiply(difference)
            .multiply(pole.multiply(-pickup.delaySeconds()).exp()));
  }

  @Override
  public Signal replay(int pluck, int frames) {
    return voltage(initialShapes[pluck], frames);
  }

  @Override
  public double[] virtualPluck(int pluck) {
    return initialShapes[pluck];
  }

  @Override
  public DoubleFunction<double[]> motion(Pluck pluck, double seconds) {
    int steps = (int) (seconds * gridRateHz) + 2;
    double[][] nodes =
        network.run(
            shapeOf(pluck, network.nodes()), IntStream.range(0, network.nodes()).toArray(), steps);
    return time -> {
      double step = Math.max(0, Math.min(seconds, time)) * gridRateHz;
      int before = (int) step;
      return Arrays.stream(nodes)
          .mapToDouble(node -> node[before] + (step - before) * (node[before + 1] - node[before]))
          .toArray();
    };
  }

  @Override
  public Weights weights() {
    int links = network.nodes() - 1;
    return new Weights(
        IntStream.range(1, links).mapToDouble(i -> (double) i / links).toArray(),
        Arrays.copyOfRange(network.reflections(), 1, links),
        IntStream.range(0, links).mapToDouble(i -> (i + 0.5) / links).toArray(),
        List.of(
            new Losses("Wave going right", network.rightLosses()),
            new Losses("Wave going left", network.leftLosses())));
  }

  private Signal voltage(double[] initial, int frames) {
    double step = gridRateHz / description.rateHz();
    double[][] channels = displacement(initial, (int) (frames * step) + MARGIN_STEPS);
    for (int p = 0; p < channels.length; p++) {
      Pickup pickup = description.pickups().get(p);
      double[] heights = channels[p];
      for (int t = 0; t < heights.length; t++) {
        heights[t] =
            t + 1 < heights.length ? (heights[t + 1] - heights[t]) * gridRateHz * pickup.gain() : 0;
      }
      // A difference belongs half a step later than its index, and the coil delays it further.
      channels[p] =
          Resampler.read(heights, -0.5 - pickup.delaySeconds() * gridRateHz, step, frames);
    }
    return Signal.of(description.rateHz(), channels);
  }

  @Override
  public boolean learnsDisplacement() {
    return true;
  }

  /** Reads this recipe's models. */
  @API(status = API.Status.INTERNAL)
  public static final class Unpacker implements StringVoice.Reader {
    @Override
    public String recipe() {
      return StringModel.PAPER;
    }

    @Override
    public StringVoice read(StringDescription description, ModelFile file) {
      return PaperString.read(description, file);
    }
  }
}
