package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.LawFit;
import org.monochord.core.series.NoteSeries;

/** The string's own figures, each with its error and its spread over the takes. */
final class ModeSummaries {
  private static final double NEPERS_IN_60_DB = Math.log(1000);

  /** The slowest decay that is reported as a measurement, in 1/s. */
  private static final double SLOWEST = 0.02;

  /** Tuned on the sweep of the results. */
  private static final double HIDDEN_IF_STEADY = 0.25;

  /** A pole this near to a bound of the fit was stopped by it. */
  private static final double AT_BOUND = 1.01;

  private final StringAnalysis analysis;
  private final Planes planes;

  /** Each take measured by itself, or none if there is only one. */
  private final List<Alone> alone = new ArrayList<>();

  /** A take's own poles and law, at its own tuning. */
  private record Alone(ModeTable poles, LawFit law) {}

  ModeSummaries(StringAnalysis analysis) {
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
      NoteSeries series = analysis.recording(k).sound().series();
      LawFit lines = series.law().times(1 / tuning);
      alone.add(
          new Alone(
              poles.with((n, m) -> poles.at(n, m).multiply(tuning)),
              StringLaw.of(
                      own, lines, series.stretches(), poles, planes.energies(), planes.errors())
                  .times(tuning)));
    }
  }

  Measure f0Hz() {
    return ofLaw(LawFit::f0Hz, planes.fit().f0ErrorHz());
  }

  /** Returns B whether or not it is clear of zero. */
  Measure inharmonicity() {
    return ofLaw(LawFit::inharmonicity, planes.fit().inharmonicityError());
  }

  StringSummary.@Nullable Mechanics mechanics(Rig rig) {
    if (rig.lengthMm() == null || rig.massGPerM() == null) {
      return null;
    }
    double length = rig.lengthMm() / 1000;
    double mass = rig.massGPerM() / 1000;
    LawFit fit = planes.fit();
    ToDoubleFunction<LawFit> tensionOf = law -> mass * Math.pow(2 * length * law.f0Hz(), 2);
    ToDoubleFunction<LawFit> perB =
        law -> tensionOf.applyAsDouble(law) * Math.pow(length / Math.PI, 2);
    Measure tension =
        ofLaw(tensionOf, 2 * tensionOf.applyAsDouble(fit) * fit.f0ErrorHz() / fit.f0Hz());
    Measure bending =
        inharmonicity().isClear()
            ? ofLaw(
                law -> law.inharmonicity() * perB.applyAsDouble(law),
                fit.inharmonicityError() * perB.applyAsDouble(fit))
            : Measure.UNKNOWN;
    return new StringSummary.Mechanics(
        tension.value(),
        tension.spread(),
        bending.value(),
        bending.spread(),
        tension.error(),
        bending.error());
  }

  StringSummary.Partial partial(int n) {
    double total =
        analysis.modalTakes().stream().mapToDouble(take -> take.energy(planes.count())).sum();
    double energy =
        analysis.modalTakes().stream().mapToDouble(take -> take.partials().get(n).energy()).sum();
    double levelDb = Digits.places(Scores.ratioDb(energy, total), 1);
    List<StringSummary.Mode> modes =
        IntStream.range(0, planes.hasSecondPlane() ? 2 : 1)
            .filter(m -> planes.energies()[n][m] > 0)
            .mapToObj(m -> mode(n, m))
            .toList();
    if (modes.isEmpty()) {
      double decay = -planes.poles().at(n, 0).getReal();
      return new StringSummary.Partial(
          n + 1,
          Digits.places(planes.frequencyHz(n), 1),
          Digits.significant(decay, 2),
          levelDb,
          false);
    }
    StringSummary.Mode main = modes.get(planes.main(n));
    return new StringSummary.Partial(
        n + 1, main.frequencyHz(), main.decayPerSecond(), levelDb, true, modes);
  }

  List<StringSummary.Stray> strays() {
    Ringing ringing = analysis.ringing();
    return IntStream.range(0, planes.count())
        .boxed()
        .flatMap(
            n ->
                ringing.stray(n).stream()
                    .map(
                        pole -> {
                          double energy =
                              IntStream.range(0, ringing.notes())
                                  .mapToDouble(
                                      k -> ringing.withStray(k, n, ringing.poles(n)).energy(0))
                                  .sum();
                          return new StringSummary.Stray(
                              n + 1,
                              Digits.places(ModeTable.hertz(pole), 1),
                              Digits.significant(-pole.getReal(), 2),
                              Digits.places(Scores.ratioDb(energy, ringing.notes()), 0));
                        }))
        .toList();
  }

  private StringSummary.Mode mode(int n, int plane) {
    Complex pole = planes.poles().at(n, plane);
    double rate = -pole.getReal();
    double error = errorOf(rate, planes.errors()[n][plane]);
    Measure frequency =
        ofPole(
            n,
            plane,
            ModeTable::hertz,
            Math.hypot(
                error / (2 * Math.PI), ModeTable.hertz(pole) * analysis.ringing().tuningError()));
    Measure decay = ofPole(n, plane, own -> -own.getReal(), error);
    Measure t60 =
        ofPole(
            n,
            plane,
            own -> -NEPERS_IN_60_DB / own.getReal(),
            NEPERS_IN_60_DB * error / (rate * rate));
    double[] bounds = analysis.ringing().decayBounds(n);
    boolean fast = rate * AT_BOUND > bounds[1];
    boolean slow =
        !fast
            && (rate < Math.max(SLOWEST, AT_BOUND * bounds[0])
                || rate < 2 * planes.errors()[n][plane]);
    Double slowerThan = slow ? decay.ceiling() : null;
    if (slow || fast) {
      decay = Measure.UNKNOWN;
      t60 = Measure.UNKNOWN;
    }
    return new StringSummary.Mode(
        plane + 1,
        frequency.value(),
        frequency.spread(),
        decay.value(),
        decay.spread(),
        t60.value(),
        t60.spread(),
        Digits.places(Scores.ratioDb(planes.energies()[n][plane], 1), 1),
        frequency.error(),
        decay.error(),
        t60.error(),
        slowerThan == null ? null : Double.valueOf(Math.max(SLOWEST, slowerThan)),
        fast && rate > 2 * error ? Double.valueOf(Digits.error(rate - 2 * error)) : null);
  }

  /**
   * Two modes closer than the root of the fit's error over the time that they are heard pass for
   * one, whose pole is neither's. A glide hides them further, since it takes up their beat's phase.
   */
  private double errorOf(double decayPerSecond, double fitError) {
    Ringing ringing = analysis.ringing();
    double seconds = Math.min(ringing.note(0).seconds(), 2 / decayPerSecond);
    double hidden = ringing.clock(0).warp().isSteady() ? HIDDEN_IF_STEADY : 1;
    return Math.hypot(fitError, hidden * Math.sqrt(fitError / seconds));
  }

  private Measure ofLaw(ToDoubleFunction<LawFit> figure, double error) {
    return Measure.of(
        figure.applyAsDouble(planes.fit()),
        error,
        alone.stream().map(Alone::law).mapToDouble(figure).toArray());
  }

  private Measure ofPole(int n, int plane, ToDoubleFunction<Complex> figure, double error) {
    return Measure.of(
        figure.applyAsDouble(planes.poles().at(n, plane)),
        error,
        alone.stream().map(take -> take.poles().at(n, plane)).mapToDouble(figure).toArray());
  }
}
