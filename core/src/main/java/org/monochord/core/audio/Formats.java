package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.monochord.core.InputException;
import org.monochord.core.io.FileErrors;

/** Tells formats apart by their content, and hands each to its reader. */
final class Formats {
  private Formats() {}

  /** Decodes an open file, and returns its format's name. */
  static String decode(Path path, FileChannel channel, SampleSink sink, Reading given)
      throws IOException {
    if (channel.size() == 0) {
      throw new BadAudioException("is empty, so it is not audio. Copy or export it again.");
    }
    Chunks file = new Chunks(channel, afterId3Tag(new Chunks(channel, 0)));
    Reading reading = given.of(path);
    Optional<LossyFormat> lossy = LossyFormat.of(file);
    if (lossy.isPresent()) {
      lossy.get().decode(path, file, sink, reading);
      return lossy.get().title();
    }
    String magic = file.tag(0);
    switch (magic) {
      case "RIFF", "RIFX", "RF64", "BW64" -> {
        WavReader.decode(file, sink, reading);
        return magic.startsWith("RIF") ? "WAV" : "RF64";
      }
      case "riff" -> {
        WavReader.decodeWave64(file, sink, reading);
        return "W64";
      }
      case "FORM" -> {
        AiffReader.decode(file, sink, reading);
        return "AIFF";
      }
      case "caff" -> {
        CafReader.decode(file, sink, reading);
        return "CAF";
      }
      case "fLaC" -> {
        FlacReader.decode(file.stream(), sink, reading);
        return "FLAC";
      }
      case "OggS" -> {
        new VorbisReader(sink).decode(file.stream());
        return "Ogg Vorbis";
      }
      default -> {
        try {
          return decodeMeasurement(path, file, sink, reading);
        } catch (OutOfMemoryError e) {
          // What it had read is free again by now.
          throw new BadAudioException(
              "is a table or a workspace too large for the "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB of memory that Java has. Split it, export it as WAV, or raise -Xmx in"
                  + " JAVA_TOOL_OPTIONS.");
        }
      }
    }
  }

  private static String decodeMeasurement(Path path, Chunks file, SampleSink sink, Reading reading)
      throws IOException {
    boolean marked =
        file.size() >= 128 && file.tag(124).matches("(?s)\\x00[\\x01\\x02]IM|[\\x01\\x02]\\x00MI");
    String format = "MAT";
    Measurement measurement;
    if (file.tag(0).equals("\u0093NUM")) {
      format = "NPY";
      measurement = NumpyReader.readOne(path, reading);
    } else if (file.tag(0).equals("PK\u0003\u0004")) {
      format = "NPZ";
      measurement = NumpyReader.readZip(path, reading);
    } else if (file.tag(0).equals(Hdf5Reader.MAGIC)) {
      format = "HDF5";
      measurement = Hdf5Reader.read(path, false, reading);
    } else if (marked) {
      measurement =
          file.tag(124).contains("\u0002")
              ? Hdf5Reader.read(path, true, reading)
              : MatReader.read(file, reading);
    } else if (path.toString().matches("(?is).*\\.mat") && file.tag(0).contains("\0")) {
      measurement = MatReader.readOld(file, reading);
    } else {
      format = "table";
      measurement = TableReader.read(path, reading);
    }
    measurement.pour(path, sink, reading);
    return format;
  }

  /** Some taggers put an ID3 block in front of any format. */
  private static long afterId3Tag(Chunks file) throws IOException {
    if (file.size() < 10 || !file.tag(0).startsWith("ID3")) {
      return 0;
    }
    ByteBuffer size = file.read(6, 4, ByteOrder.BIG_ENDIAN);
    long bytes = 0;
    while (size.hasRemaining()) {
      bytes = bytes << 7 | (size.get() & 0x7F);
    }
    return 10 + bytes;
  }

  /** Work on an open file. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException;
  }

  /** Turns a reader's failure into a message that names the file. */
  static <T> T naming(Path file, Work<T> work) {
    try {
      return work.run();
    } catch (BadAudioException e) {
      throw new InputException(file + " " + e.getMessage(), e);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
