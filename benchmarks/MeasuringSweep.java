import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.monochord.analysis.sweep.Trial;
import org.monochord.core.Text;
import org.monochord.testkit.Nuisance;

/** Measures drawn notes, and compares with their truth: SCRATCH FIRST_SEED COUNT. */
final class MeasuringSweep {
  public static void main(String[] args) throws IOException {
    List<Trial> all = new ArrayList<>();
    Path folder = Path.of(args[0], "drawn");
    long first = Long.parseLong(args[1]);
    for (long seed = first; seed < first + Long.parseLong(args[2]); seed++) {
      Trial trial = Trial.of(seed, folder);
      remove(folder);
      all.add(trial);
      if (!trial.isRight()) {
        say(
            "seed %d: F0 %.2f Hz is %.1f cents off; B %.2e for %.2e%s",
            seed,
            trial.f0().truth(),
            trial.cents(),
            trial.inharmonicity().value(),
            trial.inharmonicity().truth(),
            trial.isInDoubt() ? "; in doubt" : trial.planes() == 0 ? "; refused" : "");
      }
    }
    report("All", all);
    report("Strings", all.stream().filter(trial -> !trial.note().piano()).toList());
    report("Pianos", all.stream().filter(trial -> trial.note().piano()).toList());
    List<Trial> strings = all.stream().filter(trial -> !trial.note().piano()).toList();
    for (int planes = 1; planes <= 2; planes++) {
      int truth = planes;
      say(
          "Of strings in %s, a second is reported on %s",
          Text.count(planes, "plane"),
          share(strings, trial -> trial.note().planes() == truth, trial -> trial.planes() == 2));
    }
    Predicate<Trial> accompanied =
        trial -> trial.note().conditions().nuisances().stream().anyMatch(Nuisance.SecondString.class::isInstance);
    Predicate<Trial> named = trial -> trial.warnings().toString().contains("second string");
    say(
        "A second string is named on %s that have one, and on %s that have none",
        share(strings, accompanied, named),
        share(strings, accompanied.negate(), named));
  }

  private static void report(String name, List<Trial> trials) {
    say(
        "%s: right %s; F0 within a cent %s; B determined %s; in doubt %d; wrong with no warning %d",
        name,
        share(trials, trial -> true, Trial::isRight),
        share(trials, trial -> true, trial -> trial.cents() <= 1),
        share(trials, trial -> true, Trial::determinesB),
        trials.stream().filter(Trial::isInDoubt).count(),
        trials.stream().filter(Trial::isSilentlyWrong).count());
    say(
        "  within two errors: F0 %s, B %s, decays %s, positions %s",
        covered(trials, trial -> List.of(trial.f0())),
        covered(trials, trial -> List.of(trial.inharmonicity())),
        covered(trials, Trial::decays),
        covered(trials, Trial::position));
  }

  private static String covered(List<Trial> trials, Function<Trial, List<Trial.Figure>> figures) {
    return share(
        trials.stream().map(figures).flatMap(List::stream).toList(),
        Trial.Figure::isStated,
        Trial.Figure::holdsTruth);
  }

  private static <T> String share(List<T> all, Predicate<T> counted, Predicate<T> holds) {
    List<T> some = all.stream().filter(counted).toList();
    return Text.format("%.1f%% of %d", 100.0 * some.stream().filter(holds).count() / Math.max(1, some.size()), some.size());
  }

  private static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void say(String pattern, Object... values) {
    System.out.println(Text.format(pattern, values));
  }
}
