package org.monochord.viewer.window.play;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.viewer.window.desk.Job;

/** Plays an {@link Audition} through the default sound output. */
public final class Speaker {
  private static final double BLOCK_SECONDS = 0.01;

  /** What the device holds is the delay before a switch is heard. */
  private static final int BLOCKS_BUFFERED = 10;

  private Speaker() {}

  /** Returns when the sound has ended, or throws when the job is cancelled. */
  public static Audition play(Audition audition, Job job) {
    AudioFormat format = new AudioFormat(audition.rateHz(), Short.SIZE, 2, true, false);
    ByteBuffer block =
        ByteBuffer.allocate(
                Audition.BYTES_PER_FRAME * (int) Math.ceil(BLOCK_SECONDS * audition.rateHz()))
            .order(ByteOrder.LITTLE_ENDIAN);
    try (SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
      line.open(format, BLOCKS_BUFFERED * block.capacity());
      line.start();
      for (int bytes = audition.fill(block); bytes > 0; bytes = audition.fill(block)) {
        job.stopIfCancelled();
        if (line.write(block.array(), 0, bytes) < bytes) {
          throw new InputException(
              "The sound output has stopped taking sound. Check its cable, and try again.");
        }
        audition.heard(line.getLongFramePosition());
      }
      line.drain();
      return audition;
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new InputException(
          Text.format(
              "No sound output can play at %d Hz. Connect one, or close the program that holds it."
                  + " Everything but listening works without it.",
              audition.rateHz()),
          e);
    }
  }
}
