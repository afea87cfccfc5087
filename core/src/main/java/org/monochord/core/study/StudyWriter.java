package org.monochord.core.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.audio.Contents;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.notes.Chord;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;

/**
 * Adds takes to a study, all or none: they wait in a hidden folder until {@link #commit}, and
 * closing without a commit leaves the study, or its absence, as it was.
 */
public final class StudyWriter implements AutoCloseable {
  private final Path folder;
  private final Instrument instrument;
  private final Staging staging;
  private final List<Staged> staged = new ArrayList<>();

  private UnaryOperator<Take> placing = take -> take;

  /** A take that waits for the commit. A sum follows its chord, whose id is not yet settled. */
  private record Staged(Path file, Take take, boolean sum) {}

  private record Label(
      @Nullable Integer note,
      @Nullable Integer velocity,
      @Nullable List<Integer> notes,
      boolean sum,
      @Nullable Double gainDb) {}

  /**
   * The outcome of an import.
   *
   * @param repeated takes that the study already had, sample for sample, and did not add again
   * @param restored those of them whose file was missing or damaged
   */
  public record Result(Study study, List<Take> added, List<Take> repeated, List<Take> restored) {
    /** A sentence for each repeated take. */
    public List<String> warnings() {
      return repeated.stream().map(this::warningFor).toList();
    }

    private String warningFor(Take take) {
      if (restored.contains(take)) {
        return "The file of " + take.id() + " was missing or damaged, and has been restored.";
      }
      return Text.format(
          "The study already has %s as %s; it was not added again%s.",
          take.source(),
          take.id(),
          study.excluded().stream().map(Take::id).anyMatch(take.id()::equals)
              ? ", and stays excluded"
              : "");
    }
  }

