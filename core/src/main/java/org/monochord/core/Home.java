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
}
