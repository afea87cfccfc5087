package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.rig.Rig;
import org.monochord.core.study.Take;

/** Sorts a study's takes into those that can be measured together and those that are left out. */
final class TakeScreening {
  /** A take is odd if it is explained this many times worse than the median one: 15 dB. */
  private static final double ODD = 30;

  /** Longer takes are read one at a time, since the heap may not hold two. */
  private static final int MOST_SAMPLES_AT_ONCE = 4_000_000;

  private final List<Recording> kept = new ArrayList<>();
  private final List<StringSummary.LeftOut> leftOut = new ArrayList<>();
  private final List<String> pickupChanges;

  /** Throws if no take is usable, or if the takes have two pitches and neither prevails. */
  TakeScreening(PluckSounds sounds, List<Take> takes, Rig rig, Progress.Task task) {
    takes.forEach(take -> requireFits(take, rig, takes.get(0).rateHz()));
    int atOnce =
        takes.stream()
                .allMatch(take -> (long) take.frames() * take.channels() < MOST_SAMPLES_AT_ONCE)
            ? 3
            : 1;
    for (int from = 0; from < takes.size(); from += atOnce) {
      List<Take> some = takes.subList(from, Math.min(takes.size(), from + atOnce));
      some.parallelStream()
          .map(take -> read(sounds, take, new double[0]))
          .toList()
          .forEach(reading -> admit(reading, kept.size()));
      task.advance(some.size());
    }
    if (kept.isEmpty()) {
      throw new InputException(leftOut.get(0).id() + " " + leftOut.get(0).reason());
    }
    if (kept.stream().anyMatch(recording -> !recording.sound().isDouble())) {
      kept.stream()
          .filter(recording -> recording.sound().isDouble())
          .toList()
          .forEach(
              recording -> leave(recording, recording.sound().shortcoming().orElseThrow() + "."));
    }
    keepOnePitch();
    pickupChanges = kept.size() > 1 && rig.pickupCount() > 1 ? comparePickups(sounds) : List.of();
  }

  /** Returns a sentence on each pickup that dies, is reversed or changes its gain. */
  List<String> pickupChanges() {
    return pickupChanges;
  }

  List<Recording> kept() {
    return List.copyOf(kept);
  }

  List<StringSummary.LeftOut> leftOut() {
    return List.copyOf(leftOut);
  }

  /**
   * Leaves out the take that is explained far worse than the others, if there is one.
   *
   * @param misfit the share of a take's energy that goes unexplained, noise aside
   * @param least the smallest such share that can be odd
   */
  boolean leaveOddOne(IntToDoubleFunction misfit, double least, String cause) {
    double[] misfits = IntStream.range(0, kept.size()).mapToDouble(misfit).toArray();
    int worst =
        IntStream.range(0, misfits.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> misfits[k]))
            .orElseThrow();
    double usual =
        Statistics.median(
            IntStream.range(0, misfits.length)
                .filter(k -> k != worst)
                .mapToDouble(k -> misfits[k])
                .toArray());
    boolean odd =
        misfits.length >= 3
            && misfits[worst] > Math.max(least, Math.min(ODD * usual, Math.max(0.3, 5 * usual)));
    if (odd) {
      leave(
          kept.get(worst),
          Text.format(
              "disagrees with the other takes: %s (%.0f dB, where they have %.0f dB).",
              cause, Scores.ratioDb(1, misfits[worst]), Scores.ratioDb(1, Math.max(1e-8, usual))));
    }
    return odd;
  }

  /** One of the two is there. */
  private record Reading(@Nullable Recording recording, StringSummary.@Nullable LeftOut spoilt) {}

  private static Reading read(PluckSounds sounds, Take take, double[] corrections) {
    try {
      return new Reading(new Recording(sounds, take, corrections), null);
    } catch (NoPluck e) {
      return new Reading(
          null, new StringSummary.LeftOut(take.id(), String.valueOf(e.getMessage())));
    }
  }

  private void admit(Reading reading, int place) {
    Optional.ofNullable(reading.recording()).ifPresent(recording -> kept.add(place, recording));
    Optional.ofNullable(reading.spoilt()).ifPresent(leftOut::add);
  }

  /** Leaves out the takes with a dead pickup, unless all have one, and mends the others. */
  private List<String> comparePickups(PluckSounds sounds) {
    List<Recording> all = kept();
    PickupChanges changes = new PickupChanges(all);
    boolean anyWhole = IntStream.range(0, all.size()).anyMatch(k -> changes.deadIn(k).isEmpty());
    for (int k = 0; anyWhole && k < all.size(); k++) {
      Recording recording = all.get(k);
      double[] corrections = changes.corrections(k);
      if (!changes.deadIn(k).isEmpty()) {
        leave(recording, "has no signal on pickup " + Text.list(changes.deadIn(k)) + ".");
      } else if (Arrays.stream(corrections).anyMatch(factor -> factor != 1)) {
        int place = kept.indexOf(recording);
        kept.remove(place);
        admit(read(sounds, recording.take(), corrections), place);
      }
    }
    return changes.warnings();
  }

  /** An import checks this too, but a rig that names no note records whatever is plucked. */
  private void keepOnePitch() {
    Recording usual =
        kept.stream()
            .min(Comparator.comparingInt(recording -> unlike(recording).size()))
            .orElseThrow();
    List<Recording> odd = unlike(usual);
    if (2 * odd.size() >= kept.size()) {
      throw new InputException(
          Text.format(
              "%s has a pitch of %.1f Hz, and %s of %.1f Hz. A study is one string at one pitch."
                  + " %s",
              odd.get(0).take().id(),
              odd.get(0).sound().pitchHz(),
              usual.take().id(),
              usual.sound().pitchHz(),
              Remedy.EXCLUDE));
    }
    odd.forEach(
        recording ->
            leave(
                recording,
                Text.format(
                    "has a pitch of %.1f Hz, and the other takes of %.1f Hz.",
                    recording.sound().pitchHz(), usual.sound().pitchHz())));
  }

  private List<Recording> unlike(Recording one) {
    return kept.stream().filter(other -> !other.sound().hasPitch(one.sound().pitchHz())).toList();
  }

  private void leave(Recording recording, String reason) {
    kept.remove(recording);
    leftOut.add(new StringSummary.LeftOut(recording.take().id(), reason));
  }

  private static void requireFits(Take take, Rig rig, int rateHz) {
    if (take.channels() != rig.pickupCount() || take.rateHz() != rateHz) {
      throw new InputException(
          Text.format(
              "%s has %s at %d Hz, and the study has %s at %d Hz. Exclude it.",
              take.id(),
              Text.count(take.channels(), "channel"),
              take.rateHz(),
              Text.count(rig.pickupCount(), "pickup"),
              rateHz));
    }
  }
}
