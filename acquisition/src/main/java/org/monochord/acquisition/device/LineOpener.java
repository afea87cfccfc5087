package org.monochord.acquisition.device;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Capture;

/**
 * Opens a capture line at the device's full width and own format, since a narrower line may be a
 * mix.
 */
final class LineOpener {
  private static final double BUFFER_SECONDS = 1;
  private static final Path PROC = Path.of("/proc");

  /**
   * An open line.
   *
   * @param slots for each of the device's inputs, its place in the line's frames
   */
  record Opened(TargetDataLine line, String device, List<Integer> slots, Capture.Basis basis) {
    static Opened asRequested(TargetDataLine line, String device) {
      return new Opened(
          line,
          device,
          IntStream.range(0, line.getFormat().getChannels()).boxed().toList(),
          Capture.Basis.REQUESTED);
    }
  }

  private final RigSetup.Input input;
  private final Mixer mixer;
  private final String name;
  private final int needed;

  private LineOpener(RigSetup.Input input, Mixer mixer) {
    this.input = input;
    this.mixer = mixer;
    name = mixer.getMixerInfo().getName().strip();
    needed = Collections.max(input.channels());
  }

  static Opened open(RigSetup.Input input) {
    if (!Devices.isDefault(input.device())) {
      return new LineOpener(input, Devices.audioInput(input.device())).open();
    }
    List<Mixer> cards =
        Devices.mixers(TargetDataLine.class).stream()
            .filter(
                mixer ->
                    AlsaCards.isHardware(mixer.getMixerInfo().getName())
                        && Devices.advertisedChannels(mixer) >= Collections.max(input.channels()))
            .toList();
    // A card that a sound server holds advertises nothing, so the only one left may be a built-in
    // microphone.
    boolean plain = cards.size() == 1 && Collections.max(input.channels()) > 2;
    return new LineOpener(input, plain ? cards.get(0) : defaultMixer()).open();
  }

  private Opened open() {
    // What ALSA's default advertises is the limit of a plug-in, not of a device.
    int advertised = name.contains("[default]") ? 0 : Devices.advertisedChannels(mixer);
    Integer given = input.deviceChannels();
    TargetDataLine line =
        given != null
            ? line(input.bits(), given)
            : line(
                input.bits(),
                Math.max(needed, advertised),
                needed,
                needed + needed % 2,
                Math.max(needed, Devices.advertisedChannels(mixer)));
    try {
      Optional<String> server =
          AlsaCards.isHardware(name) ? Optional.empty() : SoundServer.name(PROC);
      Converter converter = converterBehind(line, server).orElse(null);
      if (converter == null) {
        server.ifPresent(this::requireWidth);
        return Opened.asRequested(line, name);
      }
      requireSuits(converter);
      int bits = Math.min(input.bits(), converter.bits());
      if (converter.channels() != line.getFormat().getChannels() || bits < input.bits()) {
        line.close();
        line = line(bits, converter.channels());
        converter = converterBehind(line, server).orElse(converter);
      }
      if (converter.slots().isEmpty()) {
        throw new InputException(
            Text.format(
                "%s would mix the %d inputs of \"%s\", so a channel would not be one pickup. %s",
                converter.via(), converter.channels(), name, converter.cure()));
      }
      return new Opened(line, name, converter.slots(), Capture.Basis.REPORTED);
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private static Optional<Converter> converterBehind(TargetDataLine line, Optional<String> server) {
    return AlsaCards.ofOpenLine(PROC, line.getFormat().getChannels())
        .or(() -> server.flatMap(SoundServer::ofOpenLine));
  }

  private void requireWidth(String server) {
    if (input.deviceChannels() == null) {
      throw new InputException(
          Text.format(
              "The sound server %s hides how many inputs \"%s\" has, and mixes them when fewer are"
                  + " opened. Set device_channels under [input] to their number, or set device to"
                  + " the interface's own input, named plughw in `monochord devices`. Then run"
                  + " `monochord check --wiring`.",
              server, name));
    }
  }

  private void requireSuits(Converter converter) {
    if (converter.channels() < needed) {
      throw new InputException(
          Text.format(
              "The device behind \"%s\" has %s, and %s would make up channel %d from those. Choose"
                  + " another input, or other channels.",
              name, Text.count(converter.channels(), "input"), converter.via(), needed));
    }
    if (converter.rateHz() != input.rateHz()) {
      throw new InputException(
          Text.format(
              "The device behind \"%s\" runs at %d Hz and %d bits, and %s would resample it to %d"
                  + " Hz. Set rate_hz = %d, or change the device's rate.",
              name,
              converter.rateHz(),
              converter.bits(),
              converter.via(),
              input.rateHz(),
              converter.rateHz()));
    }
  }

  /** Opens the first width that the driver takes, whatever it advertises. */
  private TargetDataLine line(int leastBits, int... widths) {
    String reason = "";
    for (int channels : IntStream.of(widths).distinct().toArray()) {
      // Some interfaces give 24 bits only in 32.
      for (int bits : IntStream.of(leastBits, 32).distinct().toArray()) {
        AudioFormat format = new AudioFormat((float) input.rateHz(), bits, channels, true, false);
        try {
          // Asked for no format in particular, the mixer does not check ours against its list.
          TargetDataLine line = (TargetDataLine) mixer.getLine(new Line.Info(TargetDataLine.class));
          line.open(format, format.getFrameSize() * (int) (BUFFER_SECONDS * input.rateHz()));
          if (line.getFormat().matches(format)) {
            return line;
          }
          reason = "it gave " + line.getFormat();
          line.close();
        } catch (LineUnavailableException | IllegalArgumentException | SecurityException e) {
          reason = reason.isEmpty() ? String.valueOf(e.getMessage()) : reason;
        }
      }
    }
    throw new InputException(
        Text.format(
            "The audio input \"%s\" will not open with %s at %d Hz and %d bits (%s). %s",
            name,
            Text.count(widths[0], "channel"),
            input.rateHz(),
            leastBits,
            reason.replaceFirst("\\.$", ""),
            remedy(needed, Devices.advertisedChannels(mixer))));
  }

  private static String remedy(int needed, int advertised) {
    if (needed <= 2 || advertised >= needed) {
      return "Close other programs that use it, or choose another input, rate or word length.";
    }
    return "If no other program is using it, Java cannot reach that many of its channels (on"
        + " Windows: two, at 16 bits). Record with other software and use `monochord import"
        + " string`, or measure in several passes with the rig sliding-pickup.toml.";
  }

  /** ALSA's default has "[default]" in its name; other systems list theirs first. */
  private static Mixer defaultMixer() {
    List<Mixer> mixers = Devices.mixers(TargetDataLine.class);
    if (mixers.isEmpty()) {
      throw new InputException(
          "No audio input device was found. Connect the interface, or try a simulated rig: --rig"
              + " simulated-string.");
    }
    return mixers.stream()
        .filter(mixer -> mixer.getMixerInfo().getName().contains("[default]"))
        .findFirst()
        .orElse(mixers.get(0));
  }
}
