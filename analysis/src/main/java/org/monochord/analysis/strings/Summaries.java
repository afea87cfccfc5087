package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Statistics;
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
  private static final double NEPERS_IN_60_DB = Math.log(1000);

  private final StringAnalysis analysis;
  private final Planes planes;

  /** Each take measured by itself, or none if there is only one. */
  private final List<Alone> alone = new ArrayList<>();

  /** A take's own poles, at its own tuning. */
  private record Alone(ModeTable poles, double tuning, StiffString law) {}

  private Summaries(StringAnalysis analysis) {
    this.analysis = analysis;
    planes = analysis.planes();
    Ringing ringing = analysis.ringing();
    for (int k = 0; ringing.notes() > 1 && k < ringing.notes(); k++) {
      Ringing own = ringing.alone(k, ringing.note(k).seconds(), 2);
      double tuning = own.clock(0).tuning();
      ModeTable poles =
          ModeTable.ofPartials(
              planes.count(),
              n -> {
                Complex[] found = own.poles(n);
                // The modes keep the order in which the ringing has them, which the planes may have
                // swapped.
                boolean swapped =
                    found.length == 2 && !ringing.poles(n)[0].equals(planes.poles().at(n, 0));
                return swapped ? new Complex[] {found[1], found[0]} : found;
              });
      alone.add(new Alone(poles, tuning, Planes.lawOf(own, poles, planes.energies())));
    }
  }

  static StringSummary of(StringAnalysis analysis, Rig rig) {
    return new Summaries(analysis).summary(rig);
  }

  private StringSummary summary(Rig rig) {
    StiffString law = planes.law();
    List<StringSummary.TakeSummary> takes =
        IntStream.range(0, analysis.takes().size()).mapToObj(this::take).toList();
    return new StringSummary(
        Instrument.STRING,
        analysis.rateHz(),
        law.f0Hz(),
        law.inharmonicity(),
        IntStream.range(0, planes.count()).mapToObj(this::partial).toList(),
        pickups(),
        takes,
        StringWarnings.of(analysis, rig, takes),
        spread(take -> take.law().f0Hz() * take.tuning()),
        spread(take -> take.law().inharmonicity()),
        mechanics(rig),
        analysis.leftOut());
  }

  private @Nullable Double spread(ToDoubleFunction<Alone> figure) {
    return alone.isEmpty()
        ? null
        : Statistics.deviation(alone.stream().mapToDouble(figure).toArray());
  }

  private StringSummary.Partial partial(int n) {
    double total =
        analysis.modalTakes().stream().mapToDouble(take -> take.energy(planes.count())).sum();
    double energy =
        analysis.modalTakes().stream().mapToDouble(take -> take.partials().get(n).energy()).sum();
    List<StringSummary.Mode> modes =
        IntStream.range(0, planes.planes())
            .filter(m -> planes.energies()[n][m] > 0)
            .mapToObj(m -> mode(n, m))
            .toList();
    return new StringSummary.Partial(
        n + 1,
        planes.frequencyHz(n),
        -planes.poles().at(n, planes.main(n)).getReal(),
        Scores.ratioDb(energy, total),
        !modes.isEmpty(),
        modes);
  }

  private StringSummary.Mode mode(int n, int plane) {
    Complex pole = planes.poles().at(n, plane);
    return new StringSummary.Mode(
        plane + 1,
        pole.getImaginary() / (2 * Math.PI),
        spread(take -> take.tuning() * take.poles().at(n, plane).getImaginary() / (2 * Math.PI)),
        -pole.getReal(),
        spread(take -> take.poles().at(n, plane).getReal()),
        -NEPERS_IN_60_DB / pole.getReal(),
        spread(take -> NEPERS_IN_60_DB / take.poles().at(n, plane).getReal()),
        Scores.ratioDb(planes.energies()[n][plane], 1));
  }

  private StringSummary.@Nullable Mechanics mechanics(Rig rig) {
    if (rig.lengthMm() == null || rig.massGPerM() == null) {
      return null;
    }
    double length = rig.lengthMm() / 1000;
    double mass = rig.massGPerM() / 1000;
    DoubleUnaryOperator tension = f0Hz -> mass * Math.pow(2 * length * f0Hz, 2);
    ToDoubleFunction<StiffString> bending =
        law ->
            law.inharmonicity() * tension.applyAsDouble(law.f0Hz()) * Math.pow(length / Math.PI, 2);
    return new StringSummary.Mechanics(
        tension.applyAsDouble(planes.law().f0Hz()),
        spread(take -> tension.applyAsDouble(take.law().f0Hz() * take.tuning())),
        bending.applyAsDouble(planes.law()),
        spread(take -> bending.applyAsDouble(take.law())));
  }

  private List<StringSummary.PickupSummary> pickups() {
    List<Pickup> pickups = analysis.geometry().pickups();
    double meanGain =
        pickups.stream().mapToDouble(pickup -> Math.abs(pickup.gain())).average().orElseThrow();
    List<StringSummary.PickupSummary> summaries = new ArrayList<>();
    for (Pickup pickup : pickups) {
      summaries.add(
          new StringSummary.PickupSummary(
              summaries.size() + 1,
              pickup.position(),
              Math.abs(pickup.gain()) / meanGain,
              pickup.gain() < 0 ? -1 : 1,
              pickup.resonanceHz()));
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
    boolean hums = background.humHz() > 0;
    return new StringSummary.TakeSummary(
        recording.take().id(),
        release.seconds(),
        release.position(),
        release.amplitude(),
        release.width(),
        Notes.cents(clock.tuning(), 1),
        Notes.cents(clock.warp().tuningAt(0), 1),
        Pluck.sineSeries(along, SHAPE_POINTS),
        analysis.leadInRms(index).isPresent(),
        Scores.ratioDb(Math.pow(background.noiseRms(), 2), 1),
        hums ? background.humHz() : null,
        hums ? Scores.ratioDb(Math.pow(background.humRms(), 2), 1) : null,
        recording.clippedSamples());
  }
}
