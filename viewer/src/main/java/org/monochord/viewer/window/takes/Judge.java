package org.monochord.viewer.window.takes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.workflow.Findings;
import org.monochord.workflow.Scorecard;
import org.monochord.workflow.Verdict;

/** Judges each take as it arrives, and scores it against the open model, in the background. */
final class Judge {
  private final Desk desk;
  private final Runnable onNews;
  private final Jobs.Queue judging;
  private final Jobs.Queue scoring;

  /** The jobs add to these three. */
  private final Map<Take, Verdict> verdicts = new ConcurrentHashMap<>();

  private Map<String, Verdict> leftOut = new ConcurrentHashMap<>();
  private Map<String, String> scores = new ConcurrentHashMap<>();

  private List<Take> judged = List.of();
  private @Nullable Study scored;
  private @Nullable OpenModel model;

  Judge(Desk desk, Runnable onNews) {
    this.desk = desk;
    this.onNews = onNews;
    judging = desk.jobs.queue();
    scoring = desk.jobs.queue();
  }

  Optional<Verdict> verdictOn(Take take) {
    return Optional.ofNullable(verdicts.get(take))
        .map(own -> own.good() ? leftOut.getOrDefault(take.id(), own) : own);
  }

  /** The take's role in the open model's fit, and its score once that is known. */
  Optional<String> scoreOf(Take take) {
    return Optional.ofNullable(take.sumOf() == null ? model : null)
        .map(
            open -> {
              Role role = Role.of(take, open.file().provenance());
              return (!open.instrument().hasNotes() && role == Role.UNSEEN ? Role.HELD_OUT : role)
                      .label()
                  + (scores.containsKey(take.id()) ? ", " + scores.get(take.id()) : "");
            });
  }

  /** Returns where to put the open model's scores by take, from any thread. */
  BiConsumer<String, String> scorekeeper() {
    Map<String, String> current = scores;
    return (id, score) -> {
      current.put(id, score);
      SwingUtilities.invokeLater(onNews);
    };
  }

  void note(List<StringSummary.LeftOut> spoilt) {
    spoilt.forEach(take -> leftOut.put(take.id(), new Verdict(false, "left out", take.warning())));
    onNews.run();
  }

  void judge(Study study) {
    List<Take> all = study.withExcluded();
    if (!all.equals(judged)) {
      judged = all;
      judging.replace(
          "",
          job -> {
            for (Take take : all) {
              job.stopIfCancelled();
              if (!verdicts.containsKey(take)) {
                Verdict verdict = desk.findings.reading(take, () -> Verdict.of(study, take));
                // A read that was interrupted must not pass for a damaged file.
                if (!verdict.good()) {
                  job.stopIfCancelled();
                }
                verdicts.put(take, verdict);
                SwingUtilities.invokeLater(onNews);
              }
            }
            return all;
          },
          done -> {});
    }
  }

  /** Follows the workspace. The scores of many notes take long, so they come from the score map. */
  void score() {
    Study study = desk.workspace.studyWithTakes().orElse(null);
    OpenModel open = desk.workspace.model().orElse(null);
    if (Findings.areAlike(study, scored) && Objects.equals(open, model)) {
      return;
    }
    scoring.cancel();
    leftOut = Findings.areAlike(study, scored) ? leftOut : new ConcurrentHashMap<>();
    scored = study;
    model = open;
    scores = new ConcurrentHashMap<>();
    if (study != null && open != null && !study.instrument().hasNotes()) {
      BiConsumer<String, String> words = scorekeeper();
      Consumer<Scorecard.Row> keeper =
          row -> words.accept(row.take(), Text.format("%.1f dB", row.values().get(0)));
      Map<String, Verdict> spoilt = leftOut;
      scoring
          .replace(
              "",
              job -> {
                Scorecard all =
                    desk.findings.scorecard(open.path(), open.file(), study, job, keeper);
                all.rows().forEach(keeper);
                all.spoilt()
                    .forEach((id, why) -> spoilt.put(id, new Verdict(false, "left out", why)));
                SwingUtilities.invokeLater(onNews);
                return all;
              },
              done -> {})
          // Compare says why a model does not suit a study.
          .onFailure(reason -> {});
    }
  }
}
