package org.monochord.core;

import java.nio.file.Path;
import org.apiguardian.api.API;

/** The folders that come with Monochord. The launcher says where it is installed. */
@API(status = API.Status.INTERNAL)
public final class Home {
  private Home() {}

  public static Path rigs() {
    return Path.of(System.getProperty("monochord.home", "."), "rig-config");
  }

  /**
   * Returns where studies go by default. Only a checkout names a folder of its own: takes inside an
   * unpacked package would be lost with it at the next upgrade.
   */
  public static Path data() {
    String named = System.getProperty("monochord.data", "");
    return named.isEmpty() ? Path.of(System.getProperty("user.home"), "Monochord") : Path.of(named);
  }

  /** Returns where the program keeps what it remembers between runs. */
  @API(status = API.Status.INTERNAL)
  public static Path config() {
    String config =
        System.getProperty("monochord.config", System.getenv().getOrDefault("XDG_CONFIG_HOME", ""));
    return (config.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".config")
            : Path.of(config))
        .resolve("monochord");
  }
}
