package org.monochord.core.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.FileErrors;
import org.monochord.core.io.Json;
import org.monochord.core.io.Renames;
import org.monochord.core.io.RunLock;
import org.monochord.core.io.TextFiles;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;

/**
 * A study that a run is recording into. Each take is part of it as soon as {@link #add} returns,
 * and wherever the process dies, the study opens and the next run finds every stored take.
 */
@API(status = API.Status.INTERNAL)
public final class LiveStudy implements AutoCloseable {
  private final Path folder;
  private final Path workFolder;
  private final Path journal;
  private final boolean madeFolder;
  private final RunLock lock;

  /** The study takes it with the first new take, and so learns of a new calibration. */
  private final @Nullable Rig rig;

  private Study study;

  /** The first take of this run, by which its entry in the log is found. */
  private String firstId = "";

  /** A take on its way into the index, and the ids of those that it replaces. */
  record Arrival(Take take, List<String> replaces) {}

  private LiveStudy(Path folder, boolean madeFolder, Study study) {
    this.folder = folder;
    this.madeFolder = madeFolder;
    this.study = study;
    rig = study.rig();
    workFolder = folder.resolve(".arriving");
    journal = workFolder.resolve("take.json");
    lock = RunLock.take(folder);
  }

  /**
   * Opens a study for recording, and makes it if need be.
   *
   * @throws InputException if another run is recording into it
   */
  public static LiveStudy open(Path folder, Instrument instrument, @Nullable Rig rig) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(
          folder + " is a file, and a study is a folder. Choose another name for the study.");
    }
    Study empty = new Study(folder, instrument, rig, List.of(), List.of());
    boolean made = !Files.exists(folder) && makeWhole(empty);
    LiveStudy live = new LiveStudy(folder, made, empty);
    try {
      live.study = IndexLock.holding(folder, () -> live.recover(empty));
      return live;
    } catch (RuntimeException e) {
      live.lock.close();
      throw e;
    }
  }

  /** Returns the study as it was at the last change made here. */
  public Study study() {
    return study;
  }

  /** Returns the id that the next take of this name will have. */
  public String nextId(String name) {
    return study.freeId(name);
  }

  /**
   * Stores a take. One straight from the input keeps the input's word length.
   *
   * @param notes none for a pluck, one for a note, or more for a chord
   * @param replaces takes to exclude in its favour
   */
  public Take add(
      Signal signal, Capture capture, List<Integer> notes, int velocity, List<Take> replaces) {
    return add(signal, capture, notes, velocity, null, false, replaces);
  }

  /** The same for a take that may have a place on a neck, or the sustain pedal down. */
  public Take add(
      Signal signal,
      Capture capture,
      List<Integer> notes,
      int velocity,
      @Nullable NeckPlace place,
      boolean pedal,
      List<Take> replaces) {
    Path file = workFolder.resolve("take.wav");
    if (capture.passes() == null) {
      AudioFiles.writeIntegers(file, signal, capture.input().bits());
    } else {
      AudioFiles.write(file, signal);
    }
    String sha256 = Checksums.of(file);
    return IndexLock.holding(
        folder,
        () -> {
          Study before = Study.inspect(folder);
          Take take =
              new Take(
                      before.freeId(capture.step()),
                      capture.input().device(),
                      sha256,
                      signal.rateHz(),
                      signal.channelCount(),
                      signal.frames(),
                      notes.size() == 1 ? notes.get(0) : null,
                      notes.isEmpty() ? null : velocity,
                      notes.size() > 1 ? notes : null,
                      null,
                      capture)
                  .at(place)
                  .withPedal(pedal);
          Arrival arrival = new Arrival(take, replaces.stream().map(Take::id).toList());
          Json.write(journal, arrival);
          AtomicFiles.move(file, before.file(take));
          study = admit(before.withRig(rig), arrival);
          Files.delete(journal);
          logRecording(take, capture, replaces);
          return take;
        });
  }

  /** A run is one entry, which grows with each take, so that a killed run has one too. */
  private void logRecording(Take take, Capture capture, List<Take> replaces) {
    firstId = firstId.isEmpty() ? take.id() : firstId;
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("input", capture.input().device());
    settings.put("rate", take.rateHz() + " Hz");
    settings.put("bits", String.valueOf(capture.input().bits()));
    settings.putAll(StudyLog.settingsOf(rig));
    StudyLog.write(
        folder,
        earlier -> earlier.event() == StudyLog.Event.RECORDING && earlier.takes().contains(firstId),
        StudyLog.Entry.now(StudyLog.Event.RECORDING, List.of(take), settings));
    if (!replaces.isEmpty()) {
      StudyLog.write(
          folder,
          StudyLog.Entry.now(StudyLog.Event.EXCLUSION, replaces, Map.of("redone as", take.id())));
    }
  }

  /** Changes the logbook. */
  @API(status = API.Status.INTERNAL)
  public void log(UnaryOperator<Logbook> change) {
    study =
        IndexLock.holding(
            folder,
            () -> {
              Study before = Study.inspect(folder);
              Study after = before.withLogbook(change.apply(before.logbook()));
              after.writeIndex();
              return after;
            });
  }

  /** Frees the study. A folder that this run made and recorded nothing into is removed. */
  @Override
  public void close() {
    try (lock) {
      if (!Files.exists(journal)) {
        AtomicFiles.deleteTree(workFolder);
      }
    }
    if (madeFolder
        && study.logbook().equals(Logbook.EMPTY)
        && entries().stream().allMatch(LiveStudy::isBookkeeping)) {
      AtomicFiles.deleteTree(folder);
    }
  }

  /** Makes the folder with its index in it, so that it never exists without being a study. */
  private static boolean makeWhole(Study empty) {
    Path draft = empty.folder().resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      AtomicFiles.prepare(empty.folder());
      new Study(draft, empty.instrument(), empty.rig(), List.of(), List.of()).writeIndex();
      Renames.atomically(draft, empty.folder());
      return true;
    } catch (IOException e) {
      if (Files.isDirectory(empty.folder())) {
        return false;
      }
      throw FileErrors.writing(empty.folder(), e);
    } finally {
      AtomicFiles.deleteTree(draft);
    }
  }

  /**
   * Lists a take whose run died between storing it and listing it, and clears what that run left.
   */
  private Study recover(Study empty) {
    Study found = Study.exists(folder) ? Study.inspect(folder) : empty;
    if (Files.exists(journal)) {
      String source = journal.toString();
      Arrival arrival =
          Json.convert(Json.parse(TextFiles.read(journal), source), Arrival.class, source);
      Path file = found.file(arrival.take());
      if (!found.lists(arrival.take().id())
          && Files.exists(file)
          && Checksums.of(file).equals(arrival.take().sha256())) {
        found = admit(found, arrival);
      }
    }
    AtomicFiles.deleteTree(workFolder);
    Staging.sweep(found);
    if (found.takes().isEmpty() && found.excluded().isEmpty()) {
      Study fresh =
          found.instrument() == empty.instrument() ? empty.withLogbook(found.logbook()) : empty;
      fresh.writeIndex();
      return fresh;
    }
    return found.require(empty.instrument());
  }

  private static Study admit(Study before, Arrival arrival) {
    Capture capture = arrival.take().capture();
    Study after =
        before
            .withLogbook(before.logbook().without(capture == null ? "" : capture.step()))
            .withTake(arrival.take())
            .excluding(arrival.replaces());
    after.writeIndex();
    return after;
  }

  private List<Path> entries() {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  private static boolean isBookkeeping(Path entry) {
    return Stream.of(Study.INDEX, RunLock.FILE, ".lock").anyMatch(entry::endsWith);
  }
}
