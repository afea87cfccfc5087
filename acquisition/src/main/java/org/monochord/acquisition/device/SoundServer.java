package org.monochord.acquisition.device;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sound server that ALSA's default input leads to, if there is one. It is asked through {@code
 * pactl}.
 */
final class SoundServer {
  private static final Pattern SPECIFICATION = Pattern.compile("(\\S+) (\\d{1,3})ch (\\d{1,7})Hz");
  private static final int PATIENCE_SECONDS = 10;
  private static final Map<String, String> PLUG_INS =
      Map.of("pulse", "PulseAudio", "pipewire", "PipeWire", "jack", "JACK");

  private SoundServer() {}

  /** Names the server whose ALSA plug-in this process has loaded. */
  static Optional<String> name(Path proc) {
    try {
      String maps = Files.readString(proc.resolve("self/maps"), StandardCharsets.ISO_8859_1);
      return PLUG_INS.keySet().stream()
          .sorted()
          .filter(plugIn -> maps.contains("libasound_module_pcm_" + plugIn))
          .findFirst()
          .map(PLUG_INS::get);
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  /** Describes the source that this process is capturing from. */
  static Optional<Converter> ofOpenLine(String server) {
    String pid = Long.toString(ProcessHandle.current().pid());
    return list("source-outputs")
        .filter(stream -> Converter.field(stream, "application.process.id").equals(pid))
        .reduce((earlier, later) -> later)
        .flatMap(
            stream ->
                list("sources")
                    .filter(
                        source ->
                            source.startsWith(
                                "Source #" + Converter.field(stream, "Source") + "\n"))
                    .findFirst()
                    .flatMap(source -> converter(server, source, stream)));
  }

  /**
   * The server pairs channels by their loudspeakers' names, and mixes those that find no partner.
   */
  private static Optional<Converter> converter(String server, String source, String stream) {
    Matcher format = SPECIFICATION.matcher(Converter.field(source, "Sample Specification"));
    if (!format.find()) {
      return Optional.empty();
    }
    List<String> own = List.of(Converter.field(source, "Channel Map").split(",", -1));
    List<String> ours = List.of(Converter.field(stream, "Channel Map").split(",", -1));
    boolean paired = own.size() == ours.size() && own.containsAll(ours);
    return Optional.of(
        new Converter(
            server,
            Integer.parseInt(format.group(3)),
            Converter.bitsOf(format.group(1)),
            Integer.parseInt(format.group(2)),
            paired
                ? own.stream().map(ours::indexOf).toList()
                : own.size() == 1 && ours.size() == 1 ? List.of(0) : List.of(),
            "Set device to the interface's own input, named plughw in `monochord devices`, or give"
                + " the source the channel map "
                + String.join(",", ours)
                + "."));
  }

  private static Stream<String> list(String what) {
    ProcessBuilder builder =
        new ProcessBuilder("pactl", "list", what).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("LC_ALL", "C");
    try {
      Process process = builder.start();
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(process::destroyForcibly);
      try (InputStream out = process.getInputStream()) {
        return Pattern.compile("\n(?=Source )")
            .splitAsStream(new String(out.readAllBytes(), StandardCharsets.UTF_8));
      }
    } catch (IOException notInstalled) {
      return Stream.empty();
    }
  }
}
