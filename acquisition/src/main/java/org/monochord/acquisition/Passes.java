package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/**
 * Joins the passes of a sliding pickup into one take. The fixed reference pickup hears every pluck
 * from the same place, so it tells how much later and louder each one was than the first.
 */
final class Passes {
  private static final int SLIDING = 0;
  private static final int REFERENCE = 1;
  private static final double MOST_GAIN = 4;

  private final double leastRepeatabilityDb;
  private final List<Excerpt> excerpts = new ArrayList<>();
  private final List<Capture.Pass> fits = new ArrayList<>();

  Passes(double leastRepeatabilityDb) {
    this.leastRepeatabilityDb = leastRepeatabilityDb;
  }

  void add(double position, Excerpt pass) throws Rejection {
    fits.add(excerpts.isEmpty() ? new Capture.Pass(position, 0, 1, null) : fit(position, pass));
    excerpts.add(pass);
  }

  /** Adds a pass if it is good, and tells whether it was. */
  boolean accepts(double position, Excerpt pass) {
    try {
      add(position, pass);
      return true;
    } catch (Rejection e) {
      return false;
    }
  }

  /** Returns the span that every pass covers, with a channel for each. */
  TakeMaker.Result joined() {
    int start =
        (int) Math.ceil(fits.stream().mapToDouble(fit -> -fit.delayFrames()).max().orElseThrow());
    int end =
        IntStream.range(0, fits.size())
            .map(k -> (int) (excerpts.get(k).signal().frames() - fits.get(k).delayFrames()))
            .min()
            .orElseThrow();
    double[][] channels = new double[fits.size()][];
    for (int k = 0; k < channels.length; k++) {
      Capture.Pass fit = fits.get(k);
      double[] shifted =
          Resampler.read(
              excerpts.get(k).signal().channel(SLIDING), start + fit.delayFrames(), 1, end - start);
      channels[k] = Arrays.stream(shifted).map(sample -> sample * fit.gain()).toArray();
    }
    return new TakeMaker.Result(
        Signal.of(excerpts.get(0).signal().rateHz(), channels), null, List.copyOf(fits));
  }

  private Capture.Pass fit(double position, Excerpt pass) throws Rejection {
    PluckMatch match = PluckMatch.of(excerpts.get(0), pass, REFERENCE);
    if (match.repeatabilityDb() < leastRepeatabilityDb) {
      throw new Rejection(
          Text.format(
              "unrepeatable pluck: it matches the first pass to %.1f dB, and the rig asks for %.1f"
                  + " dB. Pluck at the same place in the same way",
              match.repeatabilityDb(), leastRepeatabilityDb));
    }
    if (match.gain() > MOST_GAIN || match.gain() < 1 / MOST_GAIN) {
      throw new Rejection(
          Text.format(
              "unrepeatable pluck: it is %+.0f dB from the first pass. Pluck as hard as then",
              -LevelMeter.decibels(match.gain())));
    }
    return new Capture.Pass(position, match.delayFrames(), match.gain(), match.repeatabilityDb());
  }
}
