package org.monochord.core.audio;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.monochord.core.io.Checksums;

/** FLAC, held against the stream's own length and MD5, so that no wrong decoding can pass. */
final class FlacReader {
  private static final int STREAM_INFO_BYTES = 34;
  private static final int MD5_BYTES = 16;

  private record Stream(int rateHz, int channels, int wordBits, long frames, byte[] md5) {}

  private FlacReader() {}

  static void decode(InputStream in, SampleSink sink, Reading reading) throws IOException {
    Stream stream = header(new DataInputStream(in));
    sink.start(stream.rateHz, stream.channels, reading.rescue() ? 0 : stream.frames);
    FlacFrames frames = new FlacFrames(new FlacBits(in), stream.channels, stream.wordBits);
    MessageDigest md5 = Checksums.digest("MD5");
    double scale = Math.scalb(1.0, 1 - stream.wordBits);
    int wordBytes = (stream.wordBits + 7) / 8;
    double[][] block = new double[stream.channels][FlacFrames.MAX_FRAMES];
    byte[] bytes = new byte[stream.channels * wordBytes * FlacFrames.MAX_FRAMES];
    long done = 0;
    while (stream.frames == 0 || done < stream.frames) {
      int count;
      try {
        count = frames.next();
      } catch (EOFException e) {
        reading.cutShort("it ends inside a FLAC frame", done);
        return;
      }
      if (count == 0) {
        break;
      }
      int at = 0;
      for (int i = 0; i < count; i++) {
        for (int c = 0; c < block.length; c++) {
          long sample = frames.samples()[c][i];
          block[c][i] = sample * scale;
          for (int b = 0; b < wordBytes; b++) {
            bytes[at++] = (byte) (sample >> (8 * b));
          }
        }
      }
      md5.update(bytes, 0, at);
      sink.accept(block, count);
      done += count;
    }
    if (done < stream.frames) {
      reading.cutShort(
          "its header promises " + stream.frames + " frames and it holds " + done, done);
    } else if (!Arrays.equals(stream.md5, new byte[MD5_BYTES])
        && !Arrays.equals(stream.md5, md5.digest())) {
      throw BadAudioException.damaged("its samples fail the stream's MD5 checksum");
    }
  }

  private static Stream header(DataInputStream in) throws IOException {
    try {
      in.readInt();
      // A block starts with a bit that marks the last one, its type, and 24 bits of length.
      int header = in.readInt();
      if ((header & Integer.MAX_VALUE) != STREAM_INFO_BYTES) {
        throw BadAudioException.damaged("it does not start with its format");
      }
      in.skipNBytes(10);
      long format = in.readLong();
      byte[] md5 = new byte[MD5_BYTES];
      in.readFully(md5);
      while (header >= 0) {
        header = in.readInt();
        in.skipNBytes(header & 0xFF_FFFF);
      }
      return new Stream(
          (int) (format >>> 44),
          (int) ((format >>> 41) & 7) + 1,
          (int) ((format >>> 36) & 31) + 1,
          format & 0xF_FFFF_FFFFL,
          md5);
    } catch (EOFException e) {
      throw BadAudioException.cutShort("it ends inside its header");
    }
  }
}
