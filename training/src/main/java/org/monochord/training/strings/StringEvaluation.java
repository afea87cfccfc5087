package org.monochord.training.strings;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Displacement;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.paper.PaperString;

/** Compares a string model with the takes of a study, one at a time. */
public final class StringEvaluation {
  /** How far after the release each recipe's prediction is scored. */
  private static final double PAPER_END_SECONDS = StringAnalysis.WINDOW_SECONDS;

  private static final double REFINED_END_SECONDS = 1;
  private static final double SHORTEST_SPAN_SECONDS = 0.05;
  private static final double SPARE_SECONDS = 0.1;
  private static final double MOST_CENTS = 100;
  private static final double MOST_SHIFT = 0.02;

  private final StringModel model;
  private final Study study;
  private final StringAnalysis analysis;

  /** Measures the study, and throws if the model is not one of its string and rig. */
  public StringEvaluation(StringModel model, Study study, Progress progress) {
    StringDescription description = model.description();
    Take first = study.require(Instrument.STRING).takes().get(0);
    if (first.channels() != description.pickups().size()) {
      throw new InputException(
          Text.format(
              "The model has %s and the study has %d. Compare it with a study from the same rig.",
              Text.count(description.pickups().size(), "pickup"), first.channels()));
    }
    this.model = model;
    this.study = study;
    analysis = StringAnalysis.of(study, progress);
    double f0Hz = analysis.modes().law().f0Hz();
    if (Math.abs(Notes.cents(f0Hz, description.f0Hz())) > MOST_CENTS) {
      throw new InputException(
          Text.format(
              "The model's pitch is %.1f Hz and the study's is %.1f Hz. Compare it with a study of"
                  + " the same string.",
              description.f0Hz(), f0Hz));
    }
  }

  public StringModel model() {
    return model;
  }

  public Study study() {
    return study;
  }

  /**
   * Names the pickups that lie elsewhere in the study than in the model. A single one cannot be
   * placed.
   */
  public List<String> mismatches() {
    List<Pickup> own = model.description().pickups();
    List<Pickup> measured = analysis.geometry().pickups();
    return IntStream.range(0, own.size())
        .filter(
            p ->
                own.size() > 1
                    && Displacement.isLive(measured, p)
                    && Math.abs(own.get(p).position() - measured.get(p).position()) > MOST_SHIFT)
        .mapToObj(
            p ->
                Text.format(
                    "Pickup %d is at %.3f in the model and at %.3f in the study, which lowers the"
                        + " scores.",
                    p + 1, own.get(p).position(), measured.get(p).position()))
        .toList();
  }

  public StringAnalysis analysis() {
    return analysis;
  }

  /** Compares the take with this index in the study. */
  public TakeComparison compare(int index) {
    return compare(index, study.read(study.takes().get(index)));
  }

  /** Gives the same scores as {@link #compare}, with signals that end soon after what is scored. */
  public TakeComparison compareStart(int index) {
    return compare(index, startOf(index));
  }

  /**
   * Plays the model's version of a whole take, handing over one pickup at a time to spare memory.
   */
  public void playWhole(int index, TakeScores scores, Consumer<Signal> eachPickup) {
    Take take = study.takes().get(index);
    OptionalInt fitted = model.fittedIndex(take);
    double tuning =
        fitted.isPresent() ? model.description().plucks().get(fitted.getAsInt()).tuning() : 1;
    Placement placement = new Placement(scores.releaseSeconds(), scores.gain(), tuning);
    Signal render = render(take, scores.pluckPosition(), placement, take.frames());
    for (int p = 0; p < render.channelCount(); p++) {
      eachPickup.accept(placement.onto(render.select(p), take.frames()));
    }
  }

  private Signal startOf(int index) {
    Signal whole = study.read(study.takes().get(index));
    double seconds =
        analysis.geometry().releases().get(index).seconds() + endSeconds() + SPARE_SECONDS;
    return whole.slice(0, (int) Math.min(whole.frames(), seconds * whole.rateHz()));
  }

  /** Renders what a placement needs to fill some frames of a take. */
  private Signal render(Take take, double position, Placement placement, int takeFrames) {
    OptionalInt fitted = model.fittedIndex(take);
    int frames =
        framesToRender(
            placement.framesFor(takeFrames, take.rateHz()), take.rateHz(), shapeOf(take, position));
    return fitted.isPresent()
        ? model.replay(fitted.getAsInt(), frames)
        : model.render(model.pluckAt(position), (double) frames / take.rateHz(), take.rateHz());
  }

  private double[] shapeOf(Take take, double position) {
    OptionalInt fitted = model.fittedIndex(take);
    return fitted.isPresent()
        ? model.voice().virtualPluck(fitted.getAsInt())
        : PaperString.shapeOf(model.pluckAt(position), model.voice().virtualPluck(0).length);
  }

