package org.monochord.cli.play;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.Devices;
import org.monochord.acquisition.device.ExitGuard;
import org.monochord.acquisition.device.MidiInput;
import org.monochord.cli.support.Console;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.models.file.ModelFile;
import org.monochord.models.play.LivePlayer;
import org.monochord.models.sound.Playable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code play}: from a MIDI input to the sound output, until it is stopped. */
@Command(
    name = "play",
    description = "Plays a model live, from a MIDI input to the sound output. Ctrl-C ends it.",
    sortOptions = false,
    footer = {
      "%nExample:",
      "  monochord play data/grand.model",
      "  monochord play cello.model --input /dev/ttyUSB0 --baud 115200 --buffer 256"
    })
@API(status = API.Status.INTERNAL)
public final class PlayCommand implements Runnable {
  private static final long POLL_NANOS = 20_000_000;

  /** For the last notes to die away once the input has ended. */
  private static final double TAIL_SECONDS = 1;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Option(
      names = "--input",
      paramLabel = "MIDI",
      description =
          "A MIDI input by number or part of its name (default: the only one), or the path of a"
              + " serial port, device file or pipe that carries MIDI bytes.")
  private String inputChoice = "";

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The input is a serial port of this speed (default: 31250).")
  private @Nullable Integer baud;

  @Option(
      names = "--output",
      paramLabel = "DEVICE",
      description = "An audio output by number or part of its name (default: the system's).")
  private @Nullable String outputChoice;

  @Option(
      names = "--buffer",
      paramLabel = "FRAMES",
      description = "The output's buffer: less answers sooner, more is safer (default: 256).")
  private int bufferFrames = 256;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate (default: 48000).")
  private int rateHz = 48_000;

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description = "The level, where 0, the default, is that of the recordings.")
  private double gainDb;

  @Option(names = "--seconds", paramLabel = "S", description = "End after this time.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Mixin private EngineOptions engine;

  private volatile boolean interrupted;

  @Override
  public void run() {
    if (!(seconds > 0)) {
      throw new InputException("Cannot play for " + seconds + " s. Give --seconds above 0.");
    }
    Playable model = engine.playable(ModelFile.read(file));
    LivePlayer.Settings settings =
        new LivePlayer.Settings(rateHz, bufferFrames, engine.voices(), gainDb);

    CompletableFuture<Void> reported = new CompletableFuture<>();
    ExitGuard guard =
        ExitGuard.of(
            () -> {
              interrupted = true;
              reported.join();
            });
    try (guard;
        MidiInput input = MidiInput.open(inputChoice, baud)) {
      report(
          play(
              input,
              outputChoice == null
                  ? LivePlayer.open(model, settings)
                  : LivePlayer.open(model, settings, Devices.audioOutput(outputChoice))));
    } finally {
      reported.complete(null);
    }
  }

  private LivePlayer.Summary play(MidiInput input, LivePlayer player) {
    try (player) {
      input.listen(player::receive);
      Console.of(spec)
          .err()
          .println(
              Text.format(
                  "Playing from %s at %d Hz, with a buffer of %d frames (%.1f ms). Ctrl-C ends it.",
                  input.name(),
                  rateHz,
                  player.bufferFrames(),
                  1000.0 * player.bufferFrames() / rateHz));
      await(player, seconds, input::hasEnded);
      player.allNotesOff();
      await(player, input.hasEnded() ? TAIL_SECONDS : 0, () -> false);
    }
    return player.summary();
  }

  private void await(LivePlayer player, double mostSeconds, BooleanSupplier done) {
    long start = System.nanoTime();
    while (!interrupted && !done.getAsBoolean() && System.nanoTime() - start < mostSeconds * 1e9) {
      player.check();
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private void report(LivePlayer.Summary summary) {
    Console console = Console.of(spec);
    if (summary.dropOuts() > 0) {
      console.warn("The sound dropped out. Give a larger --buffer, or fewer --voices.");
    }
    if (summary.clippedFrames() > 0) {
      console.warn(
          Text.count(summary.clippedFrames(), "frame")
              + " clipped. Turn it down, for example with --gain -12.");
    }
    console.line(
        "Played %s in %.1f s, at most %d at once, with %s.",
        Text.count(summary.notes(), "note"),
        summary.seconds(),
        summary.mostVoices(),
        Text.count(summary.dropOuts(), "drop-out"));
  }
}
