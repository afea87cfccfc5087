package org.monochord.cli.rigs;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.acquisition.device.Device;
import org.monochord.acquisition.device.Devices;
import org.monochord.acquisition.device.RigException;
import org.monochord.cli.support.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code devices}. */
@Command(
    name = "devices",
    description = "Lists the audio inputs, MIDI ports and serial ports.",
    footer = {"%nExample:", "  monochord devices"})
@API(status = API.Status.INTERNAL)
public final class DevicesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  record Found(
      List<Device> audioInputs,
      List<Device> midiPorts,
      List<Device> serialPorts,
      List<Device> audioOutputs,
      List<Device> midiInputs) {}

  @Override
  public void run() {
    Console console = Console.of(spec);
    Found found =
        new Found(
            Devices.audioInputs(),
            Devices.midiPorts(),
            serialPorts(console),
            Devices.audioOutputs(),
            Devices.midiInputs());
    if (json) {
      console.json(found);
      return;
    }
    print("Audio inputs", found.audioInputs(), console);
    print("MIDI ports", found.midiPorts(), console);
    print("Serial ports", found.serialPorts(), console);
    print("Audio outputs, for `play`", found.audioOutputs(), console);
    print("MIDI inputs, for `play`", found.midiInputs(), console);
    console.line("Choose a device by its number or a part of its name.");
  }

  private static List<Device> serialPorts(Console console) {
    try {
      return Devices.serialPorts();
    } catch (RigException e) {
      console.warn(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private static void print(String title, List<Device> devices, Console console) {
    console.line("%s:%s", title, devices.isEmpty() ? " none" : "");
    devices.forEach(
        device ->
            console.line("%3d  %s (%s)", device.number(), device.name(), device.description()));
  }
}