  private TakeComparison compare(int index, Signal measured) {
    Take take = study.takes().get(index);
    OptionalInt fitted = model.fittedIndex(take);
    double position;
    Placement placement;
    if (fitted.isPresent()) {
      StringDescription.FittedPluck pluck = model.description().plucks().get(fitted.getAsInt());
      position = pluck.position();

      placement = new Placement(pluck.releaseSeconds(), 1, pluck.tuning());

    } else {
      Geometry.Release release = analysis.geometry().releases().get(index);
      position = release.position();
      Pluck pluck = model.pluckAt(position);

      placement =
          Placement.best(
              measured,
              model.render(pluck, StringAnalysis.WINDOW_SECONDS, take.rateHz()),
              release.seconds(),
              model.description().f0Hz());
    }
    double[] virtualPluck = shapeOf(take, position);
    Signal render = render(take, position, placement, measured.frames());
    TakeComparison.Heights heights =
        model.voice() instanceof PaperString paper
            ? heights(paper, index, virtualPluck, placement)
            : null;
    Scorer scorer =
        new Scorer(
            index,
            measured,
            placement.onto(render, measured.frames()),
            placement.releaseSeconds(),
            heights);
    double split = model.description().fittedSeconds();
    double end = Math.min(endSeconds(), measured.seconds() - placement.releaseSeconds());
    TakeScores scores =
        new TakeScores(
            take.id(),
            fitted.isEmpty(),
            position,
            placement.releaseSeconds(),
            placement.gain(),
            Scores.snrDb(
                scorer.cut(measured, 0, StringAnalysis.WINDOW_SECONDS),
                scorer.cut(scorer.played, 0, StringAnalysis.WINDOW_SECONDS)),
            scorer.span(0, Math.min(split, end)),
            end - split < SHORTEST_SPAN_SECONDS ? null : scorer.span(split, end));
    double[] scaledPluck =
        Arrays.stream(virtualPluck).map(height -> height * placement.gain()).toArray();
    return new TakeComparison(
        scores,
        measured,
        scorer.played,
        scorer.ceiling,
        analysis.leadInRms(index),
        scaledPluck,
        heights);
  }

  private double endSeconds() {
    return model.voice() instanceof PaperString ? PAPER_END_SECONDS : REFINED_END_SECONDS;
  }

  /** The paper's network is not passive, so it is played only for as long as it stays bounded. */
  private int framesToRender(int frames, int rateHz, double[] shape) {
    return model.voice() instanceof PaperString paper
        ? (int)
            Math.min(
                frames,
                Math.max(
                        PAPER_END_SECONDS + 0.01,
                        paper.boundedSeconds(shape, (double) frames / rateHz))
                    * rateHz)
        : frames;
  }

  private TakeComparison.Heights heights(
      PaperString paper, int index, double[] shape, Placement placement) {
    int rateHz = analysis.rateHz();
    Displacement displacement = analysis.displacement(index);
    int frames = (int) (Math.min(PAPER_END_SECONDS, displacement.seconds()) * rateHz);
    double step = paper.gridRateHz() * placement.tuning() / rateHz;
    double[][] nodes = paper.displacement(shape, (int) ((frames + 256) * step));
    List<Pickup> pickups = analysis.geometry().pickups();
    double[][] measured = displacement.sample(rateHz, frames);
    double[][] played = new double[nodes.length][];
    for (int p = 0; p < nodes.length; p++) {
      // Heights are relative to the mean pluck, which differs between the study and the fitted part
      // of it.
      double scale =
          Displacement.isLive(pickups, p)
              ? placement.gain()
                  * model.description().pickups().get(p).gain()
                  / pickups.get(p).gain()
              : 0;
      played[p] =
          Arrays.stream(Resampler.read(nodes[p], 0, step, frames))
              .map(height -> height * scale)
              .toArray();
    }
    return new TakeComparison.Heights(Signal.of(rateHz, measured), Signal.of(rateHz, played));
  }

  /** Scores spans of one take, and gathers their free modal fits. */
  private final class Scorer {
    private final int index;
    private final Signal measured;
    private final Signal played;
    private final double releaseSeconds;
    private final TakeComparison.@Nullable Heights heights;
    private Signal ceiling;

    Scorer(
        int index,
        Signal measured,
        Signal played,
        double releaseSeconds,
        TakeComparison.@Nullable Heights heights) {
      this.index = index;
      this.measured = measured;
      this.played = played;
      this.releaseSeconds = releaseSeconds;
      this.heights = heights;
      ceiling =
          Signal.of(
              measured.rateHz(),
              new double[measured.channelCount()]
                  [Spans.frame(measured, releaseSeconds, endSeconds())]);
    }

    Signal cut(Signal signal, double fromSeconds, double toSeconds) {
      return Spans.between(signal, releaseSeconds, fromSeconds, toSeconds);
    }

    TakeScores.Span span(double from, double to) {
      Signal wanted = cut(measured, from, to);
      Signal got = cut(played, from, to);
      Signal free = analysis.modes().freeFit(wanted, index, from);
      ceiling =
          ceiling.plus(free.slice(-Spans.frame(measured, releaseSeconds, from), ceiling.frames()));
      OptionalDouble noise = analysis.leadInRms(index);
      return new TakeScores.Span(
          from,
          to,
          Scores.snrDb(wanted, got),
          IntStream.range(0, wanted.channelCount())
              .mapToDouble(p -> Scores.snrDb(wanted.select(p), got.select(p)))
              .toArray(),
          heights == null
              ? null
              : Scores.snrDb(
                  Spans.between(heights.measured(), 0, from, to),
                  Spans.between(heights.model(), 0, from, to)),
          Scores.snrDb(wanted, free),
          noise.isPresent()
              ? Scores.ratioDb(Math.pow(wanted.rms(), 2), Math.pow(noise.getAsDouble(), 2))
              : null);
    }
  }
}
