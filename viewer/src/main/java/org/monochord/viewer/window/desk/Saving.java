package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.study.TakeFolders;
import org.monochord.viewer.window.controls.Ui;

/** Asks where a figure, a table or a sound is to go, and writes it off the event thread. */
@API(status = API.Status.INTERNAL)
public final class Saving {
  private Saving() {}

  /** Something that has been captured, and waits to be written. */
  public interface Writing {
    void to(Path file, Progress progress);
  }

  /** The file gets the suggested name's extension. */
  public static void ask(Desk desk, String suggestedName, Supplier<Writing> capture) {
    ask(desk, suggestedName, capture, file -> {});
  }

  /** Returns the path, unless it lies among a study's recordings, which are never written over. */
  public static Path outsideRecordings(Path path) {
    if (TakeFolders.include(
        Objects.requireNonNull(path.toAbsolutePath().normalize().getParent()))) {
      throw new InputException(
          path
              + " lies among a study's recordings, which are never replaced. Choose another"
              + " folder.");
    }
    return path;
  }

  /** The same, handing on the file once it is written. */
  public static void ask(
      Desk desk, String suggestedName, Supplier<Writing> capture, Consumer<Path> done) {
    String extension = suggestedName.substring(suggestedName.lastIndexOf('.'));
    desk.dialogs
        .save("Save as " + extension.substring(1).toUpperCase(Locale.ROOT), suggestedName)
        .ifPresent(
            chosen -> {
              Writing writing = capture.get();
              desk.jobs.start(
                  "Saving",
                  job -> {
                    // The dialog has not asked about a name that gets its extension here.
                    Path file =
                        Ui.nameOf(chosen).toLowerCase(Locale.ROOT).endsWith(extension)
                            ? chosen
                            : FreeNames.of(Path.of(chosen + extension));
                    writing.to(outsideRecordings(file), job);
                    return file;
                  },
                  file -> {
                    desk.status.say("Saved " + file);
                    done.accept(file);
                  });
            });
  }
}
