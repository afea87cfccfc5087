package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.cli.Child;
import org.monochord.cli.PulseSink;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Study;
import org.monochord.testkit.SharedData;

/** Recording through PulseAudio from a device that is not what the rig supposes. */
@Execution(ExecutionMode.CONCURRENT)
class SoundServerTest {
  private static final String SURROUND =
      "front-left,front-right,front-center,lfe,rear-left,rear-right,side-left,side-right";
  private static final String ONCE = "take.attempts = 1\ntrigger.wait_seconds = 6\n";
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7|" + SURROUND,
        "7|" + SURROUND + ",aux0,aux1",
        "2|front-left,front-right,rear-left,rear-right",
        "1|front-left,front-right"
      })
  void channelNIsInputN(int pickups, String map) throws Exception {
    List<String> names = List.of(map.split(","));
    Feed feed = Feed.of(48_000, 24, names.size());
    try (PulseSink sink = new PulseSink(folder, 48_000, names, 24);
        Child run = record(sink.environment(), feed.rig(folder, pickups, ONCE))) {
      run.awaitOutput("pluck it");
      sink.play(feed.write(folder));
      run.exitsWith(0);
    }
    feed.assertIsTheTakeOf(study());
    assertThat(format().basis()).isEqualTo(Capture.Basis.REPORTED);
  }

  @Test
  void inputsThatWouldBeMixedAreRefused() throws Exception {
    try (PulseSink sink =
            new PulseSink(
                folder,
                48_000,
                List.of("front-left", "front-right", "front-center", "rear-center"),
                24);
        Child run = record(sink.environment(), Feed.of(48_000, 24, 4).rig(folder, 2, ONCE))) {
      assertThat(run.exitsWith(2)).contains("PulseAudio would mix the 4 inputs", "plughw");
    }
  }

  @Test
  void aServerThatCannotBeAskedNeedsTheWidthFromTheRig() throws Exception {
    Feed feed = Feed.of(48_000, 24, 2);
    try (PulseSink sink = new PulseSink(folder, 48_000, 2, 24)) {
      try (Child run = record(withoutPactl(sink), feed.rig(folder, 1, ONCE))) {
        assertThat(run.exitsWith(2)).contains("PulseAudio hides", "device_channels");
      }
      try (Child run =
          record(withoutPactl(sink), feed.rig(folder, 1, ONCE + "input.device_channels = 2"))) {
        run.awaitOutput("pluck it");
        sink.play(feed.write(folder));
        run.exitsWith(0);
      }
    }
    feed.assertIsTheTakeOf(study());
    assertThat(format().basis()).isEqualTo(Capture.Basis.REQUESTED);
  }

  @Test
  void aDeviceAtAnotherRateIsRefusedOrFoundOut() throws Exception {
    Path rig = Feed.of(48_000, 24, 2).rig(folder, 2, ONCE + "input.device_channels = 2");
    try (PulseSink sink = new PulseSink(folder, 44_100, 2, 16)) {
      // An idle sink would change its rate for us.
      sink.play(Path.of("/dev/zero"));
      try (Child run = record(sink.environment(), rig)) {
        assertThat(run.exitsWith(2)).contains("44100 Hz and 16 bits", "rate_hz = 44100");
      }
      try (Child run = record(withoutPactl(sink), rig)) {
        run.awaitOutput("pluck it");
        sink.play(Feed.of(44_100, 16, 2).write(folder));
        assertThat(run.exitsWith(0)).contains("resampled from 44100 Hz");
      }
    }
    assertThat(format().doubt()).contains("44100");
  }

  @Test
  void aDeviceWithFewerBitsIsStoredAsItIs() throws Exception {
    Feed feed = Feed.of(48_000, 16, 2);
    try (PulseSink sink = new PulseSink(folder, 48_000, 2, 16);
        Child run = record(sink.environment(), Feed.of(48_000, 24, 2).rig(folder, 2, ONCE))) {
      run.awaitOutput("pluck it");
      sink.play(feed.write(folder));
      assertThat(run.exitsWith(0)).contains("gives 16 bits");
    }
    feed.assertIsTheTakeOf(study());
  }

  @Test
  void aJackThatDoesNotOpenIsNamed() throws Exception {
    SharedData.library("alsa-lib/libasound_module_pcm_jack.so");
    Path alsa =
        Files.writeString(
            folder.resolve("alsa.conf"),
            "pcm.!default { type jack capture_ports { 0 system:capture_1 } }");
    Map<String, String> environment =
        Map.of(
            "ALSA_CONFIG_PATH", alsa.toString(),
            "JACK_DEFAULT_SERVER", folder.getFileName().toString(),
            "JACK_NO_START_SERVER", "1");
    try (Child run = record(environment, Feed.of(48_000, 24, 7).rig(folder))) {
      assertThat(run.exitsWith(2)).contains("leads to JACK", "plughw").doesNotContain("Windows");
    }
  }

  private Map<String, String> withoutPactl(PulseSink sink) {
    Map<String, String> environment = new HashMap<>(sink.environment());
    environment.put("PATH", folder.toString());
    return environment;
  }

  private Capture.Format format() {
    return Study.open(study()).takes().get(0).capture().input();
  }

  private Path study() {
    return folder.resolve("study");
  }

  private Child record(Map<String, String> environment, Path rig) throws IOException {
    return new Child(folder, environment, "record", "string", study(), "--rig", rig, "--takes", 1);
  }
}
