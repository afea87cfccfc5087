package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.NeckPlace;

/**
 * Tells the strings of some takes apart by their {@link Stiffness}, and says where that is in
 * doubt. Its limits were set on the two guitars and the bass of docs/results.md, whose neighbouring
 * strings differ by a factor of 2 to 4, except for one wound D beside a plain G.
 */
final class StringGrouping {
  /** Takes within this of a string, as a logarithm, may belong to it. */
  private static final double REACH = Math.log(1.45);

  /** Two halves of a group are two strings if they lie this many of their own deviations apart. */
  private static final double SPLIT_DEVIATIONS = 4;

  private static final double LEAST_SPLIT = Math.log(1.1);
  private static final int FEWEST_NOTES_IN_A_HALF = 2;

  /** Few necks have more frets. */
  private static final int USUAL_SPAN = 22;

  private static final int WIDEST_SPAN = 27;

  private final List<Group> groups = new ArrayList<>();
  private final Map<Member, String> doubts = new HashMap<>();

  /**
   * A take.
   *
   * @param string its name, if the user gave one
   */
  record Member(int note, @Nullable Stiffness stiffness, @Nullable String string) {}

  /**
   * A take's string.
   *
   * @param openNote that of the lowest take on it
   */
  record Guess(String string, int openNote, @Nullable String doubt) {}

  /** The takes of one string. */
  private static final class Group {
    final List<Member> members = new ArrayList<>();

    Group(List<Member> first) {
      members.addAll(first);
    }

    List<Stiffness> measured() {
      return members.stream().map(Member::stiffness).filter(Objects::nonNull).toList();
    }

    /** Returns how far a stiffness lies from the group's, as a logarithm. */
    double distance(@Nullable Stiffness other) {
      List<Stiffness> own = measured();
      return own.isEmpty() || other == null
          ? Double.POSITIVE_INFINITY
          : Math.abs(other.log() - Stiffness.middle(own));
    }

    IntSummaryStatistics notes() {
      return members.stream().mapToInt(Member::note).summaryStatistics();
    }

    int spanWith(int note) {
      return Math.max(note, notes().getMax()) - Math.min(note, notes().getMin());
    }

    long count(int note) {
      return members.stream().filter(member -> member.note == note).count();
    }

    /**
     * Counts the notes of which it has as many takes as another. A few odd repeats are no string.
     */
    long notesMostlyHere(Group other) {
      return members.stream()
          .map(Member::note)
          .distinct()
          .filter(note -> count(note) >= other.count(note))
          .count();
    }

    Optional<String> givenName() {
      return Optional.ofNullable(members.get(0).string);
    }
  }

  private StringGrouping() {}

