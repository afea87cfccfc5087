package org.monochord.acquisition.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What Linux says in {@code /proc/asound} of a card that this process is capturing from. */
final class AlsaCards {
  private AlsaCards() {}

  static boolean isHardware(String mixerName) {
    return mixerName.matches(".*\\[(plug)?hw:.*");
  }

  static Optional<Converter> ofOpenLine(Path proc, int lineChannels) {
    try (Stream<Path> files =
        Files.find(
            proc.resolve("asound"),
            4,
            (path, kind) -> path.toString().matches(".*/pcm\\d+c/sub\\d+"))) {
      for (Path stream : files.toList()) {
        // The owner is the thread that opened it.
        String owner = Converter.field(Files.readString(stream.resolve("status")), "owner_pid");
        if (owner.matches("\\d+") && Files.exists(proc.resolve("self/task").resolve(owner))) {
          return Optional.of(parse(Files.readString(stream.resolve("hw_params")), lineChannels));
        }
      }
      return Optional.empty();
    } catch (IOException | UncheckedIOException | NumberFormatException notThere) {
      return Optional.empty();
    }
  }

  private static Converter parse(String parameters, int lineChannels) {
    int channels = Integer.parseInt(Converter.field(parameters, "channels"));
    return new Converter(
        "ALSA",
        "",
        Integer.parseInt(Converter.field(parameters, "rate").replaceFirst(" .*", "")),
        Converter.bitsOf(Converter.field(parameters, "format")),
        channels,
        channels,
        channels == lineChannels ? IntStream.range(0, channels).boxed().toList() : List.of(),
        "Choose the card's own input, named plughw in `monochord devices`.");
  }
}
