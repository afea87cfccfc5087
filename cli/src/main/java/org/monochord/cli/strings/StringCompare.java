package org.monochord.cli.strings;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.strings.StringReport;
import org.monochord.viewer.strings.StringWords;
import org.monochord.workflow.Outcome;

/** {@code compare} for a string. */
@API(status = API.Status.INTERNAL)
public final class StringCompare {
  private StringCompare() {}

  public static void run(StringModel model, Study study, Path folder, Console console) {
    StringReport.Written report = StringReport.write(model, study, folder, console.progress());
    console.warned(Outcome.of(report, report.warnings()));
    print(report, console);
  }

  public static void print(StringReport.Written report, Console console) {
    for (TakeScores take : report.summary().takes()) {
      console.line("%s (%s)", take.id(), take.heldOut() ? "held out" : "fitted");
      take.namedSpans().forEach((name, span) -> print(name, span, console));
      if (!take.levelErrors().isEmpty()) {
        console.line("  level error: %s", StringWords.levels(take));
      }
      if (take.heldOut()) {
        console.line("  given: %s", take.given());
      }
      print("with the string fixed and the pluck free", take.pluckFree(), console);
      print("replay of a fitted recording", take.replay(), console);
      console.line("  %s", take.cause());
    }
    console.line("Report: %s", report.page().toAbsolutePath().normalize());
  }

  private static void print(String name, TakeScores.Span span, Console console) {
    console.line(
        "  %-9s %6.1f to %6.1f ms: SNR %.1f dB on voltage%s (linear ceiling %.1f dB%s)",
        name,
        1000 * span.fromSeconds(),
        1000 * span.toSeconds(),
        span.snrDb(),
        span.displacementSnrDb() == null
            ? ""
            : Text.format(", %.1f dB on displacement", span.displacementSnrDb()),
        span.linearCeilingDb(),
        span.noiseCeilingDb() == null
            ? ""
            : Text.format(", noise ceiling %.1f dB", span.noiseCeilingDb()));
  }

  private static void print(String name, TakeScores.@Nullable Other other, Console console) {
    if (other != null) {
      console.line(
          "  %s: whole %.1f dB%s",
          name,
          other.wholeSnrDb(),
          other.ringingSnrDb() == null
              ? ""
              : Text.format(", ringing %.1f dB", other.ringingSnrDb()));
    }
  }
}
