package org.monochord.training.resume;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.io.FileErrors;

/** The keys or frets that a fit has finished, kept beside its model until that is written. */
public final class FinishedParts {
  private static final int FINGERPRINT_DIGITS = 12;

  private final Path folder;

  /** The fit of one part. Its result is used again only if all three of these are the same. */
  public interface Job {
    /** Letters, digits and hyphens. */
    String name();

    String settingsFingerprint();

    String takesFingerprint();
  }

  public FinishedParts(Path model) {
    folder = model.resolveSibling(model.getFileName() + ".partial");
  }

  /** Returns where the result of this very job is kept. */
  public Path file(Job job) {
    return folder.resolve(
        prefix(job) + job.takesFingerprint().substring(0, FINGERPRINT_DIGITS) + ".key");
  }

  /** The part in such a file, if an earlier run got that far and the file is whole. */
  public static <M> Optional<M> find(Path file, Function<Path, M> reader) {
    try {
      return Optional.of(reader.apply(file));
    } catch (InputException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /**
   * Deletes these jobs' parts, and the folder unless it holds more, such as an interrupted fit's.
   */
  public void clear(List<? extends Job> jobs) {
    Pattern own =
        Pattern.compile(
            jobs.stream()
                .map(FinishedParts::prefix)
                .collect(Collectors.joining("|", "(", ")[0-9a-f]+\\.key|\\.[0-9a-f-]{36}\\.tmp")));
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.toList();
      List<Path> done =
          files.stream()
              .filter(file -> own.matcher(file.getFileName().toString()).matches())
              .toList();
      for (Path file : done) {
        Files.delete(file);
      }
      if (done.size() == files.size()) {
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw FileErrors.writing(folder, e);
    }
  }

  private static String prefix(Job job) {
    return job.name() + "-" + job.settingsFingerprint().substring(0, FINGERPRINT_DIGITS) + "-";
  }
}
