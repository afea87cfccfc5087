package org.monochord.core.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Mutations;

class BookmarksTest {
  @TempDir Path folder;

  @Test
  void theyMoveWithTheFolderOfWorkAndSurviveAnyDamage() throws IOException {
    Path study = folder.resolve("work/study");
    try (StudyWriter writer = StudyWriter.begin(study, Instrument.STRING)) {
      writer.add("a", "a.wav", Signal.of(8000, new double[] {0.5}));
      writer.commit(null);
    }
    Path model = Files.createFile(folder.resolve("work/a.model"));
    Bookmarks.change(
        study,
        marks ->
            marks.withModels(List.of(model)).withRig(folder.resolve("gone.toml")).at("Fit", "a"));
    Path moved = Files.move(folder.resolve("work"), folder.resolve("moved"));
    assertThat(Bookmarks.of(moved.resolve("study")))
        .isEqualTo(new Bookmarks(null, List.of(moved.resolve("a.model")), "Fit", "a"));
    Path file = moved.resolve("study/bookmarks.json");
    for (byte[] damaged : Mutations.of(Files.readAllBytes(file), 100)) {
      Files.write(file, damaged);
      assertThat(Bookmarks.of(moved.resolve("study")).models()).allMatch(Files::exists);
    }
  }
}
