package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.monochord.analysis.ringing.Note;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.signal.Clock;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Tension;
import org.monochord.models.strings.Vibration;
import org.monochord.models.strings.refined.PhysicalString;
import org.monochord.models.strings.refined.RefinedString;
import org.monochord.training.strings.FreePluck;
import org.monochord.training.strings.StringRecipe;

/** Puts a model together from what was measured and the geometry that was fitted to it. */
record Assembly(StringAnalysis analysis, PolarisedGeometry geometry) {
  static StringLaw law(StringAnalysis analysis) {
    return new StringLaw(analysis.law().f0Hz(), Math.max(0, analysis.law().inharmonicity()));
  }

  /** Returns the string before it has any pluck. */
  PhysicalString string(double[] reflections, ModeTable colour) {
    ModeTable poles = analysis.planes().poles();
    return new PhysicalString(
        analysis.rateHz(),
        IntStream.range(0, poles.planes())
            .mapToObj(m -> Vibration.of(law(analysis), poles.plane(m)))
            .toList(),
        reflections,
        geometry.geometry().pickups(),
        IntStream.range(0, poles.planes()).mapToObj(geometry::gains).toList(),
        colour,
        strays(),
        List.of());
  }

  private List<StrayMode> strays() {
    return IntStream.range(0, analysis.planes().count())
        .boxed()
        .flatMap(
            n ->
                analysis.ringing().stray(n).stream()
                    .map(pole -> new StrayMode(n + 1, ModeTable.hertz(pole), -pole.getReal())))
        .toList();
  }

  /** Gives each take its own pluck. The task is advanced by one for each. */
  List<FreePluck> plucks(PhysicalString string, Progress.Task task) {
    RefinedString bare = new RefinedString(string, List.of());
    List<FreePluck> plucks = new ArrayList<>();
    for (int k = 0; k < analysis.takes().size(); k++) {
      plucks.add(
          FreePluck.of(
              bare, string.pickups(), analysis.ringing(), k, releaseSeconds(k), geometry.pluck(k)));
      task.advance(1);
    }
    return plucks;
  }

  StringRecipe.Result result(
      PhysicalString string, List<FreePluck> plucks, Tension tension, double[] learningCurveDb) {
    List<StringDescription.FittedPluck> described =
        IntStream.range(0, plucks.size()).mapToObj(k -> describe(k, plucks.get(k))).toList();
    StringDescription description =
        new StringDescription(
            analysis.rateHz(),
            string.law().f0Hz(),
            string.law().inharmonicity(),
            IntStream.range(0, plucks.size()).mapToDouble(this::fittedSeconds).max().orElseThrow(),
            string.pickups(),
            described,
            tension,
            StringDescription.Wire.of(analysis.rig()));
    RefinedString voice =
        new RefinedString(
            string.withPlucks(plucks.stream().map(FreePluck::excitation).toList()),
            described.stream().map(StringDescription.FittedPluck::asPluck).toList());
    return new StringRecipe.Result(description, voice, learningCurveDb, Map.of());
  }

  private StringDescription.FittedPluck describe(int take, FreePluck pluck) {
    Clock clock = pluck.clock();
    return StringRecipe.pluck(
        analysis,
        geometry.geometry(),
        take,
        (pluck.ramp().startSeconds() - clock.originSeconds()) * clock.tuning(),
        clock.tuning(),
        clock.warp().asGlide(StringAnalysis.WINDOW_SECONDS),
        new StringDescription.WholeNote(
            geometry.angles()[take], pluck.ramp().seconds(), fittedSeconds(take), clock.warp()));
  }

  private double fittedSeconds(int take) {
    Note note = analysis.ringing().note(take);
    return note.onsetSeconds() + note.seconds() - releaseSeconds(take);
  }

  private double releaseSeconds(int take) {
    return geometry.geometry().releases().get(take).seconds();
  }
}
