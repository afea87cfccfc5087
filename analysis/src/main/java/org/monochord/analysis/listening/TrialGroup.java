package org.monochord.analysis.listening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The statistics of the trials that offer the same conditions, such as the single notes.
 *
 * @param friedman with each listener's each trial as a block, as in the STN paper
 * @param friedmanByListener with each listener's mean scores as a block. One listener's trials are
 *     not independent, so this is the stricter test
 */
@API(status = API.Status.INTERNAL)
public record TrialGroup(
    String name,
    List<String> trials,
    int listeners,
    List<Box> conditions,
    Friedman friedman,
    Friedman friedmanByListener,
    List<CliffsDelta> cliffsDelta) {

  static TrialGroup of(String name, List<Ballot> ballots) {
    List<String> conditions = ballots.get(0).conditions();
    List<double[]> means =
        ListeningResults.grouped(ballots, Ballot::listener).stream()
            .map(TrialGroup::meanRow)
            .toList();
    List<CliffsDelta> deltas = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      String first = conditions.get(i);
      for (String second : conditions.subList(i + 1, conditions.size())) {
        deltas.add(CliffsDelta.of(first, scores(ballots, first), second, scores(ballots, second)));
      }
    }
    return new TrialGroup(
        name,
        ballots.stream().map(Ballot::trial).distinct().sorted().toList(),
        means.size(),
        conditions.stream()
            .map(condition -> Box.of(condition, scores(ballots, condition)))
            .toList(),
        Friedman.of(ballots.stream().map(Ballot::row).toList()),
        Friedman.of(means),
        deltas);
  }

  private static double[] scores(List<Ballot> ballots, String condition) {
    return ballots.stream().mapToDouble(ballot -> ballot.score(condition)).toArray();
  }

  private static double[] meanRow(List<Ballot> ballots) {
    return ballots.get(0).conditions().stream()
        .mapToDouble(condition -> Arrays.stream(scores(ballots, condition)).average().orElseThrow())
        .toArray();
  }
}
