package org.monochord.models.piano.refined;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.models.piano.Hammer;

/**
 * All the parameters of a refined key.
 *
 * @param rateHz the rate of the takes, and so of a render that asks for none
 * @param noiseSeed the seed of the noise
 * @param partialsHz where the first partials are
 * @param bands the modes, which all velocities share
 * @param layers one for each fitted velocity, rising
 * @param trimsDb a gain for each layer: 0 unless the takes failed to grow louder with velocity
 * @param trackingDb how much a library raises the level for ten times the velocity, or 0
 * @param hedged whether a note between two takes keeps back what they do not agree on; only in
 *     format 2
 * @param hammer absent in formats 1 and 2
 */
@API(status = API.Status.INTERNAL)
public record RefinedKey(
    int rateHz,
    int noiseSeed,
    List<Double> partialsHz,
    List<Band> bands,
    List<Layer> layers,
    List<Double> trimsDb,
    double trackingDb,
    boolean hedged,
    @Nullable Hammer hammer) {
  /** The bytes that a mode takes in a model file. */
  public static final int BYTES_PER_MODE = 8;

  /** The bytes of a mode's amplitude, in each layer. */
  public static final int BYTES_PER_AMPLITUDE = 4;

  /** The bytes of a term of the transient, in each layer. */
  public static final int BYTES_PER_TERM = 2;

  /** The bytes of a band without its modes. */
  public static final int BYTES_PER_BAND = 4;

  public RefinedKey {
    partialsHz = List.copyOf(partialsHz);
    bands = List.copyOf(bands);
    layers = List.copyOf(layers);
    trimsDb = List.copyOf(trimsDb);
    if (rateHz <= 0 || bands.isEmpty() || layers.isEmpty() || trimsDb.size() != layers.size()) {
      throw new IllegalArgumentException("A key needs a rate, a band, and a trim for each layer");
    }
    if (hammer != null && (partialsHz.isEmpty() || !(partialsHz.get(0) > 0))) {
      throw new IllegalArgumentException("A hammer needs the key's pitch");
    }
    int modes = bands.stream().mapToInt(band -> band.modes().size()).sum();
    int softer = 0;
    for (Layer layer : layers) {
      if (layer.velocity() <= softer || layer.amplitudes().size() != modes) {
        throw new IllegalArgumentException("Layers must rise, with an amplitude for each mode");
      }
      softer = layer.velocity();
    }
  }

  /** A key whose level follows from its takes alone. */
  public RefinedKey(
      int rateHz,
      int noiseSeed,
      List<Double> partialsHz,
      List<Band> bands,
      List<Layer> layers,
      List<Double> trimsDb) {
    this(rateHz, noiseSeed, partialsHz, bands, layers, trimsDb, 0, false, null);
  }

  public RefinedKey withTrims(List<Double> newTrimsDb) {
    return new RefinedKey(
        rateHz, noiseSeed, partialsHz, bands, layers, newTrimsDb, trackingDb, hedged, hammer);
  }
}
