package org.monochord.acquisition.device;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.apiguardian.api.API;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Loopback;

/**
 * The last loopback check of each input, in the settings folder. A check says nothing of another
 * device, format or set of channels, so each of those has its own file.
 */
@API(status = API.Status.INTERNAL)
public final class Loopbacks {
  private Loopbacks() {}

  public static void keep(Capture.Format input, Loopback result) {
    Json.write(file(input), result);
  }

  public static Optional<Loopback> lastOf(Capture.Format input) {
    Path file = file(input);
    try {
      String source = file.toString();
      return Optional.of(
          Json.convert(Json.parse(TextFiles.read(file), source), Loopback.class, source));
    } catch (InputException | UncheckedIOException noneOrDamaged) {
      return Optional.empty();
    }
  }

  private static Path file(Capture.Format input) {
    String key =
        Text.format(
            "%s %d %d %d %s",
            input.device(),
            input.rateHz(),
            input.bits(),
            input.channels(),
            input.keptChannels().stream().sorted().toList());
    return Home.config()
        .resolve("loopback")
        .resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)) + ".json");
  }
}
