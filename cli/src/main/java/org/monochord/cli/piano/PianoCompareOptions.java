package org.monochord.cli.piano;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.evaluation.ChordScores;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.viewer.piano.PianoReport;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.StoredResults;
import picocli.CommandLine.Option;

/** The options of {@code compare} for a piano, and its summary on the console. */
@API(status = API.Status.INTERNAL)
public final class PianoCompareOptions {
  @Option(
      names = "--keys",
      paramLabel = "KEYS",
      description = "Piano: the keys to score, such as C3-B4,A1 (default: all).")
  private @Nullable String keys;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Piano: how much of each take to score (default: 4).")
  private double seconds = PianoEvaluation.Settings.DEFAULT.seconds();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Piano: the rate to score at (default: 24000).")
  private int rateHz = PianoEvaluation.Settings.DEFAULT.rateHz();

  @Option(
      names = "--windows",
      split = ",",
      paramLabel = "SIZE",
      description =
          "Piano: window sizes of the STFT loss (default: 256,512,1024,2048,4096, and 256,512,1024"
              + " for chords).")
  private @Nullable List<Integer> windows;

  /** Writes the report, and prints its scores. */
  public void run(ModelFile model, Study study, Path output, Console console) {
    PianoEvaluation.Settings settings = settings();
    PianoScores scores =
        PianoReport.write(PianoModel.of(model), study, settings, output, console.progress());
    StoredResults.of(study, model, settings).keep(StoredResults.NOTES, scores);
    print(console.warned(Outcome.of(scores, scores.warnings())), output, console);
  }

  public PianoEvaluation.Settings settings() {
    return new PianoEvaluation.Settings(
        keys == null ? KeySet.all() : KeySet.parse(keys),
        seconds,
        rateHz,
        windows == null ? StftLoss.DEFAULT_WINDOWS : windows,
        windows == null ? ChordRecipe.WINDOWS : windows);
  }

  private static void print(PianoScores scores, Path output, Console console) {
    if (!scores.keys().isEmpty()) {
      printKeys(scores, console);
      scores.trimVerdict().ifPresent(sentence -> console.line("%s", sentence));
    }
    scores.pedal().forEach(take -> console.line("%s", take.sentence()));
    Optional.ofNullable(scores.chords()).ifPresent(chords -> printChords(chords, console));
    console.line("The report is %s.", output.resolve("index.html"));
  }

  private static void printChords(ChordScores chords, Console console) {
    console.line("chords         stft_loss  best gain  plain sum");
    for (ChordScores.Means means : chords.means()) {
      console.line(
          "%4d %-8s %10.3f %10.3f %10.3f",
          means.takes(),
          means.role().label(),
          means.model().stftLoss(),
          means.bestGain().stftLoss(),
          means.sum().stftLoss());
    }
    console.line("Means over the chords. The best gain is %.3f.", chords.gain());
  }

  private static void printKeys(PianoScores scores, Console console) {
    console.line(
        "key  takes         stft_loss  sampler  crossfade  lsd_db  snr_db  cents"
            + "  envelope_db  sampler  crossfade  level_db");
    for (PianoScores.Key key : scores.keys()) {
      key.medians().forEach(medians -> print(key.name(), medians, console));
    }
    scores.medians().forEach(medians -> print("all", medians, console));
    console.line(
        "Medians over the first %s s at %d Hz, attacks lined up.",
        scores.seconds(), scores.rateHz());
  }

  private static void print(String name, PianoScores.Medians medians, Console console) {
    Scores model = medians.model().whole();
    PartScores sampler = medians.sampler();

    console.line(
        "%-4s %4d %-8s %9.3f %8s %10s %7.1f %7.1f %6s %12s %8s %10s %9s",
        name,
        medians.takes(),
        medians.role().label(),
        model.stftLoss(),
        sampler == null ? "-" : Text.format("%.3f", sampler.whole().stftLoss()),
        medians.crossfade() == null
            ? "-"
            : Text.format("%.3f", medians.crossfade().whole().stftLoss()),
        model.lsdDb(),
        model.snrDb(),
        figure(medians.model(), PartScores::cents),
        figure(medians.model(), PartScores::envelopeDb),
        figure(sampler, PartScores::envelopeDb),
        figure(medians.crossfade(), PartScores::envelopeDb),
        figure(medians.model(), PartScores::levelErrorDb));
  }

  private static String figure(@Nullable PartScores scores, ToDoubleFunction<PartScores> of) {
    return scores == null || Double.isNaN(of.applyAsDouble(scores))
        ? "-"
        : Text.format("%.2f", of.applyAsDouble(scores));
  }
}
