package org.monochord.cli.frets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.frets.FretsModel;
import org.monochord.training.frets.FretScores;
import org.monochord.viewer.frets.FretWords;
import org.monochord.viewer.frets.FretsReport;
import org.monochord.viewer.frets.NeckReport;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;

/** What {@code analyze}, {@code compare} and {@code info} print for frets. */
public final class FretCommands {
  private FretCommands() {}

  public static void analyze(Study study, boolean json, Console console) {
    Outcome<NeckAnalysis> outcome = Workflow.FRETS.analyse(study, console.progress());
    NeckAnalysis neck = outcome.result();
    Optional<Path> page =
        Optional.of(study)
            .filter(Study::takesResults)
            .map(
                own ->
                    NeckReport.write(
                        neck,
                        String.valueOf(own.folder().toAbsolutePath().normalize().getFileName()),
                        own.derived("neck")));
    if (json) {
      console.json(neck);
    } else {
      console.table(NeckReport.HEADER, NeckReport.rows(neck), 1);
      console.line("%s", NeckReport.legend(neck));
      page.ifPresent(file -> console.line("The plots are in %s.", file));
    }
    console.warned(outcome);
  }

  public static void compare(ModelFile model, Study study, Path folder, Console console) {
    FretScores scores = FretsReport.write(FretsModel.of(model), study, folder, console.progress());
    console.warned(Outcome.of(scores, scores.warnings()));
    FretWords.verdict(scores).forEach(console.out()::println);
    console.line("The report is %s.", folder.resolve("index.html"));
  }

  public static void info(ModelFile file, Console console) {
    print(console.warned(Workflow.FRETS.open(file)), console);
  }

  static void print(FretsModel model, Console console) {
    console.table(
        List.of("String", "Fret", "Note", "Plucks", "F0 (Hz)", "B", "Fitted SNR (dB)"),
        model.frets().stream()
            .map(
                fitted ->
                    List.of(
                        fitted.fret().string(),
                        String.valueOf(fitted.fret().number()),
                        Notes.name(fitted.fret().note()),
                        String.valueOf(fitted.velocities().size()),
                        Text.format("%.2f", fitted.string().f0Hz()),
                        Text.format("%.2e", fitted.string().inharmonicity()),
                        Text.format("%.1f", fitted.snrDb())))
            .toList(),
        1);
  }
}
