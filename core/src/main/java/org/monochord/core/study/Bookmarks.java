package org.monochord.core.study;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;

/**
 * What a study was last used with, so that it reopens the same. It is kept apart from the index,
 * and no result depends on it.
 *
 * @param rig the rig file
 * @param models up to two model files
 * @param view the window's view, or empty
 * @param take the take that was selected, or empty
 */
@API(status = API.Status.INTERNAL)
public record Bookmarks(@Nullable Path rig, List<Path> models, String view, String take) {
  public static final Bookmarks NONE = new Bookmarks(null, List.of(), "", "");

  private static final String FILE = "bookmarks.json";

  /** Paths near the study are relative to it, so that a folder of work can be moved whole. */
  record Stored(String rig, List<String> models, String view, String take) {
    Stored {
      Objects.requireNonNull(rig);
      models = List.copyOf(models);
      Objects.requireNonNull(view);
      Objects.requireNonNull(take);
    }
  }

  /** Files that have gone are left out. A missing or damaged file gives {@link #NONE}. */
  public static Bookmarks of(Path study) {
    try {
      Stored stored =
          Json.convert(Json.parse(TextFiles.read(study.resolve(FILE)), FILE), Stored.class, FILE);
      return new Bookmarks(
          found(study, stored.rig).orElse(null),
          stored.models.stream().flatMap(model -> found(study, model).stream()).limit(2).toList(),
          stored.view,
          stored.take);
    } catch (InputException | UncheckedIOException | InvalidPathException e) {
      return NONE;
    }
  }

  /**
   * Changes a study's bookmarks, and tells whether it could: the study may be read-only, or not yet
   * made.
   */
  public static synchronized boolean change(Path study, UnaryOperator<Bookmarks> edit) {
    if (!Study.exists(study)) {
      return false;
    }
    Bookmarks before = of(study);
    Bookmarks after = edit.apply(before);
    try {
      if (!after.equals(before)) {
        Json.write(
            study.resolve(FILE),
            new Stored(
                after.rig == null ? "" : stored(study, after.rig),
                after.models.stream().map(model -> stored(study, model)).toList(),
                after.view,
                after.take));
      }
      return true;
    } catch (InputException | UncheckedIOException e) {
      return false;
    }
  }

  public Bookmarks withRig(Path file) {
    return new Bookmarks(file, models, view, take);
  }

  public Bookmarks withModels(List<Path> files) {
    return new Bookmarks(rig, files, view, take);
  }

  public Bookmarks at(String newView, String newTake) {
    return new Bookmarks(rig, models, newView, newTake);
  }

  private static Optional<Path> found(Path study, String path) {
    return Optional.of(absolute(study.resolve(path))).filter(Files::isRegularFile);
  }

  static String stored(Path study, Path file) {
    Path around = absolute(study).getParent();
    return (around != null && absolute(file).startsWith(around)
            ? absolute(study).relativize(absolute(file))
            : absolute(file))
        .toString();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
