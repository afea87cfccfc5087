package org.monochord.training.piano.evaluation;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * The baselines: what a sample player would make of a key's fitted takes. It plays the next louder
 * one, scaled to the level that lies in decibels between the two neighbours, or crossfades those.
 * For a key that was not fitted it does so with the nearest that was, resampled.
 */
final class Sampler {
  private final Study study;

  private final NavigableMap<Integer, Take> takes = new TreeMap<>();

  /** A note of the sampler, and the take that it was made from. */
  record Sound(Signal signal, PianoNote source) {}

  Sampler(Study study, List<Take> fitted) {
    this.study = study;
    fitted.forEach(take -> takes.put(PianoNote.velocityOf(take), take));
  }

  /** Plays a velocity. Beyond the fitted ones, the line through the nearest two goes on. */
  Optional<Sound> play(int velocity, Timeline timeline) {
    if (takes.isEmpty()) {
      return Optional.empty();
    }
    int played = Objects.requireNonNullElse(takes.ceilingKey(velocity), takes.lastKey());
    Timeline.Heard source = read(played, timeline);
    Signal signal = timeline.place(source);
    Integer neighbour =
        played == takes.firstKey() ? takes.higherKey(played) : takes.lowerKey(played);
    if (neighbour != null) {
      double ratio = timeline.place(read(neighbour, timeline)).rms() / signal.rms();
      signal = signal.times(Math.pow(ratio, (double) (velocity - played) / (neighbour - played)));
    }
    return Optional.of(new Sound(signal, source.note()));
  }

  /**
   * Mixes both neighbours by velocity, at one level, and scales that to the level between theirs.
   * Without two it is the plain sampler.
   */
  Optional<Sound> crossfade(int velocity, Timeline timeline) {
    Integer below = takes.lowerKey(velocity);
    Integer above = takes.ceilingKey(velocity);
    if (below == null || above == null) {
      return play(velocity, timeline);
    }
    double share = (double) (velocity - below) / (above - below);
    Timeline.Heard louder = read(above, timeline);
    return Optional.of(
        new Sound(
            timeline.blend(
                louder,
                read(below, timeline),
                (loud, soft) -> {
                  Signal mix =
                      soft.times((1 - share) / soft.rms()).plus(loud.times(share / loud.rms()));
                  return mix.times(
                      Math.pow(soft.rms(), 1 - share) * Math.pow(loud.rms(), share) / mix.rms());
                }),
            louder.note()));
  }

  private Timeline.Heard read(int velocity, Timeline timeline) {
    return Timeline.Heard.read(
            study, Objects.requireNonNull(takes.get(velocity)), timeline.channels())
        .resampledTo(timeline.take().note().note());
  }
}
