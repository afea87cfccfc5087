package org.monochord.analysis.strings;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.ringing.Note;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** One pluck, checked and cleaned. */
@API(status = API.Status.INTERNAL)
public final class Recording {
  /** The most of a note that is fitted. */
  private static final double MOST_FITTED_SECONDS = 4;

  /** The end of each note is kept back, so that a model can be tested on it. */
  private static final double KEPT_BACK_SHARE = 0.15;

  private static final double LEAST_KEPT_BACK_SECONDS = 0.05;

  private final Study study;
  private final Take take;
  private final PluckSound sound;
  private final Background background;
  private final double[] corrections;
  private final int frames;

  /** The cleaned takes of a large study do not all fit in memory. */
  private volatile SoftReference<Signal> clean;

  /** Each pickup is multiplied by its correction, which undoes a change during the study. */
  Recording(PluckSounds sounds, Take take, double[] corrections) throws NoPluck {
    study = sounds.study();
    this.take = take;
    this.corrections = corrections;
    Signal signal = study.read(take);
    sound = sounds.of(take, () -> signal);
    frames =
        (int)
            Math.min(
                signal.frames(),
                sound.onsetFrame() + (PluckSound.LONGEST_SECONDS + 0.1) * signal.rateHz());
    Signal start = corrected(signal).slice(0, frames);
    background = Background.of(start, sound);
    clean = new SoftReference<>(background.removedFrom(start));
  }

  public Take take() {
    return take;
  }

  public PluckSound sound() {
    return sound;
  }

  /** Returns the take up to five seconds after its onset, without offsets and hum. */
  public Signal clean() {
    Signal signal = clean.get();
    if (signal == null) {
      signal = background.removedFrom(read().slice(0, frames));
      clean = new SoftReference<>(signal);
    }
    return signal;
  }

  /** Returns the same stretch with its hum: what is scored. */
  public Signal scored() {
    return background.humHz() == 0 ? clean() : read().slice(0, frames).without(offsets());
  }

  /** Reads the whole take afresh, with its corrections and its offsets. */
  public Signal read() {
    return corrected(study.read(take));
  }

  private Signal corrected(Signal signal) {
    return new Cleaning(corrections, new double[corrections.length]).appliedTo(signal);
  }

  public Cleaning cleaning() {
    return new Cleaning(corrections, offsets());
  }

  /**
   * What makes the stored take into the one that is scored: a factor, then an offset, by pickup.
   */
  public record Cleaning(double[] corrections, double[] offsets) {
    /** In place, since the heap cannot hold the longest take twice. */
    public Signal appliedTo(Signal take) {
      for (int c = 0; c < corrections.length; c++) {
        double[] samples = take.channel(c);
        for (int t = 0; t < samples.length; t++) {
          samples[t] = corrections[c] * samples[t] - offsets[c];
        }
      }
      return take;
    }
  }

  public double[] offsets() {
    return background.offsets().clone();
  }

  /** Returns 50 or 60, or 0 if there is no hum. */
  public int humHz() {
    return background.humHz();
  }

  /** Returns the mean square of each pickup's noise, without the hum. */
  public double[] noisePowers() {
    Signal signal = clean();
    int end = sound.onsetFrame() - (int) (take.rateHz() / sound.pitchHz());
    int length = Math.min(end, take.rateHz() / 2);
    return IntStream.range(0, signal.channelCount())
        .mapToDouble(
            c ->
                Math.pow(
                    Double.isNaN(background.leadInRms())
                        ? background.noiseRms()
                        : signal.select(c).slice(end - length, length).rms(),
                    2))
        .toArray();
  }

  public double onsetSeconds() {
    return (double) sound.onsetFrame() / take.rateHz();
  }

  /** Returns when the free ringing ends, in the take. */
  public double endSeconds() {
    return onsetSeconds() + sound.ringingSeconds();
  }

  /** Returns the part of the ringing that a fit may see. */
  public Note note() {
    double keptBack = KEPT_BACK_SHARE * sound.ringingSeconds();
    double seconds = sound.ringingSeconds() - (keptBack < LEAST_KEPT_BACK_SECONDS ? 0 : keptBack);
    return new Note(
        this::clean, onsetSeconds(), Math.min(MOST_FITTED_SECONDS, seconds), sound.pitchHz());
  }

  public List<Integer> clippedSamples() {
    return sound.clippedSamples();
  }

  Background background() {
    return background;
  }
}
