package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.training.strings.TakeScores;

/** A string's figures in words, the same in the terminal, the report and the window. */
@API(status = API.Status.INTERNAL)
public final class StringWords {
  private StringWords() {}

  public static String levels(TakeScores take) {
    return take.levelErrors().stream()
        .map(
            level ->
                Text.format(
                    "%+.1f dB at %.0f s", Math.round(10 * level.errorDb()) / 10.0, level.seconds()))
        .collect(Collectors.joining(", "));
  }

  public static String f0(StringSummary summary) {
    return new Measure(summary.f0Hz(), summary.f0ErrorHz(), summary.f0SpreadHz()).text("Hz");
  }

  public static String inharmonicity(StringSummary summary) {
    return summary.inharmonicityBelow() != null
        ? "below " + Digits.brief(summary.inharmonicityBelow())
        : new Measure(
                summary.inharmonicity(),
                summary.inharmonicityError(),
                summary.inharmonicitySpread())
            .text("");
  }

  /** Returns a mode's decay rate in 1/s, or the bound on it. */
  public static String decay(StringSummary.Mode mode) {
    if (mode.decaySlowerThanPerSecond() != null) {
      return "slower than " + Digits.brief(mode.decaySlowerThanPerSecond());
    }
    return mode.decayFasterThanPerSecond() != null
        ? "faster than " + Digits.brief(mode.decayFasterThanPerSecond())
        : new Measure(mode.decayPerSecond(), mode.decayErrorPerSecond(), null).text("");
  }

  /** Returns what was measured of the string as a whole: a name and a value in each row. */
  public static List<List<String>> constants(StringSummary summary) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("F0", f0(summary)));
    rows.add(List.of("Inharmonicity B", inharmonicity(summary)));
    StringSummary.Mechanics string = summary.mechanics();
    if (string != null) {
      rows.add(
          List.of(
              "Tension",
              new Measure(string.tensionN(), string.tensionErrorN(), string.tensionSpreadN())
                  .text("N")));
      rows.add(
          List.of(
              "Bending stiffness",
              new Measure(
                      string.bendingStiffnessNm2(),
                      string.bendingStiffnessErrorNm2(),
                      string.bendingStiffnessSpreadNm2())
                  .text("N·m²")));
    }
    return rows;
  }

  /** Returns the medians that sum a comparison up, held-out takes first. */
  public static List<String> verdict(List<TakeScores> takes) {
    List<String> sentences = new ArrayList<>();
    for (boolean heldOut : new boolean[] {true, false}) {
      List<TakeScores> some = takes.stream().filter(take -> take.heldOut() == heldOut).toList();
      if (!some.isEmpty()) {
        sentences.add(
            Text.format(
                "%s, %s: the median SNR over the whole note is %.1f dB%s%s%s.",
                heldOut ? "Held out" : "Fitted",
                Text.count(some.size(), "take"),
                Statistics.median(some, take -> take.wholeSpan().snrDb()),
                median(
                    ", and %.1f dB over the ringing",
                    some,
                    take -> take.ringingSpan() == null ? Double.NaN : take.ringingSpan().snrDb()),
                median(
                    ". With the pluck free it is %.1f dB",
                    some,
                    take -> take.pluckFree() == null ? Double.NaN : take.pluckFree().wholeSnrDb()),
                median(
                    ". Replaying a fitted recording gives %.1f dB",
                    some,
                    take -> take.replay() == null ? Double.NaN : take.replay().wholeSnrDb())));
      }
    }
    if (takes.stream().noneMatch(TakeScores::heldOut)) {
      sentences.add(
          "No take was held out, so nothing here shows how the model plays a pluck that it has not"
              + " heard.");
    }
    takes.stream()
        .min(Comparator.comparingDouble(take -> take.wholeSpan().snrDb()))
        .ifPresent(
            worst -> sentences.add("The lowest score is " + worst.id() + "'s. " + worst.cause()));
    return sentences;
  }

  private static String median(
      String format, List<TakeScores> takes, ToDoubleFunction<TakeScores> figure) {
    double median = Statistics.median(takes, figure);
    return Double.isNaN(median) ? "" : Text.format(format, median);
  }
}
