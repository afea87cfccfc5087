package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.cli.Child;
import org.monochord.cli.Cli;
import org.monochord.cli.PulseSink;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.testkit.SharedData;

/** Recording through the JDK's own capture line. */
@Execution(ExecutionMode.CONCURRENT)
class RealInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"48000, 24, 7", "96000, 24, 8", "32000, 16, 7", "44100, 32, 8"})
  void aFileFasterThanRealTimeArrivesSampleForSample(int rateHz, int bits, int channels)
      throws Exception {
    Feed feed = Feed.of(rateHz, bits, channels);
    try (Child run = record(feed.asAlsaFile(folder), feed.rig(folder))) {
      run.exitsWith(0);
    }
    feed.assertIsTheTakeOf(study());
  }

  @Test
  void theChannelMapPicksAndOrdersChannels() throws Exception {
    Feed feed = Feed.of(16_000, 16, 4);
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            "input = {device = 1, rate_hz = 16000, bits = 16, channels = [4, 2]}\n"
                + "pickups.positions = [0.4, 0.8]");
    try (Child run = record(feed.asAlsaFile(folder), rig)) {
      run.exitsWith(0);
    }
    Study study = Study.open(study());
    Signal expected =
        Signal.of(16_000, feed.signal().channel(3), feed.signal().channel(1)).slice(800, 28_000);
    assertThat(study.read(study.takes().get(0)).minus(expected).peak()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void realTimeArrivesSampleForSample(int channels) throws Exception {
    Feed feed = Feed.of(48_000, 24, channels);
    try (PulseSink sink = new PulseSink(folder, feed.rateHz(), feed.channels(), feed.bits());
        Child run = record(sink.environment(), feed.rig(folder))) {
      run.awaitOutput("pluck it");
      sink.play(feed.write(folder));
      run.exitsWith(0);
    }
    feed.assertIsTheTakeOf(study());
  }

  @Test
  void aForcedOverrunIsRejected() throws Exception {
    Feed feed = Feed.of(96_000, 32, 8);
    Path rig = feed.rig(folder);
    Files.writeString(
        rig,
        Files.readString(rig) + "take = {seconds = 5, attempts = 1}\ntrigger.wait_seconds = 8");
    try (PulseSink sink = new PulseSink(folder, feed.rateHz(), feed.channels(), feed.bits());
        Child run = record(sink.environment(), rig)) {
      run.awaitOutput("pluck it");
      Process playing = sink.play(feed.write(folder));
      // The run is frozen for far longer than the two seconds or so that the buffers hold.
      Thread.sleep(1000);
      run.signal("STOP");
      playing.waitFor();
      Thread.sleep(4000);
      run.signal("CONT");
      assertThat(run.exitsWith(1)).contains("pluck-1 rejected: overrun");
    }
    assertThat(Study.inspect(study()).takes()).isEmpty();
  }

  @Test
  void anUnknownInputIsRefused() throws Exception {
    SharedData.library("libasound.so.2");
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"), "input.device = 'no such card'\npickups.positions = [0.4]");
    assertThat(Cli.refused("record", "string", study(), "--rig", rig))
        .contains("audio input", "no such card");
    assertThat(study()).doesNotExist();
  }

  private Path study() {
    return folder.resolve("study");
  }

  private Child record(Map<String, String> environment, Path rig) throws IOException {
    return new Child(folder, environment, "record", "string", study(), "--rig", rig, "--takes", 1);
  }
}
