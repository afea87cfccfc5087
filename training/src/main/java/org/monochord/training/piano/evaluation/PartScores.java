package org.monochord.training.piano.evaluation;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Statistics;

/**
 * The scores of one sound against one take: as a whole, and part by part.
 *
 * @param cents the mean distance of the first six partials from the measured ones; NaN if the take
 *     has none of them
 * @param envelopeDb the envelope error of the whole note
 * @param levelErrorDb its level less the take's; in a median, the size of that
 */
public record PartScores(
    Scores whole,
    Scores harmonic,
    @JsonProperty("transient") Scores transientPart,
    Scores noise,
    double cents,
    double envelopeDb,
    double levelErrorDb) {
  /** Scores with no envelope error. */
  public PartScores(
      Scores whole, Scores harmonic, Scores transientPart, Scores noise, double cents) {
    this(whole, harmonic, transientPart, noise, cents, Double.NaN, Double.NaN);
  }

  /** The whole note and its parts, in the order that reports list them. */
  public enum Scope {
    WHOLE,
    HARMONIC,
    TRANSIENT,
    NOISE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Scores of(Scope scope) {
    return switch (scope) {
      case WHOLE -> whole;
      case HARMONIC -> harmonic;
      case TRANSIENT -> transientPart;
      case NOISE -> noise;
    };
  }

  /** The median of each figure on its own. */
  static PartScores median(List<PartScores> all) {
    return new PartScores(
        median(all, Scope.WHOLE),
        median(all, Scope.HARMONIC),
        median(all, Scope.TRANSIENT),
        median(all, Scope.NOISE),
        Statistics.median(all, PartScores::cents),
        Statistics.median(all, PartScores::envelopeDb),
        Statistics.median(all, each -> Math.abs(each.levelErrorDb())));
  }

  private static Scores median(List<PartScores> all, Scope scope) {
    List<Scores> scores = all.stream().map(each -> each.of(scope)).toList();
    return new Scores(
        Statistics.median(scores, Scores::snrDb),
        Statistics.median(scores, Scores::stftLoss),
        Statistics.median(scores, Scores::rmsLoss),
        Statistics.median(scores, Scores::lsdDb));
  }
}
