import java.io.DataInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Measures a running {@code monochord play} from outside. It writes MIDI to the pipe that is its
 * argument, and listens to the output on standard input, as mono 16-bit samples at 48 kHz.
 *
 * <p>The delay runs from a note-on to the arrival of the first sample above −40 dB, so it includes
 * the way back through the sound server. A gap is a millisecond of zeros amid held notes.
 */
public final class LiveDelay {
  private static final int FRAMES_PER_MILLISECOND = 48;
  private static final int THRESHOLD = 328;
  private static final int STRIKES = 40;

  private static final DataInputStream HEARD = new DataInputStream(System.in);

  public static void main(String[] args) throws IOException {
    try (OutputStream midi = new FileOutputStream(args[0])) {
      HEARD.readNBytes(HEARD.available() / 2 * 2);
      listen(2000);
      double[] delays = new double[STRIKES];
      for (int i = 0; i < STRIKES; i++) {
        delays[i] = delayMillis(midi, 40 + i, 200 + i % 7);
      }
      Arrays.sort(delays);
      System.out.printf(
          "delay over %d notes: median %.1f ms, most %.1f ms%n",
          STRIKES, delays[STRIKES / 2], delays[STRIKES - 1]);
      // With the pedal down, ten notes a second on 64 keys.
      midi.write(new byte[] {(byte) 0xB0, 64, 127});
      int gaps = 0;
      for (int i = 0; i < 300; i++) {
        byte note = (byte) (28 + i * 23 % 64);
        midi.write(new byte[] {(byte) 0x90, note, (byte) (40 + i % 40), note, 0});
        int heard = listen(100);
        gaps += i > 0 ? heard : 0;
      }
      System.out.printf("gaps in 30 s of pedalled notes: %d%n", gaps);
    }
  }

  private static double delayMillis(OutputStream midi, int note, int restMillis)
      throws IOException {
    long sent = System.nanoTime();
    midi.write(new byte[] {(byte) 0x90, (byte) note, 100});
    for (int waited = 0; nextPeak() < THRESHOLD; waited++) {
      if (waited > 2000) {
        throw new IOException("Note " + note + " did not sound");
      }
    }
    double delay = (System.nanoTime() - sent) / 1e6;
    midi.write(new byte[] {(byte) 0xB0, 120, 0});
    listen(restMillis);
    return delay;
  }

  /** Returns how many stretches of silence began. */
  private static int listen(int millis) throws IOException {
    int gaps = 0;
    boolean silent = false;
    for (int i = 0; i < millis; i++) {
      boolean wasSilent = silent;
      silent = nextPeak() == 0;
      gaps += silent && !wasSilent ? 1 : 0;
    }
    return gaps;
  }

  /** The peak of the next millisecond. */
  private static int nextPeak() throws IOException {
    byte[] bytes = new byte[2 * FRAMES_PER_MILLISECOND];
    HEARD.readFully(bytes);
    ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int peak = 0;
    while (samples.hasRemaining()) {
      peak = Math.max(peak, Math.abs(samples.getShort()));
    }
    return peak;
  }
}
