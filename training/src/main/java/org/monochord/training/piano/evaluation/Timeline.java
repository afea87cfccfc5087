package org.monochord.training.piano.evaluation;

import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.monochord.analysis.piano.AttackMatch;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;

/**
 * The stretch of one take that is scored, onto which other sounds are put by their attacks.
 *
 * @param take the take that sets the time
 */
record Timeline(Heard take, int rateHz, int frames) {
  /** Read past the end, so that the resampler does not see an edge there. */
  private static final double SPARE_SECONDS = 0.05;

  /** Attacks less alike than this, such as those of a model without phase, have no lag to find. */
  private static final double LEAST_LIKENESS = 0.7;

  /** A take by its first microphone, which gives its times, and by all that are scored. */
  record Heard(PianoNote note, Signal channels) {
    /** Played faster or slower, to sound as another key of equal temperament. */
    Heard resampledTo(int other) {
      if (other == note.note()) {
        return this;
      }
      double speed = Math.pow(2, (other - note.note()) / 12.0);
      Signal moved =
          channels.map(
              samples -> Resampler.read(samples, 0, speed, (int) (samples.length / speed)));
      return new Heard(
          new PianoNote(
              note.take(),
              other,
              note.velocity(),
              moved.select(0),
              note.startSeconds(),
              (int) Math.round(note.onsetFrame() / speed),
              note.freeSeconds() / speed),
          moved);
    }

    static Heard read(Study study, Take take, int channels) {
      Signal recording = study.read(take);
      PianoNote first =
          PianoNote.of(take.id(), PianoNote.noteOf(take), PianoNote.velocityOf(take), recording);
      return new Heard(
          first,
          Signal.of(
              first.sound().rateHz(),
              IntStream.range(0, channels)
                  .mapToObj(
                      c ->
                          (c == 0
                                  ? first
                                  : first.inChannel(recording, Math.min(c, take.channels() - 1)))
                              .sound()
                              .channel(0))
                  .toArray(double[][]::new)));
    }
  }

  static Timeline of(Heard take, double seconds, int rateHz) {
    return new Timeline(
        take, rateHz, (int) Math.round(Math.min(seconds, take.channels().seconds()) * rateHz));
  }

  double seconds() {
    return (double) frames / rateHz;
  }

  int channels() {
    return take.channels().channelCount();
  }

  Signal measured() {
    return place(take.channels(), 0);
  }

  /** Places another take of the key. */
  Signal place(Heard other) {
    return place(other.channels(), delaySeconds(other.note().sound(), other.note().onsetSeconds()));
  }

  /**
   * Places two takes of the key, lined up with each other to a fraction of a sample, and their
   * blend with this one.
   */
  Signal blend(Heard one, Heard other, BinaryOperator<Signal> mix) {
    PianoNote first = one.note();
    PianoNote second = other.note();
    double apart =
        first.onsetSeconds()
            - second.onsetSeconds()
            - AttackMatch.of(
                    first.sound(), first.onsetSeconds(), second.sound(), second.onsetSeconds())
                .lagSeconds();
    Timeline start =
        new Timeline(
            take,
            rateHz,
            (int) ((first.onsetSeconds() + AttackMatch.SECONDS + SPARE_SECONDS) * rateHz));
    double delay =
        delaySeconds(
            mix.apply(start.place(one.channels(), 0), start.place(other.channels(), apart)),
            first.onsetSeconds());
    return mix.apply(place(one.channels(), delay), place(other.channels(), delay + apart));
  }

  /** How much later a voice must start for its attack to fall on the take's. */
  double delaySeconds(KeyVoice voice, Role role) {
    PianoNote note = take.note();
    double onsetSeconds = voice.onsetSeconds(note.velocity());
    if (role == Role.FITTED) {
      // The voice has this very take's onset, so there is nothing to improve on.
      return note.onsetSeconds() - onsetSeconds;
    }
    int length = (int) ((onsetSeconds + AttackMatch.SECONDS + SPARE_SECONDS) * voice.rateHz());
    return delaySeconds(
        voice.render(Set.of(Part.values()), note.velocity(), length, voice.rateHz()), onsetSeconds);
  }

  Signal render(KeyVoice voice, Part part, double delaySeconds) {
    int length = (int) ((seconds() + Math.max(0, -delaySeconds) + SPARE_SECONDS) * voice.rateHz());
    return place(
        Signal.of(
            voice.rateHz(),
            IntStream.range(0, channels())
                .mapToObj(c -> voice.channel(c).render(part, take.note().velocity(), length))
                .toArray(double[][]::new)),
        delaySeconds);
  }

  private double delaySeconds(Signal sound, double onsetSeconds) {
    PianoNote note = take.note();
    AttackMatch match = AttackMatch.of(note.sound(), note.onsetSeconds(), sound, onsetSeconds);
    return note.onsetSeconds()
        - onsetSeconds
        - (match.likeness() < LEAST_LIKENESS ? 0 : match.lagSeconds());
  }

  /** Delays a sound, to a fraction of a sample. */
  private Signal place(Signal sound, double delaySeconds) {
    double start = -delaySeconds * sound.rateHz();
    if (sound.rateHz() == rateHz && Math.abs(start - Math.round(start)) < 1e-6) {
      return sound.slice((int) Math.round(start), frames);
    }
    double step = (double) sound.rateHz() / rateHz;
    return Signal.of(
        rateHz,
        IntStream.range(0, sound.channelCount())
            .mapToObj(c -> Resampler.read(sound.channel(c), start, step, frames))
            .toArray(double[][]::new));
  }
}
