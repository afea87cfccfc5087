package org.monochord.cli.support;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.models.file.ModelFile;
import picocli.CommandLine.Option;

/** The arguments of {@code render} that several instruments share. */
@API(status = API.Status.INTERNAL)
public final class RenderOptions {
  /** The options that only an instrument with notes takes. */
  public static final List<String> OF_A_NOTE = List.of("--note", "--velocity", "--release");

  /** One instrument's own options, and its render. */
  public interface OfInstrument {
    void run(ModelFile model, RenderOptions options, Console console);
  }

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.wav",
      description = "The float WAV file to write.")
  private Path output;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length (default: 4, or all of a MIDI file).")
  private @Nullable Double seconds;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate (default: the model's own).")
  private @Nullable Integer rateHz;

  @Option(
      names = "--note",
      paramLabel = "N",
      description = "Piano and frets: the note, such as 60 or C4.")
  private @Nullable String note;

  @Option(
      names = "--velocity",
      paramLabel = "V",
      description = "Piano and frets: the velocity, 1 to 127.")
  private @Nullable String velocity;

  @Option(
      names = "--release",
      paramLabel = "S",
      description =
          "Piano and frets: let the note go after this many seconds (default: it is held).")
  private double heldSeconds = Double.POSITIVE_INFINITY;

  public @Nullable String note() {
    return note;
  }

  public @Nullable String velocity() {
    return velocity;
  }

  public double heldSeconds() {
    return heldSeconds;
  }

  public Path output() {
    return output;
  }

  public double seconds() {
    return seconds(4);
  }

  public double seconds(double unlessGiven) {
    return seconds == null ? unlessGiven : seconds;
  }

  public int rateHz(int modelRateHz) {
    return rateHz == null ? modelRateHz : rateHz;
  }
}
