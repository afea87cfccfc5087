package org.monochord.viewer.window.desk;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.viewer.window.controls.Theme;

/**
 * What the window remembers between runs.
 *
 * @param recent the paths of studies and models, newest first
 * @param size absent until the window has been closed once
 */
public record Preferences(Theme theme, List<String> recent, @Nullable Size size) {
  /** The window's size while it is not maximised, before any scaling. */
  public record Size(int width, int height, boolean maximised) {}

  private static final int MOST_RECENT = 8;
  private static final Preferences DEFAULT = new Preferences(Theme.LIGHT, List.of(), null);

  public Preferences {
    Objects.requireNonNull(theme);
    recent =
        recent.stream()
            .map(path -> Path.of(path).toString())
            .distinct()
            .limit(MOST_RECENT)
            .toList();
  }

  public static Path file() {
    return Home.config().resolve("window.json");
  }

  /** A file that is missing or damaged gives the defaults: nothing in it is worth an error. */
  public static Preferences read(Path file) {
    try {
      return Json.convert(
          Json.parse(TextFiles.read(file), file.toString()), Preferences.class, file.toString());
    } catch (InputException | UncheckedIOException e) {
      return DEFAULT;
    }
  }

  public Preferences withTheme(Theme chosen) {
    return new Preferences(chosen, recent, size);
  }

  public Preferences withSize(Size last) {
    return new Preferences(theme, recent, last);
  }

  public Preferences withRecent(Path path) {
    return new Preferences(
        theme,
        Stream.concat(Stream.of(path.toAbsolutePath().normalize().toString()), recent.stream())
            .toList(),
        size);
  }
}
