package org.monochord.models.strings.refined;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * What a wave passes through from one junction to the next, apart from the link's own gain.
 *
 * @param delaySamples a whole delay
 * @param stiffness all-passes that let upper partials through sooner, and supply the fraction
 * @param lossPole the pole of a low-pass that damps upper partials more
 */
@API(status = API.Status.INTERNAL)
public record Link(int delaySamples, List<Resonance> stiffness, double lossPole) {
  static final int LONGEST_DELAY = 20_000;

  public Link {
    stiffness = List.copyOf(stiffness);
    if (delaySamples < 1 || delaySamples > LONGEST_DELAY || !(lossPole >= 0 && lossPole < 1)) {
      throw new IllegalArgumentException("a link is not passive");
    }
  }

  /** Returns the pole that loses {@code nepers} · (1 − cos ω) at low frequencies. */
  public static double lossPoleFor(double nepers) {
    return 2 * nepers / (1 + 2 * nepers + Math.sqrt(1 + 4 * nepers));
  }

  /** Returns the phase lag of the filters, without the whole delay, at ω in radians a sample. */
  public static double filterLag(List<Resonance> stiffness, double lossPole, double omega) {
    double lag = Math.atan2(lossPole * Math.sin(omega), 1 - lossPole * Math.cos(omega));
    for (Resonance allPass : stiffness) {
      lag += allPass.allPassLag(omega);
    }
    return lag;
  }

  double lag(double omega) {
    return delaySamples * omega + filterLag(stiffness, lossPole, omega);
  }

  /** Returns the group delay in samples. */
  double groupDelay(double omega) {
    double step = 1e-5;
    return (lag(omega + step) - lag(omega)) / step;
  }

  Biquad[] filters() {
    return Stream.concat(
            stiffness.stream().map(Resonance::biquad), Stream.of(Biquad.lowPass(lossPole)))
        .toArray(Biquad[]::new);
  }
}
