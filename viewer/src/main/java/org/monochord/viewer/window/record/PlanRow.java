package org.monochord.viewer.window.record;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Step;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.window.plots.KeyGrid;

/** A step of the plan, a take of the study, or a step with its take. */
public record PlanRow(@Nullable Step step, @Nullable Take take, Status status) {
  enum Status {
    TO_DO("to do"),
    RUNNING("recording"),
    DONE("done"),
    FAILED("failed"),
    EXCLUDED("excluded");

    final String label;

    Status(String label) {
      this.label = label;
    }
  }

  /** The plan's steps in order, then the study's other takes, then the excluded ones. */
  public static List<PlanRow> of(
      List<Step> steps, Study study, @Nullable Step running, Set<Step> failed) {
    List<PlanRow> rows = new ArrayList<>();
    Set<Take> planned = new HashSet<>();
    for (Step step : steps) {
      Optional<Take> take = step.takeIn(study);
      take.ifPresent(planned::add);
      Status status =
          step.equals(running)
              ? Status.RUNNING
              : take.isPresent()
                  ? Status.DONE
                  : failed.contains(step) ? Status.FAILED : Status.TO_DO;
      rows.add(new PlanRow(step, take.orElse(null), status));
    }
    study.takes().stream()
        .filter(take -> !planned.contains(take))
        .forEach(take -> rows.add(new PlanRow(null, take, Status.DONE)));
    study.excluded().forEach(take -> rows.add(new PlanRow(null, take, Status.EXCLUDED)));
    return rows;
  }

  public String name() {
    return take != null ? take.id() : Objects.requireNonNull(step).id();
  }

  /** The name, with where to pluck if the plan says. */
  public String description() {
    return step == null || step.pluckPosition() == null
        ? name()
        : Text.format("%s at %.2f", name(), step.pluckPosition());
  }

  public Optional<KeyGrid.Place> place() {
    return step == null || step.notes().isEmpty()
        ? Optional.empty()
        : Optional.of(new KeyGrid.Place(new KeyGrid.Column(step.notes()), step.velocity()));
  }
}
