package org.monochord.models.piano.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.NumericArray;
import org.monochord.models.piano.BandPowers;
import org.monochord.models.piano.Fades;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Strike;
import org.monochord.models.sound.Transposition;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;

/**
 * A key of the refined recipe. Its parameters are in hertz and seconds, so it plays at any rate.
 */
@API(status = API.Status.INTERNAL)
public final class RefinedVoice implements KeyVoice {
  /** The recipe's name in a model file. */
  public static final String RECIPE = "refined";

  /** A take that was cut into its attack would otherwise start with a step. */
  private static final double FADE_IN_SECONDS = 0.0005;

  /** A partial's frequency is read from the modes this near to where the takes had it. */
  private static final double PARTIAL_REACH = 0.01;

  private final RefinedKey key;
  private final double[] topsHz;
  private final VelocityBlend blend;

  private final SharedStrikes strikes;
  private final List<RefinedVoice> further;

  public RefinedVoice(RefinedKey key) {
    this(List.of(key));
  }

  /** A key with several microphones, which share its bands. */
  @API(status = API.Status.INTERNAL)
  public RefinedVoice(List<RefinedKey> channels) {
    this(channels.get(0), new SharedStrikes(channels.get(0)), channels.subList(1, channels.size()));
  }

  private RefinedVoice(RefinedKey key, SharedStrikes strikes, List<RefinedKey> others) {
    this.key = key;
    this.strikes = strikes;
    topsHz = key.bands().stream().mapToDouble(Band::highHz).toArray();
    blend = new VelocityBlend(key);
    further = others.stream().map(other -> new RefinedVoice(other, strikes, List.of())).toList();
  }

  @Override
  public int formatVersion() {
    if (key.hammer() != null) {
      return 3;
    }
    return key.hedged() || key.trackingDb() > 0 || channelCount() > 1 ? 2 : 1;
  }

  @Override
  public RefinedVoice varied(StringLaw law, Variation change) {
    return new RefinedVoice(
        IntStream.range(0, channelCount())
            .mapToObj(c -> new VariedKey(law, change).of(channel(c).key))
            .toList());
  }

  @Override
  public int channelCount() {
    return 1 + further.size();
  }

  @Override
  public RefinedVoice channel(int index) {
    return index == 0 ? this : further.get(index - 1);
  }

  @Override
  public Strike strike(
      double velocity, Transposition moved, double cutSeconds, double fadeSeconds, Grid grid) {
    return strikes.of(
        blend.flatAt(velocity),
        moved,
        noiseSeed(moved),
        Math.max(0, cutSeconds),
        cutSeconds > 0 ? fadeSeconds : FADE_IN_SECONDS,
        grid);
  }

  @Override
  public double blowDb(double velocity) {
    return blend.blowDb(velocity);
  }

  @Override
  public Optional<BandPowers> bandPowers(double velocity) {
    return key.hammer() == null
        ? Optional.empty()
        : Optional.of(new BandPowers(topsHz, blend.powers(velocity)));
  }

  /** The parameters that it plays. */
  public RefinedKey key() {
    return key;
  }

  /** The voice that {@link #arrays} stored. */
  public static RefinedVoice read(Function<String, NumericArray> arrays) {
    return new RefinedVoice(RefinedArrays.decode(arrays));
  }

  @Override
  public int rateHz() {
    return key.rateHz();
  }

  @Override
  public double[] render(Part part, double velocity, int frames) {
    return render(Set.of(part), velocity, frames, rateHz()).channel(0);
  }

  @Override
  public Signal render(Set<Part> parts, double velocity, int frames, int rateHz) {
    return Signal.of(rateHz, play(parts, velocity, Transposition.NONE, rateHz).take(frames));
  }

  @Override
  public Sound play(Set<Part> parts, double velocity, Transposition moved, int rateHz) {
    Layer layer = blend.at(velocity);
    double fadeFrames = FADE_IN_SECONDS * rateHz;
    return Sound.sum(parts.stream().sorted().map(part -> play(part, layer, moved, rateHz)).toList())
        .shaped((int) Math.ceil(fadeFrames), i -> Fades.rise(i / fadeFrames));
  }

  private Sound play(Part part, Layer layer, Transposition moved, int rateHz) {
    double strike = layer.strikeSeconds();
    return switch (part) {
      case HARMONIC -> Sines.play(key.bands(), layer.amplitudes(), strike, moved, rateHz);
      case TRANSIENT -> layer.attack().play(strike, moved, rateHz);
      case NOISE -> layer.noise().play(strike, key.rateHz() / 2.0, noiseSeed(moved), moved, rateHz);
    };
  }

  /** Keys that are derived from one must not share their noise, or a chord would pile it up. */
  private long noiseSeed(Transposition moved) {
    return key.noiseSeed() + Double.doubleToLongBits(moved.speed() - 1);
  }

  @Override
  public double onsetSeconds(double velocity) {
    return blend.onsetSeconds(velocity);
  }

  /**
   * Each is the peak of the modes' spectrum near a partial; a partial with no mode keeps its own.
   */
  @Override
  public double[] partialsHz(double velocity) {
    List<Complex> amplitudes = blend.at(velocity).amplitudes();
    return key.partialsHz().stream()
        .mapToDouble(hz -> Sines.peakHz(key.bands(), amplitudes, hz, PARTIAL_REACH * hz))
        .toArray();
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return RefinedArrays.encode(
        IntStream.range(0, channelCount()).mapToObj(c -> channel(c).key).toList());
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
      return RefinedVoice.read(arrays);
    }
  }

  @Override
  public List<ModalLayer> modalLayers() {
    List<Mode> modes = key.bands().stream().flatMap(band -> band.modes().stream()).toList();
    List<ModalLayer> layers = new ArrayList<>();
    for (Layer layer : key.layers()) {
      List<DampedSine> sines =
          IntStream.range(0, modes.size())
              .mapToObj(
                  i ->
                      new DampedSine(
                          modes.get(i).frequencyHz(),
                          modes.get(i).decayPerSecond(),
                          layer.amplitudes().get(i)))
              .toList();
      layers.add(new ModalLayer(layer.velocity(), key.trimsDb().get(layers.size()), sines));
    }
    return layers;
  }
}
