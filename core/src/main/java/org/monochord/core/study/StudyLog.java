package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.rig.Rig;

/**
 * What was done to a study and when, one JSON object to a line. It is kept apart from the index, no
 * result depends on it, and a failure to write it never fails the step that it tells of.
 *
 * @param entries oldest first
 * @param warnings one for each line that could not be read
 */
@API(status = API.Status.INTERNAL)
public record StudyLog(List<Entry> entries, List<String> warnings) {

  private static final String FILE = "log.jsonl";
  private static final int MOST_NAMED_TAKES = 3;
  private static final DateTimeFormatter LOCAL_TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  /** The kinds of entry. */
  public enum Event {
    RECORDING,
    IMPORT,
    EXCLUSION,
    INCLUSION,
    FIT,
    COMPARISON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A model's file.
   *
   * @param path relative to the study if it lies near it
   * @param sha256 tells whether the file is still that model
   */
  public record Model(String path, String sha256) {
    public Model {
      Objects.requireNonNull(path);
      Objects.requireNonNull(sha256);
    }

    public static Model of(Path study, Path file) {
      return new Model(Bookmarks.stored(study, file), Checksums.of(file));
    }

    public Path fileFrom(Path study) {
      return study.resolve(path).toAbsolutePath().normalize();
    }
  }

  /**
   * A headline figure.
   *
   * @param measure its name, with its unit
   * @param basis what it is over, and whether that was fitted or held out
   */
  public record Score(String measure, Double value, String basis) {
    public Score {
      // A missing value must not be read as 0.
      Objects.requireNonNull(value);
      Objects.requireNonNull(measure);
      Objects.requireNonNull(basis);
    }

    @Override
    public String toString() {
      return Text.format(
          Math.abs(value) < 1 ? "%s %.3g, %s" : "%s %.1f, %s", measure, value, basis);
    }
  }

  /**
   * One step.
   *
   * @param time in UTC, as ISO 8601
   * @param takes the ids of those that it concerns
   * @param settings by the names of their options
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Entry(
      String time,
      String version,
      Event event,
      List<String> takes,
      Map<String, String> settings,
      @Nullable Model model,
      @Nullable Score score) {
    public Entry {
      time = Instant.parse(time).toString();
      Objects.requireNonNull(version);
      Objects.requireNonNull(event);
      takes = List.copyOf(takes);
      settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
      settings.values().forEach(Objects::requireNonNull);
    }

    /** A step that has just ended. */
    public static Entry now(Event event, List<Take> takes, Map<String, String> settings) {
      return new Entry(
          Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
          Version.current(),
          event,
          takes.stream().map(Take::id).toList(),
          settings,
          null,
          null);
    }

    public Entry with(Model its, @Nullable Score headline) {
      return new Entry(time, version, event, takes, settings, its, headline);
    }

    public String localTime() {
      return LOCAL_TIME.format(Instant.parse(time).atZone(ZoneId.systemDefault()));
    }

    /** The model, or else the takes. */
    public String subject() {
      return model != null
          ? model.path.replaceFirst(".*[/\\\\]", "")
          : takes.size() > MOST_NAMED_TAKES
              ? Text.format(
                  "%d takes, %s to %s", takes.size(), takes.get(0), takes.get(takes.size() - 1))
              : String.join(", ", takes);
    }

    public String settingsInWords() {
      return settings.entrySet().stream()
          .map(setting -> setting.getKey() + " " + setting.getValue())
          .collect(Collectors.joining("; "));
    }

    private Entry joinedBy(Entry next) {
      Map<String, String> both = new LinkedHashMap<>(settings);
      both.putAll(next.settings);
      List<String> all = Stream.concat(takes.stream(), next.takes.stream()).distinct().toList();
      return new Entry(time, version, event, all, both, model, score);
    }
  }

  public static StudyLog of(Path study) {
    List<Entry> entries = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<String> lines = lines(study);
    for (int i = 0; i < lines.size(); i++) {
      Optional<Entry> entry = parse(lines.get(i));
      entry.ifPresent(entries::add);
      if (entry.isEmpty() && !lines.get(i).isBlank()) {
        warnings.add(
            Text.format(
                "Line %d of %s is damaged or from a newer Monochord, and is left out.",
                i + 1, study.resolve(FILE)));
      }
    }
    return new StudyLog(entries, warnings);
  }

  /** Adds an entry, and tells whether it could: the study may be read-only. */
  public static boolean add(Path study, Entry entry) {
    return join(study, earlier -> false, entry);
  }

  /** Adds its options to an import's entry. Blank ones are left out. */
  public static void describeImport(StudyWriter.Result done, Map<String, String> options) {
    Map<String, String> given = new LinkedHashMap<>(options);
    given.values().removeIf(String::isBlank);
    Entry more = Entry.now(Event.IMPORT, done.added(), given);
    if (!done.added().isEmpty()) {
      join(
          done.study().folder(),
          earlier -> earlier.event == Event.IMPORT && earlier.takes.equals(more.takes),
          more);
    }
  }

  private static boolean join(Path study, Predicate<Entry> same, Entry entry) {
    try {
      return Study.exists(study) && IndexLock.holding(study, () -> write(study, same, entry));
    } catch (InputException | UncheckedIOException readOnly) {
      return false;
    }
  }

  /** For a caller who holds the index's lock. */
  static void write(Path study, Entry entry) {
    write(study, earlier -> false, entry);
  }

  /** The same, making the entry part of the latest one that tells of the same step, if any does. */
  static boolean write(Path study, Predicate<Entry> same, Entry entry) {
    try {
      // Lines that cannot be read stay as they are.
      List<String> lines = new ArrayList<>(lines(study));
      int at = lines.size() - 1;
      while (at >= 0 && parse(lines.get(at)).filter(same).isEmpty()) {
        at--;
      }
      if (at < 0) {
        lines.add(Json.toTree(entry).toString());
      } else {
        lines.set(at, Json.toTree(parse(lines.get(at)).orElseThrow().joinedBy(entry)).toString());
      }
      AtomicFiles.writeText(study.resolve(FILE), String.join("\n", lines) + "\n");
      return true;
    } catch (InputException | UncheckedIOException unwritable) {
      return false;
    }
  }

  static Map<String, String> settingsOf(@Nullable Rig rig) {
    Map<String, String> settings = new LinkedHashMap<>();
    if (rig != null) {
      settings.put("rig", rig.name());
      settings.put(
          "pickups",
          rig.pickupPositions().stream()
              .map(position -> Text.format("%.3f", position))
              .collect(Collectors.joining(",")));
      settings.values().removeIf(String::isEmpty);
    }
    return settings;
  }

  /** Tells of the takes that a change has set aside or brought back. The caller holds the lock. */
  static void writeMoves(Study before, Study after) {
    writeMoves(Event.EXCLUSION, before.takes(), after.excluded(), after.folder());
    writeMoves(Event.INCLUSION, before.excluded(), after.takes(), after.folder());
  }

  private static void writeMoves(Event event, List<Take> from, List<Take> to, Path study) {
    List<Take> moved = from.stream().filter(to::contains).toList();
    if (!moved.isEmpty()) {
      write(study, Entry.now(event, moved, Map.of()));
    }
  }

  private static List<String> lines(Path study) {
    Path file = study.resolve(FILE);
    return Files.exists(file) ? TextFiles.read(file).lines().toList() : List.of();
  }

  private static Optional<Entry> parse(String line) {
    try {
      return Optional.of(Json.convert(Json.parse(line, FILE), Entry.class, FILE));
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }
}
