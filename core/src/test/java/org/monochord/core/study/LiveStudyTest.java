package org.monochord.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.InputException;
import org.monochord.core.io.Json;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;

class LiveStudyTest {
  private static final Rig RIG = new Rig("bench", List.of(0.3), List.of(-0.9), "steel", 650.0);
  private static final Capture CAPTURE =
      new Capture(
          "pluck-1",
          "2026-01-01T00:00:00Z",
          new Capture.Format("card", false, 8000, 24, 2, List.of(2)),
          480L,
          0.22,
          null);
  @TempDir Path root;

  @Test
  void aTakeComesBackAsItWasCaptured() throws IOException {
    Take take = record(0.25, List.of());
    Study study = Study.open(folder());
    assertThat(study.rig()).isEqualTo(RIG);
    assertThat(study.takes()).containsExactly(take);
    assertThat(take.capture()).isEqualTo(CAPTURE);
    assertThat(study.read(take).channel(0)).containsExactly(0.25, -0.5);
    assertThat(Files.readAllBytes(study.file(take))[34])
        .as("bits, though 16 would do")
        .isEqualTo((byte) 24);
  }

  @Test
  void anExcludedTakeKeepsItsAudioAndItsName() {
    Take first = record(0.25, List.of());
    Take second = record(0.125, List.of(first));
    Study study = Study.open(folder());
    assertThat(second.id()).isEqualTo("pluck-1-2");
    assertThat(study.takes()).containsExactly(second);
    assertThat(study.read(study.excluded().get(0)).channel(0)[0]).isEqualTo(0.25);
    Study.exclude(folder(), second.id());
    assertThatThrownBy(() -> Study.open(folder())).hasMessageContaining("only excluded takes");
    assertThat(Study.include(folder(), first.id()).takes()).containsExactly(first);
    try (StudyWriter writer = StudyWriter.begin(folder(), Instrument.STRING)) {
      writer.add("other", "other.wav", Signal.of(8000, new double[2]));
      assertThat(writer.commit(null).study().excluded()).containsExactly(second);
    }
    assertThatThrownBy(() -> Study.exclude(folder(), "pluck-9"))
        .hasMessageContaining("no take pluck-9");
  }

  @Test
  void takesComeBackToTheirPlacesInAnyOrder() {
    List<Take> all = new ArrayList<>();
    for (int n = 1; n <= 4; n++) {
      all.add(record(n / 8.0, List.of()));
    }
    List.of(2, 0, 1).forEach(n -> Study.exclude(folder(), all.get(n).id()));
    all.add(record(0.75, List.of()));
    assertThat(Study.include(folder(), all.get(2).id()).takes()).isEqualTo(all.subList(2, 5));
    Study.exclude(folder(), all.get(4).id());
    List.of(0, 4, 1).forEach(n -> Study.include(folder(), all.get(n).id()));
    assertThat(Study.open(folder()).takes()).isEqualTo(all);
    assertThat(Study.open(folder()).logbook()).isEqualTo(Logbook.EMPTY);
  }

  @Test
  void aTakeThatWasStoredButNotListedIsRecovered() {
    Take take = record(0.25, List.of());
    // What a run leaves if it dies between renaming the audio and writing the index.
    new Study(folder(), Instrument.STRING, RIG, List.of(), List.of()).writeIndex();
    Json.write(folder().resolve(".arriving/take.json"), new LiveStudy.Arrival(take, List.of()));
    try (LiveStudy live = open()) {
      assertThat(live.study().takes()).containsExactly(take);
    }
    assertThat(Study.open(folder()).takes()).containsExactly(take);
  }

  @Test
  void aSecondRunIsKeptOutUntilTheFirstEnds() {
    try (LiveStudy first = open()) {
      assertThat(Study.inspect(folder())).isEqualTo(first.study());
      assertThatThrownBy(this::open)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Another run");
    }
    assertThat(root).as("nothing was recorded").isEmptyDirectory();
    assertThat(record(0.25, List.of()).id()).isEqualTo("pluck-1");
  }

  private Path folder() {
    return root.resolve("study");
  }

  private LiveStudy open() {
    return LiveStudy.open(folder(), Instrument.STRING, RIG);
  }

  private Take record(double sample, List<Take> replaces) {
    try (LiveStudy live = open()) {
      return live.add(
          Signal.of(8000, new double[] {sample, -0.5}), CAPTURE, List.of(), 0, replaces);
    }
  }
}
