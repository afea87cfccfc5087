package org.monochord.analysis.piano;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.piano.LiveChannels;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * A take as the models see it: mono, without its lead-in or offset, at 48 kHz at most and 16 s at
 * most.
 *
 * <p>A take whose attack comes in its first 50 ms starts where its file starts, so that a render
 * lines up with the file. A longer lead-in is cut to 10 ms.
 *
 * @param take the take's id
 * @param note the MIDI note that it is labelled with
 * @param sound the note from its start
 * @param startSeconds where that start is in the take
 * @param onsetFrame the first sample of the attack, in {@code sound}
 * @param freeSeconds how much of {@code sound} passes before the damper falls or the take ends
 * @param leadIn up to half a second of the take before the attack
 */
public record PianoNote(
    String take,
    int note,
    int velocity,
    Signal sound,
    double startSeconds,
    int onsetFrame,
    double freeSeconds,
    @API(status = API.Status.INTERNAL) Signal leadIn) {
  private static final int LOWEST_RATE_HZ = 4000;
  private static final int HIGHEST_RATE_HZ = 48_000;
  private static final double KEPT_LEAD_IN_SECONDS = 0.05;
  private static final double CUT_LEAD_IN_SECONDS = 0.01;
  private static final double SHORTEST_SECONDS = 0.1;
  private static final double LONGEST_SECONDS = 16;

  /** As a share of the RMS. */
  private static final double LEAST_OFFSET = 0.02;

  /** The rest of a longer take is not looked at. */
  static final double SEARCHED_SECONDS = 60;

  /** A note of which nothing is known before its sound. */
  public PianoNote(
      String take,
      int note,
      int velocity,
      Signal sound,
      double startSeconds,
      int onsetFrame,
      double freeSeconds) {
    this(
        take,
        note,
        velocity,
        sound,
        startSeconds,
        onsetFrame,
        freeSeconds,
        sound.slice(0, onsetFrame));
  }

  /** Reads a take of a piano study. */
  public static PianoNote read(Study study, Take take) {
    return of(take.id(), noteOf(take), velocityOf(take), study.read(take));
  }

  /**
   * Finds the note in the first channel of a recording whose microphone is not dead.
   *
   * @throws InputException if it is silent or too short
   */
  public static PianoNote of(String take, int note, int velocity, Signal recording) {
    int rate = recording.rateHz();
    if (rate < LOWEST_RATE_HZ) {
      throw new InputException(
          Text.format("%s is at %d Hz. Record it at %d Hz or more.", take, rate, LOWEST_RATE_HZ));
    }
    Signal main = recording.select(LiveChannels.of(recording).live().get(0));
    int searched = (int) Math.min(recording.frames(), SEARCHED_SECONDS * rate);
    NoteBounds bounds = new NoteBounds(main.slice(0, searched).channel(0), rate);
    int onset =
        bounds.onset().orElseThrow(() -> new InputException(take + " is silent. Record it again."));
    if (searched - onset < SHORTEST_SECONDS * rate) {
      throw new InputException(take + " ends within 0.1 s of its attack. Record more of the note.");
    }
    int start =
        onset <= KEPT_LEAD_IN_SECONDS * rate ? 0 : onset - (int) (CUT_LEAD_IN_SECONDS * rate);
    int frames = (int) Math.min(searched - start, LONGEST_SECONDS * rate);
    Signal sound =
        withoutOffset(main.slice(start, frames)).resampled(Math.min(rate, HIGHEST_RATE_HZ));
    return new PianoNote(
        take,
        note,
        velocity,
        sound,
        (double) start / rate,
        (int) ((long) (onset - start) * sound.rateHz() / rate),
        (double) Math.min(frames, bounds.freeDecayEnd(onset) - start) / rate,
        main.slice(Math.max(0, onset - rate / 2), Math.min(onset, rate / 2)));
  }

  /** The same stretch of another channel of its recording, counted from 0. */
  @API(status = API.Status.INTERNAL)
  public PianoNote inChannel(Signal recording, int channel) {
    int rate = recording.rateHz();
    Signal other =
        withoutOffset(
                recording
                    .select(channel)
                    .slice(
                        (int) Math.round(startSeconds * rate),
                        (int) Math.round(sound.seconds() * rate)))
            .resampled(sound.rateHz());
    return new PianoNote(
        take,
        note,
        velocity,
        other.slice(0, sound.frames()),
        startSeconds,
        onsetFrame,
        freeSeconds);
  }

  /** A converter's offset is no part of the note. A small mean is just its rumble, and stays. */
  private static Signal withoutOffset(Signal sound) {
    double mean = Arrays.stream(sound.channel(0)).average().orElse(0);
    return Math.abs(mean) < LEAST_OFFSET * sound.rms()
        ? sound
        : sound.map(samples -> Arrays.stream(samples).map(sample -> sample - mean).toArray());
  }

  /** The MIDI note of a piano take. */
  public static int noteOf(Take take) {
    return label(take, take.note(), "note", 0);
  }

  /** The velocity of a piano take. */
  public static int velocityOf(Take take) {
    return label(take, take.velocity(), "velocity", 1);
  }

  private static int label(Take take, @Nullable Integer value, String name, int least) {
    if (value == null || value < least || value > 127) {
      throw new InputException(
          Text.format(
              "%s has no %s from %d to 127 in study.json. Correct it there, or import it again.",
              take.id(), name, least));
    }
    return value;
  }

  /** The time of the attack, from the start of {@link #sound}. */
  public double onsetSeconds() {
    return (double) onsetFrame / sound.rateHz();
  }

  /** The note from its attack on, at a rate, cut or padded with silence to a length. */
  public Signal fromOnset(int rateHz, int frames) {
    // A little more than is wanted, so that the resampler does not see an end.
    int needed = (int) Math.ceil(((double) frames / rateHz + 0.1) * sound.rateHz());
    return sound.slice(onsetFrame, needed).resampled(rateHz).slice(0, frames);
  }

  double[] samples() {
    return sound.channel(0);
  }
}
