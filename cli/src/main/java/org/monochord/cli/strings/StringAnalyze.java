package org.monochord.cli.strings;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.cli.support.Console;
import org.monochord.core.Digits;
import org.monochord.core.Text;
import org.monochord.core.Warning;
import org.monochord.core.study.Study;
import org.monochord.viewer.strings.StringWords;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;

/** {@code analyze} for a string. */
@API(status = API.Status.INTERNAL)
public final class StringAnalyze {
  private StringAnalyze() {}

  public static void run(Study study, boolean json, Console console) {
    Outcome<StringAnalysis> outcome = Workflow.STRING.analyse(study, console.progress());
    StringSummary summary = outcome.result().summary();
    print(summary, study, json, console);
    outcome.warnings().stream()
        .map(Warning::toString)
        .filter(warning -> !summary.warnings().contains(warning))
        .forEach(console::warn);
  }

  public static void print(StringSummary summary, Study study, boolean json, Console console) {
    if (json) {
      console.json(summary);
      return;
    }
    console.line(
        "F0 %s, inharmonicity B %s", StringWords.f0(summary), StringWords.inharmonicity(summary));
    StringWords.constants(summary).stream()
        .skip(2)
        .forEach(row -> console.line("%s %s", row.get(0), row.get(1)));
    console.line(
        "± is one standard error of the fit. %s",
        summary.f0SpreadHz() == null
            ? "One take gives no spread."
            : "A spread is the standard deviation over the takes.");
    printPartials(summary, console);
    if (!summary.strayModes().isEmpty()) {
      console.line(
          "%nModes of neither plane, as of a sympathetic string or the body. They are not in the"
              + " figures above.");
    }
    summary
        .strayModes()
        .forEach(
            stray ->
                console.line(
                    "  Beside partial %d: %.1f Hz, decay %s/s, level %.0f dB",
                    stray.partial(), stray.frequencyHz(), stray.decayPerSecond(), stray.levelDb()));
    console.line("%nPickup  %19s   Gain  Polarity", "Position");
    for (StringSummary.PickupSummary pickup : summary.pickups()) {
      console.line(
          "%6d  %19s  %5.3f  %s",
          pickup.number(),
          Digits.text(pickup.position(), pickup.positionError()),
          pickup.gain(),
          pickup.polarity() < 0 ? "reversed" : "normal");
    }
    console.line(
        "%nRelease (s)             Position  Height  Width  Noise floor (dBFS)  Hum (dBFS)     "
            + " Clipping  Take");
    for (StringSummary.TakeSummary take : summary.takes()) {
      String hum =
          take.humHz() != null && take.humDb() != null
              ? Text.format("%.1f at %d Hz", take.humDb(), take.humHz())
              : take.leadIn() ? "none" : "not measured";
      int clipped = take.clippedSamples().stream().mapToInt(Integer::intValue).sum();
      console.line(
          "%11.5f  %19s  %6.2f  %5.3f  %18.1f  %-14s  %-8s  %s",
          take.releaseSeconds(),
          Digits.text(take.pluckPosition(), take.pluckPositionError()),
          take.pluckAmplitude(),
          take.pluckWidth(),
          take.noiseFloorDb(),
          hum,
          clipped == 0 ? "none" : "" + clipped,
          take.id());
    }
    if (study.takesResults()) {
      console.line("%nThe training set and each pluck's shape are in %s.", study.derived(""));
    }
    summary.warnings().forEach(warning -> console.line("Warning: %s", warning));
  }

  private static void printPartials(StringSummary summary, Console console) {
    String row = "%7s  %5s  %23s  %7s  %19s  %7s  %17s  %10s";
    console.line(
        "%n" + row,
        "Partial",
        "Plane",
        "Frequency (Hz)",
        "Spread",
        "Decay (1/s)",
        "Spread",
        "T60 (s)",
        "Level (dB)");
    for (StringSummary.Partial partial : summary.partials()) {
      for (StringSummary.Mode mode : partial.modes()) {
        console.line(
            row,
            partial.number(),
            mode.plane(),
            Digits.text(mode.frequencyHz(), mode.frequencyErrorHz()),
            spread(mode.frequencySpreadHz()),
            StringWords.decay(mode),
            spread(mode.decaySpreadPerSecond()),
            Double.isNaN(mode.t60Seconds())
                ? "-"
                : Digits.text(mode.t60Seconds(), mode.t60ErrorSeconds()),
            Text.format("%.1f", mode.levelDb()));
      }
      if (partial.modes().isEmpty()) {
        console.line("%7d  %5s  %23s", partial.number(), "-", "not seen");
      }
    }
  }

  private static String spread(@Nullable Double spread) {
    return spread == null ? "-" : Digits.brief(spread);
  }
}
