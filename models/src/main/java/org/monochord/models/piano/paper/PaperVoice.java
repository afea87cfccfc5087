package org.monochord.models.piano.paper;

import static org.monochord.models.piano.paper.ControlGrid.SAMPLE_RATE_HZ;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;
import org.monochord.models.file.NumericArray;
import org.monochord.models.piano.Fades;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;
import org.monochord.models.sound.Varispeed;

/** One key of the paper's model: a quasi-harmonic part, a transient and noise, at 24 kHz. */
@API(status = API.Status.INTERNAL)
public final class PaperVoice implements KeyVoice {
  /** The name of the recipe in a model file. */
  public static final String RECIPE = "paper";

  /** The transient is padded back to the length that its DCT was taken over. */
  private static final int TRANSIENT_SAMPLES = 4800;

  /** The transient and the noise need not start or end at zero, and would click without these. */
  private static final double FADE_IN_SAMPLES = 24;

  private static final double FADE_OUT_SAMPLES = 480;

  private final Map<String, NumericArray> arrays;
  private final Networks networks;
  private final ControlGrid grid;

  private PaperVoice(Map<String, NumericArray> arrays) {
    this.arrays = arrays;
    networks = new Networks(this::array);
    grid = new ControlGrid((int) array("control_frames")[0]);
  }

  /**
   * Makes the voice from its stored arrays.
   *
   * @throws IllegalArgumentException if they describe none
   */
  public static PaperVoice read(Function<String, NumericArray> arrays) {
    return new PaperVoice(PaperArrays.collect(arrays));
  }

  /** A velocity as the networks take it: ±1 at the ends of the trained range, and beyond them. */
  public static double scaledVelocity(double velocity, double softest, double loudest) {
    return loudest <= softest
        ? 0
        : Math.max(-1, Math.min(1, 2 * (velocity - softest) / (loudest - softest) - 1));
  }

  @Override
  public int rateHz() {
    return SAMPLE_RATE_HZ;
  }

  @Override
  public double[] render(Part part, double velocity, int frames) {
    return play(Set.of(part), velocity, Transposition.NONE, SAMPLE_RATE_HZ).take(frames);
  }

  /** Only the sines are transposed: the other two parts have no pitch. */
  @Override
  public Sound play(Set<Part> parts, double velocity, Transposition moved, int rateHz) {
    Sound sum =
        Sound.sum(parts.stream().sorted().map(part -> fromOnset(part, velocity, moved)).toList());
    int leadIn = (int) Math.round(onsetSeconds(velocity) * SAMPLE_RATE_HZ);
    return Varispeed.resampled(sum.delayed(leadIn), SAMPLE_RATE_HZ, rateHz);
  }

  @Override
  public double onsetSeconds(double velocity) {
    return array("onset_seconds")[0];
  }

  private Sound fromOnset(Part part, double velocity, Transposition moved) {
    double scaled = scaled(velocity);
    double level = level(velocity);
    return switch (part) {
      case HARMONIC ->
          new SineGenerator(
                  modes(scaled), networks.damping(grid.inputs(scaled)), level, Integer.MAX_VALUE)
              .play(moved);
      case TRANSIENT -> Sound.of(transientPart(scaled, level * moved.gain()));
      case NOISE -> noise(scaled, level * moved.gain());
    };
  }

  @Override
  public double[] partialsHz(double velocity) {
    return IntStream.range(0, StringModes.PARTIALS)
        .mapToDouble(modes(scaled(velocity))::frequencyHz)
        .filter(frequencyHz -> frequencyHz < Sine.HIGHEST_HZ)
        .toArray();
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return arrays;
  }

  private StringModes modes(double scaled) {
    return new StringModes(
        array("fundamental_hz")[0],
        array("inharmonicity")[0] / 2, // The file holds the usual B, twice that of equation 1.
        networks.detuningHz(scaled),
        array("damping.b"));
  }

  /** Equation 16. */
  private double[] transientPart(double scaled, double level) {
    double[] samples = Arrays.copyOf(networks.transientDct(scaled), TRANSIENT_SAMPLES);
    Fourier.inverseDct(samples);
    double gain = level * array("transient.scale")[0];
    for (int n = 0; n < samples.length; n++) {
      samples[n] *=
          gain
              * Fades.rise(n / FADE_IN_SAMPLES)
              * Fades.rise((samples.length - 1 - n) / FADE_OUT_SAMPLES);
    }
    return samples;
  }

  /** Past the last control frame the noise dies away with the first partial. */
  private Sound noise(double scaled, double level) {
    long seed = (long) array("noise.seed")[0];
    return new NoiseStream(
            networks.noise(grid.inputs(scaled)), seed, level, modes(scaled).decayPerSecond(0))
        .shaped((int) FADE_IN_SAMPLES, n -> Fades.rise(n / FADE_IN_SAMPLES));
  }

  private double scaled(double velocity) {
    return scaledVelocity(velocity, array("velocity_range")[0], array("velocity_range")[1]);
  }

  private double level(double velocity) {
    double[] levels = array("levels");
    double place = Math.max(0, Math.min(levels.length - 1, velocity - 1));
    int below = Math.min(levels.length - 2, (int) place);
    return levels[below] + (place - below) * (levels[below + 1] - levels[below]);
  }

  private double[] array(String name) {
    return Objects.requireNonNull(arrays.get(name), name).values();
  }

  /** Lets a model file find this recipe by its name. */
  @API(status = API.Status.INTERNAL)
  public static final class Reader implements KeyVoice.Reader {
    @Override
    public String recipe() {
      return RECIPE;
    }

    @Override
    public KeyVoice read(Function<String, NumericArray> arrays) {
      return PaperVoice.read(arrays);
    }
  }

  @Override
  public boolean playsSeparatedParts() {
    return true;
  }
}
