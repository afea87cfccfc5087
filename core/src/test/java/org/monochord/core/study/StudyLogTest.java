package org.monochord.core.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.Version;
import org.monochord.core.signal.Signal;

class StudyLogTest {
  private static final Capture.Format INPUT =
      new Capture.Format("Bench input", false, 8000, 16, 1, List.of(1));

  @TempDir Path folder;

  @Test
  void eachRunImportAndExclusionIsOneEntry() {
    Instant start = Instant.now().minusSeconds(1);
    try (LiveStudy live = LiveStudy.open(folder, Instrument.PIANO, null)) {
      Take first = record(live, "a", List.of());
      record(live, "b", List.of(first));
      record(live, "c", List.of());
    }
    try (LiveStudy live = LiveStudy.open(folder, Instrument.PIANO, null)) {
      record(live, "d", List.of());
    }
    StudyLog.describeImport(importNote(), Map.of("transpose", "12"));
    importNote();
    Study.exclude(folder, "c");
    Study.exclude(folder, "c");
    Study.remark(folder, "c", "A door");
    Study.include(folder, "c");

    List<StudyLog.Entry> entries = StudyLog.of(folder).entries();
    assertThat(entries)
        .map(entry -> entry.event() + " " + entry.subject() + ": " + entry.settingsInWords())
        .containsExactly(
            "recording a, b, c: input Bench input; rate 8000 Hz; bits 16",
            "exclusion a: redone as b",
            "recording d: input Bench input; rate 8000 Hz; bits 16",
            "import e: transpose 12",
            "exclusion c: ",
            "inclusion c: ");
    assertThat(entries)
        .allSatisfy(entry -> assertThat(Instant.parse(entry.time())).isAfter(start))
        .allMatch(entry -> entry.version().equals(Version.current()));
  }

  @Test
  void aDamagedLineIsNamedAndKeptAndStopsNothing() throws IOException {
    importNote();
    Path file = folder.resolve("log.jsonl");
    String good = Files.readString(file);
    Files.writeString(file, "\uFEFF{\"time\": \"noon\"}\r\n\r\n" + good.strip());
    Study.exclude(folder, "e");
    assertThat(StudyLog.of(folder).entries()).hasSize(2);
    assertThat(StudyLog.of(folder).warnings()).singleElement().asString().startsWith("Line 1 of");
    assertThat(Files.readString(file)).contains("noon");

    Files.delete(file);
    Files.createDirectory(file);
    assertThat(Study.include(folder, "e").takes()).hasSize(1);
  }

  private StudyWriter.Result importNote() {
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.PIANO)) {
      writer.addNote("e", "e.wav", Signal.of(8000, new double[] {0, 0.25}), 60, 80);
      return writer.commit(null);
    }
  }

  private static Take record(LiveStudy live, String step, List<Take> replaces) {
    return live.add(
        Signal.of(8000, new double[] {0, 0.5}),
        new Capture(step, "2026-01-01T00:00:00Z", INPUT, 0L, null, null),
        List.of(60),
        80,
        replaces);
  }
}
