package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Note;
import org.monochord.analysis.strings.Colour;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.ModalTake;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.Tension;
import org.monochord.models.strings.refined.Mode;
import org.monochord.models.strings.refined.Plane;
import org.monochord.models.strings.refined.RefinedString;
import org.monochord.models.strings.refined.Waveguide;
import org.monochord.training.strings.FreePluck;
import org.monochord.training.strings.StringRecipe;

/**
 * Puts a model together on the modes that its networks really have, which may miss the measured
 * ones.
 */
final class Assembly {
  private final StringAnalysis analysis;
  private final PolarisedGeometry polarised;
  private final List<Plane> planes = new ArrayList<>();
  private final RefinedString.Usual usual;

  Assembly(
      StringAnalysis analysis,
      List<Waveguide> networks,
      PolarisedGeometry polarised,
      double firmness) {
    this.analysis = analysis;
    this.polarised = polarised;
    List<List<Mode>> modes =
        IntStream.range(0, networks.size())
            .mapToObj(
                m ->
                    Arrays.stream(analysis.planes().poles().plane(m))
                        .map(networks.get(m)::modeNear)
                        .toList())
            .toList();
    ModeTable poles = analysis.planes().poles().with((n, m) -> modes.get(m).get(n).pole());
    List<ModalTake> takes = ModalTake.allOf(analysis.ringing(), poles);
    ModeTable colour = Colour.of(takes, polarised, JunctionFit.of(modes), firmness);
    List<Geometry.Release> releases = polarised.geometry().releases();
    usual =
        RefinedString.Usual.of(
            describe(
                k ->
                    StringRecipe.pluck(
                        analysis,
                        polarised.geometry(),
                        k,
                        0,
                        1,
                        Glide.NONE,
                        wholeNote(k, 0, Warp.NONE)),
                null));
    Pluck middle =
        Pluck.triangle(
                usual.position(),
                1,
                releases.stream().mapToDouble(Geometry.Release::width).average().orElseThrow())
            .atAngle(usual.angleDegrees());
    UsualPluck typical =
        UsualPluck.of(
            takes,
            polarised,
            polarised.sensed(poles, poles.partials(), JunctionFit.of(modes)),
            colour,
            middle);
    for (int m = 0; m < networks.size(); m++) {
      planes.add(
          new Plane(
              networks.get(m),
              polarised.gains(m),
              poles.plane(m),
              typical.colour().plane(m),
              typical.rest().plane(m)));
    }
  }

  /** Gives each take its own pluck. The task is advanced by one for each. */
  StringRecipe.Result withPlucks(double[] learningCurveDb, Progress.Task task) {
    List<Pickup> pickups = polarised.geometry().pickups();
    RefinedString bare = new RefinedString(planes, pickups, List.of(), usual);
    List<FreePluck> plucks = new ArrayList<>();
    for (Geometry.Release release : polarised.geometry().releases()) {
      int k = plucks.size();
      plucks.add(
          FreePluck.of(
              bare, pickups, analysis.ringing(), k, release.seconds(), polarised.pluck(k)));
      task.advance(1);
    }
    StringDescription description =
        describe(
            k -> {
              Clock clock = plucks.get(k).clock();
              Ramp ramp = plucks.get(k).ramp();
              return StringRecipe.pluck(
                  analysis,
                  polarised.geometry(),
                  k,
                  (ramp.startSeconds() - clock.originSeconds()) * clock.tuning(),
                  clock.tuning(),
                  clock.warp().asGlide(StringAnalysis.WINDOW_SECONDS),
                  wholeNote(k, ramp.seconds(), clock.warp()));
            },
            TensionFit.of(analysis.ringing(), bare.poleTable(), polarised));
    return new StringRecipe.Result(
        description,
        new RefinedString(
            planes, pickups, plucks.stream().map(FreePluck::excitation).toList(), usual),
        learningCurveDb,
        Map.of());
  }

  private StringDescription describe(
      IntFunction<StringDescription.FittedPluck> pluck, @Nullable Tension tension) {
    List<StringDescription.FittedPluck> plucks =
        IntStream.range(0, analysis.takes().size()).mapToObj(pluck).toList();
    return new StringDescription(
        analysis.rateHz(),
        analysis.law().f0Hz(),
        analysis.law().inharmonicity(),
        IntStream.range(0, plucks.size()).mapToDouble(this::fittedSeconds).max().orElseThrow(),
        polarised.geometry().pickups(),
        plucks,
        tension);
  }

  private StringDescription.WholeNote wholeNote(int take, double riseSeconds, Warp warp) {
    return new StringDescription.WholeNote(
        polarised.angles()[take], riseSeconds, fittedSeconds(take), warp);
  }

  private double fittedSeconds(int take) {
    Note note = analysis.ringing().note(take);
    return note.onsetSeconds()
        + note.seconds()
        - polarised.geometry().releases().get(take).seconds();
  }
}
