package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Child;
import org.monochord.cli.PipeWireGraph;
import org.monochord.cli.PulseSink;
import org.monochord.core.study.Loopback;
import org.monochord.core.study.Study;

/** {@code check --loopback} on faults that real sound servers make, and do not report. */
class LoopbackTest {
  /** A delay of 1 ms, and a way through 44.1 kHz. */
  private static final String DETOURS =
      """
      { name = libpipewire-module-filter-chain args = {
          audio.position = [ MONO ]
          filter.graph = { nodes = [ { type = builtin name = wait label = delay
              config = { max-delay = 0.1 } control = { "Delay (s)" = 0.00101 } } ] }
          capture.props = { node.name = to-delay media.class = Audio/Sink }
          playback.props = { node.name = delayed media.class = Audio/Source } } }
      { name = libpipewire-module-loopback args = {
          audio.position = [ MONO ] audio.rate = 44100
          capture.props = { node.name = to-resampler media.class = Audio/Sink }
          playback.props = { node.name = resampled media.class = Audio/Source } } }
      """;

  @TempDir Path folder;

  @Test
  void eachSpoiledInputIsNamedAndTheCleanOnesPass() throws Exception {
    // Ten channels, of which a line at full width would lose two on this route.
    List<String> names = IntStream.range(0, 10).mapToObj(n -> "AUX" + n).toList();
    try (PipeWireGraph graph = new PipeWireGraph(folder, names, DETOURS)) {
      List.of(1, 2, 5, 6).forEach(n -> graph.patch(graph.output(n), graph.input(n)));
      graph.patch(graph.output(8), graph.input(2));
      graph.patch(graph.output(3), "to-delay:playback_MONO");
      graph.patch("delayed:capture_MONO", graph.input(3));
      graph.patch(graph.output(4), "to-resampler:playback_MONO");
      graph.patch("resampled:capture_MONO", graph.input(4));
      try (Child run =
          check(graph.environment(PipeWireGraph.Route.PULSE), Feed.of(48_000, 24, 7).rig(folder))) {
        assertThat(run.exitsWith(1))
            .contains(
                "Input 2 is mixed",
                "Input 3 is delayed by 48.00 frames",
                "Input 4 is resampled: its true rate is 44100 Hz",
                "not checked: input 7.")
            .doesNotContain("Input 1 ", "Input 5 ", "Input 6 ", "Input 3 is re", "Input 2 is de");
      }
    }
  }

  @Test
  void aCleanLoopPassesAndIsStoredWithTheNextTake() throws Exception {
    Feed feed = Feed.of(48_000, 24, 2);
    Path rig = feed.rig(folder);
    Path study = folder.resolve("study");
    try (PulseSink sink = new PulseSink(folder, 48_000, 2, 24)) {
      try (Child run = check(sink.environment(), rig)) {
        assertThat(run.exitsWith(0)).contains("No fault found.");
      }
      try (Child run =
          new Child(
              folder,
              own(sink.environment()),
              "record",
              "string",
              study,
              "--rig",
              rig,
              "--takes",
              1)) {
        run.awaitOutput("pluck it");
        sink.play(feed.write(folder));
        run.exitsWith(0);
      }
    }
    Loopback stored = Study.open(study).takes().get(0).capture().input().loopback();
    assertThat(stored.faults()).isEmpty();
    assertThat(stored.inputs())
        .extracting(input -> List.of(input.number(), input.output(), input.rateHz(), input.bits()))
        .containsExactly(List.of(1, 1, 48_000, 24), List.of(2, 2, 48_000, 24));
  }

  @Test
  void sixteenBitsBehindASourceThatReports24AreNamed() throws Exception {
    try (PulseSink sink = new PulseSink(folder, 48_000, 2, 24);
        Child run = check(sink.through("format=s16le"), Feed.of(48_000, 24, 2).rig(folder))) {
      assertThat(run.exitsWith(1))
          .contains("24 bits, as the system reports", "Input 1 has only 16 bits alive, not 24");
    }
  }

  private Child check(Map<String, String> environment, Path rig) throws IOException {
    return new Child(folder, own(environment), "check", rig, "--loopback");
  }

  /** A settings folder of the test's own, so that no other test's takes get its result. */
  private Map<String, String> own(Map<String, String> environment) {
    Map<String, String> all = new HashMap<>(environment);
    all.put("_JAVA_OPTIONS", "-Dmonochord.config=" + folder);
    return all;
  }
}
