package org.monochord.core.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;

/** The formats that are decoded by ffmpeg, where that is installed. */
enum LossyFormat {
  MP3("MP3", "mp3"),
  AAC("AAC", "aac"),
  M4A("M4A", "mov"),
  OPUS("Opus", "ogg");
  private static final int BLOCK_FRAMES = 2048;
  private static final int AU_HEADER_BYTES = 24;
  private final String title;
  private final String demuxer;

  LossyFormat(String title, String demuxer) {
    this.title = title;
    this.demuxer = demuxer;
  }

  String title() {
    return title;
  }

  static Optional<LossyFormat> of(Chunks file) throws IOException {
    if (file.size() < 64) {
      return Optional.empty();
    }
    int sync = Short.toUnsignedInt(file.read(0, 2, ByteOrder.BIG_ENDIAN).getShort()) & 0xFFE6;
    if (file.tag(4).equals("ftyp")) {
      return Optional.of(M4A);
    }
    if (file.tag(0).equals("OggS")) {
      return file.tag(28).equals("Opus") ? Optional.of(OPUS) : Optional.empty();
    }
    return sync == 0xFFE0 ? Optional.of(AAC) : sync == 0xFFE2 ? Optional.of(MP3) : Optional.empty();
  }

  void decode(Path file, Chunks bytes, SampleSink sink, Reading reading) throws IOException {
    Optional<String> cut =
        switch (this) {
          case MP3 -> LossyDamage.ofMp3(bytes);
          case AAC -> LossyDamage.ofAac(bytes);
          case M4A -> LossyDamage.ofM4a(bytes);
          case OPUS -> LossyDamage.ofOgg(bytes);
        };
    // The format is named, so that a playlist under an audio name cannot open other files.
    ProcessBuilder builder =
        new ProcessBuilder(
                "ffmpeg",
                "-nostdin",
                "-v",
                "error",
                cut.isPresent() ? "-nostats" : "-xerror",
                "-protocol_whitelist",
                "file",
                "-f",
                demuxer,
                "-i",
                "file:" + file.toAbsolutePath(),
                "-map",
                "0:a:0",
                "-c:a",
                "pcm_f32be",
                "-f",
                "au",
                "-")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    Process process;
    try {
      process = builder.start();
    } catch (IOException notInstalled) {
      throw new BadAudioException(
          "is "
              + title
              + ", which needs the program ffmpeg. Install that, or convert the file elsewhere with"
              + " `ffmpeg -i FILE -c:a pcm_f32le FILE.wav`.");
    }
    try (InputStream in = new BufferedInputStream(process.getInputStream())) {
      long frames = pour(in, sink);
      if (cut.isPresent()) {
        reading.cutShort(cut.get(), frames);
      } else if (frames == 0 || process.onExit().join().exitValue() != 0) {
        throw BadAudioException.damaged("ffmpeg cannot decode it as " + title);
      }
    } finally {
      process.destroyForcibly();
    }
    reading.warn(
        "is "
            + title
            + ", a lossy format: it blurs the attack and drops weak partials. Use the original"
            + " recording if there is one.");
  }

  /** Returns the number of frames. */
  private static long pour(InputStream in, SampleSink sink) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(in.readNBytes(AU_HEADER_BYTES));
    if (header.limit() < AU_HEADER_BYTES) {
      return 0;
    }
    in.skipNBytes(header.getInt(4) - AU_HEADER_BYTES);
    PcmLayout layout =
        new PcmLayout(
            header.getInt(16), header.getInt(20), SampleEncoding.FLOAT_32, ByteOrder.BIG_ENDIAN);
    sink.start(layout.rateHz(), layout.channels(), 0);
    byte[] bytes = new byte[BLOCK_FRAMES * layout.frameBytes()];
    double[][] block = new double[layout.channels()][BLOCK_FRAMES];
    long frames = 0;
    for (int count; (count = in.readNBytes(bytes, 0, bytes.length) / layout.frameBytes()) > 0; ) {
      layout.unpack(ByteBuffer.wrap(bytes), block, 0, count);
      sink.accept(block, count);
      frames += count;
    }
    return frames;
  }
}
