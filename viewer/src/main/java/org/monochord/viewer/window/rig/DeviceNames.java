package org.monochord.viewer.window.rig;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.acquisition.device.Device;
import org.monochord.acquisition.device.Devices;

/** The devices that were found on this computer. */
@API(status = API.Status.INTERNAL)
public record DeviceNames(
    List<String> audioInputs, List<String> serialPorts, List<String> midiPorts) {
  /** Asks the system, which may take a moment. */
  public static DeviceNames scan() {
    return new DeviceNames(
        of(Devices.audioInputs()), of(Devices.serialPorts()), of(Devices.midiPorts()));
  }

  private static List<String> of(List<Device> devices) {
    return devices.stream().map(Device::name).toList();
  }
}
