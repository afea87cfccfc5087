package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.monochord.core.io.Json;
import org.monochord.core.study.Bookmarks;
import org.monochord.viewer.window.controls.FramingChoice;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.workflow.Findings;

/**
 * What every view works with: the open files, the background jobs and the ways to tell the user.
 */
public final class Desk {
  public final Workspace workspace = new Workspace();
  public final Messages messages = new Messages();
  public final Jobs jobs = new Jobs(messages::error);
  public final StatusBar status = new StatusBar(jobs, messages);
  public final Findings findings = new Findings();
  public final Dialogs dialogs = new Dialogs(messages);
  public final FramingChoice spectra = new FramingChoice();
  public final FramingChoice spectrograms = new FramingChoice();

  private final Jobs.Queue saving = jobs.queue();
  private final List<Runnable> preferenceListeners = new ArrayList<>();
  private final List<Consumer<Bookmarks>> bookmarkListeners = new ArrayList<>();
  private final List<Runnable> closingListeners = new ArrayList<>();
  private final Consumer<View> navigator;
  private Preferences preferences;

  public Desk(Preferences preferences, Consumer<View> navigator) {
    this.preferences = preferences;
    this.navigator = navigator;
  }

  public void goTo(View view) {
    navigator.accept(view);
  }

  /** Listens for what a study that has just been opened remembers. */
  public void onBookmarks(Consumer<Bookmarks> listener) {
    bookmarkListeners.add(listener);
  }

  void restore(Bookmarks bookmarks) {
    bookmarkListeners.forEach(listener -> listener.accept(bookmarks));
  }

  public void bookmark(Path study, UnaryOperator<Bookmarks> edit) {
    saving.follow("", () -> {}, job -> Bookmarks.change(study, edit), saved -> {});
  }

  /** Listens for the last moment at which a job can be started to save something. */
  public void onClosing(Runnable listener) {
    closingListeners.add(listener);
  }

  /** Asks the user if closing would lose work, and returns whether to close. */
  public boolean mayClose() {
    Optional<String> loss =
        jobs.running().stream().flatMap(job -> job.lossOnQuitting().stream()).findFirst();
    if (loss.isPresent()
        && !dialogs.confirm("Quit Monochord?", loss.get(), "Quit anyway", "Keep working")) {
      return false;
    }
    closingListeners.forEach(Runnable::run);
    return true;
  }

  public Preferences preferences() {
    return preferences;
  }

  public void onPreferences(Runnable listener) {
    preferenceListeners.add(listener);
  }

  public void remember(Path path) {
    store(preferences.withRecent(path));
  }

  public void setTheme(Theme theme) {
    theme.install();
    store(preferences.withTheme(theme));
  }

  public void rememberSize(Preferences.Size size) {
    if (!size.equals(preferences.size())) {
      store(preferences.withSize(size));
    }
  }

  private void store(Preferences changed) {
    preferences = changed;
    preferenceListeners.forEach(Runnable::run);
    saving
        .follow(
            "",
            () -> {},
            job -> {
              Json.write(Preferences.file(), changed);
              return changed;
            },
            saved -> {})
        .onFailure(reason -> status.say("The window's preferences were not saved. " + reason));
  }
}
