package org.monochord.viewer.window.desk;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.monochord.viewer.window.controls.Ui;

/** Finds names that replace nothing. */
public final class FreeNames {
  private FreeNames() {}

  /** Returns the path, or if it is taken the first free one with -2, -3... before its extension. */
  public static Path of(Path wanted) {
    String name = Ui.nameOf(wanted);
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    Path free = wanted;
    for (int n = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); n++) {
      free = wanted.resolveSibling(name.substring(0, dot) + "-" + n + name.substring(dot));
    }
    return free;
  }
}
