package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.JList;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.viewer.window.plots.PlotPanel;

/** Reads all that Compare shows of the open take, and which results the study has kept. */
final class Reopening {
  private Reopening() {}

  /** The verdict and every number in the plots of some tabs. */
  static List<Object> shown(Pilot pilot, String... tabs) {
    List<Object> all = new ArrayList<>(List.of(pilot.text("Verdict on the model")));
    for (String tab : tabs) {
      pilot.tab(tab);
      pilot.settle();
      for (PlotPanel plot : pilot.all(PlotPanel.class)) {
        Numbers numbers = Pilot.read(plot::numbers);
        assertThat(numbers.rows()).isPositive();
        IntStream.range(0, numbers.rows())
            .mapToObj(numbers.row())
            .flatMap(Arrays::stream)
            .forEach(all::add);
      }
    }
    return all;
  }

  /** Comes back to the open take, which must look as it did and not be stored again. */
  static void check(Pilot pilot, Path study, String... tabs) throws IOException {
    List<Object> before = shown(pilot, tabs);
    Map<Path, Object> stored = storedFiles(study);
    int row = Pilot.read(pilot.find(JList.class, "Takes")::getSelectedIndex);
    for (int next : new int[] {0, row}) {
      pilot.row("Takes", next);
      pilot.settle();
    }
    assertSame(shown(pilot, tabs), before);
    assertThat(storedFiles(study)).containsAllEntriesOf(stored);
  }

  /** The study keeps samples as floats, whose rounding shows in the deepest nulls of a spectrum. */
  static void assertSame(List<Object> now, List<Object> before) {
    assertThat(now)
        .usingElementComparator(
            (one, other) ->
                Objects.equals(one, other)
                        || (one instanceof Number a
                            && other instanceof Number b
                            && Math.abs(a.doubleValue() - b.doubleValue()) < 0.05)
                    ? 0
                    : 1)
        .isEqualTo(before);
  }

  /** A file that is written again has another key. */
  static Map<Path, Object> storedFiles(Path study) throws IOException {
    Map<Path, Object> keys = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(study.resolve("derived/stored"))) {
      for (Path file : files) {
        keys.put(file, Files.readAttributes(file, BasicFileAttributes.class).fileKey());
      }
    }
    return keys;
  }
}
