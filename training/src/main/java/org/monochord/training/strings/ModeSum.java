package org.monochord.training.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Signal;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.SineBank;

/** The sound of known modes, summed directly. It is what a refined network gives, and is faster. */
@API(status = API.Status.INTERNAL)
public final class ModeSum {
  private ModeSum() {}

  /**
   * Takes poles by partial and mode, and for a partial and a channel the amplitude of each mode.
   */
  public static Signal of(
      Complex[][] poles,
      BiFunction<Integer, Integer, Complex[]> amplitudes,
      int channels,
      int frames,
      int rateHz) {
    double[][] sound = new double[channels][];
    for (int c = 0; c < channels; c++) {
      List<DampedSine> sines = new ArrayList<>();
      for (int n = 0; n < poles.length; n++) {
        Complex[] own = poles[n].length == 0 ? poles[n] : amplitudes.apply(n, c);
        for (int m = 0; m < own.length; m++) {
          sines.add(DampedSine.of(poles[n][m], own[m]));
        }
      }
      sound[c] = SineBank.of(sines, 0, rateHz).take(frames);
    }
    return Signal.of(rateHz, sound);
  }
}
