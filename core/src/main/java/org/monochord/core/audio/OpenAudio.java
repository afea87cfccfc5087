package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.io.FileErrors;

/**
 * An open file of any length, from which any stretch can be read. What is compressed is first
 * unpacked into a temporary file.
 */
@API(status = API.Status.INTERNAL)
public final class OpenAudio implements AutoCloseable {
  private final Path path;
  private final PcmSpan span;

  private final @Nullable Contents contents;

  private OpenAudio(Path path, PcmSpan span, @Nullable Contents contents) {
    this.contents = contents;
    this.path = path;
    this.span = span;
  }

  public static OpenAudio open(Path path, Reading reading) {
    FileErrors.requireFile(path);
    return Formats.naming(
        path,
        () -> {
          FileChannel channel = FileChannel.open(path);
          Spool spool = new Spool();
          PcmSpan kept = null;
          try {
            String format = Formats.decode(path, channel, spool, reading);
            kept = spool.span();
            Double given = reading.rateHz();
            if (given != null && Math.abs(given - kept.layout().rateHz()) > 1) {
              reading
                  .of(path)
                  .warn(
                      Text.format(
                          "is %s at %.6g Hz, so the rate that was given does not apply to it.",
                          format, kept.layout().rateHz()));
            }
            if (!reading.variable().isBlank() && spool.contents() == null) {
              reading
                  .of(path)
                  .warn("is " + format + ", which has no named arrays or columns to choose from.");
            }
            return new OpenAudio(path, kept, spool.contents());
          } finally {
            if (kept == null || spool.file != null) {
              channel.close();
            }
            if (kept == null && spool.file != null) {
              spool.file.close();
            }
          }
        });
  }

  /** Returns how it was read, if it is a table or a workspace. */
  public Optional<Contents> contents() {
    return Optional.ofNullable(contents);
  }

  public double rateHz() {
    return span.layout().rateHz();
  }

  public int channels() {
    return span.layout().channels();
  }

  public long frames() {
    return span.frames();
  }

  /** Returns every channel of a stretch that lies in the file. */
  public double[][] read(long first, int count) {
    return Formats.naming(
        path,
        () -> {
          double[][] channels = span.read(first, count);
          for (int c = 0; span.layout().encoding().isFloat() && c < channels.length; c++) {
            for (double sample : channels[c]) {
              if (!Double.isFinite(sample * sample)) {
                throw BadAudioException.damaged("it holds samples that are not finite numbers");
              }
            }
          }
          return channels;
        });
  }

  @Override
  public void close() {
    try {
      span.file().channel().close();
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  /**
   * Keeps uncompressed samples where they are, and writes any others to a file that goes when it is
   * closed.
   */
  private static final class Spool extends Measurer {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());
    private @Nullable PcmSpan direct;
    private @Nullable PcmLayout layout;
    private @Nullable FileChannel file;

    @Override
    public void take(PcmSpan span) throws IOException {
      super.start(span.layout().rateHz(), span.layout().channels(), span.frames());
      direct = span;
    }

    @Override
    public void start(double rateHz, int channels, long frames) throws IOException {
      super.start(rateHz, channels, frames);
      layout = new PcmLayout(rateHz, channels, SampleEncoding.FLOAT_64, buffer.order());
      file =
          FileChannel.open(
              Files.createTempFile("monochord", ".raw"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }

    @Override
    public void accept(double[][] block, int count) throws IOException {
      super.accept(block, count);
      for (int i = 0; i < count; i++) {
        for (double[] channel : block) {
          if (!buffer.hasRemaining()) {
            flush();
          }
          buffer.putDouble(channel[i]);
        }
      }
    }

    PcmSpan span() throws IOException {
      if (direct != null) {
        return direct;
      }
      flush();
      return new PcmSpan(
          Objects.requireNonNull(layout), new Chunks(Objects.requireNonNull(file), 0), 0, frames());
    }

    private void flush() throws IOException {
      buffer.flip();
      while (buffer.hasRemaining()) {
        Objects.requireNonNull(file).write(buffer);
      }
      buffer.clear();
    }
  }
}
