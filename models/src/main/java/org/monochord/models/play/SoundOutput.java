package org.monochord.models.play;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.models.sound.Voice;

/** An open sound output, in the one format that every system takes: 16-bit stereo. */
@API(status = API.Status.INTERNAL)
public final class SoundOutput implements AutoCloseable {
  private static final int FRAME_BYTES = 4;
  private static final int LEAST_BUFFER_FRAMES = 64;
  private static final int MOST_BUFFER_FRAMES = 65_536;
  private static final int BLOCKS_IN_BUFFER = 4;

  /** Tried through PulseAudio at 256 frames, where 100 looks did no better. */
  private static final int LOOKS_IN_BUFFER = 32;

  private final SourceDataLine line;
  private final int bufferBytes;
  private final long bufferNanos;
  private final byte[] bytes;
  private final DropOuts dropOuts;
  private long clippedFrames;

  private SoundOutput(SourceDataLine line) {
    this.line = line;
    bufferBytes = line.getBufferSize();
    int frames = bufferBytes / FRAME_BYTES / BLOCKS_IN_BUFFER;
    bytes = new byte[Math.max(1, Math.min(Voice.MOST_FRAMES, frames)) * FRAME_BYTES];
    double rateHz = line.getFormat().getFrameRate();
    bufferNanos = (long) (1e9 * bufferFrames() / rateHz);
    dropOuts = new DropOuts(bufferFrames() / rateHz, blockFrames() / rateHz);
  }

  /** Opens a device, or with null the system's default. */
  public static SoundOutput open(Mixer.@Nullable Info device, int rateHz, int bufferFrames) {
    if (bufferFrames < LEAST_BUFFER_FRAMES || bufferFrames > MOST_BUFFER_FRAMES) {
      throw new InputException(
          Text.format(
              "A buffer of %d frames is out of range. Give one from %d to %d.",
              bufferFrames, LEAST_BUFFER_FRAMES, MOST_BUFFER_FRAMES));
    }
    AudioFormat format = new AudioFormat((float) rateHz, 16, 2, true, false);
    try {
      SourceDataLine line =
          device == null
              ? AudioSystem.getSourceDataLine(format)
              : AudioSystem.getSourceDataLine(format, device);
      line.open(format, bufferFrames * FRAME_BYTES);
      return new SoundOutput(line);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "No sound output was found that plays 16-bit stereo. Connect one, or render to a file"
              + " instead.",
          e);
    } catch (LineUnavailableException e) {
      throw new InputException(
          Text.format(
              "No sound output could be opened at %d Hz. Close other programs that use it, or"
                  + " choose another output or rate.",
              rateHz),
          e);
    }
  }

  public void start() {
    line.start();
  }

  /** Returns the size of buffer that the device granted. */
  int bufferFrames() {
    return bufferBytes / FRAME_BYTES;
  }

  /** Returns the most frames that {@link #write} takes. */
  public int blockFrames() {
    return bytes.length / FRAME_BYTES;
  }

  int dropOuts() {
    return dropOuts.count();
  }

  long clippedFrames() {
    return clippedFrames;
  }

  /** Returns how many frames have come out of the loudspeaker. */
  public long heardFrames() {
    return line.getLongFramePosition();
  }

  /**
   * Sends some frames, waiting for room. For one channel, give its samples twice.
   *
   * @throws UncheckedIOException if the device has gone
   */
  public void write(double[] left, double[] right, int frames, double gain) {
    for (int i = 0; i < frames; i++) {
      boolean leftFits = put(gain * left[i], i * FRAME_BYTES);
      boolean rightFits = put(gain * right[i], i * FRAME_BYTES + Short.BYTES);
      clippedFrames += leftFits && rightFits ? 0 : 1;
    }
    awaitRoom(frames * FRAME_BYTES);
    if (line.write(bytes, 0, frames * FRAME_BYTES) < frames * FRAME_BYTES) {
      throw new UncheckedIOException(
          "The sound output has stopped. Check that it is still connected, and start again.",
          new EOFException());
    }
    dropOuts.written(System.nanoTime() / 1e9);
  }

  /**
   * Java Sound looks for room only once a millisecond, which is most of what a small buffer has to
   * spare. After a buffer's length the device is stopped or gone, and the write finds out which.
   */
  private void awaitRoom(int byteCount) {
    long start = System.nanoTime();
    while (line.available() < byteCount && System.nanoTime() - start < bufferNanos) {
      LockSupport.parkNanos(bufferNanos / LOOKS_IN_BUFFER);
    }
  }

  private boolean put(double value, int at) {
    long wanted = Math.round(value * -Short.MIN_VALUE);
    long sample = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, wanted));
    bytes[at] = (byte) sample;
    bytes[at + 1] = (byte) (sample >> Byte.SIZE);
    return sample == wanted;
  }

  /** Waits until all that was sent has been heard. */
  public void drain() {
    line.drain();
  }

  @Override
  public void close() {
    line.close();
  }
}
