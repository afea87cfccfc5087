package org.monochord.cli.piano;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.ReadingOptions;
import org.monochord.core.audio.Reading;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.workflow.PianoRecordings;
import org.monochord.workflow.Recordings;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code monochord import piano}. */
@Command(
    name = "piano",
    description = "Adds piano notes to a study: all of them, or none.",
    footer = {"%nExample:", "  monochord import piano data/grand recordings/notes.csv"})
@API(status = API.Status.INTERNAL)
public final class ImportPianoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "STUDY", description = "The study folder, new or not.")
  private Path study;

  @Parameters(
      index = "1",
      paramLabel = "SOURCE",
      description =
          "A CSV file with the columns file, note and velocity; a folder of files named like"
              + " C4_v80.wav; or an SFZ instrument.")
  private Path source;

  @Option(
      names = "--channel",
      paramLabel = "N|mix|all",
      description = "The channel to keep, the mean of all, or all of them (default: 1).")
  private String channel = "1";

  @Option(
      names = "--transpose",
      paramLabel = "SEMITONES",
      description = "Add this to every note, such as 12 for names that are an octave low.")
  private int transpose;

  @Option(
      names = "--microphone",
      paramLabel = "NAME",
      description = "The position to take of a library that has several (default: the first).")
  private String microphone = "";

  @Mixin private ReadingOptions reading;

  @Override
  public void run() {
    Console console = Console.of(spec);
    Reading given = reading.reading(console::warn);
    Recordings notes =
        new PianoRecordings(
            source,
            ChannelChoice.parse(channel),
            false,
            transpose,
            microphone,
            given.rescue(),
            given.rateHz(),
            given.variable());
    console.imported(Workflow.importTakes(study, notes, console.progress()));
  }
}
