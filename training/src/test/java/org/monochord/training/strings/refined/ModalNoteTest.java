package org.monochord.training.strings.refined;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.StringImport;
import org.monochord.core.Progress;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.SharedData;
import org.monochord.training.strings.StringFit;

/**
 * A fretted instrument plays a fitted pluck from its modes, which must sound as the network does.
 */
class ModalNoteTest {
  @Test
  void theModesOfARealPluckSoundAsItsNetwork(@TempDir Path folder) {
    Path pluck = SharedData.path("strings-repeats/guitar-A3/4f-1.flac");
    Study study = StringImport.plucks(folder.resolve("study"), List.of(pluck), null).study();
    StringModel model = StringFit.fit(study, new RefinedStringRecipe(), "none", 1, Progress.NONE);
    int rateHz = model.description().rateHz();
    Signal network =
        new Clock(0, model.description().plucks().get(0).tuning(), Warp.NONE)
            .played(model.replay(0, 2 * rateHz), rateHz);
    Signal modes = Signal.of(rateHz, model.modalNote(0, 0).play(rateHz).take(rateHz));
    assertThat(Scores.snrDb(network, modes)).isGreaterThan(35);
  }
}
