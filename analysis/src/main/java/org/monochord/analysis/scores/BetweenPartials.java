package org.monochord.analysis.scores;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.signal.Fourier;

/**
 * What a piano note has between its first partials, where the sustain pedal shows: from 200 Hz to
 * 0.9 F0 and from 1.1 to 1.8 F0, over 0.5 to 2.5 s after the attack.
 */
@API(status = API.Status.INTERNAL)
public final class BetweenPartials {
  /** A take must ring freely for this long. */
  public static final double END_SECONDS = 2.5;

  private static final double START_SECONDS = 0.5;
  private static final double LOWEST_HZ = 200;
  private static final int RATE_HZ = NoteEnvelope.RATE_HZ;
  private static final Fourier TRANSFORM = new Fourier(1 << 16);

  private BetweenPartials() {}

  /** The mean square there, under a Hann window. */
  public static double power(PianoNote note, double pitchHz) {
    double[] samples = note.fromOnset(RATE_HZ, (int) (END_SECONDS * RATE_HZ)).channel(0);
    double[] window = new double[(int) ((END_SECONDS - START_SECONDS) * RATE_HZ)];
    Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * i / window.length), 2));
    double[] powers = TRANSFORM.power(samples, samples.length - window.length, window);
    double sum = 0;
    for (int k = 0; k < powers.length; k++) {
      double hz = RATE_HZ / 2.0 * k / (powers.length - 1);
      boolean below = hz >= LOWEST_HZ && hz < 0.9 * pitchHz;
      sum += below || (hz > 1.1 * pitchHz && hz < 1.8 * pitchHz) ? powers[k] : 0;
    }
    return sum / (powers.length - 1) / Arrays.stream(window).map(weight -> weight * weight).sum();
  }
}
