package org.monochord.models.piano.refined;

import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * The parameters of a key at one velocity.
 *
 * @param velocity 1 to 127
 * @param onsetSeconds where the onset was found in the take, after the start of the note
 * @param strikeSeconds the same instant, lined up with the other layers to a fraction of a sample;
 *     the three parts count their time from here
 * @param amplitudes one for each mode, band after band
 * @param attack the transient
 * @param noise the shape of the noise
 */
@API(status = API.Status.INTERNAL)
public record Layer(
    int velocity,
    double onsetSeconds,
    double strikeSeconds,
    List<Complex> amplitudes,
    Transient attack,
    ShapedNoise noise) {
  /** Copies the list. */
  public Layer {
    if (!(Math.abs(onsetSeconds) <= 1 && Math.abs(strikeSeconds) <= 1)) {
      throw new IllegalArgumentException("A note starts within a second of its attack");
    }
    amplitudes = List.copyOf(amplitudes);
  }
}
