package org.monochord.training.piano.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Part;
import org.monochord.testkit.SharedData;
import org.monochord.training.piano.KeyTakes;

class AuthorsNotesTest {
  private static final int RATE_HZ = 24_000;
  private static final Set<Part> ALL = Set.of(Part.values());

  /** With an eighth of the usual training, on their worst key and their best. */
  @ParameterizedTest
  @CsvSource({"A4", "C4"})
  void beatsTheAuthorsModelOnTheirOwnNote(String name) {
    Path folder = SharedData.path("stn-authors/upright");
    Signal real = AudioFiles.read(folder.resolve(name + "-real.wav"));
    Signal theirs = AudioFiles.read(folder.resolve(name + "-authors.wav"));
    int note = Notes.parse(name);
    KeyTakes takes =
        new KeyTakes(note, List.of(MeasuredNote.of(PianoNote.of(name, note, 78, real))));
    Signal ours = new PaperRecipe(5, 1e-3).fit(takes, 1).render(ALL, 78, real.frames(), RATE_HZ);
    List<Integer> windows = List.of(256, 512, 1024, 2048, 4096, 8192);
    assertThat(StftLoss.of(real, ours, windows))
        .isLessThan(StftLoss.of(real, theirs, windows))
        .isLessThan(0.378);
  }
}
