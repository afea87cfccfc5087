package org.monochord.training.strings;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Displacement;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;

/** Compares a string model with the takes of a study, one at a time. */
public final class StringEvaluation {
  private static final double MOST_CENTS = 100;
  private static final double MOST_SHIFT = 0.02;

  /** A render needs its two planes at once, and then room for the take. */
  private static final int MOST_PLAYED_SAMPLES = Signal.MAX_SAMPLES / 2;

  private final StringModel model;
  private final Study study;
  private final StringAnalysis analysis;
  private final Map<Integer, Rendition> renditions = new ConcurrentHashMap<>();

  /** Measures the study, and throws if the model is not one of its string and rig. */
  public StringEvaluation(StringModel model, Study study, Progress progress) {
    this(model, study, () -> StringAnalysis.of(study, progress));
  }

  /** The same, for a study whose analysis may already be there. */
  @API(status = API.Status.INTERNAL)
  public StringEvaluation(StringModel model, Study study, Supplier<StringAnalysis> measuring) {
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
    analysis = measuring.get();
    double f0Hz = analysis.law().f0Hz();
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

  /** Returns the mismatches, and what is wrong with the takes. */
  public List<String> warnings() {
    return Stream.of(
            Variation.warningsFor(model.provenance()), mismatches(), analysis.takeWarnings())
        .flatMap(List::stream)
        .toList();
  }

  public StringAnalysis analysis() {
    return analysis;
  }

  /**
   * Returns the index in the study of each take that can be compared. The others are spoilt, and
   * left out.
   */
  public List<Integer> comparable() {
    return analysis.takes().stream().map(study.takes()::indexOf).toList();
  }

  /** Compares the take with this index in the study. Throws if it is one that is left out. */
  public TakeComparison compare(int index) {
    return compare(index, measuredWhole(index));
  }

  /** Returns a whole take without its offsets. */
  @API(status = API.Status.INTERNAL)
  public Signal measuredWhole(int index) {
    return cleaning(index).appliedTo(study.read(study.takes().get(index)));
  }

  @API(status = API.Status.INTERNAL)
  public Recording.Cleaning cleaning(int index) {
    return analysis.recording(measuredIndex(index)).cleaning();
  }

  /** Gives the same scores as {@link #compare}, with signals that end soon after what is scored. */
  public TakeComparison compareStart(int index) {
    return compare(index, analysis.recording(measuredIndex(index)).scored());
  }

  /** Returns the whole note's SNR alone, in a fraction of the time of a comparison. */
  @API(status = API.Status.INTERNAL)
  public double wholeSnrDb(int index) {
    Recording recording = analysis.recording(measuredIndex(index));
    Signal measured = recording.scored();
    double release = rendition(index).placement().releaseSeconds();
    double end = Math.min(TakeScores.WHOLE_SECONDS, recording.endSeconds() - release);
    return Scores.snrDb(
        Spans.between(measured, release, 0, end),
        Spans.between(
            rendition(index).played(measured.frames(), measured.rateHz()), release, 0, end));
  }

  /** Returns the offsets that are taken out of a take before it is scored. */
  public double[] offsets(int index) {
    return analysis.recording(measuredIndex(index)).offsets();
  }

  /**
   * Plays the model's version of a whole take, handing over one pickup at a time to spare memory.
   */
  public void playWhole(int index, TakeScores scores, Consumer<Signal> eachPickup) {
    Take take = study.takes().get(index);
    Rendition rendition = rendition(index);
    Signal render =
        rendition.unplaced(take.frames(), take.rateHz(), MOST_PLAYED_SAMPLES / take.channels());
    for (int p = 0; p < render.channelCount(); p++) {
      eachPickup.accept(rendition.placement().onto(render.select(p), take.frames()));
    }
  }

  private TakeComparison compare(int index, Signal measured) {
    Signal played = rendition(index).played(measured.frames(), measured.rateHz());
    return new TakeScorer(model, analysis, measuredIndex(index), rendition(index), played)
        .compare(measured, played);
  }

  private Rendition rendition(int index) {
    return renditions.computeIfAbsent(
        measuredIndex(index), take -> Rendition.of(model, analysis, take));
  }

  private int measuredIndex(int index) {
    Take take = study.takes().get(index);
    for (StringSummary.LeftOut spoilt : analysis.leftOut()) {
      if (spoilt.id().equals(take.id())) {
        throw new InputException(spoilt.warning());
      }
    }
    return analysis.takes().indexOf(take);
  }
}
