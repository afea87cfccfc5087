package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.monochord.core.io.Json;
import org.monochord.viewer.window.controls.Theme;

/**
 * What every view works with: the open files, the background jobs and the ways to tell the user.
 */
public final class Desk {
  public final Workspace workspace = new Workspace();
  public final Messages messages = new Messages();
  public final Jobs jobs = new Jobs(messages::error);
  public final StatusBar status = new StatusBar(jobs);
  public final FileDialogs dialogs = new FileDialogs(messages);

  private final Jobs.Queue saving = jobs.queue();
  private final List<Runnable> preferenceListeners = new ArrayList<>();
  private final Consumer<View> navigator;
  private Preferences preferences;

  public Desk(Preferences preferences, Consumer<View> navigator) {
    this.preferences = preferences;
    this.navigator = navigator;
  }

  public void goTo(View view) {
    navigator.accept(view);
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
        .onFailure(
            reason -> status.say("The recent files and the theme were not saved. " + reason));
  }
}
