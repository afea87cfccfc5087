package org.monochord.training.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Recording;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Clipping;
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

  /** What takes half the error wins outright: the smaller causes are then its symptoms. */
  private static final double DOMINANT = 0.5;

  private static final double BLOCK_SECONDS = 0.1;

  /** What a held-out take gains when its pluck is fitted to it. */
  static Cause pluck(double gainDb) {
    return new Cause(
        shareOf(gainDb),
        "in the pluck, which a few numbers do not wholly describe. Fit more plucks like this one,"
            + " or pluck more repeatably.");
  }

  /** What a model that follows only a note's start leaves under the linear ceiling. */
  static Cause recipe(double snrDb, double ceilingDb) {
    return new Cause(
        shareOf(ceilingDb - snrDb),
        Text.format(
            "the recipe's, which fits one plane to the note's start: free modes reach %.0f dB on"
                + " this take. Fit it again with the refined recipe.",
            ceilingDb));
  }

  /** Adds the largest cause of what this one leaves, if that too is a quarter of the whole. */
  Cause and(Cause ofTheRest) {
    double further = (1 - share) * Math.min(1, ofTheRest.share);
    return further < LEAST_SHARE
        ? this
        : new Cause(
            share, Text.format("%s Another %.0f%% is %s", words, 100 * further, ofTheRest.words));
  }

  boolean isDominant() {
    return share >= DOMINANT;
  }

  /** Returns this cause, unless it is not dominant and the other is larger. */
  Cause or(Supplier<Cause> other) {
    if (isDominant()) {
      return this;
    }
    Cause found = other.get();
    return found.share > share ? found : this;
  }

  /**
   * Returns the verdict.
   *
   * @param headroomDb how far the score lies under the linear ceiling, or NaN if that is not known
   */
  String sentence(double headroomDb) {
    if (share >= LEAST_SHARE) {
      return Text.format("About %.0f%% of the error is %s", 100 * Math.min(1, share), words);
    }
    return "The error is spread over many partials"
        + (shareOf(headroomDb) >= DOMINANT
            ? Text.format(
                ", and free modes do %.0f dB better: it is the model's, and not the rig's.",
                headroomDb)
            : ": the sound is more than a string's free vibration, as with buzz, a pickup that"
                + " distorts, or a microphone.");
  }

  /** Returns the largest cause that the take itself shows, from a release to a time in it. */
  static Cause largest(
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
                    Math.min(Statistics.median(recording.noisePowers()), steadyPower(error))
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

    // Clipping lies in the attack, and would pass for the pick's doing.
    Cause clipping = clipping(recording, measured, model, releaseSeconds, total);
    return clipping.share >= LEAST_SHARE ? clipping : largest;
  }

  private static double shareOf(double gainDb) {
    return 1 - Math.pow(10, -gainDb / 10);
  }

  /** No noise can exceed what the error's quieter stretches hold, whatever the lead-in had. */
  private static double steadyPower(Signal error) {
    int block = (int) Math.min(error.frames(), BLOCK_SECONDS * error.rateHz());
    double[] powers =
        IntStream.range(0, error.frames() / block)
            .mapToDouble(b -> Math.pow(error.slice(b * block, block).rms(), 2))
            .sorted()
            .toArray();
    return powers[powers.length / 4];
  }

  /** The error of each clipped pickup, up to its last clipped sample. */
  private static Cause clipping(
      Recording recording, Signal measured, Signal model, double releaseSeconds, double total) {
    List<Integer> counts = recording.clippedSamples();
    double energy = 0;
    for (int p = 0; p < counts.size(); p++) {
      double end =
          counts.get(p) == 0 ? 0 : (double) Clipping.end(measured.channel(p)) / measured.rateHz();
      if (end > releaseSeconds) {
        energy +=
            Spans.between(measured.select(p).minus(model.select(p)), 0, releaseSeconds, end)
                .energy();
      }
    }
    return new Cause(
        energy / total, "where the take shows clipping. Lower the gain and record it again.");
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
