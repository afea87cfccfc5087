package org.monochord.models.piano;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Strike;
import org.monochord.models.sound.Transposition;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;

/** One fitted key, of either recipe. A velocity is 1 to 127. */
public interface KeyVoice {
  /** Unpacks one recipe's keys. Each recipe lists its reader in {@code META-INF/services}. */
  @API(status = API.Status.INTERNAL)
  interface Reader {
    String recipe();

    KeyVoice read(Function<String, NumericArray> arrays);
  }

  /** Returns the oldest format of a model file that holds all of it. */
  @API(status = API.Status.INTERNAL)
  default int formatVersion() {
    return 1;
  }

  /** Returns the key after a change to its strings, whose law this is before it. */
  @API(status = API.Status.INTERNAL)
  default KeyVoice varied(StringLaw law, Variation change) {
    throw new InputException(
        "This model's keys are networks, with no tension or stiffness to change. Fit the study"
            + " again with the refined recipe.");
  }

  /** Returns the rate that the key was fitted at. */
  int rateHz();

  /** Renders one part of a held note, at {@link #rateHz}. */
  double[] render(Part part, double velocity, int frames);

  /** Returns some parts of a held note as a stream, perhaps moved to another pitch. */
  Sound play(Set<Part> parts, double velocity, Transposition moved, int rateHz);

  /** Renders the sum of some parts of a held note, at any rate. */
  default Signal render(Set<Part> parts, double velocity, int frames, int rateHz) {
    // A little more than is wanted, so that the resampler does not see an end.
    double spareSeconds = rateHz == rateHz() ? 0 : 0.05;
    int ownFrames = (int) Math.ceil((double) frames * rateHz() / rateHz + spareSeconds * rateHz());
    Signal sum = Signal.of(rateHz(), new double[ownFrames]);
    for (Part part : Part.values()) {
      if (parts.contains(part)) {
        sum = sum.plus(Signal.of(rateHz(), render(part, velocity, ownFrames)));
      }
    }
    return sum.resampled(rateHz).slice(0, frames);
  }

  /**
   * Returns when the attack comes in a render. To compare a render with a take, line this up with
   * the take's onset.
   */
  default double onsetSeconds(double velocity) {
    return 0;
  }

  /** Returns the frequencies of the first partials as they sound at a velocity, lowest first. */
  double[] partialsHz(double velocity);

  /** Returns all that the model file stores for the key. */
  Map<String, NumericArray> arrays();

  /** Returns how many microphones it was fitted to. The other methods are for the first. */
  default int channelCount() {
    return 1;
  }

  /** Returns the key as one of them hears it, counted from 0. */
  default KeyVoice channel(int index) {
    return this;
  }

  /** Returns a whole note for the engine, without its first {@code cutSeconds}. */
  @API(status = API.Status.INTERNAL)
  default Strike strike(
      double velocity, Transposition moved, double cutSeconds, double fadeSeconds, Grid grid) {
    return Strike.of(
        play(Set.of(Part.values()), velocity, moved, grid.rateHz())
            .withoutFirst(cutSeconds, fadeSeconds, grid.rateHz()));
  }

  /** Tells whether its three parts were trained on those of the separation, and so match them. */
  @API(status = API.Status.INTERNAL)
  default boolean playsSeparatedParts() {
    return false;
  }

  /** Returns what each fitted velocity has, if the key is a sum of modes. */
  @API(status = API.Status.INTERNAL)
  default List<ModalLayer> modalLayers() {
    return List.of();
  }

  /**
   * The modes of one fitted velocity.
   *
   * @param trimDb by how much its level was changed, so that the key grows louder with velocity
   * @param modes before the trim
   */
  @API(status = API.Status.INTERNAL)
  record ModalLayer(int velocity, double trimDb, List<DampedSine> modes) {}

  /**
   * Returns how hard its {@link Hammer} strikes, in dB above mezzo-forte, or NaN if it has none.
   */
  @API(status = API.Status.INTERNAL)
  default double blowDb(double velocity) {
    return Double.NaN;
  }

  /** Returns how its spectrum decays, if other keys are to be derived from that. */
  @API(status = API.Status.INTERNAL)
  default Optional<BandPowers> bandPowers(double velocity) {
    return Optional.empty();
  }
}
