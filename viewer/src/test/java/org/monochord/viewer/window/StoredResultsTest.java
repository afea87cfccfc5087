package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.study.Instrument;
import org.monochord.viewer.window.desk.Workspace;
import org.monochord.workflow.StoredResults;

class StoredResultsTest {
  @TempDir Path folder;

  record Samples(float[] channel) {}

  @Test
  void aMinuteAt96KilohertzIsReadBack() {
    float[] channel = new float[60 * 96_000];
    channel[channel.length - 1] = 0.25f;
    StoredResults store = StoredResults.of(Workspace.emptyStudy(folder, Instrument.STRING));
    store.keep("take", new Samples(channel));
    Samples found = store.recall("take", Samples.class, () -> new Samples(new float[0]));
    assertThat(Arrays.mismatch(found.channel, channel)).isEqualTo(-1);
  }
}
