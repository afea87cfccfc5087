package org.monochord.acquisition.device;

import java.util.List;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** What opening a line takes in either direction. */
final class Lines {
  private static final double BUFFER_SECONDS = 1;

  private Lines() {}

  /**
   * Opens the first width and word length that the driver takes, whatever it advertises.
   *
   * @throws LineUnavailableException with the first reason, if it takes none
   */
  static <T extends DataLine> T open(
      Mixer mixer, Class<T> kind, int rateHz, List<Integer> widths, List<Integer> wordLengths)
      throws LineUnavailableException {
    String reason = "";
    for (int channels : widths.stream().distinct().toList()) {
      for (int bits : wordLengths.stream().distinct().toList()) {
        AudioFormat format = new AudioFormat((float) rateHz, bits, channels, true, false);
        try {
          // Asked for no format in particular, the mixer does not check ours against its list.
          T line = kind.cast(mixer.getLine(new Line.Info(kind)));
          StreamHints.during(() -> open(line, format));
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
    throw new LineUnavailableException(reason.replaceFirst("\\.$", ""));
  }

  private static void open(DataLine line, AudioFormat format) throws LineUnavailableException {
    int bufferBytes = format.getFrameSize() * (int) (BUFFER_SECONDS * format.getSampleRate());
    if (line instanceof TargetDataLine capture) {
      capture.open(format, bufferBytes);
    } else {
      ((SourceDataLine) line).open(format, bufferBytes);
    }
  }

  /** ALSA's default has "[default]" in its name; other systems list theirs first. */
  static Optional<Mixer> defaultMixer(Class<? extends DataLine> kind) {
    List<Mixer> mixers = Devices.mixers(kind);
    return mixers.stream()
        .filter(Lines::isAlsaDefault)
        .findFirst()
        .or(() -> mixers.stream().findFirst());
  }

  static boolean isAlsaDefault(Mixer mixer) {
    return nameOf(mixer).contains("[default]");
  }

  static String nameOf(Mixer mixer) {
    return mixer.getMixerInfo().getName().strip();
  }

  /** Returns the sound server between this program and a device that it has tried to open. */
  static Optional<SoundServer> serverOf(Mixer mixer) {
    return AlsaCards.isHardware(nameOf(mixer)) ? Optional.empty() : SoundServer.inUse();
  }
}
