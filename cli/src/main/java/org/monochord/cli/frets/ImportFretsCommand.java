package org.monochord.cli.frets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.frets.FretImport;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.NoteSourceOptions;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.rig.RigFile;
import org.monochord.core.study.NeckPlace;
import org.monochord.core.study.StudyWriter;
import org.monochord.core.study.Take;
import org.monochord.workflow.FretRecordings;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code monochord import frets}. */
@Command(
    name = "frets",
    description = {
      "Adds notes of a guitar, a bass or a stopped monochord to a study: all of them, or none.",
      "A CSV file may also have the columns string and fret. Without them, the strings are told"
          + " apart by their sound."
    },
    footer = {"%nExample:", "  monochord import frets data/bass recordings/notes.csv"})
public final class ImportFretsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private NoteSourceOptions source;

  @Option(
      names = "--channel",
      paramLabel = "N|mix|all",
      description =
          "The channel to keep, the mean of all, or all as pickups (default: all if there are three"
              + " or more, and otherwise 1).")
  private @Nullable String channel;

  @Option(
      names = "--rig",
      paramLabel = "RIG",
      description = "A rig file with the pickups' positions.")
  private @Nullable Path rigFile;

  @Option(
      names = "--pickups",
      split = ",",
      paramLabel = "POSITION",
      description =
          "The pickups' distances from the bridge, as fractions of the open string, such as"
              + " 0.06,0.25. They override a rig file's.")
  private @Nullable List<Double> positions;

  @Override
  public void run() {
    Console console = Console.of(spec);
    boolean several =
        positions != null
            ? positions.size() > 1
            : rigFile != null && RigFile.read(rigFile).pickupCount() > 1;
    ChannelChoice kept =
        channel != null
            ? ChannelChoice.parse(channel)
            : several ? ChannelChoice.ALL : ChannelChoice.PICKUPS;
    Outcome<StudyWriter.Result> outcome =
        Workflow.importTakes(
            source.study(),
            new FretRecordings(source.recordings(kept, console), rigFile, positions),
            console.progress());
    console.imported(outcome);
    printStrings(Neck.of(outcome.result().study()), console);
  }

  private static void printStrings(Neck neck, Console console) {
    List<List<String>> rows = new ArrayList<>();
    for (String string : neck.strings()) {
      List<Fret> frets = neck.fretsOf(string);
      List<NeckPlace> places =
          frets.stream()
              .flatMap(fret -> neck.takesAt(fret).stream())
              .map(Take::place)
              .filter(Objects::nonNull)
              .toList();
      rows.add(
          List.of(
              string,
              frets.stream()
                  .map(fret -> String.valueOf(fret.number()))
                  .collect(Collectors.joining(" ")),
              String.valueOf(places.size()),
              String.valueOf(places.stream().filter(NeckPlace::inferred).count()),
              String.valueOf(places.stream().filter(place -> place.doubt() != null).count())));
    }
    console.table(List.of("String", "Frets", "Takes", "Inferred", "In doubt"), rows, 2);

    if (rows.stream().anyMatch(row -> !row.get(3).equals("0"))) {
      Path table = neck.study().derived(FretImport.GROUPING);
      console.line(
          "An inferred string is named after its lowest note, which counts as fret 0. To correct or"
              + " rename one, edit the column string of %s, and import that file into this study.",
          table);
    }
  }
}
