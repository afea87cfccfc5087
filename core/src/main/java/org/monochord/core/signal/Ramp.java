package org.monochord.core.signal;

import org.apiguardian.api.API;

/** How a sound comes in while the pick leaves the string: silence, then a raised cosine. */
@API(status = API.Status.INTERNAL)
public record Ramp(double startSeconds, double seconds) {
  public double gainAt(double time) {
    if (time < startSeconds) {
      return 0;
    }
    return time >= startSeconds + seconds
        ? 1
        : 0.5 - 0.5 * Math.cos(Math.PI * (time - startSeconds) / seconds);
  }

  public Signal appliedTo(Signal sound) {
    double rateHz = sound.rateHz();
    int end = (int) Math.min(sound.frames(), Math.ceil((startSeconds + seconds) * rateHz));
    return end <= 0
        ? sound
        : sound.map(
            samples -> {
              double[] shaped = samples.clone();
              for (int t = 0; t < end; t++) {
                shaped[t] *= gainAt(t / rateHz);
              }
              return shaped;
            });
  }
}
