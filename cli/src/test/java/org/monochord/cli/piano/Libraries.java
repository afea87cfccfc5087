package org.monochord.cli.piano;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.SimulatedKey;

/** Small sample libraries of simulated notes, named and mapped as published ones are. */
final class Libraries {
  private static final int RATE_HZ = 16_000;

  private Libraries() {}

  /** A file, and what it really sounds. */
  private record Sample(String name, int note, int velocity) {}

  /** Writes the library of this name into a folder, and returns its folder or SFZ file. */
  static Path write(Path parent, String name) {
    Path source = parent.resolve(name);
    boolean isSfz = name.endsWith(".sfz");
    try {
      for (Sample sample : samplesOf(name)) {
        Path file = (isSfz ? source.getParent() : source).resolve(sample.name() + ".wav");
        AudioFiles.writeIntegers(file, sound(sample, name.contains("normalised")), 16);
        if (name.contains("from-sample")) {
          addRootNote(file, sample.note());
        }
      }
      return isSfz ? Files.writeString(source, regionsOf(name)) : source;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Sample> samplesOf(String name) {
    return switch (name) {
      case "sfz/two-mics.sfz" -> List.of(new Sample("close", 60, 80), new Sample("room", 60, 60));
      case "sfz/normalised.sfz" -> List.of(new Sample("soft", 60, 40), new Sample("loud", 60, 110));
      case "minus-octave" -> List.of(new Sample("FF B-1", 23, 110), new Sample("FF C0", 24, 110));
      case "octave-low" ->
          List.of(
              new Sample("C2_v80", 48, 80),
              new Sample("C3_v80", 60, 80),
              new Sample("C4_v80", 72, 80));
      case "vcsl" -> layers("Piano_NoSus_Close_C3_vl%s_rr1", "2", "3", "4");
      case "loud-first" -> layers("C4_%s", "3", "2", "1");
      case "maps" -> layers("MAPS_ISOL_NO_%s_S0_M60_ENSTDkCl", "P", "M", "F");
      case "release-in-folder" ->
          List.of(new Sample("note_mf_060", 60, 80), new Sample("rel_mf_060", 60, 1));
      case "one-layer" -> List.of(new Sample("C4", 60, 80), new Sample("E4", 64, 80));
      case "weak-bass" -> List.of(new Sample("B0_v80", 23, 80), new Sample("D2_v80", 38, 80));
      default -> List.of(new Sample("c", 60, 80), new Sample("e", 64, 80));
    };
  }

  private static List<Sample> layers(String pattern, String soft, String middle, String loud) {
    return List.of(
        new Sample(pattern.formatted(soft), 60, 40),
        new Sample(pattern.formatted(middle), 60, 80),
        new Sample(pattern.formatted(loud), 60, 120));
  }

  private static String regionsOf(String name) {
    return switch (name) {
      case "sfz/tune.sfz" ->
          "<group> <region> key=c4 sample=c.wav\n<region> key=f4 tune=100 sample=e.wav";
      case "sfz/from-sample.sfz" ->
          "<region> pitch_keycenter=sample lokey=63 hikey=67 sample=e.wav";
      case "sfz/octave-offset.sfz" -> "<control> octave_offset=1 <region> key=c3 sample=c.wav";
      case "sfz/two-mics.sfz" ->
          "<global> key=c4\n<group> group_label=close <region> sample=close.wav\n"
              + "<group> group_label=room <region> sample=room.wav";
      case "sfz/normalised.sfz" ->
          "<group> key=c4 amp_veltrack=100\n<region> hivel=63 sample=soft.wav\n"
              + "<region> lovel=64 sample=loud.wav";
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Signal sound(Sample sample, boolean normalised) {
    Signal sound =
        Signal.of(
            RATE_HZ, SimulatedKey.of(sample.note()).play(sample.velocity(), RATE_HZ, 0.02, 1.5));
    return sound
        .times(normalised ? 0.9 / sound.peak() : 2)
        .map(samples -> Arrays.stream(samples).map(x -> Math.rint(32_768 * x) / 32_768).toArray());
  }

  /** Appends a sampler chunk, whose fourth number is the note. */
  private static void addRootNote(Path file, int note) throws IOException {
    byte[] plain = Files.readAllBytes(file);
    ByteBuffer wav = ByteBuffer.allocate(plain.length + 44).order(ByteOrder.LITTLE_ENDIAN);
    wav.put(plain).put("smpl".getBytes(US_ASCII)).putInt(36).put(new byte[12]).putInt(note);
    Files.write(file, wav.putInt(4, wav.capacity() - 8).array());
  }
}
