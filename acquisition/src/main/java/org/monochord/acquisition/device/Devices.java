package org.monochord.acquisition.device;

import com.fazecast.jSerialComm.SerialPort;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Sequencer;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;

/** Lists the devices of this computer, and finds one by its number or a part of its name. */
@API(status = API.Status.INTERNAL)
public final class Devices {
  /** The names are translated, but the JDK's descriptions of these two are not. */
  private static final Pattern BUILT_IN_PORT =
      Pattern.compile("(?i)MIDI.Mapper|Internal software synthesizer|Microsoft GS Wavetable");

  private Devices() {}

  public static List<Device> audioInputs() {
    return describeMixers(mixers(TargetDataLine.class));
  }

  /** Returns the MIDI outputs that lead out of this program. */
  public static List<Device> midiPorts() {
    return describePorts(midiDevices(MidiDevice::getMaxReceivers));
  }

  public static List<Device> serialPorts() {
    SerialLibrary.load();
    return numbered(
        onePerPort(List.of(SerialPort.getCommPorts()), SerialPort::getSystemPortPath),
        SerialPort::getSystemPortPath,
        SerialPort::getPortDescription);
  }

  /**
   * macOS lists each port twice. Opening the {@code tty.} one waits for a carrier that never comes.
   */
  static String callOutName(String port) {
    return port.replaceFirst("^(/dev/)?tty\\.", "$1cu.");
  }

  static <T> List<T> onePerPort(List<T> ports, Function<T, String> path) {
    List<String> paths = ports.stream().map(path).toList();
    return ports.stream()
        .filter(
            port -> {
              String own = path.apply(port);
              return callOutName(own).equals(own) || !paths.contains(callOutName(own));
            })
        .toList();
  }

  public static List<Device> audioOutputs() {
    return describeMixers(mixers(SourceDataLine.class));
  }

  /** Returns the MIDI ports that lead into this program, such as keyboards. */
  public static List<Device> midiInputs() {
    return describePorts(midiDevices(MidiDevice::getMaxTransmitters));
  }

  /** Finds one of the {@link #audioOutputs}. */
  public static Mixer audioOutput(String choice) {
    return pick(mixers(SourceDataLine.class), Devices::describeMixers, choice, "audio output");
  }

  /** Finds one of the {@link #midiInputs}; "default" is the only one. */
  static MidiDevice midiInput(String choice) {
    return pick(
        midiDevices(MidiDevice::getMaxTransmitters), Devices::describePorts, choice, "MIDI input");
  }

  static Mixer audioInput(String choice) {
    return pick(mixers(TargetDataLine.class), Devices::describeMixers, choice, "audio input");
  }

  static MidiDevice midiOutput(String choice) {
    List<MidiDevice> ports = midiDevices(MidiDevice::getMaxReceivers);
    return ports.get(choosePort(describePorts(ports), choice).number() - 1);
  }

  /** Windows always lists its MIDI Mapper, and mostly a synthesiser. Neither is "the only port". */
  static Device choosePort(List<Device> ports, String choice) {
    return choose(
        ports.stream()
            .filter(
                port ->
                    !isDefault(choice)
                        || !BUILT_IN_PORT.matcher(port.name() + " " + port.description()).find())
            .toList(),
        choice,
        "MIDI port");
  }

  /** Takes an exact name, then a number, then a part of a name; "default" is the only device. */
  static Device choose(List<Device> devices, String choice, String kind) {
    String wanted = choice.toLowerCase(Locale.ROOT);
    List<Device> found =
        devices.stream().filter(device -> device.name().equalsIgnoreCase(choice)).toList();
    if (found.isEmpty()) {
      found =
          devices.stream()
              .filter(
                  device ->
                      wanted.matches("\\d+")
                          ? wanted.equals(Integer.toString(device.number()))
                          : isDefault(choice)
                              || (device.name() + " " + device.description())
                                  .toLowerCase(Locale.ROOT)
                                  .contains(wanted))
              .toList();
    }
    List<Device> direct =
        found.stream().filter(device -> AlsaCards.isHardware(device.name())).toList();
    // ALSA lists a card a second time as its default, which may mix and resample.
    if (direct.size() == 1
        && found.size() == 2
        && found.stream().anyMatch(device -> device.name().contains("[default]"))) {
      return direct.get(0);
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (devices.isEmpty()) {
      throw new InputException(
          "No "
              + kind
              + (isDefault(choice) ? "" : " \"" + choice + "\"")
              + " was found: this computer shows none. Connect the device and switch it on.");
    }
    throw new InputException(
        Text.format(
            "%s %s matches \"%s\". Choose by number or name from: %s.",
            found.isEmpty() ? "No" : "More than one",
            kind,
            choice,
            (found.isEmpty() ? devices : found)
                .stream()
                    .map(device -> device.number() + " " + device.name())
                    .collect(Collectors.joining("; "))));
  }

  static boolean isDefault(String choice) {
    return choice.isEmpty() || choice.equalsIgnoreCase(RigSetup.DEFAULT_DEVICE);
  }

  static List<Mixer> mixers(Class<? extends DataLine> kind) {
    return Stream.of(AudioSystem.getMixerInfo())
        .map(AudioSystem::getMixer)
        .filter(mixer -> mixer.isLineSupported(new Line.Info(kind)))
        .toList();
  }

  /** Returns the most channels that an input advertises, or 0. Drivers may be wrong about it. */
  static int advertisedChannels(Mixer mixer) {
    return widest(mixer.getTargetLineInfo());
  }

  static int advertisedOutputs(Mixer mixer) {
    return widest(mixer.getSourceLineInfo());
  }

  private static int widest(Line.Info[] lines) {
    return Stream.of(lines)
        .filter(DataLine.Info.class::isInstance)
        .flatMap(info -> Stream.of(((DataLine.Info) info).getFormats()))
        .mapToInt(AudioFormat::getChannels)
        .filter(channels -> channels > 0 && channels <= 64)
        .max()
        .orElse(0);
  }

  private static <T> T pick(
      List<T> items, Function<List<T>, List<Device>> describe, String choice, String kind) {
    return items.get(choose(describe.apply(items), choice, kind).number() - 1);
  }

  private static List<MidiDevice> midiDevices(ToIntFunction<MidiDevice> connections) {
    List<MidiDevice> ports = new ArrayList<>();
    for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
      try {
        MidiDevice device = MidiSystem.getMidiDevice(info);
        if (connections.applyAsInt(device) != 0
            && !(device instanceof Sequencer || device instanceof Synthesizer)) {
          ports.add(device);
        }
      } catch (MidiUnavailableException | IllegalArgumentException unplugged) {
        // It went away between being listed and being asked.
      }
    }
    return ports;
  }

  private static List<Device> describeMixers(List<Mixer> mixers) {
    return numbered(
        mixers,
        mixer -> mixer.getMixerInfo().getName(),
        mixer -> mixer.getMixerInfo().getDescription());
  }

  private static List<Device> describePorts(List<MidiDevice> ports) {
    return numbered(
        ports,
        port -> port.getDeviceInfo().getName(),
        port -> port.getDeviceInfo().getDescription());
  }

  private static <T> List<Device> numbered(
      List<T> items, Function<T, String> name, Function<T, String> description) {
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                new Device(
                    i + 1, name.apply(items.get(i)).strip(), description.apply(items.get(i))))
        .toList();
  }
}
