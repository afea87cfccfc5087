package org.monochord.cli.export;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.Text;
import org.monochord.core.notes.KeySet;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Workflow;
import org.monochord.workflow.export.SfzExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sfz",
    description = "Samples a model into an SFZ instrument, for any sampler.",
    sortOptions = false,
    footer = {"%nExample:", "  monochord export sfz grand.model -o grand-sfz --keys A0-C8"})
final class ExportSfzCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for instrument.sfz and its samples.")
  private Path output;

  @Option(
      names = "--keys",
      paramLabel = "KEYS",
      description =
          "The keys to sample, such as A0-C8 (default: a piano's fitted keys; two octaves from a"
              + " string's open note).")
  private @Nullable String keys;

  @Option(
      names = "--velocities",
      split = ",",
      paramLabel = "V",
      description = "The layers, such as 40,80,120 (default: those, or as a piano was recorded).")
  private @Nullable List<Integer> velocities;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of each sample (default: 8).")
  private double seconds = 8;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate (default: the model's own).")
  private @Nullable Integer rateHz;

  @Mixin private PickupOption pickup;

  @Override
  public void run() {
    Console console = Console.of(spec);
    SfzExport.Settings settings =
        new SfzExport.Settings(
            keys == null ? null : KeySet.parse(keys), velocities, seconds, rateHz);
    Outputs.requireFolder(spec, output, List.of(SfzExport.FILE));
    ModelFile model = ModelFile.read(file);
    int heard = pickup.numberFor(model.instrument()) - 1;
    SfzExport.Result result =
        console.warned(Workflow.exportSfz(model, heard, settings, output, console.progress()));
    console.line(
        "Wrote %s: %s of %s.",
        result.file(), Text.count(result.samples(), "sample"), Text.count(result.keys(), "key"));
  }
}
