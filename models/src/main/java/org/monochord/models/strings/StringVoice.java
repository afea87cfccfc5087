package org.monochord.models.strings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.InputException;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.DampedSine;

/** The network of one recipe. Its output starts at the release, at the description's rate. */
public interface StringVoice {
  /**
   * The weights along the string.
   *
   * @param junctions the positions of the scattering junctions
   * @param reflections the reflection coefficient ρ of each
   * @param links the positions of the middles of the links
   */
  record Weights(double[] junctions, double[] reflections, double[] links, List<Losses> losses) {}

  /** A loss factor for each link, under a name that says for which waves it holds. */
  record Losses(String name, double[] factors) {}

  /** Unpacks one recipe's strings. Each recipe lists its reader in {@code META-INF/services}. */
  @API(status = API.Status.INTERNAL)
  interface Reader {
    String recipe();

    StringVoice read(StringDescription description, ModelFile file);
  }

  /**
   * Returns for how much of {@code seconds} a pluck can be played: all, if the network is passive.
   */
  default double boundedSeconds(Pluck pluck, double seconds) {
    return seconds;
  }

  /** The same for a fitted pluck, by its index in the description. */
  default double boundedSeconds(int pluck, double seconds) {
    return seconds;
  }

  /**
   * Returns the displacement under each pickup after the string is let go from a shape at equally
   * spaced points, if displacement is what the recipe fits.
   *
   * @param stepSeconds the time between values
   */
  default Optional<double[][]> heights(double[] shape, double stepSeconds, int frames) {
    return Optional.empty();
  }

  /** Returns what the pickups give for a new pluck. */
  Signal play(Pluck pluck, int frames);

  /** Returns what one pickup gives for a new pluck, as the network's modes, lowest first. */
  List<DampedSine> partials(Pluck pluck, Pickup pickup);

  /** The same modes, plane by plane. */
  default List<List<DampedSine>> planes(Pluck pluck, Pickup pickup) {
    return List.of(partials(pluck, pickup));
  }

  /** Returns the poles in 1/s by partial and plane, or none if the network is not built on them. */
  default Complex[][] poles() {
    return new Complex[0][];
  }

  /** Returns what the pickups give for a fitted pluck, by its index in the description. */
  Signal replay(int pluck, int frames);

  /** Returns what {@link #replay} gives at one pickup, as modes, if the network has them. */
  @API(status = API.Status.INTERNAL)
  default Optional<ModalNote> modalNote(int pluck, int pickup) {
    return Optional.empty();
  }

  /** Tells whether the network stretches its partials as the string that it was fitted to does. */
  @API(status = API.Status.INTERNAL)
  default boolean isStiff() {
    return false;
  }

  /** Tells whether it was fitted to displacement, epoch by epoch, and not to the voltage. */
  @API(status = API.Status.INTERNAL)
  default boolean learnsDisplacement() {
    return false;
  }

  /** Returns a fitted pluck's displacement at equally spaced points from end to end. */
  double[] virtualPluck(int pluck);

  /**
   * Returns the string's motion after a pluck: for a time from the release, up to {@code seconds},
   * its displacement at equally spaced points from end to end.
   */
  DoubleFunction<double[]> motion(Pluck pluck, double seconds);

  Weights weights();

  /** Returns the oldest format of a model file that holds all of it. */
  @API(status = API.Status.INTERNAL)
  default int formatVersion() {
    return 1;
  }

  /** Returns the voice of a changed string, which {@code description} has as it was before. */
  @API(status = API.Status.INTERNAL)
  default StringVoice varied(StringDescription description, Variation change) {
    throw new InputException(
        "This model's network has free weights, and no tension or stiffness to change. Fit the"
            + " study again with the refined recipe.");
  }

  /** Returns the index of the fitted pluck that a new one starts from, if it starts from one. */
  @API(status = API.Status.INTERNAL)
  default OptionalInt nearestFitted(Pluck pluck) {
    return OptionalInt.empty();
  }

  /** Returns the modes that belong to neither plane. */
  @API(status = API.Status.INTERNAL)
  default List<StrayMode> strays() {
    return List.of();
  }

  /** Returns what {@link #play} gives at one pickup, as modes. */
  @API(status = API.Status.INTERNAL)
  default ModalNote modalNote(Pluck pluck, Pickup pickup) {
    return ModalNote.of(partials(pluck, pickup), Warp.NONE, new Ramp(0, 0));
  }

  /** Returns all that the model file stores for the network. */
  Map<String, NumericArray> arrays();
}
