package org.monochord.cli.piano;

import org.apiguardian.api.API;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.NoteSourceOptions;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.workflow.Recordings;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code monochord import piano}. */
@Command(
    name = "piano",
    description = "Adds piano notes to a study: all of them, or none.",
    footer = {"%nExample:", "  monochord import piano data/grand recordings/notes.csv"})
@API(status = API.Status.INTERNAL)
public final class ImportPianoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private NoteSourceOptions source;

  @Option(
      names = "--channel",
      paramLabel = "N|mix|all",
      description = "The channel to keep, the mean of all, or all of them (default: 1).")
  private String channel = "1";

  @Override
  public void run() {
    Console console = Console.of(spec);
    Recordings notes = source.recordings(ChannelChoice.parse(channel), console);
    console.imported(Workflow.importTakes(source.study(), notes, console.progress()));
  }
}
