package org.monochord.cli.listening;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.kinds.Projection;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.InputException;
import org.monochord.core.study.Study;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.kinds.KindComparison;
import org.monochord.training.kinds.LabelledStudy;
import org.monochord.viewer.listening.KindReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code monochord lda}. */
@Command(
    name = "lda",
    description = "Plots where a piano model falls among kinds of piano, by its audio descriptors.",
    sortOptions = false,
    footer = {
      "%nExample:",
      "  monochord lda acoustic=grand sampled=library --model grand.model -o kinds"
    })
@API(status = API.Status.INTERNAL)
public final class LdaCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "KIND=STUDY",
      description = "Piano studies of 2 to 6 kinds; a kind may be named several times.")
  private List<String> labelled;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "A piano model to place among them.")
  private @Nullable Path model;

  @Option(
      names = "--control",
      paramLabel = "STUDY",
      description = "A study to place as the model is, such as the one that it was fitted to.")
  private @Nullable Path control;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the report.")
  private Path output;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Override
  public void run() {
    Console console = Console.of(spec);
    List<LabelledStudy> studies = labelled.stream().map(LdaCommand::open).toList();
    Outputs.requireFolder(spec, output, KindReport.FILES);
    KindComparison comparison =
        KindComparison.run(
            studies,
            control == null ? null : Study.open(control),
            model == null ? null : PianoModel.read(model),
            console.progress());
    Path page = KindReport.write(comparison, output);
    comparison.warnings().forEach(console::warn);
    if (json) {
      console.json(comparison);
      return;
    }
    print("Single notes", comparison.notes(), console);
    print("Chords", comparison.chords(), console);
    console.line("The report is %s.", page);
  }

  private static LabelledStudy open(String argument) {
    String[] parts = argument.split("=", 2);
    if (parts.length < 2 || parts[1].isEmpty()) {
      throw new InputException(
          "\""
              + argument
              + "\" is not a labelled study. Write KIND=STUDY, such as"
              + " acoustic=grand, and give a model with --model.");
    }
    return new LabelledStudy(
        parts[0].strip().toLowerCase(Locale.ROOT), Study.open(Path.of(parts[1])));
  }

  private static void print(String title, @Nullable Projection projection, Console console) {
    if (projection == null) {
      return;
    }
    console.line("%s. %s", title, KindReport.verdict(projection));
    for (Projection.Tally tally : projection.tallies()) {
      console.line(
          "  %-18s nearest %s",
          tally.kind(),
          IntStream.range(0, projection.kinds().size())
              .mapToObj(i -> projection.kinds().get(i) + " " + tally.nearest().get(i))
              .collect(Collectors.joining(", ")));
    }
  }
}
