package org.monochord.models.sound;

import java.util.function.DoubleSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a note, as the engine plays it. The attack is the voice's own; what rings on goes
 * into spectra that all voices share.
 *
 * @param own what the voice plays by itself
 * @param modes absent if that is all
 * @param firstHop the hop of the {@link Grid} from which the modes are shared; at least {@link
 *     Grid#REACH}
 * @param noise the shared noise, against the time from the note's start
 */
@API(status = API.Status.INTERNAL)
public record Strike(Sound own, @Nullable ModeBank modes, int firstHop, NoiseLevels noise) {
  public static Strike of(Sound whole) {
    return new Strike(whole, null, 0, NoiseLevels.NONE);
  }

  /** Returns the note following a pitch wheel. Only what a voice plays by itself can follow one. */
  public Strike bent(DoubleSupplier pitchRatio) {
    return new Strike(Varispeed.bent(own, pitchRatio), modes, firstHop, noise);
  }
}
