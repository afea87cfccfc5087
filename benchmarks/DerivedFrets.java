import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.Statistics;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.frets.FretsModel;
import org.monochord.training.frets.FretEvaluation;
import org.monochord.training.frets.FretScores.Scored;
import org.monochord.training.frets.NoteErrors;

/**
 * Scores held-out frets and strengths, from the folder that frets.sh has filled. A case is one fret
 * at one strength, and its figure is the mean over its plucks. Each fret is fitted by itself, so a
 * model with some frets taken out is the one that holding them out would have given.
 */
public final class DerivedFrets {
  private static final List<String> INSTRUMENTS = List.of("strat", "emily", "growly");

  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    List<List<Scored>> inner = new ArrayList<>();
    List<List<Scored>> outer = new ArrayList<>();
    System.out.println("Medians: STFT loss, level error and decay error in dB");
    for (String name : INSTRUMENTS) {
      Neck neck = Neck.of(Study.open(folder.resolve(name)));
      FretsModel model = FretsModel.read(folder.resolve(name + ".model"));
      int before = inner.size();
      for (String string : neck.strings()) {
        List<Fret> frets = neck.fretsOf(string);
        if (name.equals("strat")) {
          inner.addAll(without(Set.of(frets.get(1), frets.get(3), frets.get(5)), model, neck));
        } else {
          frets.subList(1, frets.size() - 1).forEach(fret -> inner.addAll(without(Set.of(fret), model, neck)));
        }
        Stream.of(frets.get(0), frets.get(frets.size() - 1))
            .forEach(fret -> outer.addAll(without(Set.of(fret), model, neck)));
      }
      print("between fitted frets, " + name, inner.subList(before, inner.size()));
    }
    print("between fitted frets", inner);
    print("beyond the fitted frets", outer);

    Study strengths = Study.open(folder.resolve("strengths"));
    List<List<Scored>> between = new ArrayList<>();
    for (int velocity : new int[] {48, 80}) {
      FretsModel model = FretsModel.read(folder.resolve("without-" + velocity + ".model"));
      between.addAll(cases(model, strengths, strengths.takes().stream().filter(take -> take.velocity() == velocity)));
    }
    print("between fitted strengths", between);
    INSTRUMENTS.forEach(name -> printGrouping(name, Study.open(folder.resolve(name + "-bare"))));
  }

  private static Collection<List<Scored>> without(Set<Fret> held, FretsModel model, Neck neck) {
    List<Take> takes = held.stream().sorted().flatMap(fret -> neck.takesAt(fret).stream()).toList();
    Provenance all = model.provenance();
    List<Provenance.Source> sources =
        all.takes().stream()
            .filter(source -> takes.stream().noneMatch(take -> take.id().equals(source.id())))
            .toList();
    FretsModel rest =
        FretsModel.of(
            new Provenance(all.recipe(), all.settings(), all.seed(), all.programVersion(), sources),
            model.parts().stream().filter(part -> !held.contains(part.fitted().fret())).toList(),
            model.pickupPositions(),
            List.of());
    return cases(rest, neck.study(), takes.stream());
  }

  private static Collection<List<Scored>> cases(FretsModel model, Study study, Stream<Take> takes) {
    FretEvaluation evaluation = new FretEvaluation(model, study);
    return takes
        .map(take -> evaluation.compare(take).scores())
        .collect(Collectors.groupingBy(take -> List.of(take.place(), take.velocity())))
        .values();
  }

  private static void print(String title, List<List<Scored>> cases) {
    long wins =
        cases.stream()
            .filter(one -> mean(one, Scored::model, NoteErrors::stftLoss) < mean(one, Scored::sampler, NoteErrors::stftLoss))
            .count();
    System.out.printf(
        "%-30s %2d cases: model %s, sampler %s, another pluck %s; the model's loss is lower in %d%n",
        title, cases.size(), medians(cases, Scored::model), medians(cases, Scored::sampler), medians(cases, Scored::repeat), wins);
  }

  private static String medians(List<List<Scored>> cases, Function<Scored, NoteErrors> source) {
    return String.format(
        "%.2f %.1f %.1f",
        Statistics.median(cases, one -> mean(one, source, NoteErrors::stftLoss)),
        Statistics.median(cases, one -> mean(one, source, NoteErrors::levelDb)),
        Statistics.median(cases, one -> mean(one, source, NoteErrors::decayDb)));
  }

  private static double mean(List<Scored> takes, Function<Scored, NoteErrors> source, ToDoubleFunction<NoteErrors> error) {
    return takes.stream().map(source).mapToDouble(error).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** A file's name gives its true string. A group is right for the string that most of its takes have. */
  private static void printGrouping(String name, Study study) {
    Function<Take, String> truth = take -> take.id().split("-")[1];
    Map<String, Map<String, Long>> counts =
        study.takes().stream()
            .collect(Collectors.groupingBy(take -> take.place().string(), Collectors.groupingBy(truth, Collectors.counting())));
    long right =
        study.takes().stream()
            .filter(take -> {
              long together = counts.get(take.place().string()).get(truth.apply(take));
              return counts.get(take.place().string()).values().stream().allMatch(count -> count <= together)
                  && counts.values().stream().allMatch(group -> group.getOrDefault(truth.apply(take), 0L) <= together);
            })
            .count();
    Map<String, Long> doubtful =
        study.takes().stream()
            .filter(take -> take.place().doubt() != null)
            .collect(Collectors.groupingBy(truth, TreeMap::new, Collectors.counting()));
    System.out.printf(
        "%s with no strings given: %d strings, %d of %d takes right; doubtful by true string: %s%n",
        name, counts.size(), right, study.takes().size(), doubtful);
  }
}
