import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.StringImport;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.testkit.ModalString;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.refined.RefinedStringRecipe;
import org.monochord.viewer.window.play.PluckedString;

/**
 * Blind tests of simulated strings: a render, told only the pluck's position, against a take that
 * the fit never saw. It is allowed one delay and one gain. Arguments: blind|varied DATA SCRATCH.
 */
final class VariedStrings {
  private static final double SECONDS = 0.3125;
  private static final double UNSEEN_POSITION = 0.29;
  private static final List<Double> PICKUPS = List.of(0.07, 0.19, 0.31, 0.44, 0.58, 0.69, 0.93);

  private static Path scratch;

  public static void main(String[] args) throws IOException {
    scratch = Path.of(args[2]);
    if (args[0].equals("blind")) {
      try (Stream<Path> strings = Files.list(Path.of(args[1], "strings-simulated"))) {
        for (Path string : strings.filter(Files::isDirectory).sorted().toList()) {
          blind(string);
        }
      }
      return;
    }
    StringModel model = null;
    for (ModalString.Kind kind : ModalString.Kind.values()) {
      model = varied(new ModalString(kind, 32_000, 146.8, 6e-5, 2.5));
    }
    timeSlider(model);
  }

  private static void blind(Path folder) throws IOException {
    StringModel model =
        fit(Stream.of(1, 2, 3).map(k -> folder.resolve("pluck-" + k + ".wav")).toList());
    say(
        "%-22s render --pluck against the unseen take: %.1f dB",
        folder.getFileName(), snrDb(model, AudioFiles.read(folder.resolve("pluck-4.wav"))));
  }

  private static StringModel varied(ModalString string) throws IOException {
    List<Path> takes = new ArrayList<>();
    for (double[] pluck : new double[][] {{0.2, 1}, {0.37, 0.8}, {0.13, 0.7}}) {
      takes.add(scratch.resolve("take-" + takes.size() + ".wav"));
      AudioFiles.write(
          takes.get(takes.size() - 1), Signal.of(string.rateHz(), string.pluck(pluck[0], pluck[1])));
    }
    StringModel model = fit(takes);
    for (Variation change :
        List.of(
            Variation.NONE,
            new Variation(1.21, 1, 1, 1, 1, List.of()),
            new Variation(1, 1, 1, 3, 1, List.of()),
            new Variation(1, 1, 1, 1, 1, PICKUPS))) {
      ModalString truth =
          string.after(
              new ModalString.Change(change.tension(), change.stiffness(), change.pickups()));
      // The fitted plucks' mean strength, which a render has unless it is told another.
      Signal take = Signal.of(string.rateHz(), truth.pluck(UNSEEN_POSITION, 2.5 / 3));
      model.varied(change, "").save(scratch.resolve("varied.model"));
      say(
          "%-10s %-46s varied %5.1f dB, unvaried %5.1f dB",
          string.kind(),
          change.inWords(),
          snrDb(StringModel.load(scratch.resolve("varied.model")), take),
          snrDb(model, take));
    }
    return model;
  }

  /** From a slider's new value to the whole sound, ready for the output. */
  private static void timeSlider(StringModel model) {
    double[] millis = new double[40];
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      PluckedString.of(
          model, new Variation(1 + 0.01 * (i + 1), 1, 1, 1, 1, List.of()), model.pluckAt(0.2), 0);
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    say("A slider's sound is ready in %.0f ms, the first in %.0f ms", Statistics.median(millis), millis[0]);
  }

  private static StringModel fit(List<Path> takes) throws IOException {
    return StringFit.fit(
        StringImport.plucks(Files.createTempDirectory(scratch, "study"), takes, null).study(),
        new RefinedStringRecipe(),
        "none",
        1,
        Progress.NONE);
  }

  private static double snrDb(StringModel model, Signal recorded) {
    Signal take = recorded.without(recorded.offsets());
    Pluck pluck = model.pluckAt(UNSEEN_POSITION);
    Signal render = model.render(pluck, SECONDS, take.rateHz());
    Lag lag = Lag.ofEitherSign(render, take, 0, take.rateHz() / 4);
    Signal wanted = take.map(channel -> Resampler.read(channel, lag.frames(), 1, render.frames()));
    double product = (wanted.plus(render).energy() - wanted.minus(render).energy()) / 4;
    return Scores.snrDb(wanted, render.times(product / render.energy()));
  }

  private static void say(String pattern, Object... values) {
    System.out.println(Text.format(pattern, values));
  }
}
