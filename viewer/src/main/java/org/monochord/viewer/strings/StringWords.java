package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StringSummary;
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

  /** Returns a value with its spread over the takes, if it has one. */
  public static String spread(String format, double value, @Nullable Double spread) {
    // A spread must not be rounded away to nothing.
    return Text.format(format, value)
        + (spread == null
            ? ""
            : " ± "
                + Text.format(
                    spread > 0 && Double.parseDouble(Text.format(format, spread)) == 0
                        ? "%.1g"
                        : format,
                    spread));
  }

  /** Returns what was measured of the string as a whole: a name and a value in each row. */
  public static List<List<String>> constants(StringSummary summary) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("F0", spread("%.3f", summary.f0Hz(), summary.f0SpreadHz()) + " Hz"));
    rows.add(
        List.of(
            "Inharmonicity B",
            spread("%.3e", summary.inharmonicity(), summary.inharmonicitySpread())));
    StringSummary.Mechanics mechanics = summary.mechanics();
    if (mechanics != null) {
      rows.add(
          List.of(
              "Tension", spread("%.2f", mechanics.tensionN(), mechanics.tensionSpreadN()) + " N"));
      rows.add(
          List.of(
              "Bending stiffness",
              spread("%.3e", mechanics.bendingStiffnessNm2(), mechanics.bendingStiffnessSpreadNm2())
                  + " N·m²"));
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
