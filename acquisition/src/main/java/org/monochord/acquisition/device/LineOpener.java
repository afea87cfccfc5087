package org.monochord.acquisition.device;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
  private static final Path PROC = Path.of("/proc");
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final String OWN_INPUT =
      "set device to the interface's own input, named plughw in `monochord devices`";
  private static final String JACK_REMEDY =
      "ALSA's default leads to JACK, whose plug-in Java can seldom open. Stop JACK and "
          + OWN_INPUT
          + ", or record with a JACK program and use `monochord import`.";

  /**
   * An open line.
   *
   * @param slots for each of the device's inputs, its place in the line's frames
   * @param routeCheck throws if a sound server has since changed what the line carries
   */
  record Opened(
      TargetDataLine line,
      String device,
      List<Integer> slots,
      Capture.Basis basis,
      Runnable routeCheck) {
    static Opened asRequested(TargetDataLine line, String device) {
      return new Opened(
          line,
          device,
          IntStream.range(0, line.getFormat().getChannels()).boxed().toList(),
          Capture.Basis.REQUESTED,
          () -> {});
    }
  }

  private final RigSetup.Input input;
  private final Mixer mixer;
  private final String name;
  private final int needed;

  private LineOpener(RigSetup.Input input, Mixer mixer) {
    this.input = input;
    this.mixer = mixer;
    name = Lines.nameOf(mixer);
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
    TargetDataLine line = line(input.bits(), likelyWidths());
    try {
      Converter converter = converterBehind(line).orElse(null);
      if (converter == null) {
        Lines.serverOf(mixer).ifPresent(this::requireKnownOrder);
        return Opened.asRequested(line, name);
      }
      requireSuits(converter);
      int bits = Math.min(input.bits(), converter.bits());
      if (converter.bestWidth() != line.getFormat().getChannels() || bits < input.bits()) {
        line.close();
        line = line(bits, List.of(converter.bestWidth()));
        converter = converterBehind(line).orElse(converter);
        requireSuits(converter);
      }
      return reported(line, converter);
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private List<Integer> likelyWidths() {
    Integer given = input.deviceChannels();
    if (given != null) {
      return List.of(given);
    }
    if (WINDOWS) {
      throw new InputException(
          Text.format(
              "Windows does not tell Java how many inputs \"%s\" has, and mixes them when fewer are"
                  + " opened. Set device_channels under [input] to the number of channels in the"
                  + " device's default format, under Sound settings. Then run `monochord check RIG"
                  + " --wiring`.",
              name));
    }
    int widest = Math.max(needed, Devices.advertisedChannels(mixer));
    // What ALSA's default advertises is the limit of a plug-in, not of a device.
    return List.of(
        Lines.isAlsaDefault(mixer) ? needed : widest, needed, needed + needed % 2, widest);
  }

  private Opened reported(TargetDataLine line, Converter converter) {
    if (converter.slots().isEmpty()) {
      throw new InputException(
          Text.format(
              "%s would mix the %d inputs of \"%s\", so a channel would not be one pickup. %s",
              converter.via(), converter.channels(), name, converter.cure()));
    }
    for (int channel : input.channels()) {
      if (converter.slots().get(channel - 1) == Converter.UNREACHED) {
        throw new InputException(
            Text.format(
                "PipeWire's PulseAudio server passes only %d of the %d inputs of \"%s\", and input"
                    + " %d is not among them. Install pipewire-alsa, which passes all, or %s.",
                converter.bestWidth(), converter.channels(), name, channel, OWN_INPUT));
      }
    }
    return new Opened(
        line,
        converter.nameBehind(name),
        converter.slots(),
        Capture.Basis.REPORTED,
        () -> requireStill(converter));
  }

  private void requireStill(Converter opened) {
    if (!Lines.serverOf(mixer)
        .flatMap(server -> server.behindOpenLine(Direction.CAPTURE))
        .map(opened::equals)
        .orElse(true)) {
      throw new RigException(
          Text.format(
              "%s has changed the device, the rate or the links behind \"%s\" during the run, so"
                  + " the last take was not stored. Put them back, and run again.",
              opened.via(), name));
    }
  }

  private Optional<Converter> converterBehind(TargetDataLine line) {
    return AlsaCards.ofOpenLine(PROC, line.getFormat().getChannels())
        .or(() -> Lines.serverOf(mixer).flatMap(server -> server.behindNewLine(Direction.CAPTURE)));
  }

  /**
   * For a server that cannot be asked. Left and right keep their order, and JACK's ports are listed
   * by the user, but further channels are paired by names that differ from device to device.
   */
  private void requireKnownOrder(SoundServer server) {
    Integer given = input.deviceChannels();
    boolean ordered = server == SoundServer.JACK || (given == null ? needed : given) <= 2;
    if (ordered && given != null) {
      return;
    }
    String hides = Text.format("The sound server %s hides the inputs of \"%s\"", server, name);
    throw new InputException(
        server == SoundServer.JACK
            ? hides + ". Set device_channels under [input] to the number of its capture_ports."
            : Text.format(
                "%s, and may mix them or change their order. So that it can be asked, install"
                    + " pw-dump (pipewire-bin) for PipeWire or pactl (pulseaudio-utils) for"
                    + " PulseAudio; or %s.%s",
                hides,
                OWN_INPUT,
                ordered
                    ? " If it has only one or two inputs, set device_channels under [input] to"
                        + " their number."
                    : ""));
  }

  private void requireSuits(Converter converter) {
    boolean pipeWire = converter.via().equals(SoundServer.PIPEWIRE.toString());
    String device = converter.nameBehind(name);
    if (converter.channels() < needed) {
      throw new InputException(
          Text.format(
              "The device \"%s\" has %s, and %s would make up channel %d from those. Choose %s, or"
                  + " other channels.",
              device,
              Text.count(converter.channels(), "input"),
              converter.via(),
              needed,
              pipeWire
                  ? "the interface and its Pro Audio profile in the sound settings"
                  : "another input"));
    }
    if (converter.rateHz() != input.rateHz()) {
      throw new InputException(
          Text.format(
              "The device \"%s\" runs at %d Hz and %d bits, and %s would resample it to %d Hz. Set"
                  + " rate_hz = %d, or change the device's rate%s.",
              device,
              converter.rateHz(),
              converter.bits(),
              converter.via(),
              input.rateHz(),
              converter.rateHz(),
              pipeWire ? ": pw-metadata -n settings 0 clock.force-rate " + input.rateHz() : ""));
    }
  }

  private TargetDataLine line(int leastBits, List<Integer> widths) {
    try {
      // Some interfaces give 24 bits only in 32.
      return Lines.open(
          mixer, TargetDataLine.class, input.rateHz(), widths, List.of(leastBits, 32));
    } catch (LineUnavailableException e) {
      throw new InputException(
          Text.format(
              "The audio input \"%s\" will not open with %s at %d Hz and %d bits (%s). %s",
              name,
              Text.count(widths.get(0), "channel"),
              input.rateHz(),
              leastBits,
              String.valueOf(e.getMessage()),
              remedy(widths.get(0))),
          e);
    }
  }

  private String remedy(int channels) {
    if (Lines.serverOf(mixer).equals(Optional.of(SoundServer.JACK))) {
      return JACK_REMEDY;
    }
    if (channels <= 2 || Devices.advertisedChannels(mixer) >= channels) {
      return "Close other programs that use it, or choose another input, rate or word length.";
    }
    return "If no other program is using it, Java cannot reach that many of its channels"
        + (WINDOWS ? ": many drivers give more than two only through ASIO" : "")
        + ". Record with other software and use `monochord import string`, or measure in several"
        + " passes with the rig sliding-pickup.toml.";
  }

  private static Mixer defaultMixer() {
    return Lines.defaultMixer(TargetDataLine.class)
        .orElseThrow(
            () ->
                new InputException(
                    "No audio input device was found. "
                        + SoundServer.inUse()
                            .map(
                                server ->
                                    server == SoundServer.JACK
                                        ? JACK_REMEDY
                                        : "ALSA's default leads to "
                                            + server
                                            + ": see that it runs, and has an input.")
                            .orElse(
                                "Connect the interface, or try a simulated rig: --rig"
                                    + " simulated-string.")));
  }
}