  /**
   * Returns a guess for each take, in their order. Takes whose string is given guide the others.
   */
  static List<Guess> of(List<Member> takes) {
    StringGrouping grouping = new StringGrouping();
    takes.stream()
        .filter(take -> take.string != null)
        .collect(
            Collectors.groupingBy(
                take -> String.valueOf(take.string), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(named -> grouping.groups.add(new Group(named)));
    List<Member> open = takes.stream().filter(take -> take.string == null).toList();
    open.stream()
        .filter(take -> take.stiffness != null)
        .sorted(Comparator.comparingDouble(take -> stiffnessOf(take).error()))
        .forEach(grouping::join);
    List.copyOf(grouping.groups).forEach(grouping::dissolveIfStray);
    List.copyOf(grouping.groups).forEach(grouping::splitIfTwo);
    open.stream()
        .filter(take -> take.stiffness == null)
        .forEach(take -> grouping.joinByNote(take, "its B could not be measured"));
    return grouping.guesses(takes);
  }

  private void join(Member take) {
    Stiffness own = stiffnessOf(take);
    groups.stream()
        .filter(group -> group.distance(own) < REACH + 2 * own.error())
        .filter(
            group ->
                group.spanWith(take.note)
                    <= Math.max(WIDEST_SPAN, group.spanWith(group.notes().getMin())))
        .min(Comparator.comparingDouble(group -> group.distance(own)))
        .ifPresentOrElse(
            group -> group.members.add(take), () -> groups.add(new Group(List.of(take))));
  }

  /** A few takes whose repeats mostly lie elsewhere were measured wrongly, and are no string. */
  private void dissolveIfStray(Group group) {
    boolean stray =
        group.givenName().isEmpty()
            && group.members.stream()
                .allMatch(
                    take ->
                        groups.stream()
                            .anyMatch(
                                other ->
                                    other.members.size() > group.members.size()
                                        && other.count(take.note) > 0
                                        && group.count(take.note) <= 2
                                        && other.count(take.note) + 1 >= group.count(take.note)
                                        && group.members.size() <= 4));
    if (stray) {
      groups.remove(group);
      group.members.forEach(take -> joinByNote(take, "its B / F0² is that of no string"));
    }
  }

  /** Puts a take with its repeats or, failing those, with the nearest notes. */
  private void joinByNote(Member take, String doubt) {
    doubts.put(take, doubt);
    groups.stream()
        .filter(group -> group.spanWith(take.note) <= NeckPlace.HIGHEST_FRET)
        .min(
            Comparator.<Group>comparingInt(
                    group ->
                        group.members.stream()
                            .mapToInt(other -> Math.abs(other.note - take.note))
                            .min()
                            .orElseThrow())
                .thenComparingDouble(group -> group.distance(take.stiffness)))
        .ifPresentOrElse(
            group -> group.members.add(take), () -> groups.add(new Group(List.of(take))));
  }

  /** Looks for the cut that parts a group most clearly. */
  private void splitIfTwo(Group group) {
    if (group.givenName().isPresent()) {
      return;
    }
    List<Member> sorted =
        group.members.stream()
            .filter(take -> !doubts.containsKey(take))
            .sorted(Comparator.comparingDouble(take -> stiffnessOf(take).log()))
            .toList();
    IntStream.range(1, sorted.size())
        .boxed()
        .max(
            Comparator.comparingDouble(
                cut -> separation(sorted.subList(0, cut), sorted.subList(cut, sorted.size()))))
        .filter(
            cut ->
                separation(sorted.subList(0, cut), sorted.subList(cut, sorted.size()))
                    > SPLIT_DEVIATIONS)
        .ifPresent(
            cut -> {
              Group stiffer = new Group(sorted.subList(cut, sorted.size()));
              group.members.removeAll(stiffer.members);
              groups.add(stiffer);
            });
  }

  /** Returns how many deviations lie between two halves, or 0 if they could be one string. */
  private static double separation(List<Member> lower, List<Member> upper) {
    List<Group> halves = List.of(new Group(lower), new Group(upper));
    if (halves.get(0).notesMostlyHere(halves.get(1)) < FEWEST_NOTES_IN_A_HALF
        || halves.get(1).notesMostlyHere(halves.get(0)) < FEWEST_NOTES_IN_A_HALF) {
      return 0;
    }
    double gap =
        Stiffness.middle(halves.get(1).measured()) - Stiffness.middle(halves.get(0).measured());
    double variance = 0;
    for (Group half : halves) {
      for (Stiffness own : half.measured()) {
        variance +=
            Math.pow(Math.max(own.error(), half.distance(own)), 2) / (lower.size() + upper.size());
      }
    }
    // On one string the stiffness may drift along the neck, but then the halves share no range.
    boolean interleaved =
        halves.get(0).notes().getMin() < halves.get(1).notes().getMax()
            && halves.get(1).notes().getMin() < halves.get(0).notes().getMax();
    return interleaved && gap > LEAST_SPLIT ? gap / Math.sqrt(variance) : 0;
  }

  private List<Guess> guesses(List<Member> takes) {
    groups.sort(Comparator.comparingInt(group -> group.notes().getMin()));
    Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    groups.forEach(group -> group.givenName().ifPresent(used::add));
    Map<Group, String> names = new HashMap<>();
    for (Group group : groups) {
      String name = group.givenName().orElse(Notes.name(group.notes().getMin()));
      while (group.givenName().isEmpty() && !used.add(name)) {
        name += "'";
      }
      names.put(group, name);
    }
    Map<Member, Guess> guesses = new HashMap<>();
    names.forEach(
        (group, name) ->
            group.members.forEach(
                take ->
                    guesses.put(
                        take, new Guess(name, group.notes().getMin(), doubt(take, group, names)))));
    return takes.stream().map(take -> Objects.requireNonNull(guesses.get(take))).toList();
  }

  private @Nullable String doubt(Member take, Group own, Map<Group, String> names) {
    if (doubts.containsKey(take) || take.stiffness == null) {
      return doubts.get(take);
    }
    for (Group other : groups) {
      if (other != own
          && other.spanWith(take.note) <= WIDEST_SPAN
          && other.distance(take.stiffness) < Math.max(REACH, 2 * take.stiffness.error())) {
        return "string " + names.get(other) + " has nearly the same B / F0²";
      }
    }
    return own.givenName().isEmpty() && own.spanWith(take.note) > USUAL_SPAN
        ? "its group spans more than "
            + USUAL_SPAN
            + " frets, and may be two strings with the same B / F0²"
        : null;
  }

  private static Stiffness stiffnessOf(Member take) {
    return Objects.requireNonNull(take.stiffness);
  }
}
