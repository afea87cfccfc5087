package org.monochord.cli.strings;

import org.apiguardian.api.API;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.cli.support.Console;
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
        "F0 %s Hz, inharmonicity B %s",
        StringWords.spread("%.3f", summary.f0Hz(), summary.f0SpreadHz()),
        StringWords.spread("%.3e", summary.inharmonicity(), summary.inharmonicitySpread()));
    StringWords.constants(summary).stream()
        .skip(2)
        .forEach(row -> console.line("%s %s", row.get(0), row.get(1)));
    console.line(
        summary.f0SpreadHz() == null
            ? "One take gives no spread. Record more for error bars."
            : "± is the standard deviation over the takes.");
    console.line(
        "%nPartial  Plane       Frequency (Hz)     Decay (1/s)         T60 (s)  Level (dB)");
    for (StringSummary.Partial partial : summary.partials()) {
      for (StringSummary.Mode mode : partial.modes()) {
        console.line(
            "%7d  %5d  %19s  %14s  %14s  %10.1f",
            partial.number(),
            mode.plane(),
            StringWords.spread("%.3f", mode.frequencyHz(), mode.frequencySpreadHz()),
            StringWords.spread("%.2f", mode.decayPerSecond(), mode.decaySpreadPerSecond()),
            StringWords.spread("%.2f", mode.t60Seconds(), mode.t60SpreadSeconds()),
            mode.levelDb());
      }
      if (partial.modes().isEmpty()) {
        console.line(
            "%7d  %5s  %19.3f  %14.2f  not seen: from the trend",
            partial.number(), "-", partial.frequencyHz(), partial.decayPerSecond());
      }
    }
    console.line("%nPickup  Position   Gain  Polarity");
    for (StringSummary.PickupSummary pickup : summary.pickups()) {
      console.line(
          "%6d  %8.4f  %5.3f  %s",
          pickup.number(),
          pickup.position(),
          pickup.gain(),
          pickup.polarity() < 0 ? "reversed" : "normal");
    }
    console.line(
        "%nRelease (s)  Position  Height  Width  Noise floor (dBFS)  Hum (dBFS)      Clipping "
            + " Take");
    for (StringSummary.TakeSummary take : summary.takes()) {
      String hum =
          take.humHz() != null && take.humDb() != null
              ? Text.format("%.1f at %d Hz", take.humDb(), take.humHz())
              : take.leadIn() ? "none" : "not measured";
      int clipped = take.clippedSamples().stream().mapToInt(Integer::intValue).sum();
      console.line(
          "%11.5f  %8.3f  %6.2f  %5.3f  %18.1f  %-14s  %-8s  %s",
          take.releaseSeconds(),
          take.pluckPosition(),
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
}
