package org.monochord.analysis.listening;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/** The scores, by condition, that one listener gave in one trial. */
record Ballot(String listener, String trial, SortedMap<String, Double> scores) {
  List<String> conditions() {
    return List.copyOf(scores.keySet());
  }

  double score(String condition) {
    return Objects.requireNonNull(scores.get(condition));
  }

  /** The scores in the order of {@link #conditions}. */
  double[] row() {
    return scores.values().stream().mapToDouble(score -> score).toArray();
  }

  boolean hasReference() {
    return scores.containsKey(Conditions.REFERENCE);
  }
}
