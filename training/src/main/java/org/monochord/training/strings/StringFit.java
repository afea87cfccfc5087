package org.monochord.training.strings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Version;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.HoldOut;

/** Fits a virtual string to a study. */
public final class StringFit {

  private StringFit() {}

  /**
   * Fits a model. The takes that are held out are not even read.
   *
   * @param holdOut {@code auto} for the last pluck of three or more, {@code none}, or take names or
   *     numbers from 1, separated by commas
   * @param seed goes into the provenance; neither recipe makes a random choice
   */
  public static StringModel fit(
      Study study, StringRecipe recipe, String holdOut, long seed, Progress progress) {
    List<Take> heldOut =
        HoldOut.parsePlucks(holdOut).amongPlucks(study.require(Instrument.STRING).takes());
    List<Take> training = study.takes().stream().filter(take -> !heldOut.contains(take)).toList();
    if (training.isEmpty()) {
      throw new InputException(
          "Holding out " + holdOut + " leaves no pluck to fit. Hold out fewer.");
    }
    StringRecipe.Result result = recipe.fit(StringAnalysis.of(study, training, progress), progress);
    Map<String, String> settings = new TreeMap<>(result.settings());
    settings.put("hold_out", holdOut);
    List<Provenance.Source> sources =
        study.takes().stream()
            .map(take -> new Provenance.Source(take.id(), take.sha256(), heldOut.contains(take)))
            .toList();
    Provenance provenance =
        new Provenance(recipe.name(), settings, seed, Version.current(), sources);
    return new StringModel(
        provenance, result.description(), result.voice(), result.learningCurveDb());
  }
}
