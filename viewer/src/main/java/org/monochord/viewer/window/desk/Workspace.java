package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;

/** What is open: a study, a model, and a second model to compare with the first. */
public final class Workspace {
  private final List<Runnable> listeners = new ArrayList<>();
  private @Nullable Study study;
  private @Nullable OpenModel model;
  private @Nullable OpenModel second;
  private boolean recording;

  public static Study emptyStudy(Path folder, Instrument instrument) {
    return new Study(folder, instrument, null, List.of(), List.of());
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** A study that was just created has no takes, and no folder on disk until it gets one. */
  public Optional<Study> study() {
    return Optional.ofNullable(study);
  }

  /** The study, if it has takes to work on. */
  public Optional<Study> studyWithTakes() {
    return study().filter(open -> !open.takes().isEmpty());
  }

  /** Takes in a change of a study, unless another has been opened since. */
  public void update(Study changed) {
    if (holds(changed.folder())) {
      study = changed;
      changed();
    }
  }

  public Optional<OpenModel> model() {
    return Optional.ofNullable(model);
  }

  /** The model, and then the second model if there is one. */
  public List<OpenModel> models() {
    return Stream.of(model, second).filter(Objects::nonNull).toList();
  }

  public boolean isRecording() {
    return recording;
  }

  public void setRecording(boolean running) {
    recording = running;
  }

  public boolean holds(Path folder) {
    return study != null
        && study.folder().toAbsolutePath().normalize().equals(folder.toAbsolutePath().normalize());
  }

  /**
   * Opens a study and up to two models at once. What was open stays, unless it is of the other
   * instrument.
   */
  public void open(@Nullable Study newStudy, List<OpenModel> newModels) {
    Instrument instrument =
        newStudy != null ? newStudy.instrument() : newModels.get(0).instrument();
    newModels.forEach(each -> each.file().require(instrument));
    boolean closesStudy = study != null && study.instrument() != instrument;
    if (newStudy != null || closesStudy) {
      requireNotRecording();
      study = newStudy;
    }
    if (!newModels.isEmpty()) {
      model = newModels.get(0);
      second = newModels.size() > 1 ? newModels.get(1) : null;
    } else if (model != null && model.instrument() != instrument) {
      model = null;
      second = null;
    }
    changed();
  }

  public void setSecond(@Nullable OpenModel other) {
    if (other != null) {
      if (model == null) {
        throw new InputException("No model is open yet. Open one, then the second.");
      }
      other.file().require(model.instrument());
    }
    second = other;
    changed();
  }

  /** Closes everything, and leaves a new study open if one is given. */
  public void reset(@Nullable Study fresh) {
    requireNotRecording();
    study = fresh;
    model = null;
    second = null;
    changed();
  }

  private void requireNotRecording() {
    if (recording) {
      throw new InputException("A recording is running into the open study. Stop it first.");
    }
  }

  private void changed() {
    listeners.forEach(Runnable::run);
  }
}
