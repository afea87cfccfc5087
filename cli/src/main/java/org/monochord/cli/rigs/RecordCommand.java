package org.monochord.cli.rigs;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Recorder;
import org.monochord.acquisition.Step;
import org.monochord.cli.support.Console;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Bookmarks;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code record}. */
@Command(
    name = "record",
    sortOptions = false,
    description =
        "Runs a rig's plan into a study. Run it again, and it records only what is missing. Ctrl-C"
            + " stops it safely. Exits with 1 if takes are still missing.",
    footer = {
      "%nExample:",
      "  monochord record string data/trial --rig rig-config/simulated-string.toml"
    })
@API(status = API.Status.INTERNAL)
public final class RecordCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 12;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "string|frets|piano|chords",
      description =
          "Plucks; strings at several frets; keys by velocities; or minor triads with their single"
              + " notes.")
  private Plan.Kind kind;

  @Parameters(
      index = "1",
      paramLabel = "STUDY",
      description = "The study folder; it is made if need be.")
  private Path folder;

  @Option(
      names = "--rig",
      required = true,
      paramLabel = "RIG",
      description = "A rig file, or the name of a shipped one.")
  private Path rigFile;

  @Option(
      names = "--takes",
      paramLabel = "N",
      description =
          "How many plucks the plan has in all; for frets or a piano, only the plan's first N"
              + " takes.")
  private @Nullable Integer takes;

  @Option(
      names = "--redo",
      split = ",",
      paramLabel = "TAKE",
      description = "Record only these again. The old takes are excluded, and their audio is kept.")
  private @Nullable List<String> redo;

  @Mixin private DeviceOptions devices;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  record Summary(
      List<Take> recorded,
      List<String> missing,
      List<RunLog.Rejected> rejected,
      List<String> silent) {}

  @Override
  public Integer call() {
    Console console = Console.of(spec);
    RigSetup setup = devices.load(rigFile);
    Plan plan = plan(setup);
    RunLog log = new RunLog(console);
    Recorder.Outcome outcome = new Recorder(setup, log).record(folder, plan);
    Bookmarks.change(folder, marks -> marks.withRig(RigFile.find(rigFile)));
    Summary summary =
        new Summary(
            outcome.recorded(),
            outcome.missing().stream().map(Step::id).toList(),
            log.rejections(),
            log.silentSteps());
    if (json) {
      console.json(summary);
    } else {
      print(summary, plan, console);
    }
    if (summary.missing().isEmpty()) {
      return 0;
    }
    console
        .err()
        .println(
            Text.format(
                "monochord: %s missing (%s%s). Run the same command again to go on.",
                Text.count(summary.missing().size(), "take"),
                summary.missing().stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                summary.missing().size() > MOST_NAMED ? ", ..." : ""));
    return 1;
  }

  private Plan plan(RigSetup setup) {
    Plan plan = takes == null ? Plan.of(setup, kind) : Plan.of(setup, kind).withTakes(takes);
    if (redo == null) {
      return plan;
    }
    Study study = Study.inspect(folder);
    // An earlier run may have been asked for more plucks than the rig file's plan has.
    Plan whole = kind == Plan.Kind.STRING ? plan.withTakes(Rig.MAX_PLUCKS) : plan;
    return plan.redoing(redo.stream().map(name -> stepOf(name.strip(), whole, study)).toList());
  }

  private Step stepOf(String name, Plan plan, Study study) {
    return plan.steps().stream()
        .filter(
            step ->
                step.takeIn(study)
                    .map(
                        take ->
                            take.id().equalsIgnoreCase(name) || step.id().equalsIgnoreCase(name))
                    .orElse(
                        step.id().equalsIgnoreCase(name)
                            && study.logbook().silent().contains(step.id())))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    folder
                        + " has no take "
                        + name
                        + " of this plan. `monochord info` lists its takes."));
  }

  private void print(Summary summary, Plan plan, Console console) {
    summary
        .recorded()
        .forEach(
            take ->
                RunLog.repeatability(take)
                    .ifPresent(text -> console.line("%s: %s.", take.id(), text)));
    console.line(
        "Recorded %s into %s, with %s rejected. %d of the plan's %d are done.",
        Text.count(summary.recorded().size(), "take"),
        folder,
        Text.count(summary.rejected().size(), "attempt"),
        plan.steps().size() - summary.missing().size(),
        plan.steps().size());
  }
}
