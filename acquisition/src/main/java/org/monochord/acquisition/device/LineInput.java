package org.monochord.acquisition.device;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.TargetDataLine;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/** Capture through one {@link TargetDataLine}, read by a thread that does nothing else. */
final class LineInput implements AudioInput {
  private static final int QUEUE_BYTES = 48 << 20;
  private static final int QUEUE_LEAST_SECONDS = 5;
  private static final int QUEUE_MOST_SECONDS = 30;
  private static final int DEAD_SECONDS = 10;

  private static final long POLL_NANOS = 3_000_000;
  private static final int MOST_POLLS = 60;
  private static final byte[] END = new byte[0];

  private final TargetDataLine line;
  private final List<Integer> slots;
  private final Runnable routeCheck;
  private final Capture.Format format;
  private final int blockFrames;
  private final int frameBytes;
  private final BlockingQueue<byte[]> queue;
  private final OverrunWatch watch;
  private final Thread reader = new Thread(this::readAll, "audio input");

  LineInput(TargetDataLine line, String device, List<Integer> keptChannels) {
    this(LineOpener.Opened.asRequested(line, device), keptChannels);
  }

  private LineInput(LineOpener.Opened opened, List<Integer> keptChannels) {
    line = opened.line();
    slots = opened.slots();
    routeCheck = opened.routeCheck();
    AudioFormat obtained = line.getFormat();
    int rateHz = Math.round(obtained.getSampleRate());
    format =
        new Capture.Format(
            opened.device(),
            false,
            rateHz,
            obtained.getSampleSizeInBits(),
            obtained.getChannels(),
            keptChannels,
            opened.basis(),
            null);
    blockFrames = rateHz / BLOCKS_PER_SECOND;
    frameBytes = obtained.getFrameSize();
    int seconds =
        Math.max(
            QUEUE_LEAST_SECONDS, Math.min(QUEUE_MOST_SECONDS, QUEUE_BYTES / (frameBytes * rateHz)));
    queue = new ArrayBlockingQueue<>(seconds * BLOCKS_PER_SECOND);
    watch = new OverrunWatch(rateHz, (double) line.getBufferSize() / frameBytes / rateHz);
    reader.setDaemon(true);
    reader.start();
  }

  static LineInput open(RigSetup.Input input) {
    return new LineInput(LineOpener.open(input), input.channels());
  }

  /** Keeps every input of the device that the line reaches. */
  static LineInput openWhole(RigSetup.Input input) {
    LineOpener.Opened opened = LineOpener.open(input);
    return new LineInput(
        opened,
        IntStream.rangeClosed(1, opened.slots().size())
            .filter(number -> opened.slots().get(number - 1) != Converter.UNREACHED)
            .boxed()
            .toList());
  }

  @Override
  public Capture.Format format() {
    return format;
  }

  @Override
  public Signal read() {
    try {
      // In short waits, so that a process that was itself suspended does not blame the device.
      for (int second = 0; second < DEAD_SECONDS; second++) {
        byte[] block = queue.poll(1, TimeUnit.SECONDS);
        if (block != null && block.length == 0) {
          break;
        }
        if (block != null) {
          return decode(block);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    throw new RigException(
        "The audio input \""
            + format.device()
            + "\" has stopped delivering samples. Check its cable and its power.");
  }

  @Override
  public int backlog() {
    return watch.isUnpaced() ? 0 : queue.size();
  }

  @Override
  public long checkedFrames() {
    return watch.checkedFrames();
  }

  @Override
  public boolean lostFrames(long from, long to) {
    return watch.lostFrames(from, to);
  }

  @Override
  public void requireSameRoute() {
    routeCheck.run();
  }

  @Override
  public void close() {
    reader.interrupt();
    line.close();
  }

  private void readAll() {
    try {
      long started = System.nanoTime();
      line.start();
      for (long frames = blockFrames; ; frames += blockFrames) {
        byte[] block = new byte[blockFrames * frameBytes];
        boolean full = awaitBytes(block.length) > 0.9 * line.getBufferSize();
        if (line.read(block, 0, block.length) < block.length) {
          break;
        }
        watch.read((System.nanoTime() - started) / 1e9, frames, full);

        // If the queue is full, the device's buffer overruns, and the watch sees that.
        queue.put(block);
      }
      queue.put(END);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** A blocking read sleeps for a quarter of the buffer at a time, which would blur the lag. */
  private int awaitBytes(int wanted) {
    int available = line.available();
    for (int poll = 0; available < wanted && poll < MOST_POLLS; poll++) {
      LockSupport.parkNanos(POLL_NANOS);
      available = line.available();
    }
    return available;
  }

  private Signal decode(byte[] block) {
    int sampleBytes = format.bits() / 8;
    double[][] channels = new double[format.keptChannels().size()][blockFrames];
    for (int c = 0; c < channels.length; c++) {
      int at = slots.get(format.keptChannels().get(c) - 1) * sampleBytes;
      for (int t = 0; t < blockFrames; t++, at += frameBytes) {
        int sample = 0;
        for (int b = 0; b < sampleBytes; b++) {
          sample = (sample >>> 8) | (block[at + b] << 24);
        }
        channels[c][t] = sample * 0x1p-31;
      }
    }
    return Signal.of(format.rateHz(), channels);
  }
}
