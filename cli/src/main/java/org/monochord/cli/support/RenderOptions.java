package org.monochord.cli.support;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.models.file.ModelFile;
import picocli.CommandLine.Option;

/** The arguments of {@code render} that hold for every instrument. */
@API(status = API.Status.INTERNAL)
public final class RenderOptions {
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
