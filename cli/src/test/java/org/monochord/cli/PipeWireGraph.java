package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.monochord.core.Text;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.SharedData;

/**
 * PipeWire, WirePlumber and their PulseAudio server, all the test's own and blind to real devices.
 * The interface is the sink "out" and the source "in", which the test patches as it likes.
 */
public final class PipeWireGraph implements AutoCloseable {
  /** The two ways from ALSA to PipeWire. */
  public enum Route {
    NATIVE,
    PULSE
  }

  /** The longest cycle, so that a busy machine drops none. */
  private static final String SERVER =
      """
      context.properties = {
        default.clock.quantum = 8192
        default.clock.min-quantum = 8192
        default.clock.max-quantum = 8192
        vm.overrides = { default.clock.min-quantum = 8192 }
      }
      context.objects = [
        { factory = adapter args = { factory.name = support.null-audio-sink node.name = out
            priority.session = 9000 media.class = Audio/Sink audio.position = [ %1$s ] } }
        { factory = adapter args = { factory.name = support.null-audio-sink node.name = in
            priority.session = 9000 media.class = Audio/Source/Virtual audio.position = [ %1$s ] } }
      ]
      context.modules = [ %2$s ]
      """;

  private final Path folder;
  private final List<String> names;
  private final Map<String, String> environment;
  private final List<Process> processes = new ArrayList<>();
  private final StringBuilder printed = new StringBuilder();

  /** Starts a graph whose channels have these names, with further modules in PipeWire's syntax. */
  public PipeWireGraph(Path folder, List<String> names, String modules) throws IOException {
    List.of("dbus-daemon", "pipewire", "wireplumber", "pipewire-pulse", "pw-link", "pw-dump")
        .forEach(SharedData::program);
    this.folder = folder;
    this.names = names;
    String bus = "unix:path=" + folder.resolve("bus");
    environment =
        Map.of(
            "HOME", folder.toString(),
            "XDG_RUNTIME_DIR", folder.toString(),
            "XDG_CONFIG_HOME", folder.toString(),
            "XDG_STATE_HOME", folder.toString(),
            "PIPEWIRE_RUNTIME_DIR", folder.toString(),
            "PIPEWIRE_REMOTE", "pipewire-0",
            "PULSE_RUNTIME_PATH", folder.resolve("pulse").toString(),
            "PULSE_SERVER", "unix:" + folder.resolve("pulse/native"),
            "DBUS_SESSION_BUS_ADDRESS", bus,
            "DBUS_SYSTEM_BUS_ADDRESS", bus);
    write("pipewire/pipewire.conf.d/rig.conf", SERVER.formatted(String.join(" ", names), modules));
    write(
        "wireplumber/main.lua.d/80-no-devices.lua",
        "alsa_monitor.enabled = false v4l2_monitor.enabled = false"
            + " libcamera_monitor.enabled = false");
    write("wireplumber/bluetooth.lua.d/80-no-devices.lua", "bluez_monitor.enabled = false");
    try {
      start("dbus-daemon", "--session", "--nofork", "--address=" + bus);
      awaitFile("bus");
      start("pipewire");
      awaitFile("pipewire-0");
      start("wireplumber");
      start("pipewire-pulse");
      awaitFile("pulse/native");
      await("default.audio.source", "pw-metadata");
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Returns an environment in which ALSA's default device is this graph. */
  public Map<String, String> environment(Route route) throws IOException {
    String plugIn = route == Route.NATIVE ? "pipewire" : "pulse";
    Path library = SharedData.library("alsa-lib/libasound_module_pcm_" + plugIn + ".so");
    Map<String, String> all = new HashMap<>(environment);
    String alsa =
        Text.format("pcm_type.%1$s.lib \"%2$s\"%npcm.!default.type %1$s%n", plugIn, library);
    all.put("ALSA_CONFIG_PATH", write(plugIn + ".conf", alsa).toString());
    return all;
  }

  /** Names the port that carries an output, counted from 1. */
  public String output(int number) {
    return "out:monitor_" + names.get(number - 1);
  }

  public String input(int number) {
    return "in:input_" + names.get(number - 1);
  }

  /** Links two ports, once both exist. */
  public void patch(String from, String to) {
    await(from, "pw-link", "--output");
    await(to, "pw-link", "--input");
    assertThat(run("pw-link", from, to).exitCode()).as(from + " to " + to).isZero();
  }

  public void patchStraight() {
    for (int number = 1; number <= names.size(); number++) {
      patch(output(number), input(number));
    }
  }

  /** Plays a file that has a channel for each output. */
  public void play(Path wave) throws IOException {
    start("pw-play", "--target=out", "--channel-map=" + String.join(",", names), wave.toString());
  }

  /** Runs one of PipeWire's programs on this graph. */
  public Jvm.Ended run(String... command) {
    try {
      return Jvm.run(builder(command));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    for (int i = processes.size() - 1; i >= 0; i--) {
      processes.get(i).destroyForcibly().onExit().join();
    }
  }

  /** Runs a program until it prints a text, unless it has done so before. */
  private void await(String text, String... command) {
    Eventually.holds(
        text,
        () -> {
          if (printed.indexOf(text) < 0) {
            LockSupport.parkNanos(50_000_000);
            printed.append(run(command).output());
          }
          return printed.indexOf(text) >= 0;
        });
  }

  private void awaitFile(String name) {
    Eventually.holds(name, () -> Files.exists(folder.resolve(name)));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private void start(String... command) throws IOException {
    processes.add(builder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
  }

  private ProcessBuilder builder(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return builder;
  }
}
