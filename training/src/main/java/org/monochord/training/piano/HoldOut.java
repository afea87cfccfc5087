package org.monochord.training.piano;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Chord;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Take;

/**
 * Which takes are kept back as a test: plucks of a string, velocities of each key, or whole keys.
 */
public final class HoldOut {
  /** The middle velocity of each key that has five or more. */
  public static final HoldOut AUTO = new HoldOut(true, Set.of(), List.of());

  /** Fits every take. */
  public static final HoldOut NONE = new HoldOut(false, Set.of(), List.of());

  private static final int FEWEST_PLUCKS = 3;
  private static final int FEWEST_VELOCITIES = 5;
  private static final int CHORDS_FOR_ONE_HELD_OUT = 10;

  private final boolean middle;
  private final Set<Integer> velocities;
  private final List<String> plucks;

  private final @Nullable KeySet keys;

  private HoldOut(boolean middle, Set<Integer> velocities, List<String> plucks) {
    this(middle, velocities, plucks, null);
  }

  private HoldOut(
      boolean middle, Set<Integer> velocities, List<String> plucks, @Nullable KeySet keys) {
    this.keys = keys;
    this.plucks = plucks;
    this.middle = middle;
    this.velocities = new TreeSet<>(velocities);
  }

  /** Reads {@code auto}, {@code none}, or velocities and names of keys, such as 61,C4,F5-A5. */
  public static HoldOut parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.equals("auto") || word.equals("none")) {
      return word.equals("auto") ? AUTO : NONE;
    }
    Map<Boolean, List<String>> byKind =
        Pattern.compile("[\\s,;]+")
            .splitAsStream(text.strip().replaceAll("\\s*([-–])\\s*", "$1"))
            .collect(Collectors.partitioningBy(item -> item.matches("\\d{1,3}")));
    List<String> numbers = Objects.requireNonNull(byKind.get(true));
    List<String> names = Objects.requireNonNull(byKind.get(false));
    // A bare number is a velocity, so a key needs its name.
    if (numbers.size() + names.size() == 0
        || word.isEmpty()
        || !names.stream().allMatch(name -> name.matches("(?i)[a-g][#♯sb♭]?-?\\d.*"))) {
      throw new InputException(
          "Cannot hold out \""
              + text
              + "\". For a piano give auto, none, or velocities such as 61,92, or whole keys by"
              + " name, such as C4,F#5.");
    }
    return new HoldOut(
        false,
        numbers.stream().map(Integer::valueOf).collect(Collectors.toSet()),
        List.of(),
        names.isEmpty() ? null : KeySet.parse(String.join(",", names)));
  }

  /** Reads {@code auto}, {@code none}, or plucks' names or numbers from 1, with commas. */
  @API(status = API.Status.INTERNAL)
  public static HoldOut parsePlucks(String text) {
    return text.strip().matches("(?i)auto|none")
        ? parse(text)
        : new HoldOut(
            false, Set.of(), Arrays.stream(text.split(",", -1)).map(String::strip).toList());
  }

  /** The plucks to keep back: by default the last good one, if there are three or more. */
  @API(status = API.Status.INTERNAL)
  public List<Take> amongPlucks(List<Take> takes, Predicate<Take> isGood) {
    if (!middle) {
      return plucks.stream().map(name -> named(takes, name)).toList();
    }
    // A take that was redone is the newest, but keeps its step's place in the plan.
    List<Take> ordered =
        takes.stream().allMatch(take -> take.capture() != null)
            ? takes.stream().sorted(Comparator.comparingInt(HoldOut::stepNumber)).toList()
            : takes;
    List<Take> last =
        IntStream.range(0, takes.size())
            .mapToObj(i -> ordered.get(takes.size() - 1 - i))
            .filter(take -> takes.size() >= FEWEST_PLUCKS && isGood.test(take))
            .limit(FEWEST_PLUCKS)
            .toList();
    return last.size() < FEWEST_PLUCKS ? List.of() : last.subList(0, 1);
  }

  private static int stepNumber(Take take) {
    String step = Objects.requireNonNull(take.capture()).step();
    return step.matches("pluck-\\d{1,6}") ? Integer.parseInt(step.substring("pluck-".length())) : 0;
  }

  private static Take named(List<Take> takes, String name) {
    return takes.stream()
        .filter(take -> take.id().equalsIgnoreCase(name) || take.source().equalsIgnoreCase(name))
        .findFirst()
        .or(
            () ->
                IntStream.range(0, takes.size())
                    .filter(i -> name.equals(Integer.toString(i + 1)))
                    .mapToObj(takes::get)
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "The study has no pluck '"
                        + name
                        + "' to hold out. Give auto, none, or some of: "
                        + takes.stream().map(Take::id).collect(Collectors.joining(", "))
                        + "."));
  }

  /** Refuses a velocity that no take has: it is a slip, and would leave the fit untested. */
  void check(Set<Integer> recorded) {
    for (int velocity : velocities) {
      if (!recorded.contains(velocity)) {
        throw new InputException(
            Text.format(
                "No take to fit has the velocity %d. Hold out one of %s.",
                velocity, new TreeSet<>(recorded)));
      }
    }
  }

  /** Refuses keys of which none was recorded, and keys that would leave nothing to fit. */
  void checkKeys(Set<Integer> recorded) {
    long kept = recorded.stream().filter(this::keepsKey).count();
    if (keys != null && (kept == 0 || kept == recorded.size())) {
      throw new InputException(
          Text.format(
              "Holding out %s leaves %s. Hold out some of %s.",
              keys,
              kept == 0 ? "nothing to test on" : "no key to fit",
              recorded.stream().sorted().map(Notes::name).collect(Collectors.joining(" "))));
    }
  }

  /** Tells whether a velocity was named. */
  boolean keepsVelocity(int velocity) {
    return velocities.contains(velocity);
  }

  /** Tells whether all takes of a key are kept back. */
  boolean keepsKey(int note) {
    return keys != null && keys.contains(note);
  }

  /** The velocities to keep back, of those that one key has. */
  Set<Integer> among(Set<Integer> recorded) {
    return middle && recorded.size() >= FEWEST_VELOCITIES
        ? Set.of(recorded.stream().sorted().toList().get(recorded.size() / 2))
        : velocities;
  }

  /** The chords to keep back: with five or more, one in ten as in the paper, evenly spread. */
  List<Take> amongChords(List<Take> chords) {
    // Takes of one chord at one velocity go together, or one would be trained on its twin.
    List<Chord> distinct = chords.stream().map(Take::chord).distinct().toList();
    if (!middle || distinct.size() < FEWEST_VELOCITIES) {
      return chords.stream().filter(take -> velocities.contains(take.chord().velocity())).toList();
    }
    int count = Math.round((float) distinct.size() / CHORDS_FOR_ONE_HELD_OUT);
    List<Chord> kept =
        IntStream.range(0, count)
            .mapToObj(i -> distinct.get((2 * i + 1) * distinct.size() / (2 * count)))
            .toList();
    return chords.stream().filter(take -> kept.contains(take.chord())).toList();
  }

  @Override
  public String toString() {
    if (velocities.isEmpty() && keys == null) {
      return middle ? "auto" : "none";
    }
    return Stream.concat(velocities.stream(), Stream.ofNullable(keys))
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }
}
