package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Clock;
import org.monochord.core.study.Instrument;

/** Puts an analysis into the engineer's terms. */
final class Summaries {
  private static final int SHAPE_POINTS = 33;
  private final StringAnalysis analysis;
  private final Planes planes;
  private final IdealGeometry.Errors errors;

  private Summaries(StringAnalysis analysis) {
    this.analysis = analysis;
    planes = analysis.planes();
    errors = IdealGeometry.errors(analysis.polarised(), analysis.modalTakes(), planes);
  }

  static StringSummary of(StringAnalysis analysis, Rig rig) {
    return new Summaries(analysis).summary(rig);
  }

  private StringSummary summary(Rig rig) {
    ModeSummaries modes = new ModeSummaries(analysis);
    Measure f0 = modes.f0Hz();
    Measure estimate = modes.inharmonicity();
    Measure stiffness = estimate.isClear() ? estimate : Measure.UNKNOWN;
    List<StringSummary.TakeSummary> takes =
        IntStream.range(0, analysis.takes().size()).mapToObj(this::take).toList();
    return new StringSummary(
        Instrument.STRING,
        analysis.rateHz(),
        f0.value(),
        stiffness.value(),
        IntStream.range(0, planes.count()).mapToObj(modes::partial).toList(),
        pickups(),
        takes,
        StringWarnings.of(analysis, rig, takes),
        f0.spread(),
        stiffness.spread(),
        modes.mechanics(rig),
        analysis.leftOut(),
        f0.error(),
        stiffness.error(),
        estimate.isClear() ? null : estimate.ceiling(),
        modes.strays());
  }

  private List<StringSummary.PickupSummary> pickups() {
    List<Pickup> pickups = analysis.geometry().pickups();
    double meanGain =
        pickups.stream().mapToDouble(pickup -> Math.abs(pickup.gain())).average().orElseThrow();
    List<StringSummary.PickupSummary> summaries = new ArrayList<>();
    for (Pickup pickup : pickups) {
      Measure position = Measure.of(pickup.position(), errors.pickups()[summaries.size()]);
      summaries.add(
          new StringSummary.PickupSummary(
              summaries.size() + 1,
              position.value(),
              Digits.places(Math.abs(pickup.gain()) / meanGain, 3),
              pickup.gain() < 0 ? -1 : 1,
              Digits.significant(pickup.resonanceHz(), 3),
              position.error()));
    }
    return summaries;
  }

  private StringSummary.TakeSummary take(int index) {
    PolarisedGeometry polarised = analysis.polarised();
    Geometry.Release release = polarised.geometry().releases().get(index);
    Recording recording = analysis.recording(index);
    Background background = recording.background();
    Clock clock = analysis.ringing().clock(index);
    ModeTable heights =
        analysis
            .modalTakes()
            .get(index)
            .heights(
                polarised.sensed(planes.poles(), planes.count(), PolarisedGeometry.Shapes.SINES),
                polarised.geometry().pickups(),
                release.seconds(),
                polarised.heights(index, polarised.noColour(planes.count()), planes.count()));
    // The shape is seen along the pluck's own direction.
    double[] along =
        Arrays.stream(heights.byPartial())
            .mapToDouble(
                height ->
                    IntStream.range(0, height.length)
                        .mapToDouble(
                            m -> height[m].getReal() * Pluck.shareOf(m, polarised.angles()[index]))
                        .sum())
            .toArray();
    Measure position = Measure.of(release.position(), errors.plucks()[index]);
    boolean hums = background.humHz() > 0;
    return new StringSummary.TakeSummary(
        recording.take().id(),
        Digits.places(release.seconds(), 6),
        position.value(),
        Digits.significant(release.amplitude(), 3),
        Digits.significant(release.width(), 2),
        Digits.places(Notes.cents(clock.tuning(), 1), 2),
        Digits.places(Notes.cents(clock.warp().tuningAt(0), 1), 1),
        Arrays.stream(Pluck.sineSeries(along, SHAPE_POINTS))
            .map(y -> Digits.places(y, 4))
            .toArray(),
        analysis.leadInRms(index).isPresent(),
        levelDb(background.noiseRms()),
        hums ? background.humHz() : null,
        hums ? levelDb(background.humRms()) : null,
        recording.clippedSamples(),
        position.error(),
        polarised.geometry().sharesPosition(index));
  }

  private static double levelDb(double rms) {
    return Digits.places(Scores.ratioDb(rms * rms, 1), 1);
  }
}
