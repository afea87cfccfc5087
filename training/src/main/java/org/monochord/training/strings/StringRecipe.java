package org.monochord.training.strings;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.StiffString;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringModes;
import org.monochord.core.Progress;
import org.monochord.core.signal.Glide;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringVoice;

/** A way to fit a string. */
public interface StringRecipe {
  /**
   * A fitted string, before its provenance is known.
   *
   * @param settings what the fit ran with, by the names of the options
   */
  record Result(
      StringDescription description,
      StringVoice voice,
      double[] learningCurveDb,
      Map<String, String> settings) {}

  String name();

  /**
   * Tells whether the recipe fits the pickups' voltage. Its learning curve then ends with the score
   * that {@code compare} gives.
   */
  default boolean fitsVoltage() {
    return false;
  }

  Result fit(StringAnalysis analysis, Progress progress);

  /** Describes a model of these plucks that has this geometry. */
  static StringDescription describe(
      StringAnalysis analysis, Geometry geometry, double fittedSeconds, IntFunction<Glide> glides) {
    StringModes modes = analysis.modes();
    List<StringDescription.FittedPluck> plucks =
        IntStream.range(0, analysis.takes().size())
            .mapToObj(
                k ->
                    pluck(
                        analysis,
                        geometry,
                        k,
                        Math.max(
                            0,
                            modes.startSeconds(k)
                                - geometry.releases().get(k).seconds()
                                - 1.0 / analysis.rateHz()),
                        modes.shared().tunings()[k],
                        glides.apply(k),
                        null))
            .toList();
    StiffString law = analysis.law();
    return new StringDescription(
        analysis.rateHz(),
        law.f0Hz(),
        law.inharmonicity(),
        fittedSeconds,
        geometry.pickups(),
        plucks);
  }

  /** Describes one of the plucks. */
  @API(status = API.Status.INTERNAL)
  static StringDescription.FittedPluck pluck(
      StringAnalysis analysis,
      Geometry geometry,
      int index,
      double heldSeconds,
      double tuning,
      Glide glide,
      StringDescription.@Nullable WholeNote wholeNote) {
    Take take = analysis.takes().get(index);
    Geometry.Release release = geometry.releases().get(index);
    return new StringDescription.FittedPluck(
        take.id(),
        take.sha256(),
        release.position(),
        release.amplitude(),
        release.width(),
        release.seconds(),
        heldSeconds,
        tuning,
        glide,
        wholeNote);
  }
}
