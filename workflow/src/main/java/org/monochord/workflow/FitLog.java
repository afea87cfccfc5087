package org.monochord.workflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyLog;

/**
 * Watches a fit's learning curves on their way to the user, and then enters it in the study's log.
 */
final class FitLog implements Progress {
  private final Progress shown;

  /** The last value of each curve of the quantity that was reported first. */
  private final Map<String, Double> ends = new HashMap<>();

  private String headlineQuantity = "";

  FitLog(Progress shown) {
    this.shown = shown;
  }

  @Override
  public Task begin(String label, long steps) {
    return shown.begin(label, steps);
  }

  @Override
  public synchronized DoubleConsumer curve(String name, String step, String quantity) {
    headlineQuantity = headlineQuantity.isEmpty() ? quantity : headlineQuantity;
    DoubleConsumer curve = shown.curve(name, step, quantity);
    return quantity.equals(headlineQuantity) ? curve.andThen(value -> end(name, value)) : curve;
  }

  private synchronized void end(String name, double value) {
    ends.put(name, value);
  }

  /** Tells whether the entry could be written. */
  synchronized boolean enter(Study study, FitSettings settings, Fit fit) {
    Fit.Headline own = fit.headline();
    StudyLog.Score headline =
        own == null || !Double.isFinite(own.value())
            ? null
            : new StudyLog.Score(own.measure(), own.value(), "fitted");
    double median = Statistics.median(List.copyOf(ends.values()), Double::doubleValue);
    if (headline == null && Double.isFinite(median)) {
      headline =
          new StudyLog.Score(
              headlineQuantity,
              median,
              ends.size() == 1
                  ? "fitted"
                  : "fitted, median of " + ends.size() + " learning curves");
    }
    return StudyLog.add(
        study.folder(),
        StudyLog.Entry.now(StudyLog.Event.FIT, study.takes(), settings.byOption())
            .with(StudyLog.Model.of(study.folder(), fit.file()), headline));
  }
}
