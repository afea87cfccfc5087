package org.monochord.viewer.window.takes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Step;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.piano.KeyMap;

/** A step of the plan, a take of the study, or a step with its take. */
public record PlanRow(@Nullable Step step, @Nullable Take take, Status status) {
  /** How far it has come. */
  public enum Status {
    TO_DO("to do"),
    RUNNING("recording"),
    DONE("done"),
    FAILED("failed"),
    EXCLUDED("excluded");

    public final String label;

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
    inOrder(study)
        .filter(take -> !planned.contains(take))
        .forEach(take -> rows.add(new PlanRow(null, take, Status.DONE)));
    study.excluded().forEach(take -> rows.add(new PlanRow(null, take, Status.EXCLUDED)));
    return rows;
  }

  public String name() {
    return take != null ? take.id() : Objects.requireNonNull(step).id();
  }

  /** The name, with where to pluck if that is still to do. */
  public String description() {
    return take != null || step == null || step.pluckPosition() == null
        ? name()
        : Text.format("%s at %.2f", name(), step.pluckPosition());
  }

  public Optional<KeyMap.Place> place() {
    return step == null || step.notes().isEmpty()
        ? Optional.empty()
        : Optional.of(new KeyMap.Place(step.notes(), step.velocity()));
  }

  /**
   * Tells whether two rows stand for the same thing, though it may have been recorded or excluded
   * since.
   */
  boolean isLike(PlanRow other) {
    if (take != null && other.take != null) {
      return take.id().equals(other.take.id());
    }
    return step != null && step.equals(other.step);
  }

  /** A piano's notes run from the bass up, before its chords. */
  private static Stream<Take> inOrder(Study study) {
    return study.takes().stream()
        .sorted(
            Comparator.comparingInt(
                    (Take take) -> Objects.requireNonNullElse(take.note(), Integer.MAX_VALUE))
                .thenComparingInt(
                    take ->
                        take.note() == null ? 0 : Objects.requireNonNullElse(take.velocity(), 0)));
  }
}
