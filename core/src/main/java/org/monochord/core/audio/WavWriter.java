package org.monochord.core.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.ObjIntConsumer;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;

/** Writes WAV; with more than two channels, the extensible form that the format requires. */
final class WavWriter {
  /** The sub-format GUID after its two-byte format tag. */
  private static final String GUID_TAIL = "000000001000800000aa00389b71";

  private WavWriter() {}

  static void write(Path file, Signal signal, SampleEncoding encoding) {
    int frameBytes = signal.channelCount() * encoding.bytes();
    int dataBytes = Math.multiplyExact(signal.frames(), frameBytes);
    AtomicFiles.write(
        file,
        out -> {
          ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
          putHeader(buffer, signal, signal.frames(), encoding);
          for (int i = 0; i < signal.frames(); i++) {
            if (buffer.remaining() < frameBytes) {
              out.write(buffer.array(), 0, buffer.position());
              buffer.clear();
            }
            for (int c = 0; c < signal.channelCount(); c++) {
              encoding.put(buffer, signal.channel(c)[i]);
            }
          }
          out.write(buffer.array(), 0, buffer.position());
          out.write(new byte[dataBytes % 2]);
        });
  }

  static void stream(
      Path file, int rateHz, int channels, int frames, ObjIntConsumer<double[][]> source) {
    SampleEncoding encoding = SampleEncoding.FLOAT_32;
    double[][] block = new double[channels][1 << 13];
    AtomicFiles.write(
        file,
        out -> {
          ByteBuffer buffer = ByteBuffer.allocate(channels << 16).order(ByteOrder.LITTLE_ENDIAN);
          putHeader(buffer, Signal.of(rateHz, block), frames, encoding);
          for (int done = 0; done < frames; done += block[0].length) {
            int count = Math.min(block[0].length, frames - done);
            source.accept(block, count);
            for (int i = 0; i < count; i++) {
              for (double[] channel : block) {
                encoding.put(buffer, channel[i]);
              }
            }
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
          }
        });
  }

  /** Takes the rate and the number of channels from the signal. */
  private static void putHeader(
      ByteBuffer out, Signal signal, int frames, SampleEncoding encoding) {
    boolean extensible = signal.channelCount() > 2;
    int tag = encoding.isFloat() ? WavReader.FLOAT : WavReader.PCM;
    int frameBytes = signal.channelCount() * encoding.bytes();
    int dataBytes = Math.multiplyExact(frames, frameBytes);
    short bits = (short) (8 * encoding.bytes());
    out.put(ascii("RIFF")).putInt(0).put(ascii("WAVEfmt "));
    out.putInt(extensible ? 40 : encoding.isFloat() ? 18 : 16);
    out.putShort((short) (extensible ? WavReader.EXTENSIBLE : tag));
    out.putShort((short) signal.channelCount()).putInt(signal.rateHz());
    out.putInt(signal.rateHz() * frameBytes).putShort((short) frameBytes).putShort(bits);
    if (extensible) {
      // A channel mask of 0: pickups are not loudspeakers.
      out.putShort((short) 22).putShort(bits).putInt(0);
      out.putShort((short) tag).put(HexFormat.of().parseHex(GUID_TAIL));
    } else if (encoding.isFloat()) {
      out.putShort((short) 0);
    }
    if (encoding.isFloat()) {
      out.put(ascii("fact")).putInt(4).putInt(frames);
    }
    out.put(ascii("data")).putInt(dataBytes);
    out.putInt(4, out.position() - 8 + dataBytes + dataBytes % 2);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
