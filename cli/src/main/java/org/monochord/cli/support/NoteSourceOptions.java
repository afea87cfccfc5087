package org.monochord.cli.support;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.core.audio.Reading;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.workflow.PianoRecordings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of an import of single notes, of any instrument. */
@API(status = API.Status.INTERNAL)
public final class NoteSourceOptions {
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

  public Path study() {
    return study;
  }

  public PianoRecordings recordings(ChannelChoice channel, Console console) {
    Reading given = reading.reading(console::warn);
    return new PianoRecordings(
        source,
        channel,
        false,
        transpose,
        microphone,
        given.rescue(),
        given.rateHz(),
        given.variable());
  }
}
