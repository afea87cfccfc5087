package org.monochord.cli.piano;

import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PartialDecay;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.piano.TakeAnalysis;
import org.monochord.cli.support.Console;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;

/** {@code analyze} for a piano study. */
@API(status = API.Status.INTERNAL)
public final class PianoAnalyze {
  private PianoAnalyze() {}

  public static void run(Study study, boolean json, Console console) {
    Outcome<PianoAnalysis> outcome = Workflow.PIANO.analyse(study, console.progress());
    print(outcome.result(), study, json, console);
    console.warned(outcome);
  }

  public static void print(PianoAnalysis analysis, Study study, boolean json, Console console) {
    if (json) {
      console.json(analysis);
    } else {
      analysis.keys().forEach(key -> print(key, console));
      console.line(
          "± is one standard error, and a spread is the standard deviation over the takes.");
      console.line("B is the usual one, of f = m F0 sqrt(1 + B m^2): twice that of the STN paper.");
      console.line(
          "Decay and beat are those of the strongest partial; H, T and N are shares of energy.");
      if (study.takesResults()) {
        console.line("Every partial, the three parts and the DCTs are in %s.", study.derived(""));
      }
    }
  }

  private static void print(PianoAnalysis.Key key, Console console) {
    console.line(
        "%s: F0 %s, %+.1f cents, B %s; by equation 19, %s",
        key.name(),
        new Measure(key.f0Hz(), key.f0ErrorHz(), key.f0SpreadHz()).text("Hz"),
        key.cents(),
        new Measure(
                Objects.requireNonNullElse(key.inharmonicity(), Double.NaN),
                key.inharmonicityError(),
                key.inharmonicitySpread())
            .text(""),
        orDash("%.2e", key.inharmonicityEquation19()));
    console.line(
        "  velocity  onset s  partials          decay 1/s  beat Hz   H %%   T %%   N %%  take");
    for (TakeAnalysis take : key.takes()) {
      int strongest =
          Collections.max(take.partials(), Comparator.comparingDouble(Partial::amplitude)).number();
      Optional<PartialDecay> decay =
          take.decays().stream().filter(d -> d.number() == strongest).findFirst();
      console.line(
          "  %8d %8.4f %9d %18s %8s %5.1f %5.1f %5.1f  %s%s",
          take.velocity(),
          take.onsetSeconds(),
          take.partials().size(),
          decay.map(PianoAnalyze::rate).orElse("-"),
          orDash("%.2f", decay.map(PartialDecay::beatHz).orElse(null)),
          100 * take.energyShares().harmonic(),
          100 * take.energyShares().transientPart(),
          100 * take.energyShares().noise(),
          take.id(),
          take.wrongPitch() ? "  WRONG PITCH" : "");
    }
  }

  private static String rate(PartialDecay decay) {
    return decay.decaySlowerThanPerSecond() == null
        ? Digits.text(decay.decayPerSecond(), decay.decayErrorPerSecond())
        : "slower than " + Digits.brief(decay.decaySlowerThanPerSecond());
  }

  private static String orDash(String pattern, @Nullable Double value) {
    return value == null ? "-" : Text.format(pattern, value);
  }
}
