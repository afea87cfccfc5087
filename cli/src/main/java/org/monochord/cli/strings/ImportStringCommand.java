package org.monochord.cli.strings;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.cutting.ChannelList;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.ReadingOptions;
import org.monochord.core.audio.Reading;
import org.monochord.core.notes.Notes;
import org.monochord.workflow.PluckRecordings;
import org.monochord.workflow.Recordings;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code import string}. */
@Command(
    name = "string",
    footer = {
      "%nExample:",
      "  monochord import string data/cello pluck-1.wav pluck-2.wav pluck-3.wav"
    },
    description = "Imports plucks of a string.",
    sortOptions = false)
@API(status = API.Status.INTERNAL)
public final class ImportStringCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "STUDY",
      description = "The study folder; it is made if need be.")
  private Path folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Sound files, tables or arrays, with a channel for each pickup and one or more plucks.")
  private List<Path> files;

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
          "The pickups' positions as fractions of the length, such as 0.125,0.25. They override a"
              + " rig file's. Default: equally spaced.")
  private @Nullable List<Double> positions;

  @Option(names = "--tracks", description = "The files are the pickups of one recording, in order.")
  private boolean tracks;

  @Option(
      names = "--channels",
      paramLabel = "LIST",
      description =
          "The pickups' channels in order, such as 2-8. Default: the rig file's, or all that are no"
              + " mix, copy or silence.")
  private @Nullable String channels;

  @Option(
      names = "--note",
      paramLabel = "N",
      description =
          "The string's note, such as 45 or A2, if its pitch is in doubt or it is taken for a"
              + " knock.")
  private @Nullable String note;

  @Mixin private ReadingOptions reading;

  @Override
  public void run() {
    Console console = Console.of(spec);
    Reading given = reading.reading(console::warn);
    Recordings plucks =
        new PluckRecordings(
            files,
            rigFile,
            positions,
            tracks,
            channels == null ? List.of() : ChannelList.parse(channels),
            given.rateHz(),
            given.rescue(),
            note == null ? null : Notes.parse(note),
            given.variable());
    console.imported(Workflow.importTakes(folder, plucks, console.progress()));
  }
}
