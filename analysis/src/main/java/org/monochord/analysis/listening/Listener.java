package org.monochord.analysis.listening;

import java.util.List;
import org.apiguardian.api.API;

/**
 * One listener, screened by the rule of ITU-R BS.1534 as the STN paper gives it.
 *
 * @param missedReferences in how many trials the hidden reference was rated below 90
 * @param excluded whether that is more than 15% of the listener's trials
 */
@API(status = API.Status.INTERNAL)
public record Listener(String id, int trials, int missedReferences, boolean excluded) {
  private static final double LEAST_REFERENCE_SCORE = 90;
  private static final int MOST_MISSED_PERCENT = 15;

  /** Only trials with a hidden reference count against a listener. */
  static Listener screen(List<Ballot> ballots, boolean excluding) {
    List<Ballot> screened = ballots.stream().filter(Ballot::hasReference).toList();
    int missed =
        (int)
            screened.stream()
                .filter(ballot -> ballot.score(Conditions.REFERENCE) < LEAST_REFERENCE_SCORE)
                .count();
    return new Listener(
        ballots.get(0).listener(),
        ballots.size(),
        missed,
        excluding && 100 * missed > MOST_MISSED_PERCENT * screened.size());
  }
}
