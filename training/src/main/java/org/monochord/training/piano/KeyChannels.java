package org.monochord.training.piano;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.piano.LiveChannels;
import org.monochord.core.piano.MicrophoneCheck;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * The microphones that a key is fitted on. A take in which one of them is dead is left out, unless
 * most of the key's takes lack it too.
 */
final class KeyChannels {
  private static final int MOST_CHANNELS = 16;

  private final List<Member> kept = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** A take, with the note in its first live channel, and in those after channel 1. */
  private record Member(
      Take take, MeasuredNote note, LiveChannels channels, List<PianoNote> further) {}

  KeyChannels(Study study, List<Take> takes, List<MeasuredNote> notes) {
    MicrophoneCheck check = new MicrophoneCheck();
    List<Member> all = new ArrayList<>();
    for (MeasuredNote note : notes) {
      Take take =
          takes.stream()
              .filter(each -> each.id().equals(note.note().take()))
              .findFirst()
              .orElseThrow();
      all.add(read(study, take, note));
      check.add(take.id(), all.get(all.size() - 1).channels(), take.channels());
    }
    warnings.addAll(check.warnings());
    List<Integer> usuallyDead =
        all.stream()
            .map(member -> member.channels().dead())
            .max(
                Comparator.<List<Integer>>comparingLong(
                        dead ->
                            all.stream()
                                .filter(other -> other.channels().dead().equals(dead))
                                .count())
                    .thenComparing(dead -> -dead.size()))
            .orElseThrow();
    for (Member member : all) {
      List<Integer> dead = member.channels().dead();
      if (usuallyDead.containsAll(dead) && dead.contains(0) == usuallyDead.contains(0)) {
        kept.add(member);
      } else {
        warnings.add(
            member.take().id() + " was left out: the key's other takes have other microphones.");
      }
    }
  }

  List<Take> takes() {
    return kept.stream().map(Member::take).toList();
  }

  List<MeasuredNote> notes() {
    return kept.stream().map(Member::note).toList();
  }

  /** By channel from the second, and then by take. */
  List<List<PianoNote>> further() {
    return IntStream.range(
            0, kept.stream().mapToInt(member -> member.further().size()).min().orElseThrow())
        .mapToObj(c -> kept.stream().map(member -> member.further().get(c)).toList())
        .toList();
  }

  List<String> warnings() {
    return warnings;
  }

  /** With channel 1 dead, the first live channel stands alone in its place. */
  private static Member read(Study study, Take take, MeasuredNote note) {
    if (take.channels() == 1) {
      return new Member(take, note, LiveChannels.MONO, List.of());
    }
    Signal recording = study.read(take);
    LiveChannels channels = LiveChannels.of(recording);
    int width = channels.dead().contains(0) ? 1 : Math.min(MOST_CHANNELS, take.channels());
    return new Member(
        take,
        note,
        channels,
        IntStream.range(1, width).mapToObj(c -> note.note().inChannel(recording, c)).toList());
  }
}
