package org.monochord.workflow.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Fades;

/** Finishes audio for players that are not Monochord. */
final class Clips {
  private static final double STEPS = 1 << 23;

  private Clips() {}

  static void requireRate(int rateHz) {
    if (rateHz < 8000 || rateHz > 192_000) {
      throw new InputException(
          "Cannot export at " + rateHz + " Hz. Give a rate from 8000 to 192000.");
    }
  }

  /** Returns a copy that fades to silence over its last seconds. */
  static Signal fadedOut(Signal sound, double seconds) {
    return sound.map(
        samples ->
            IntStream.range(0, samples.length)
                .mapToDouble(
                    i ->
                        samples[i]
                            * Fades.rise((samples.length - 1 - i) / (seconds * sound.rateHz())))
                .toArray());
  }

  /** Writes 24-bit WAV, which every player reads; or float, where that would clip. */
  static void write(Path file, Signal sound) {
    if (sound.peak() >= 1 - 1 / STEPS) {
      AudioFiles.write(file, sound);
      return;
    }
    AudioFiles.writeExact(
        file,
        sound.map(
            samples ->
                Arrays.stream(samples).map(sample -> Math.rint(sample * STEPS) / STEPS).toArray()));
  }
}
