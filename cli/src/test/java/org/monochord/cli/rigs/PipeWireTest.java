package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.cli.Child;
import org.monochord.cli.PipeWireGraph;
import org.monochord.cli.PipeWireGraph.Route;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Study;

/** Recording seven of eight inputs through a real PipeWire. */
@Execution(ExecutionMode.CONCURRENT)
class PipeWireTest {
  private static final String ALSA = "FL FR RL RR FC LFE SL SR";
  private static final String USB = "FL FR FC LFE RL RR SL SR";
  private static final String AUX = "AUX0 AUX1 AUX2 AUX3 AUX4 AUX5 AUX6 AUX7";
  private static final Feed FEED = Feed.of(48_000, 24, 8);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {ALSA, USB, AUX})
  void channelNIsInputNOnBothRoutes(String names) throws Exception {
    try (PipeWireGraph graph = graph(names);
        Child direct = record(graph.environment(Route.NATIVE), "native", "");
        Child pulse = record(graph.environment(Route.PULSE), "pulse", "")) {
      direct.awaitOutput("pluck it");
      pulse.awaitOutput("pluck it");
      graph.play(wave());
      direct.exitsWith(0);
      pulse.exitsWith(0);
    }
    for (String study : List.of("native", "pulse")) {
      FEED.assertIsTheTakeOf(folder.resolve(study));
      assertThat(Study.open(folder.resolve(study)).takes().get(0).capture().input().basis())
          .isEqualTo(Capture.Basis.REPORTED);
    }
  }

  @Test
  void whatCannotBeShownIsRefusedWhateverTheRigSays() throws Exception {
    try (PipeWireGraph graph = graph(USB)) {
      Map<String, String> withoutPrograms = graph.environment(Route.NATIVE);
      withoutPrograms.put("PATH", folder.toString());
      try (Child run = record(withoutPrograms, "study", "input.device_channels = 8")) {
        assertThat(run.exitsWith(2)).contains("pw-dump").doesNotContain("device_channels");
      }
      graph.run("pw-metadata", "-n", "settings", "0", "clock.force-rate", "44100");
      try (Child run = record(graph.environment(Route.NATIVE), "study", "")) {
        assertThat(run.exitsWith(2)).contains("44100 Hz", "clock.force-rate 48000");
      }
    }
  }

  @Test
  void aLinkThatIsAddedDuringTheRunEndsIt() throws Exception {
    try (PipeWireGraph graph = graph(ALSA);
        Child run = record(graph.environment(Route.NATIVE), "study", "")) {
      run.awaitOutput("pluck it");
      graph.patch("in:capture_SR", "ALSA Capture:input_FL");
      graph.play(wave());
      assertThat(run.exitsWith(1)).contains("PipeWire has changed");
    }
    assertThat(folder.resolve("study")).doesNotExist();
  }

  private PipeWireGraph graph(String names) throws IOException {
    PipeWireGraph graph = new PipeWireGraph(folder, List.of(names.split(" ")), "");
    graph.patchStraight();
    return graph;
  }

  private Path wave() {
    Path file = folder.resolve("feed.wav");
    AudioFiles.writeIntegers(file, FEED.signal(), FEED.bits());
    return file;
  }

  private Child record(Map<String, String> environment, String name, String more)
      throws IOException {
    // A folder for each rig file, so that none is rewritten while it is read.
    Path rig =
        FEED.rig(
            Files.createTempDirectory(folder, "rig"), 7, "trigger.wait_seconds = 100\n" + more);
    Path study = folder.resolve(name);
    return new Child(folder, environment, "record", "string", study, "--rig", rig, "--takes", 1);
  }
}
