package org.monochord.workflow;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.series.Expected;
import org.monochord.core.signal.Clipping;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * How a take stands by itself, judged by the code that {@code record}, {@code import} and {@code
 * fit} use.
 *
 * @param word one or two words, for a list
 * @param reason whole sentences
 */
@API(status = API.Status.INTERNAL)
public record Verdict(boolean good, String word, String reason) {
  public static Verdict of(Study study, Take take) {
    try {
      return Workflow.of(study.instrument()).steps.judge(study, take);
    } catch (InputException e) {
      return new Verdict(false, "unusable", String.valueOf(e.getMessage()));
    }
  }

  static Verdict ofPluck(Take take, Signal signal) {
    try {
      PluckSound sound = PluckSound.of(signal, Expected.told(take.note()));
      return sound
          .shortcoming()
          .map(
              words ->
                  new Verdict(
                      false,
                      sound.isDouble() ? "double pluck" : "cut short",
                      take.id() + " " + words + "."))
          .or(() -> clipping(take, signal))
          .or(
              () ->
                  sound
                      .series()
                      .doubt()
                      .map(
                          words ->
                              new Verdict(false, "pitch in doubt", take.id() + " " + words + ".")))
          .orElseGet(
              () ->
                  new Verdict(
                      true,
                      "good",
                      Text.format(
                          "One pluck near %.0f Hz, with its peak at %.0f dBFS.",
                          sound.pitchHz(), peakDb(signal))));
    } catch (NoPluck e) {
      return new Verdict(false, "no pluck", take.id() + " " + e.getMessage());
    }
  }

  static Verdict ofKeys(Study study, Take take) {
    Signal signal = study.read(take);
    Optional<Verdict> wrongPitch =
        take.notes() != null
            ? Optional.empty()
            : MeasuredNote.of(
                    PianoNote.of(
                        take.id(), PianoNote.noteOf(take), PianoNote.velocityOf(take), signal))
                .wrongPitch()
                .map(words -> new Verdict(false, "wrong pitch", words));
    return wrongPitch
        .or(() -> clipping(take, signal))
        .orElseGet(
            () ->
                new Verdict(
                    true,
                    "good",
                    Text.format(
                        "%s, with its peak at %.0f dBFS.",
                        take.notes() == null ? "The right note" : "A chord", peakDb(signal))));
  }

  private static Optional<Verdict> clipping(Take take, Signal signal) {
    return IntStream.range(0, signal.channelCount())
        .filter(c -> Clipping.count(signal.channel(c)) > 0)
        .mapToObj(
            c ->
                new Verdict(
                    false,
                    "clipped",
                    Text.format(
                        "%s is clipped on channel %d. Lower the gain and record it again.",
                        take.id(), c + 1)))
        .findFirst();
  }

  private static double peakDb(Signal signal) {
    return 20 * Math.log10(signal.peak());
  }
}
