package org.monochord.cli;

import java.nio.file.Path;
import java.util.List;
import org.monochord.cli.piano.PianoCompareOptions;
import org.monochord.cli.support.Console;
import org.monochord.core.Home;
import org.monochord.core.Text;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Demo;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Records a simulated string and three keys of a simulated piano, fits both, and writes both"
            + " reports.",
    footer = {"%nExample:", "  monochord demo -o my-demo"})
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Where to put them (default: data/demo in a checkout, else ~/Monochord/demo).")
  private Path folder = Home.data().resolve("demo");

  @Override
  public void run() {
    Console console = Console.of(spec);
    Path root = folder.toAbsolutePath().normalize();
    for (Instrument instrument : List.of(Instrument.STRING, Instrument.PIANO)) {
      Demo demo = console.warned(Workflow.demo(instrument, root, console.progress()));
      Study study = demo.study();
      ModelFile model = ModelFile.read(demo.model());
      int takes = study.takes().size();
      Workflow.open(model)
          .result()
          .show(
              string -> {
                Workflow.analyse(study, console.progress());
                console.line(
                    "A simulated string: %s on %s.",
                    Text.count(takes, "pluck"),
                    Text.count(string.description().pickups().size(), "pickup"));
              },
              piano ->
                  console.line(
                      "%nA simulated piano: %s on %s.",
                      Text.count(takes, "note"), Text.count(piano.keys().size(), "key")));
      console.line("Study: %s%nModel: %s", study.folder(), demo.model());
      new PianoCompareOptions().run(model, study, demo.report(), console);
    }
  }
}
