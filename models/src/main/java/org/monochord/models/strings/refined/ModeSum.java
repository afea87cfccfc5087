package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Signal;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Sound;

/** The sound of known modes, summed directly. It is what a refined network gives, and is faster. */
@API(status = API.Status.INTERNAL)
public final class ModeSum {
  private ModeSum() {}

  public static Signal of(ModeTable poles, PickupModes amplitudes, int frames, int rateHz) {
    double[][] sound = new double[amplitudes.pickups()][];
    for (int c = 0; c < sound.length; c++) {
      List<DampedSine> sines = new ArrayList<>();
      for (int n = 0; n < poles.partials(); n++) {
        for (int m = 0; m < poles.partial(n).length; m++) {
          sines.add(DampedSine.of(poles.at(n, m), amplitudes.at(c, n, m)));
        }
      }
      sound[c] = SineBank.of(sines, 0, rateHz).take(frames);
    }
    return Signal.of(rateHz, sound);
  }

  static void addTo(double[] samples, List<DampedSine> sines, int rateHz) {
    Sound sound = SineBank.of(sines, 0, rateHz);
    double[] block = new double[4096];
    for (int done = 0;
        done < samples.length && sound.read(block, 0, block.length);
        done += block.length) {
      for (int t = 0; t < Math.min(block.length, samples.length - done); t++) {
        samples[done + t] += block[t];
      }
    }
  }
}
