package org.monochord.acquisition.device;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A sound server that ALSA's default device can lead to. */
enum SoundServer {
  JACK("jack", "JACK"),
  PIPEWIRE("pipewire", "PipeWire"),
  /** The plug-in of this name also leads to PipeWire's own PulseAudio server. */
  PULSE_AUDIO("pulse", "PulseAudio");

  private static final int PATIENCE_SECONDS = 10;

  private final String plugIn;
  private final String label;

  SoundServer(String plugIn, String label) {
    this.plugIn = plugIn;
    this.label = label;
  }

  /** Finds the server whose ALSA plug-in this process has loaded. */
  static Optional<SoundServer> inUse() {
    try {
      String maps = Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
      return Stream.of(values())
          .filter(server -> maps.contains("libasound_module_pcm_" + server.plugIn))
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  /** Describes the device behind the line that was just opened, if the server can be asked. */
  Optional<Converter> behindNewLine(Direction direction) {
    return this == JACK
        ? Optional.empty()
        : PipeWireRoute.settled(direction).or(() -> throughPactl(direction));
  }

  /** The same for a line that is in use: it neither waits nor links. */
  Optional<Converter> behindOpenLine(Direction direction) {
    return this == JACK
        ? Optional.empty()
        : PipeWireRoute.now(direction)
            .map(PipeWireRoute::converter)
            .orElseGet(() -> throughPactl(direction));
  }

  private Optional<Converter> throughPactl(Direction direction) {
    return this == PULSE_AUDIO ? Pactl.behindLine(direction) : Optional.empty();
  }

  @Override
  public String toString() {
    return label;
  }

  /** Returns what one of a server's own programs prints, or nothing if that is not installed. */
  static String outputOf(String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("LC_ALL", "C");
    try {
      Process process = builder.start();
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(process::destroyForcibly);
      try (InputStream out = process.getInputStream()) {
        return new String(out.readAllBytes(), StandardCharsets.UTF_8);
      }
    } catch (IOException notInstalled) {
      return "";
    }
  }
}
