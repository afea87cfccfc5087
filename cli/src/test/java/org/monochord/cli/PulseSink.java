package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.monochord.core.Text;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.SharedData;

/** A PulseAudio server of the test's own, whose null sink is ALSA's sound card in real time. */
public final class PulseSink implements AutoCloseable {
  private static final List<String> CHANNELS =
      List.of(
          "front-left",
          "front-right",
          "rear-left",
          "rear-right",
          "front-center",
          "lfe",
          "side-left",
          "side-right",
          "aux0",
          "aux1");

  private final List<String> format;
  private final Map<String, String> environment;
  private final List<Process> processes = new ArrayList<>();

  public PulseSink(Path folder, int rateHz, int channels, int bits) throws IOException {
    this(folder, rateHz, mapOf(channels), bits);
  }

  /** A sink whose channels have these loudspeakers' names. */
  public PulseSink(Path folder, int rateHz, List<String> map, int bits) throws IOException {
    SharedData.library("alsa-lib/libasound_module_pcm_pulse.so");
    int channels = map.size();
    format =
        List.of(
            "format=s" + bits + "le",
            "rate=" + rateHz,
            "channels=" + channels,
            "channel-map=" + String.join(",", map));
    Path socket = folder.resolve("socket");
    Path alsa =
        Files.writeString(
            folder.resolve("alsa.conf"),
            Text.format(
                """
                pcm.!default {
                  type asym
                  capture.pcm { type pulse server "unix:%1$s" device "rig.monitor" }
                  playback.pcm { type pulse server "unix:%1$s" device "rig" }
                }
                """,
                socket));
    environment =
        Map.of(
            "HOME",
            folder.toString(),
            "XDG_RUNTIME_DIR",
            folder.toString(),
            "PULSE_SERVER",
            "unix:" + socket,
            "ALSA_CONFIG_PATH",
            alsa.toString());
    start(
        "pulseaudio",
        "-n",
        "--daemonize=no",
        "--exit-idle-time=-1",
        "--use-pid-file=no",
        "--disable-shm=yes",
        "-L",
        "module-null-sink sink_name=rig norewinds=1 "
            + String.join(" ", format).replace("-map", "_map"),
        "-L",
        "module-native-protocol-unix auth-anonymous=1 socket=" + socket);
    Eventually.holds("PulseAudio", () -> Files.exists(socket));
  }

  /** The map that ALSA's plug-in asks for, up to eight channels. */
  private static List<String> mapOf(int channels) {
    List<String> map = new ArrayList<>(CHANNELS.subList(0, channels));
    if (channels == 7) {
      map.set(6, "aux0");
    }
    return map;
  }

  public Map<String, String> environment() {
    return environment;
  }

  /**
   * Returns an environment whose input passes through another format and back, such as {@code
   * rate=44100}. The server reports only the last step.
   */
  public Map<String, String> through(String setting) throws IOException {
    String own = String.join(" ", format).replace("-map", "_map");
    String hidden = own.replaceFirst(setting.replaceFirst("=.*", "=\\\\S+"), setting);
    for (String source :
        List.of("hidden master=rig.monitor " + hidden, "shown master=hidden " + own)) {
      Process loading =
          start("pactl", "load-module", "module-remap-source", "source_name=" + source);
      assertThat(loading.onExit().join().exitValue()).as(source).isZero();
    }
    Path alsa = Path.of(environment.get("ALSA_CONFIG_PATH"));
    Files.writeString(alsa, Files.readString(alsa).replace("rig.monitor", "shown"));
    return environment;
  }

  /**
   * The latency lets the server hold the whole file, so that a busy machine leaves no gap in it.
   */
  public Process play(Path raw) throws IOException {
    return stream("--playback", "--device=rig", "--latency-msec=2000", raw.toString());
  }

  /** Records all that is played into a raw file. */
  public Process record(Path raw) throws IOException {
    return stream("--record", "--device=rig.monitor", "--latency-msec=50", raw.toString());
  }

  private Process stream(String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of("pacat", "--raw"));
    format.forEach(setting -> command.add("--" + setting));
    command.addAll(List.of(options));
    return start(command.toArray(String[]::new));
  }

  @Override
  public void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Process start(String... command) throws IOException {
    SharedData.program(command[0]);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(environment);
    Process process = builder.start();
    processes.add(process);
    return process;
  }
}
