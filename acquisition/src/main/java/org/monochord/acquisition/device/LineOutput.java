package org.monochord.acquisition.device;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/** An interface's outputs, opened at their full width so that each can carry its own signal. */
@API(status = API.Status.INTERNAL)
public final class LineOutput implements AutoCloseable {
  private final SourceDataLine line;
  private final List<Integer> slots;
  private final String description;

  private LineOutput(SourceDataLine line, String name, @Nullable Converter converter) {
    this.line = line;
    AudioFormat format = line.getFormat();
    boolean mapped = converter != null && !converter.slots().isEmpty();
    slots =
        converter != null && mapped
            ? converter.slots()
            : IntStream.range(0, format.getChannels()).boxed().toList();
    int bits = format.getSampleSizeInBits();
    description =
        Text.format(
            "%s, %s at %d Hz and %d bits%s",
            converter == null ? name : converter.nameBehind(name),
            Text.count(slots.size(), "channel"),
            converter == null ? Math.round(format.getSampleRate()) : converter.rateHz(),
            converter == null ? bits : Math.min(bits, converter.bits()),
            converter == null
                ? ", as requested"
                : mapped ? ", as the system reports" : ", which " + converter.via() + " mixes");
  }

  /**
   * Opens an output at an input's rate.
   *
   * @param choice a number or part of a name; if absent, the output of the input's own interface
   */
  public static LineOutput open(@Nullable String choice, Capture.Format input) {
    Mixer mixer =
        choice == null || Devices.isDefault(choice)
            ? outputBeside(input.device())
            : Devices.audioOutput(choice);
    int advertised = Lines.isAlsaDefault(mixer) ? 0 : Devices.advertisedOutputs(mixer);
    // Windows advertises two outputs whatever the device has.
    SourceDataLine line =
        line(mixer, input, List.of(advertised > 2 ? advertised : input.channels(), 2, 1));
    try {
      Converter converter = converterBehind(mixer);
      if (converter != null && converter.bestWidth() != line.getFormat().getChannels()) {
        line.close();
        line = line(mixer, input, List.of(converter.bestWidth()));
        converter = converterBehind(mixer);
      }
      return new LineOutput(line, Lines.nameOf(mixer), converter);
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  public int channels() {
    return slots.size();
  }

  public String description() {
    return description;
  }

  /** Plays a signal again and again until the output is closed. Further outputs are silent. */
  public void loop(Signal signal) {
    byte[] bytes = encode(signal);
    Thread writer =
        new Thread(
            () -> {
              line.start();
              int written = bytes.length;
              while (written == bytes.length) {
                written = line.write(bytes, 0, bytes.length);
              }
            },
            "audio output");
    writer.setDaemon(true);
    writer.start();
  }

  @Override
  public void close() {
    line.close();
  }

  private byte[] encode(Signal signal) {
    int bits = line.getFormat().getSampleSizeInBits();
    int frameBytes = line.getFormat().getFrameSize();
    byte[] bytes = new byte[signal.frames() * frameBytes];
    for (int c = 0; c < signal.channelCount(); c++) {
      for (int t = 0; t < signal.frames() && slots.get(c) != Converter.UNREACHED; t++) {
        long sample = Math.round(Math.scalb(signal.channel(c)[t], bits - 1));
        for (int b = 0; b < bits / 8; b++) {
          bytes[t * frameBytes + slots.get(c) * bits / 8 + b] = (byte) (sample >> (8 * b));
        }
      }
    }
    return bytes;
  }

  /** ALSA gives both directions one name. Windows ends both in the interface's, in brackets. */
  private static Mixer outputBeside(String input) {
    String card = input.replaceFirst("^[^(\\[]*\\(", "(");
    return Devices.mixers(SourceDataLine.class).stream()
        .filter(mixer -> Lines.nameOf(mixer).endsWith(card))
        .findFirst()
        .or(() -> Lines.defaultMixer(SourceDataLine.class))
        .orElseThrow(
            () -> new InputException("No audio output was found, and the loopback needs one."));
  }

  private static @Nullable Converter converterBehind(Mixer mixer) {
    Optional<SoundServer> server = Lines.serverOf(mixer);
    return server.flatMap(known -> known.behindNewLine(Direction.PLAYBACK)).orElse(null);
  }

  private static SourceDataLine line(Mixer mixer, Capture.Format input, List<Integer> widths) {
    try {
      return Lines.open(mixer, SourceDataLine.class, input.rateHz(), widths, List.of(24, 32, 16));
    } catch (LineUnavailableException e) {
      throw new InputException(
          Text.format(
              "The audio output \"%s\" will not open at %d Hz (%s). Close other programs that use"
                  + " it, or choose another with --output.",
              Lines.nameOf(mixer), input.rateHz(), String.valueOf(e.getMessage())),
          e);
    }
  }
}
