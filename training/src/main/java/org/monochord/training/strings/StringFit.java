package org.monochord.training.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.PluckSounds;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.HoldOut;

/** Fits a virtual string to a study. */
public final class StringFit {
  /** Below this, a tenth of the sound or more is not in the model. */
  private static final double POOR_DB = 10;

  private StringFit() {}

  /**
   * A model, and how the fit went.
   *
   * @param snrDb on voltage over the fitted spans, with every take counting alike
   */
  @API(status = API.Status.INTERNAL)
  public record Fitted(StringModel model, double snrDb, List<String> warnings) {}

  /**
   * Fits a model. The takes that are held out have no part in it, and spoilt ones are left out.
   *
   * @param holdOut {@code auto} for the last good pluck of three or more, {@code none}, or take
   *     names or numbers from 1, separated by commas
   * @param seed goes into the provenance; neither recipe makes a random choice
   */
  public static StringModel fit(
      Study study, StringRecipe recipe, String holdOut, long seed, Progress progress) {
    return run(study, recipe, holdOut, seed, progress).model();
  }

  /** The same, with the fit's score and warnings. */
  @API(status = API.Status.INTERNAL)
  public static Fitted run(
      Study study, StringRecipe recipe, String holdOut, long seed, Progress progress) {
    PluckSounds sounds = new PluckSounds(study);
    List<Take> heldOut =
        HoldOut.parsePlucks(holdOut)
            .amongPlucks(study.require(Instrument.STRING).takes(), sounds::isWhole);
    List<Take> training = study.takes().stream().filter(take -> !heldOut.contains(take)).toList();
    if (training.isEmpty()) {
      throw new InputException(
          "Holding out " + holdOut + " leaves no pluck to fit. Hold out fewer.");
    }
    StringAnalysis analysis = StringAnalysis.of(sounds, training, progress);
    StringRecipe.Result result = recipe.fit(analysis, progress);
    Map<String, String> settings = new TreeMap<>(result.settings());
    settings.put("hold_out", holdOut);
    List<Provenance.Source> sources =
        study.takes().stream()
            .filter(take -> heldOut.contains(take) || analysis.takes().contains(take))
            .map(take -> new Provenance.Source(take.id(), take.sha256(), heldOut.contains(take)))
            .toList();
    StringModel model =
        new StringModel(
            new Provenance(recipe.name(), settings, seed, Version.current(), sources),
            result.description(),
            result.voice(),
            result.learningCurveDb());
    List<String> warnings = new ArrayList<>(analysis.takeWarnings());
    double snrDb = score(model, analysis, warnings);
    double[] curve =
        DoubleStream.concat(Arrays.stream(result.learningCurveDb()), DoubleStream.of(snrDb))
            .toArray();
    return new Fitted(
        recipe.fitsVoltage()
            ? new StringModel(model.provenance(), model.description(), model.voice(), curve)
            : model,
        snrDb,
        warnings);
  }

  private static double score(StringModel model, StringAnalysis analysis, List<String> warnings) {
    double error = 0;
    for (int k = 0; k < analysis.takes().size(); k++) {
      Recording recording = analysis.recording(k);
      StringDescription.FittedPluck pluck = model.description().plucks().get(k);
      double release = pluck.releaseSeconds();
      double end =
          Math.min(recording.endSeconds(), release + model.description().fittedSecondsOf(k));
      Signal measured = recording.scored().slice(0, (int) Math.ceil(end * analysis.rateHz()));
      Signal played = Rendition.fitted(model, k).played(measured.frames(), measured.rateHz());
      double snrDb =
          Scores.snrDb(
              Spans.between(measured, 0, release, end), Spans.between(played, 0, release, end));
      error += Math.pow(10, -snrDb / 10);
      if (snrDb < POOR_DB && end > recording.onsetSeconds() + Ringing.ATTACK_SECONDS / 2) {
        warnings.add(
            Text.format(
                "%s is fitted poorly, at %.1f dB. %s",
                pluck.take(),
                snrDb,
                Cause.largest(
                        recording,
                        measured,
                        played,
                        PartialTracks.of(analysis, k, measured, played, end),
                        release,
                        end)
                    .sentence(Double.NaN)));
      }
    }
    return Scores.ratioDb(analysis.takes().size(), error);
  }
}
