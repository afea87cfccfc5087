package org.monochord.viewer.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path folder;

  @Test
  void manyWarningsAreFoldedAndNoneIsLost() {
    Path page =
        new Page(folder, "").warnings(List.of("a", "b", "c", "d", "<e>")).write("index.html");
    assertThat(page)
        .content()
        .containsSubsequence(
            ">c</p>", "<summary>2 more warnings", ">d</p>", ">&lt;e&gt;</p>", "</details>");
  }

  @Test
  void baselinesStandUnderTheirFigureAndOtherBracketsStay() {
    Path page =
        new Page(folder, "")
            .table(List.of("Take", "Loss"), List.of(List.of("take 2 (old)", "1.9e-03 (-2.0, 3)")))
            .write("index.html");
    assertThat(page)
        .content()
        .contains("<td>take 2 (old)</td><td>1.9e-03 <small>(-2.0, 3)</small></td>");
  }
}
