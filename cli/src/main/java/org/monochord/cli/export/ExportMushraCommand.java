package org.monochord.cli.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Workflow;
import org.monochord.workflow.export.MushraExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "mushra",
    description = "Writes a webMUSHRA listening test of a model against the takes of a study.",
    sortOptions = false,
    footer = {"%nExample:", "  monochord export mushra grand.model grand -o grand-test"})
final class ExportMushraCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Parameters(index = "1", paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write configs/ into; it may be webMUSHRA's own.")
  private Path output;

  @Option(names = "--name", paramLabel = "ID", description = "The test's id (default: monochord).")
  private String name = "monochord";

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "At most this many notes, and as many chords, or plucks (default: 6). Held-out takes are"
              + " preferred.")
  private int trials = 6;

  @Option(
      names = "--takes",
      split = ",",
      paramLabel = "ID",
      description = "Play these takes instead, in this order.")
  private List<String> takes = new ArrayList<>();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The longest that a stimulus may be, up to 12 (default: 4).")
  private double seconds = 4;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate (default: 48000).")
  private int rateHz = 48_000;

  @Mixin private PickupOption pickup;

  @Override
  public void run() {
    Console console = Console.of(spec);
    ModelFile model = ModelFile.read(file);
    Study study = Study.open(folder);
    MushraExport.Settings settings =
        new MushraExport.Settings(
            name, takes, trials, seconds, rateHz, pickup.numberFor(model.instrument()));
    Outputs.requireFolder(spec, output, List.of("configs/" + name + ".yaml"));
    MushraExport.Result result =
        console.warned(Workflow.exportMushra(model, study, settings, output, console.progress()));
    console.line(
        "Wrote %s, with %s: %s.",
        result.configuration(),
        Text.count(result.trials().size(), "trial"),
        String.join(", ", result.trials()));
    console.line(
        "Copy %s into webMUSHRA's folder, and open its page with ?config=%s.yaml.",
        output.resolve("configs"), name);
  }
}
