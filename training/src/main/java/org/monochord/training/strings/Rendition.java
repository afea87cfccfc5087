package org.monochord.training.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.refined.RefinedString;

/**
 * How a model plays one take.
 *
 * @param gain the height or gain that it was allowed
 * @param shape the displacement that it is let go from, before the placement's gain
 * @param render gives so many frames from the release, at the take's rate
 * @param free a held-out take as a free pluck of the string, where the recipe allows that
 */
record Rendition(
    double position,
    double gain,
    Placement placement,
    double[] shape,
    IntFunction<Signal> render,
    String given,
    @Nullable FreePluck free) {
  static final String FREE =
      "The string and the pickups are the model's. The height of each mode, the tuning, the glide"
          + " and the attack are fitted to this take.";

  /** The slowest mode has fallen by 100 dB by then. */
  private static final double LONGEST_SECONDS = 60;

  private static final double LEAST_SECONDS = StringAnalysis.WINDOW_SECONDS + 0.01;

  static Rendition of(StringModel model, StringAnalysis analysis, int index) {
    OptionalInt fitted = model.fittedIndex(analysis.takes().get(index));
    return fitted.isPresent() ? fitted(model, fitted.getAsInt()) : heldOut(model, analysis, index);
  }

  static Rendition fitted(StringModel model, int index) {
    StringDescription.FittedPluck pluck = model.description().plucks().get(index);
    int rateHz = model.description().rateHz();
    return new Rendition(
        pluck.position(),
        1,
        new Placement(pluck.releaseSeconds(), 1, pluck.tuning()),
        model.voice().virtualPluck(index),
        frames ->
            model.replay(
                index,
                bounded(frames, rateHz, seconds -> model.voice().boundedSeconds(index, seconds))),
        "The take was fitted: it has its own pluck, release, tuning and glide.",
        null);
  }

  private static Rendition heldOut(StringModel model, StringAnalysis analysis, int index) {
    Geometry.Release release = analysis.geometry().releases().get(index);
    Recording recording = analysis.recording(index);
    int rateHz = analysis.rateHz();
    if (!(model.voice() instanceof RefinedString string)
        || !model.description().coversWholeNotes()
        || model.description().rateHz() != rateHz) {
      Pluck pluck = model.pluckAt(release.position());
      Placement placement =
          Placement.best(
              recording.scored(),
              model.render(pluck, StringAnalysis.WINDOW_SECONDS, rateHz),
              release.seconds(),
              model.description().f0Hz());
      return fresh(
          model,
          pluck,
          placement,
          rateHz,
          "Three numbers: the measured position, one delay and one gain.",
          null);
    }
    ModeTable poles = string.poleTable();
    double ratio =
        Statistics.weightedMedian(
            IntStream.range(0, Math.min(poles.partials(), analysis.planes().count()))
                .mapToDouble(n -> nearestRatio(analysis.planes().frequencyHz(n), poles.partial(n)))
                .toArray(),
            IntStream.range(0, Math.min(poles.partials(), analysis.planes().count()))
                .mapToDouble(n -> Arrays.stream(analysis.planes().energies()[n]).sum())
                .toArray());
    Ringing free =
        Ringing.ofString(
            recording.note(),
            analysis.ringing().clock(index).times(ratio),
            string.polesWithStrays());
    FewNumbers few =
        FewNumbers.of(
            model,
            string,
            free,
            release,
            Math.min(recording.endSeconds(), release.seconds() + TakeScores.WHOLE_SECONDS));
    return fresh(
        model,
        few.pluck(),
        few.placement(),
        rateHz,
        few.given(),
        FreePluck.of(
            string, model.description().pickups(), free, 0, release.seconds(), few.pluck()));
  }

  private static double nearestRatio(double hertz, Complex[] poles) {
    return Arrays.stream(poles)
        .map(pole -> 2 * Math.PI * hertz / pole.getImaginary())
        .min(Comparator.comparingDouble(ratio -> Math.abs(ratio - 1)))
        .orElseThrow();
  }

  private static Rendition fresh(
      StringModel model,
      Pluck pluck,
      Placement placement,
      int rateHz,
      String given,
      @Nullable FreePluck free) {
    int points = model.voice().virtualPluck(0).length;
    return new Rendition(
        pluck.outline().positions()[0],
        placement.gain() * pluck.amplitude() / model.pluckAt(0.5).amplitude(),
        placement,
        Pluck.sineSeries(
            IntStream.range(1, points - 1).mapToDouble(pluck::coefficient).toArray(), points),
        frames ->
            model.render(
                pluck,
                (double)
                        bounded(
                            frames, rateHz, seconds -> model.voice().boundedSeconds(pluck, seconds))
                    / rateHz,
                rateHz),
        given,
        free);
  }

  /** The paper's network is not passive, so it is played only for as long as it stays bounded. */
  private static int bounded(int frames, int rateHz, DoubleUnaryOperator boundedSeconds) {
    return (int)
        Math.min(
            frames,
            Math.ceil(
                rateHz
                    * Math.max(
                        LEAST_SECONDS,
                        boundedSeconds.applyAsDouble(
                            Math.min(LONGEST_SECONDS, (double) frames / rateHz)))));
  }

  /** Renders what {@link Placement#onto} needs to fill some frames of the take, within a limit. */
  Signal unplaced(int frames, int rateHz, int mostFrames) {
    return render.apply(Math.min(mostFrames, placement.clock().framesToPlay(frames, rateHz)));
  }

  /** Returns so many frames of the take's timeline. */
  Signal played(int frames, int rateHz) {
    return placement.onto(unplaced(frames, rateHz, Integer.MAX_VALUE), frames);
  }
}
