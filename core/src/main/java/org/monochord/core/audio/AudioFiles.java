package org.monochord.core.audio;

import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.io.FileErrors;
import org.monochord.core.signal.Signal;

/** Reads sound files, tables and arrays, told apart by content; writes WAV. */
public final class AudioFiles {
  private AudioFiles() {}

  /** Reads a whole file. One that is damaged or cut short is refused, never read in part. */
  public static Signal read(Path file) {
    return read(file, Reading.STRICT);
  }

  /** The same, with what the user says of the file. */
  @API(status = API.Status.INTERNAL)
  public static Signal read(Path file, Reading reading) {
    return load(file, reading).signal();
  }

  /** A whole file, and how it was read if it is a table or a workspace. */
  @API(status = API.Status.INTERNAL)
  public record Loaded(Signal signal, @Nullable Contents read) {}

  @API(status = API.Status.INTERNAL)
  public static Loaded load(Path file, Reading reading) {
    SignalCollector collector = new SignalCollector();
    AudioInfo info = decode(file, collector, reading);
    return new Loaded(collector.signal(info.rate()), info.read());
  }

  /** Measures a file of any length without holding it in memory. */
  public static AudioInfo info(Path file) {
    return info(file, Reading.STRICT);
  }

  /** The same, with what the user says of the file. */
  @API(status = API.Status.INTERNAL)
  public static AudioInfo info(Path file, Reading reading) {
    return decode(file, new Measurer(), reading);
  }

  /** Returns the MIDI note that a WAV file tells a sampler. */
  @API(status = API.Status.INTERNAL)
  public static OptionalInt rootNote(Path file) {
    return Formats.naming(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            return WavReader.rootNote(new Chunks(channel, 0));
          }
        });
  }

  /**
   * Tells whether a name is that of a sound file, and not hidden. Tables and arrays do not count.
   */
  @API(status = API.Status.INTERNAL)
  public static boolean hasAudioName(Path file) {
    return String.valueOf(file.getFileName())
        .matches(
            "(?i)[^.].*\\.(wav|wave|bwf|rf64|w64|aiff?|aifc|caf|flac|og[ga]|opus|mp3|m4a|aac)");
  }

  /** Writes 32-bit float WAV, at the signal's own level. */
  public static void write(Path file, Signal signal) {
    WavWriter.write(file, signal, SampleEncoding.FLOAT_32);
  }

  /**
   * Writes mono 32-bit float WAV of up to 2 GB without holding it in memory.
   *
   * @param source fills the start of an array with the given number of next samples
   */
  public static void write(Path file, int rateHz, int frames, ObjIntConsumer<double[]> source) {
    write(file, rateHz, 1, frames, (block, count) -> source.accept(block[0], count));
  }

  /** The same for several channels. */
  @API(status = API.Status.INTERNAL)
  public static void write(
      Path file, int rateHz, int channels, int frames, ObjIntConsumer<double[][]> source) {
    WavWriter.stream(file, rateHz, channels, frames, source);
  }

  /** Writes the smallest WAV that reads back as exactly these samples. */
  public static void writeExact(Path file, Signal signal) {
    WavWriter.write(file, signal, SampleEncoding.narrowestFor(signal));
  }

  /** Writes integer WAV of 16, 24 or 32 bits, for samples that came from a converter of as many. */
  public static void writeIntegers(Path file, Signal signal, int bits) {
    WavWriter.write(
        file,
        signal,
        switch (bits) {
          case 16 -> SampleEncoding.INT_16;
          case 24 -> SampleEncoding.INT_24;
          case 32 -> SampleEncoding.INT_32;
          default -> throw new IllegalArgumentException("Not a word length: " + bits);
        });
  }

  private static AudioInfo decode(Path file, Measurer sink, Reading reading) {
    FileErrors.requireFile(file);
    return Formats.naming(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            return sink.info(Formats.decode(file, channel, sink, reading));
          }
        });
  }
}