  private StudyWriter(Path folder, Instrument instrument) {
    this.folder = folder;
    this.instrument = instrument;
    // The nearest folder that exists is on the study's file system, so the commit only renames.
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing)) {
      throw new InputException(
          existing + " is a file, and a study is a folder. Choose another name for the study.");
    }
    this.staging = new Staging(existing);
  }

  /** Starts to add to the study in {@code folder}, which need not exist yet. */
  public static StudyWriter begin(Path folder, Instrument instrument) {
    if (Study.exists(folder)) {
      Study.inspect(folder).require(instrument);
    }
    return new StudyWriter(folder, instrument);
  }

  /** Adds a pluck. The take's id is {@code name}, made safe as a file name and unique. */
  public void add(String name, String source, Signal signal) {
    add(name, source, signal, null);
  }

  /** Adds a pluck whose note the user may have given. */
  @API(status = API.Status.INTERNAL)
  public void add(String name, String source, Signal signal, @Nullable Integer note) {
    stage(name, source, signal, new Label(note, null, null, false, null));
  }

  /** Adds a piano note. */
  public void addNote(String name, String source, Signal signal, int note, int velocity) {
    addNote(name, source, signal, note, velocity, 0);
  }

  /** Adds a piano note that its library plays so much louder than it is recorded. */
  @API(status = API.Status.INTERNAL)
  public void addNote(
      String name, String source, Signal signal, int note, int velocity, double gainDb) {
    stage(
        name, source, signal, new Label(note, velocity, null, false, gainDb == 0 ? null : gainDb));
  }

  /** Adds a piano chord, whose notes were struck together. */
  public void addChord(String source, Signal signal, Chord chord) {
    stage(
        chord.label(),
        source,
        signal,
        new Label(null, chord.velocity(), chord.notes(), false, null));
  }

  /** Adds a piano chord, and the sum of its notes as each sounds alone. */
  public void addChord(String source, Signal signal, Chord chord, String sumSource, Signal sum) {
    addChord(source, signal, chord);
    stage(
        chord.label() + "-sum",
        sumSource,
        sum,
        new Label(null, chord.velocity(), chord.notes(), true, null));
  }

  /** Keeps with the take that was added last how its file was read, and how it was transposed. */
  @API(status = API.Status.INTERNAL)
  public void describeLast(@Nullable Contents read, int transpose) {
    Staged last = staged.remove(staged.size() - 1);
    staged.add(new Staged(last.file(), last.take().withOrigin(read, transpose), last.sum()));
  }

  /** Notes whether the take that was added last was played with the sustain pedal down. */
  @API(status = API.Status.INTERNAL)
  public void pedalLast(boolean down) {
    Staged last = staged.remove(staged.size() - 1);
    staged.add(new Staged(last.file(), last.take().withPedal(down), last.sum()));
  }

  /** Returns the take that was added last. Its id is not yet settled. */
  @API(status = API.Status.INTERNAL)
  public Take last() {
    return staged.get(staged.size() - 1).take();
  }

  /** Has the commit give every take, old or new, its place on the neck. */
  @API(status = API.Status.INTERNAL)
  public void place(Function<Take, @Nullable NeckPlace> places) {
    placing = take -> Optional.ofNullable(places.apply(take)).map(take::at).orElse(take);
  }

  /** Makes the takes part of the study. A rig of null keeps the study's own. */
  public Result commit(@Nullable Rig rig) {
    return commitChecked(study -> rig);
  }

  /**
   * The same, after a check of the study that no other import can overtake. The check returns the
   * rig.
   */
  @API(status = API.Status.INTERNAL)
  public Result commitChecked(Function<Study, @Nullable Rig> check) {
    if (staged.isEmpty()) {
      throw new InputException("There is nothing to import. Give at least one recording.");
    }
    return IndexLock.holding(folder, () -> merge(check));
  }

  @Override
  public void close() {
    staging.close();
  }

  private void stage(String name, String source, Signal signal, Label label) {
    Path file = staging.file(staged.size() + ".wav");
    AudioFiles.writeExact(file, signal);
    Take take =
        new Take(
            Study.safeId(name),
            source,
            Checksums.of(file),
            signal.rateHz(),
            signal.channelCount(),
            signal.frames(),
            label.note(),
            label.velocity(),
            label.notes(),
            null,
            null,
            label.gainDb());
    staged.add(new Staged(file, take, label.sum()));
  }

  private Result merge(Function<Study, @Nullable Rig> check) throws IOException {
    Study before =
        Study.exists(folder)
            ? Study.inspect(folder).require(instrument)
            : new Study(folder, instrument, null, List.of(), List.of());
    Rig rig = check.apply(before);
    Staging.sweep(before);
    List<Take> takes = new ArrayList<>(before.takes());
    List<Take> repeated = new ArrayList<>();
    List<Take> restored = new ArrayList<>();
    Map<Take, Path> moves = new LinkedHashMap<>();
    String previousId = "";
    for (Staged next : staged) {
      Take arriving = next.sum() ? next.take().asSumOf(previousId) : next.take();
      Optional<Take> twin =
          Stream.concat(takes.stream(), before.excluded().stream())
              .filter(take -> same(take, arriving))
              .findFirst();
      Take take =
          arriving.named(twin.map(Take::id).orElseGet(() -> before.freeId(arriving, takes)));
      previousId = take.id();
      twin.ifPresentOrElse(repeated::add, () -> takes.add(take));
      // Importing again gives a library's takes the gains that an earlier release left out, and a
      // pluck its note.
      boolean saysMore = take.gainDb() != null || (take.velocity() == null && take.note() != null);
      twin.filter(own -> saysMore && takes.contains(own))
          .ifPresent(own -> takes.set(takes.indexOf(own), take));
      twin.filter(own -> before.lists(own.id()) && !before.isIntact(own)).ifPresent(restored::add);
      if (twin.isEmpty() || restored.contains(twin.get())) {
        moves.put(take, next.file());
      }
    }
    staging.announce(before, List.copyOf(moves.keySet()));
    for (Map.Entry<Take, Path> move : moves.entrySet()) {
      AtomicFiles.move(move.getValue(), before.file(move.getKey()));
    }
    Study after =
        new Study(
            folder,
            instrument,
            rig == null ? before.rig() : rig,
            takes.stream().map(placing).toList(),
            before.excluded().stream().map(placing).toList(),
            before.logbook());
    after.writeIndex();
    List<Take> added = after.takes().subList(before.takes().size(), takes.size());
    if (!added.isEmpty()) {
      StudyLog.write(
          folder,
          StudyLog.Entry.now(StudyLog.Event.IMPORT, added, StudyLog.settingsOf(after.rig())));
    }
    return new Result(after, added, repeated, restored);
  }

  private static boolean same(Take a, Take b) {
    return a.sha256().equals(b.sha256())
        && (a.velocity() == null || Objects.equals(a.note(), b.note()))
        && Objects.equals(a.notes(), b.notes())
        && Objects.equals(a.sumOf(), b.sumOf())
        && Objects.equals(a.velocity(), b.velocity());
  }
}
