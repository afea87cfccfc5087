package org.monochord.training.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Recording;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * One thing that could be blamed for a model's error on a take.
 *
 * @param share how much of the error would go if it were mended
 */
record Cause(double share, String words) {
  /** Nothing under this share is called the cause. */
  private static final double LEAST_SHARE = 0.25;

  /** One pickup or one partial stands out if it has this many times the error of the next. */
  private static final double STANDS_OUT = 2.5;

  /**
   * The same for a held-out take, whose error lies first of all in what the model was not told of
   * its pluck.
   *
   * @param few the largest cause as it is played from a few numbers
   * @param free that with the pluck free
   * @param gainDb how much higher the SNR is then
   */
  static String heldOut(String few, Supplier<String> free, double gainDb) {
    double share = 1 - Math.pow(10, -gainDb / 10);
    return share < 0.5
        ? few
        : Text.format(
            "About %.0f%% of the error is in the pluck, which a few numbers do not wholly describe."
                + " With the pluck free: %s",
            100 * share, free.get());
  }

  /**
   * Returns a sentence on the largest cause, over the span from a release to a time in the take.
   */
  static String largest(
      Recording recording,
      Signal measured,
      Signal model,
      PartialTracks tracks,
      double releaseSeconds,
      double endSeconds) {
    Signal error = Spans.between(measured.minus(model), 0, releaseSeconds, endSeconds);
    Signal withoutHum =
        Spans.between(
            recording.clean().slice(0, model.frames()).minus(model), 0, releaseSeconds, endSeconds);
    double total = error.energy() + 1e-300;
    double[] byPickup =
        IntStream.range(0, error.channelCount())
            .mapToDouble(p -> withoutHum.select(p).energy() / total)
            .toArray();
    double[] byPartial =
        IntStream.range(0, tracks.residual().partials())
            .mapToDouble(n -> tracks.error(n) * error.frames() / total)
            .toArray();
    // Hum that falls on a partial is still hum.
    double hum = 1 - withoutHum.energy() / total;
    Cause largest =
        Stream.of(
                new Cause(
                    hum,
                    "the mains hum at "
                        + recording.humHz()
                        + " Hz. Check the screening and the earth."),
                // The middle pickup's noise, so that one noisy pickup is blamed as itself.
                new Cause(
                    Statistics.median(recording.noisePowers())
                        * error.frames()
                        * error.channelCount()
                        / total,
                    "noise, which no model can fit. Raise the gain, or quieten the rig."),
                outlier(
                    byPickup,
                    3,
                    p -> "on pickup " + (p + 1) + ". Check its cable, its height and its gain."),
                outlier(
                    Arrays.stream(byPartial).map(share -> Math.min(share, 1 - hum)).toArray(),
                    2,
                    n ->
                        "in partial "
                            + (n + 1)
                            + ". Look for a rattle or a resonance near it, or a third mode."),
                attack(Spans.between(measured, 0, releaseSeconds, endSeconds), error))
            .max(Comparator.comparingDouble(Cause::share))
            .orElseThrow();

    return largest.share < LEAST_SHARE
        ? "The error is spread over many partials: the sound is more than two planes of a string,"
            + " as through a microphone, or the pluck is not the one that was played."
        : Text.format(
            "About %.0f%% of the error is %s", 100 * Math.min(1, largest.share), largest.words);
  }

  private static Cause outlier(double[] shares, int fewest, IntFunction<String> words) {
    int worst =
        IntStream.range(0, shares.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> shares[i]))
            .orElseThrow();
    double next =
        IntStream.range(0, shares.length)
            .filter(i -> i != worst)
            .mapToDouble(i -> shares[i])
            .max()
            .orElse(0);
    return new Cause(
        shares.length >= fewest && shares[worst] > STANDS_OUT * next ? shares[worst] - next : 0,
        words.apply(worst));
  }

  /** What the attack has beyond the share of error that the ringing has. */
  private static Cause attack(Signal measured, Signal error) {
    int frames =
        (int) Math.min(measured.frames() / 2.0, Ringing.ATTACK_SECONDS * measured.rateHz());
    double early = error.slice(0, frames).energy();
    double loud = measured.slice(0, frames).energy();
    double usual = loud * (error.energy() - early) / (measured.energy() - loud + 1e-300);
    return new Cause(
        (early - usual) / (error.energy() + 1e-300),
        "in the attack, where the pick and the frets push the string. Pluck more softly.");
  }
}
