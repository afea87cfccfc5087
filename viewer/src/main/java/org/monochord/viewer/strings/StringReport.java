package org.monochord.viewer.strings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.html.Page;

/** Writes {@code index.html}, {@code scores.json}, {@code scores.csv}, plots and audio. */
public final class StringReport {
  private StringReport() {}

  /** The content of {@code scores.json}. */
  public record Summary(
      Instrument instrument, String recipe, String alignment, List<TakeScores> takes) {}

  /** The page that was written, its scores, and what makes the model and the study a poor match. */
  public record Written(Path page, Summary summary, List<String> warnings) {}

  private static final String ALIGNMENT =
      "A fitted take is played from its own fitted pluck, release time, tuning and glide. A"
          + " held-out take had no part in the fit: the model plays it from a few numbers, which"
          + " its entry names.";

  public static Written write(StringModel model, Study study, Path folder, Progress progress) {
    return write(new StringEvaluation(model, study, progress), folder, progress);
  }

  public static Written write(StringEvaluation evaluation, Path folder, Progress progress) {
    Summary summary = StagedFolder.write(folder, staging -> fill(evaluation, staging, progress));
    return new Written(folder.resolve("index.html"), summary, evaluation.warnings());
  }

  private static Summary fill(StringEvaluation evaluation, Path folder, Progress progress) {
    StringModel model = evaluation.model();
    Study study = evaluation.study();
    // The scores lead the page but are known last, and only one take is in memory at a time.
    Page takeSections = new Page(folder, "");
    List<TakeScores> scores = new ArrayList<>();
    ScoreFiles files = new ScoreFiles();
    List<double[]> virtualPlucks = new ArrayList<>();
    try (Progress.Task task = progress.begin("Reporting", evaluation.comparable().size())) {
      for (int k : evaluation.comparable()) {
        TakeComparison take = evaluation.compareStart(k);
        TakeSection section = new TakeSection(take, model.description().f0Hz());
        files.add(take.scores(), section.errors);
        section.addTo(
            takeSections,
            evaluation.analysis().highestPartialHz(),
            () -> evaluation.measuredWhole(k),
            () -> playedWhole(evaluation, k, take.scores()));
        scores.add(take.scores());
        virtualPlucks.add(take.virtualPluck());
        task.advance(1);
      }
    }
    Summary summary =
        new Summary(Instrument.STRING, model.provenance().recipe(), ALIGNMENT, scores);
    Json.write(folder.resolve("scores.json"), summary);
    files.write(folder);

    StringSummary measured = evaluation.analysis().summary();
    Page page =
        new Page(
            folder, "Virtual string: " + study.folder().toAbsolutePath().normalize().getFileName());
    page.verdict(StringWords.verdict(scores));
    introduce(page, model, study, measured);
    ScoreTables.addTo(page, scores, ALIGNMENT);
    List<String> warnings =
        Stream.concat(evaluation.mismatches().stream(), measured.warnings().stream()).toList();
    if (!warnings.isEmpty()) {
      page.heading(2, "Warnings");
      page.warnings(warnings);
    }
    ModelSection.addTo(page, model, scores, virtualPlucks, measured);
    page.append(takeSections).write("index.html");
    return summary;
  }

  private static Signal playedWhole(StringEvaluation evaluation, int index, TakeScores scores) {
    List<double[]> pickups = new ArrayList<>();
    evaluation.playWhole(index, scores, pickup -> pickups.add(pickup.channel(0)));
    return Signal.of(evaluation.analysis().rateHz(), pickups.toArray(double[][]::new));
  }

  private static void introduce(Page page, StringModel model, Study study, StringSummary measured) {
    Rig rig = study.rig();
    page.paragraph(
        Text.format(
            "Recipe %s, Monochord %s. %s on %s at %d Hz%s. F0 is %s and the inharmonicity B is %s.",
            model.provenance().recipe(),
            model.provenance().programVersion(),
            Text.count(study.takes().size(), "pluck"),
            Text.count(measured.pickups().size(), "pickup"),
            measured.rateHz(),
            rig == null || rig.name().isEmpty() ? "" : ", from the rig: " + rig.name(),
            StringWords.f0(measured),
            StringWords.inharmonicity(measured)));
  }
}
