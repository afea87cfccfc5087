package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;

/**
 * A folder that holds {@code study.json}, the takes, and results that can be rebuilt from them.
 *
 * @param rig the string rig; a piano study has none
 * @param excluded takes that were set aside: their audio is kept, and nothing analyses them
 */
public record Study(
    Path folder,
    Instrument instrument,
    @Nullable Rig rig,
    List<Take> takes,
    List<Take> excluded,
    Logbook logbook) {
  static final String INDEX = "study.json";

  /** The newest version. A study is written in the lowest that holds it: see {@link #version}. */
  private static final int FORMAT_VERSION = 3;

  private static final int MAX_ID_LENGTH = 60;

  /** The content of {@code study.json}. */
  record Index(
      int formatVersion,
      Instrument instrument,
      @Nullable Rig rig,
      List<Take> takes,
      @Nullable List<Take> excluded,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Logbook logbook) {
    Index {
      Objects.requireNonNull(instrument);
      takes = List.copyOf(takes);
      excluded = excluded == null ? null : List.copyOf(excluded);
    }
  }

  public Study {
    excluded = List.copyOf(excluded);
    takes = List.copyOf(takes);
  }

  /** A study with nothing in its logbook. */
  public Study(
      Path folder,
      Instrument instrument,
      @Nullable Rig rig,
      List<Take> takes,
      List<Take> excluded) {
    this(folder, instrument, rig, takes, excluded, Logbook.EMPTY);
  }

  public static boolean exists(Path folder) {
    return Files.isRegularFile(folder.resolve(INDEX));
  }

  /** Opens a study that has takes to work on. */
  public static Study open(Path folder) {
    Study study = inspect(folder);
    if (study.takes.isEmpty()) {
      throw new InputException(
          folder
              + (study.excluded.isEmpty()
                  ? " has no takes yet. Record or import some."
                  : " has only excluded takes. Include one again, or record more."));
    }
    return study;
  }

  /** Opens a study, even one that has no takes yet. */
  public static Study inspect(Path folder) {
    if (!exists(folder)) {
      throw new InputException(folder + " is not a study: " + whyNot(folder));
    }
    String source = folder.resolve(INDEX).toString();
    JsonNode tree = Json.parse(TextFiles.read(folder.resolve(INDEX)), source);
    Json.requireVersion(tree, FORMAT_VERSION, source);
    Index index = Json.convert(tree, Index.class, source);
    Set<String> ids = new HashSet<>();
    for (Take take : index.takes()) {
      if (!ids.add(take.id())) {
        throw new InputException(
            source + " lists " + take.id() + " twice. Delete one of its entries.");
      }
    }
    return new Study(
        folder,
        index.instrument(),
        index.rig(),
        index.takes(),
        Objects.requireNonNullElse(index.excluded(), List.of()),
        Objects.requireNonNullElse(index.logbook(), Logbook.EMPTY));
  }

  private static String whyNot(Path folder) {
    if (Files.isRegularFile(folder)) {
      return "it is a file. Give the folder that holds "
          + INDEX
          + ", and check the order of the arguments.";
    }
    return Files.exists(folder)
        ? "it has no " + INDEX + ". Make one with `monochord import`."
        : "it does not exist. Check the path, or make one with `monochord import`.";
  }

  /** Sets a take aside, a chord with its sums. Its audio stays in {@code takes/}. */
  public static Study exclude(Path folder, String takeId) {
    return change(folder, takeId, study -> study.excluding(List.of(takeId)));
  }

  /** Brings an excluded take back, to the place that it had. */
  public static Study include(Path folder, String takeId) {
    return change(folder, takeId, study -> study.including(List.of(takeId)));
  }

  /** Keeps a note on a take. A blank one removes it. */
  @API(status = API.Status.INTERNAL)
  public static Study remark(Path folder, String takeId, String text) {
    return change(
        folder, takeId, study -> study.withLogbook(study.logbook.withRemark(takeId, text)));
  }

  /** Returns this study, or throws if it records another instrument. */
  public Study require(Instrument wanted) {
    if (instrument != wanted) {
      throw new InputException(
          folder + " is a " + instrument + " study, and a " + wanted + " study is needed here.");
    }
    return this;
  }

  /** Every take, the excluded ones last. */
  public List<Take> withExcluded() {
    return joined(takes, excluded);
  }

  /** The takes of a piano study that hold one note each. */
  public List<Take> notes() {
    return takes.stream().filter(take -> take.notes() == null).toList();
  }

  /** The takes of a piano study that hold a chord as it was played. */
  public List<Take> chords() {
    return takes.stream().filter(take -> take.notes() != null && take.sumOf() == null).toList();
  }

  /** The sum of its notes that was last imported with a chord, if any was. */
  public Optional<Take> sumOf(Take chord) {
    return takes.stream()
        .filter(take -> chord.id().equals(take.sumOf()))
        .reduce((earlier, later) -> later);
  }

  /**
   * Reads a take's samples, times its gain if it has one, and refuses them if they have changed
   * since the import.
   */
  public Signal read(Take take) {
    requireIntact(take);
    Signal signal = AudioFiles.read(file(take));
    if (signal.rateHz() != take.rateHz()
        || signal.channelCount() != take.channels()
        || signal.frames() != take.frames()) {
      throw new InputException(
          folder.resolve(INDEX)
              + " gives "
              + take.id()
              + " another rate, length or number of"
              + " channels than its audio has. Restore it from a copy.");
    }
    return take.gainDb() == null ? signal : signal.times(Math.pow(10, take.gainDb() / 20));
  }

  /** Tells whether a take's file is there, and passes its checksum. */
  public boolean isIntact(Take take) {
    return Files.exists(file(take)) && Checksums.of(file(take)).equals(take.sha256());
  }

  /** Throws unless {@link #isIntact}. */
  public void requireIntact(Take take) {
    Path file = file(take);
    if (!isIntact(take)) {
      throw new InputException(
          file
              + (take.capture() == null
                  ? " is missing or has changed since it was imported. Restore it, or import "
                      + take.source()
                      + " again."
                  : " is missing or has changed since it was recorded. Restore it, or record it"
                      + " again with --redo "
                      + take.id()
                      + "."));
    }
  }

  public Path file(Take take) {
    return file(take.id());
  }

  /** Returns the path for a result that can be rebuilt from the takes. */
  public Path derived(String name) {
    return folder.resolve("derived").resolve(name);
  }

  void writeIndex() {
    boolean logged = !logbook.equals(Logbook.EMPTY);

    Json.write(
        folder.resolve(INDEX),
        new Index(version(), instrument, rig, takes, excluded, logged ? logbook : null));
    AtomicFiles.flushNames(folder);
  }

  private int version() {
    List<Take> all = withExcluded();
    if (instrument == Instrument.FRETS
        || !logbook.order().isEmpty()
        || all.stream()
            .anyMatch(
                take -> take.read() != null || take.transpose() != null || take.isPedalled())) {
      return 3;
    }
    return !logbook.equals(Logbook.EMPTY) || all.stream().anyMatch(take -> take.gainDb() != null)
        ? 2
        : 1;
  }

  boolean lists(String id) {
    return withExcluded().stream().anyMatch(take -> take.id().equalsIgnoreCase(id));
  }

  Study withRig(@Nullable Rig other) {
    return new Study(folder, instrument, other, takes, excluded, logbook);
  }

  Study withLogbook(Logbook other) {
    return new Study(folder, instrument, rig, takes, excluded, other);
  }

  Study withTake(Take take) {
    return new Study(folder, instrument, rig, joined(takes, List.of(take)), excluded, logbook);
  }

  Study excluding(List<String> ids) {
    List<Take> moved = named(takes, ids);
    return moved.isEmpty()
        ? this
        : new Study(
            folder,
            instrument,
            rig,
            without(takes, moved),
            joined(excluded, moved),
            logbook.withOrder(order()));
  }

  /** Returns {@code name}, made safe as a file name and unique. */
  String freeId(String name) {
    return freeId(safeId(name), "", List.of());
  }

  /** A file that no index lists gives up its name only to the very same samples. */
  String freeId(Take take, List<Take> arriving) {
    return freeId(take.id(), take.sha256(), arriving);
  }

  private String freeId(String wanted, String sha256, List<Take> arriving) {
    for (int n = 1; ; n++) {
      String id = n == 1 ? wanted : wanted + "-" + n;
      if (!lists(id)
          && arriving.stream().noneMatch(other -> other.id().equalsIgnoreCase(id))
          && (!Files.exists(file(id))
              || (Files.isRegularFile(file(id)) && Checksums.of(file(id)).equals(sha256)))) {
        return id;
      }
    }
  }

  static String safeId(String name) {
    String id =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replace('#', 's')
            .replaceAll("[^A-Za-z0-9_.-]+", "-")
            .replaceAll("^[_.-]+|[.-]+$", "");
    return id.isEmpty() ? "take" : id.substring(0, Math.min(id.length(), MAX_ID_LENGTH));
  }

  private Path file(String id) {
    return folder.resolve("takes").resolve(id + ".wav");
  }

  private Study including(List<String> ids) {
    List<Take> moved = named(excluded, ids);
    List<String> order = order();
    List<Take> back = new ArrayList<>(takes);
    for (Take take : moved) {
      // An earlier release kept no order, so a take that it excluded comes last.
      int place = order.contains(take.id()) ? order.indexOf(take.id()) : order.size();
      back.add(
          (int) back.stream().takeWhile(other -> order.indexOf(other.id()) < place).count(), take);
    }
    List<Take> left = without(excluded, moved);
    return new Study(
        folder, instrument, rig, back, left, logbook.withOrder(left.isEmpty() ? List.of() : order));
  }

  private List<String> order() {
    return Stream.concat(logbook.order().stream(), takes.stream().map(Take::id))
        .distinct()
        .toList();
  }

  private static Study change(Path folder, String takeId, UnaryOperator<Study> edit) {
    if (!inspect(folder).lists(takeId)) {
      throw new InputException(
          folder + " has no take " + takeId + ". `monochord info` lists them.");
    }
    return IndexLock.holding(
        folder,
        () -> {
          Study before = inspect(folder);
          Study changed = edit.apply(before);
          changed.writeIndex();
          StudyLog.writeMoves(before, changed);
          return changed;
        });
  }

  private static List<Take> named(List<Take> takes, List<String> ids) {
    return takes.stream()
        .filter(
            take ->
                ids.stream()
                    .anyMatch(
                        id -> id.equalsIgnoreCase(take.id()) || id.equalsIgnoreCase(take.sumOf())))
        .toList();
  }

  private static List<Take> joined(List<Take> first, List<Take> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static List<Take> without(List<Take> all, List<Take> some) {
    return all.stream().filter(take -> !some.contains(take)).toList();
  }

  /** Tells whether results can be written into the study. */
  @API(status = API.Status.INTERNAL)
  public boolean takesResults() {
    try {
      AtomicFiles.prepare(derived("analysis.json"));
      return true;
    } catch (InputException readOnly) {
      return false;
    }
  }

  /** Those of {@link #notes} that were played without the sustain pedal. */
  @API(status = API.Status.INTERNAL)
  public List<Take> unpedalledNotes() {
    return notes().stream().filter(take -> !take.isPedalled()).toList();
  }
}
