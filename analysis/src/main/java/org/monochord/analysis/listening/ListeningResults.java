package org.monochord.analysis.listening;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;
import org.monochord.core.Text;

/**
 * What a listening test found. The groups hold only the listeners who were not excluded.
 *
 * @param tests the test ids that the file names; usually one
 */
@API(status = API.Status.INTERNAL)
public record ListeningResults(
    int formatVersion,
    List<String> tests,
    List<Listener> listeners,
    List<TrialGroup> groups,
    List<String> warnings) {
  private static final int FORMAT_VERSION = 1;
  private static final int FEW_LISTENERS = 10;
  private static final int MAX_GROUPS = 100;

  /**
   * Reads webMUSHRA's {@code mushra.csv}, screens the listeners and tests each group of trials.
   *
   * @param ignoredTrials the ids of trials that do not count, such as one for practice
   */
  public static ListeningResults read(Path file, Set<String> ignoredTrials) {
    return read(file, ignoredTrials, true);
  }

  /** The same; without screening, every listener counts. */
  public static ListeningResults read(Path file, Set<String> ignoredTrials, boolean screening) {
    RatingsFile ratings = RatingsFile.read(file, ignoredTrials);
    List<Listener> listeners =
        grouped(ratings.ballots(), Ballot::listener).stream()
            .map(ballots -> Listener.screen(ballots, screening))
            .toList();
    Set<String> kept =
        listeners.stream()
            .filter(listener -> !listener.excluded())
            .map(Listener::id)
            .collect(Collectors.toSet());
    if (kept.isEmpty()) {
      throw new InputException(
          file
              + ": every listener is excluded, for rating the hidden reference below 90 in more"
              + " than 15% of the trials. Check the instructions, and test more listeners. "
              + Remedy.SKIP_SCREENING);
    }
    List<List<Ballot>> groups =
        grouped(
            ratings.ballots().stream().filter(ballot -> kept.contains(ballot.listener())).toList(),
            Ballot::conditions);
    if (groups.size() > MAX_GROUPS) {
      throw new InputException(
          file
              + " has more than "
              + MAX_GROUPS
              + " different sets of conditions,"
              + " the limit. Give a condition the same name in every trial.");
    }
    List<String> warnings = new ArrayList<>(ratings.warnings());
    long unscreened =
        ratings.ballots().stream()
            .filter(ballot -> !ballot.hasReference())
            .map(Ballot::trial)
            .distinct()
            .count();
    if (!screening) {
      warnings.add("The listeners were not screened, so none is excluded.");
    } else if (unscreened > 0) {
      warnings.add(
          "No stimulus is called \"reference\" in "
              + Text.count(unscreened, "trial")
              + ", so the listeners were not screened there.");
    }
    if (2 * kept.size() < listeners.size()) {
      warnings.add(
          "The screening excludes most listeners, which suggests that the test did not ask for the"
              + " reference to be rated 100. "
              + Remedy.SKIP_SCREENING);
    }
    warnings.addAll(doubts(listeners, kept.size()));
    return new ListeningResults(
        FORMAT_VERSION, ratings.tests(), listeners, analyse(groups), warnings);
  }

  /** Returns how many listeners count. */
  public int keptListeners() {
    return (int) listeners.stream().filter(listener -> !listener.excluded()).count();
  }

  /** Splits ballots by a key, in the order of first appearance. */
  static List<List<Ballot>> grouped(List<Ballot> ballots, Function<Ballot, ?> key) {
    return List.copyOf(
        ballots.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private static List<String> doubts(List<Listener> listeners, int kept) {
    List<String> doubts = new ArrayList<>();
    int most = listeners.stream().mapToInt(Listener::trials).max().orElseThrow();
    long unfinished = listeners.stream().filter(listener -> listener.trials() < most).count();
    if (unfinished > 0) {
      doubts.add(
          Text.format(
              "%s rated fewer than %d trials. Check that the file is whole.",
              Text.count(unfinished, "listener"), most));
    }
    if (kept < FEW_LISTENERS) {
      doubts.add("With only " + Text.count(kept, "listener") + ", the p-values are rough.");
    }
    return doubts;
  }

  /** Fewest conditions first, so that the result does not depend on the order of the rows. */
  private static List<TrialGroup> analyse(List<List<Ballot>> groups) {
    Map<String, Long> uses =
        groups.stream()
            .collect(Collectors.groupingBy(ListeningResults::kindOf, Collectors.counting()));
    return groups.stream()
        .map(
            ballots -> {
              String kind = kindOf(ballots);
              String detail = " with " + String.join(", ", ballots.get(0).conditions());
              return TrialGroup.of(uses.getOrDefault(kind, 0L) > 1 ? kind + detail : kind, ballots);
            })
        .sorted(
            Comparator.comparingInt((TrialGroup group) -> group.conditions().size())
                .thenComparing(TrialGroup::name))
        .toList();
  }

  private static String kindOf(List<Ballot> ballots) {
    Set<Optional<TrialKind>> kinds =
        ballots.stream().map(ballot -> TrialKind.of(ballot.trial())).collect(Collectors.toSet());
    return kinds.size() == 1
        ? kinds.iterator().next().map(TrialKind::title).orElse("Trials")
        : "Trials";
  }
}
