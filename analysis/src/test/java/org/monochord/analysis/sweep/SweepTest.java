package org.monochord.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The start of the sweep of benchmarks/measuring.sh. So few notes allow only loose shares. */
class SweepTest {
  @Test
  void drawnNotesAreRightOrInDoubtAndTheirErrorsHoldTheTruth(@TempDir Path folder) {
    List<Trial> trials =
        LongStream.range(10_001, 10_031)
            .mapToObj(seed -> Trial.of(seed, folder.resolve("seed-" + seed)))
            .toList();
    assertThat(trials).noneMatch(Trial::isSilentlyWrong);
    assertThat(trials).filteredOn(trial -> !trial.isRight()).hasSizeLessThanOrEqualTo(2);
    assertThat(coverage(trials.stream().map(Trial::f0))).isGreaterThan(0.85);
    assertThat(coverage(trials.stream().map(Trial::inharmonicity))).isGreaterThan(0.85);
    assertThat(coverage(trials.stream().flatMap(trial -> trial.decays().stream())))
        .isBetween(0.85, 0.995);
  }

  private static double coverage(Stream<Trial.Figure> figures) {
    return figures
        .filter(Trial.Figure::isStated)
        .mapToDouble(figure -> figure.holdsTruth() ? 1 : 0)
        .average()
        .orElse(0);
  }
}
