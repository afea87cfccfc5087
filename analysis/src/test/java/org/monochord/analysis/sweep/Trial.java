package org.monochord.analysis.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PartialDecay;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.LawFit;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.StudyWriter;
import org.monochord.testkit.DrawnNote;
import org.monochord.testkit.Nuisance;

/**
 * What the product reports of a drawn note, beside the truth. It is not told the note. The tests
 * and benchmarks/measuring.sh share this.
 *
 * @param decays of the main mode of each of the first partials that has one
 * @param position the pluck's, if there are several pickups to fix it
 */
public record Trial(
    DrawnNote note,
    Figure f0,
    Figure inharmonicity,
    List<Figure> decays,
    List<Figure> position,
    int planes,
    List<String> warnings) {
  private static final int DECAYS = 6;

  /** A figure with its stated error. Both are NaN if the product gives none. */
  public record Figure(double truth, double value, double error) {
    static Figure of(double truth, double value, @Nullable Double error) {
      return new Figure(truth, value, Objects.requireNonNullElse(error, Double.NaN));
    }

    public boolean isStated() {
      return Double.isFinite(value) && Double.isFinite(error);
    }

    public boolean holdsTruth() {
      return Math.abs(value - truth) <= 2 * error;
    }
  }

  /** Measures the note of a seed. A string's study goes into a new folder. */
  public static Trial of(long seed, Path folder) {
    DrawnNote note = DrawnNote.of(seed);
    Signal take = Signal.of(note.conditions().rateHz(), note.record());
    try {
      return note.piano() ? ofPiano(note, take) : ofString(note, take, folder);
    } catch (InputException refused) {
      return new Trial(
          note,
          Figure.of(note.f0Hz(), Double.NaN, null),
          Figure.of(note.inharmonicity(), Double.NaN, null),
          List.of(),
          List.of(),
          0,
          List.of(String.valueOf(refused.getMessage())));
    }
  }

  public double cents() {
    return Math.abs(Notes.cents(f0.value(), f0.truth()));
  }

  /** F0 is within a cent and B within a tenth, where the note determines B. */
  public boolean isRight() {
    return cents() <= 1
        && (!determinesB() || Math.abs(inharmonicity.value() / inharmonicity.truth() - 1) <= 0.1);
  }

  public boolean isInDoubt() {
    return warnings.stream().anyMatch(warning -> warning.contains("pitch is in doubt"));
  }

  public boolean isSilentlyWrong() {
    return cents() > 50 && !isInDoubt();
  }

  /**
   * From the truth alone: three partials stand 25 dB clear of the noise, and the highest of them
   * gains a whole cycle on the exact harmonic while it is heard.
   */
  public boolean determinesB() {
    DrawnNote.Conditions conditions = note.conditions();
    double total =
        note.modes().stream()
            .mapToDouble(mode -> power(mode) * Math.exp(-0.1 * mode.decayPerSecond()))
            .sum();
    double noise = total * Math.pow(10, conditions.noiseDb() / 10) / conditions.rateHz();
    boolean lacksFirst = conditions.nuisances().contains(new Nuisance.MissingFundamental());
    List<DrawnNote.Mode> clear =
        note.modes().stream()
            .filter(mode -> mode.hertz() < 0.4 * conditions.rateHz())
            .filter(mode -> !lacksFirst || mode.partial() > 1)
            .filter(mode -> power(mode) * heardSeconds(mode) / 4 > 300 * noise)
            .toList();
    return clear.stream().map(DrawnNote.Mode::partial).distinct().count() >= 3
        && clear.stream()
            .anyMatch(
                mode ->
                    mode.hertz()
                            * note.inharmonicity()
                            * mode.partial()
                            * mode.partial()
                            / 2
                            * heardSeconds(mode)
                        > 1);
  }

  private double heardSeconds(DrawnNote.Mode mode) {
    return Math.min(note.conditions().seconds(), 2 / mode.decayPerSecond());
  }

  private static double power(DrawnNote.Mode mode) {
    return Arrays.stream(mode.amplitudes()).map(a -> a * a).sum();
  }

  private static Trial ofString(DrawnNote note, Signal take, Path folder) {
    StringSummary summary;
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.STRING)) {
      writer.add("take", "drawn", take);
      Rig rig = new Rig("", note.pickups());
      summary = StringAnalysis.of(writer.commit(rig).study(), Progress.NONE).summary();
    }
    StringSummary.TakeSummary pluck = summary.takes().get(0);
    return new Trial(
        note,
        Figure.of(note.f0Hz(), summary.f0Hz(), summary.f0ErrorHz()),
        Figure.of(note.inharmonicity(), summary.inharmonicity(), summary.inharmonicityError()),
        summary.partials().stream()
            .limit(DECAYS)
            .flatMap(
                partial ->
                    partial.modes().stream()
                        .filter(mode -> mode.frequencyHz() == partial.frequencyHz())
                        .limit(1)
                        .map(
                            mode ->
                                decay(
                                    note,
                                    partial.number(),
                                    mode.frequencyHz(),
                                    mode.decayPerSecond(),
                                    mode.decayErrorPerSecond())))
            .toList(),
        note.pickups().size() == 1
            ? List.of()
            : List.of(
                Figure.of(note.pluckPosition(), pluck.pluckPosition(), pluck.pluckPositionError())),
        summary.partials().stream()
                .flatMap(partial -> partial.modes().stream())
                .anyMatch(mode -> mode.plane() == 2)
            ? 2
            : 1,
        summary.warnings());
  }

  private static Trial ofPiano(DrawnNote note, Signal take) {
    // No key has this label, so it favours no pitch.
    MeasuredNote measured = MeasuredNote.of(PianoNote.of("take", 0, 64, take));
    LawFit law = Objects.requireNonNull(measured.series().measured()).law();
    return new Trial(
        note,
        Figure.of(note.f0Hz(), law.f0Hz(), law.f0ErrorHz()),
        Figure.of(
            note.inharmonicity(),
            law.showsStiffness() ? law.inharmonicity() : Double.NaN,
            law.inharmonicityError()),
        PartialDecay.measure(measured.note(), measured.series()).stream()
            .filter(decay -> decay.number() <= DECAYS)
            .map(
                decay ->
                    decay(
                        note,
                        decay.number(),
                        law.partialHz(decay.number()),
                        decay.decayPerSecond(),
                        decay.decayErrorPerSecond()))
            .toList(),
        List.of(),
        1,
        measured.doubt().stream().toList());
  }

  /** The truth is that of the partial's nearest mode. */
  private static Figure decay(
      DrawnNote note, int partial, double hertz, double decay, @Nullable Double error) {
    return Figure.of(
        note.modes().stream()
            .filter(mode -> mode.partial() == partial)
            .min(
                Comparator.comparingDouble(
                    mode ->
                        Math.hypot(
                            2 * Math.PI * (mode.hertz() - hertz), mode.decayPerSecond() - decay)))
            .orElseThrow()
            .decayPerSecond(),
        decay,
        error);
  }
}
