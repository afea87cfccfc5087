package org.monochord.acquisition;

import java.util.Arrays;
import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;

/**
 * How one pluck is brought onto another: first(t) ≈ gain · other(t + delay).
 *
 * @param repeatabilityDb the first pluck's energy over that of what the match leaves, in the 0.4 s
 *     after the trigger
 */
record PluckMatch(double delayFrames, double gain, double repeatabilityDb) {
  /** How far a trigger may be from its pluck. */
  private static final double REACH_SECONDS = 0.03;

  /** Short, so that the attack decides between lags that are a period apart. */
  private static final double ATTACK_SECONDS = 0.05;

  private static final double MATCHED_SECONDS = 0.4;
  private static final double MOST_DB = 120;

  static PluckMatch of(Excerpt first, Excerpt other, int channel) {
    int rateHz = first.signal().rateHz();
    int reach = (int) (REACH_SECONDS * rateHz);
    int length = reach + (int) (MATCHED_SECONDS * rateHz);
    // Both start one reach before their trigger; the other has one more reach on each side.
    Signal wanted = centred(first, channel, -reach, length);
    Signal searched = centred(other, channel, -2 * reach, length + 2 * reach);
    Signal attack = wanted.slice(0, reach + (int) (ATTACK_SECONDS * rateHz));
    int near = (int) Math.round(Lag.of(attack, searched, 0, 2 * reach).frames());
    Lag lag = Lag.of(wanted, searched, near - 1, near + 1);
    // Both pass the resampler, so that its filter is not counted as a difference.
    Signal target = wanted.map(samples -> Resampler.read(samples, 0, 1, length));
    Signal found = searched.map(samples -> Resampler.read(samples, lag.frames(), 1, length));
    double left = target.minus(found.times(lag.gain())).energy() / target.energy();
    return new PluckMatch(
        lag.frames() - reach + other.triggerFrame() - first.triggerFrame(),
        lag.gain(),
        Double.isNaN(left) ? 0 : Math.min(MOST_DB, -10 * Math.log10(left)));
  }

  private static Signal centred(Excerpt excerpt, int channel, int fromTrigger, int length) {
    double[] samples =
        excerpt
            .signal()
            .select(channel)
            .slice(excerpt.triggerFrame() + fromTrigger, length)
            .channel(0);
    double mean = Arrays.stream(excerpt.signal().channel(channel)).average().orElseThrow();
    return Signal.of(
        excerpt.signal().rateHz(), Arrays.stream(samples).map(sample -> sample - mean).toArray());
  }
}
