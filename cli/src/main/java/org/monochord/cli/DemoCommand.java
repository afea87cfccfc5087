package org.monochord.cli;

import java.nio.file.Path;
import java.util.List;
import org.monochord.cli.support.Console;
import org.monochord.core.Home;
import org.monochord.core.Text;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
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
    Demo string = console.warned(Workflow.demo(Instrument.STRING, root, console.progress()));
    Workflow.STRING.analyse(string.study(), console.progress());
    List<Take> plucks = string.study().takes();
    console.line(
        "A simulated string: %s on %s.",
        Text.count(plucks.size(), "pluck"), Text.count(plucks.get(0).channels(), "pickup"));
    report(string, console);

    Demo piano = console.warned(Workflow.demo(Instrument.PIANO, root, console.progress()));
    console.line(
        "%nA simulated piano: %s on %s.",
        Text.count(piano.study().takes().size(), "note"),
        Text.count(PianoModel.read(piano.model()).keys().size(), "key"));
    report(piano, console);
  }

  private static void report(Demo demo, Console console) {
    Study study = demo.study();
    console.line("Study: %s%nModel: %s", study.folder(), demo.model());
    InstrumentCommands.of(study.instrument())
        .compare()
        .run(ModelFile.read(demo.model()), study, demo.report(), console);
  }
}
