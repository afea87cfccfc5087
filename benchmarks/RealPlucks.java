import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.strings.Recording;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeScores;
import org.monochord.workflow.FitSettings;
import org.monochord.workflow.PluckRecordings;
import org.monochord.workflow.Workflow;

/** Scores the refined string on real plucks: DATA SCRATCH. */
final class RealPlucks {
  private static final double FLOOR_DB = -35;

  private static Path scratch;

  public static void main(String[] args) throws IOException {
    scratch = Path.of(args[1]);
    singleNotes(Path.of(args[0], "strings-notes"));
    sympathetic(Path.of(args[0], "../cases/measuring/strat-A3.flac"));
    repeats(Path.of(args[0], "strings-repeats"));
  }

  private static void singleNotes(Path folder) throws IOException {
    List<TakeScores> all = new ArrayList<>();
    long largest = 0;
    for (Path file : list(folder).stream().filter(AudioFiles::hasAudioName).toList()) {
      TakeScores take = fit(List.of(file), "auto").compareStart(0).scores();
      largest = Math.max(largest, Files.size(scratch.resolve("model")));
      all.add(take);
      say("%-34s whole %5.1f dB, ringing %5.1f dB", take.id(), whole(take), ringing(take));
    }
    say(
        "%d plucks, fitted: median whole %.1f dB (%.1f to %.1f), ringing %.1f dB, predicted end %.1f"
            + " dB; levels within 2 dB on %d; largest model %d bytes",
        all.size(),
        Statistics.median(all, RealPlucks::whole),
        all.stream().mapToDouble(RealPlucks::whole).min().orElseThrow(),
        all.stream().mapToDouble(RealPlucks::whole).max().orElseThrow(),
        Statistics.median(all, RealPlucks::ringing),
        Statistics.median(all, t -> t.predictedSpan() == null ? Double.NaN : t.predictedSpan().snrDb()),
        all.stream().filter(t -> t.levelErrors().stream().allMatch(l -> Math.abs(l.errorDb()) <= 2)).count(),
        largest);
  }

  /** An open string rings beside this pluck's first partial. */
  private static void sympathetic(Path file) throws IOException {
    TakeScores take = fit(List.of(file), "auto").compareStart(0).scores();
    say(
        "%s: whole %.1f dB under a ceiling of %.1f, ringing %.1f under %.1f",
        take.id(),
        whole(take),
        take.wholeSpan().linearCeilingDb(),
        ringing(take),
        take.ringingSpan().linearCeilingDb());
  }

  /** Holds out every third take of each string, the last one first. */
  private static void repeats(Path folder) throws IOException {
    List<TakeScores> all = new ArrayList<>();
    List<Double> excess = new ArrayList<>();
    for (Path string : list(folder).stream().filter(Files::isDirectory).toList()) {
      List<Path> files = list(string).stream().filter(AudioFiles::hasAudioName).toList();
      List<Integer> held = IntStream.iterate(files.size(), k -> k > 1, k -> k - 3).boxed().toList();
      StringEvaluation fit = fit(files, held.toString().replaceAll("[\\[\\] ]", ""));
      StringModel model = fit.model();
      List<TakeScores> own = new ArrayList<>();
      for (int number : held) {
        TakeScores take = fit.compareStart(number - 1).scores();
        own.add(take);
        double[] unseen = decay(fit, number - 1);
        Signal fresh = model.render(model.pluckAt(model.description().usualPosition()), 3.2, model.description().rateHz());
        double repeat =
            fit.comparable().stream()
                .filter(k -> !held.contains(k + 1))
                .mapToDouble(k -> distance(decay(fit, k), unseen))
                .average()
                .orElseThrow();
        excess.add(distance(decay(fresh, model.description().f0Hz()), unseen) - repeat);
      }
      heldOut(string.getFileName().toString(), own);
      all.addAll(own);
    }
    heldOut("all", all);
    say(
        "A fresh pluck's decay misses an unseen one's by %+.1f dB more than a real repeat's does",
        excess.stream().mapToDouble(each -> each).average().orElseThrow());
  }

  private static void heldOut(String name, List<TakeScores> takes) {
    ToDoubleFunction<TakeScores.Other> rings = o -> o.ringingSnrDb() == null ? Double.NaN : o.ringingSnrDb();
    say(
        "%-12s %2d held out, median whole and ringing: few numbers %.1f, %.1f; replay %.1f, %.1f;"
            + " pluck free %.1f, %.1f dB; %d beat replay",
        name,
        takes.size(),
        Statistics.median(takes, RealPlucks::whole),
        Statistics.median(takes, RealPlucks::ringing),
        Statistics.median(takes, t -> t.replay().wholeSnrDb()),
        Statistics.median(takes, t -> rings.applyAsDouble(t.replay())),
        Statistics.median(takes, t -> t.pluckFree().wholeSnrDb()),
        Statistics.median(takes, t -> rings.applyAsDouble(t.pluckFree())),
        takes.stream().filter(t -> whole(t) > t.replay().wholeSnrDb()).count());
  }

  private static double[] decay(StringEvaluation fit, int take) {
    Recording recording = fit.analysis().recording(fit.comparable().indexOf(take));
    int onset = recording.sound().onsetFrame();
    Signal sound = recording.scored();
    return decay(sound.slice(onset, sound.frames() - onset), fit.model().description().f0Hz());
  }

  /** The levels of four octaves from 0.7 F0 at 1, 2 and 3 s, against those at 0.5 s. */
  private static double[] decay(Signal note, double f0Hz) {
    double[] levels = new double[12];
    Arrays.setAll(
        levels,
        i -> {
          double fromHz = 0.7 * f0Hz * (1 << i / 3);
          return i % 3 + 1.1 > note.seconds()
              ? Double.NaN
              : Math.max(FLOOR_DB, levelDb(note, i % 3 + 1, fromHz) - levelDb(note, 0.5, fromHz));
        });
    return levels;
  }

  private static double levelDb(Signal note, double seconds, double fromHz) {
    Spectrum spectrum = Spectrum.of(note, (int) ((seconds - 0.1) * note.rateHz()), note.rateHz() / 5);
    return 10 * Math.log10(Arrays.stream(spectrum.power(), spectrum.bin(fromHz), spectrum.bin(2 * fromHz)).sum());
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> Math.abs(one[i] - other[i]))
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }

  private static StringEvaluation fit(List<Path> files, String holdOut) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "study");
    Study study = Workflow.importTakes(folder, new PluckRecordings(files, null, null, false), Progress.NONE).result().study();
    if (study.takes().size() != files.size()) {
      throw new IllegalStateException(files + " were not imported as one take each");
    }
    FitSettings usual = FitSettings.DEFAULT;
    Path model = scratch.resolve("model");
    Workflow.fit(study, new FitSettings(usual.recipe(), holdOut, usual.keys(), usual.seed(), null, null, null), model, Progress.NONE);
    return new StringEvaluation(StringModel.load(model), study, Progress.NONE);
  }

  private static double whole(TakeScores take) {
    return take.wholeSpan().snrDb();
  }

  private static double ringing(TakeScores take) {
    return take.ringingSpan() == null ? Double.NaN : take.ringingSpan().snrDb();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static void say(String pattern, Object... values) {
    System.out.println(Text.format(pattern, values));
  }
}
