package org.monochord.training.kinds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.kinds.Example;
import org.monochord.analysis.kinds.Projection;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Workers;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.PianoModel;

/**
 * Kinds of piano on their discriminant axes, with a model's place among them.
 *
 * @param notes how single notes change with velocity; null unless two kinds have such steps
 * @param chords how chords differ from their sums; null unless two kinds have chords
 */
@API(status = API.Status.INTERNAL)
public record KindComparison(
    int formatVersion,
    @Nullable Projection notes,
    @Nullable Projection chords,
    List<String> warnings) {
  /** The source of a model's points. */
  public static final String MODEL = "model";

  /** Enough of a sound for its lead-in and the part that is measured. */
  static final double READ_SECONDS = 1.6;

  private static final String CONTROL = "control";

  private static final int FORMAT_VERSION = 1;
  private static final int MAX_KINDS = 6;
  private static final int FEWEST_EXAMPLES = 2;
  private static final long BYTES_PER_WORKER = 200L << 20;

  /**
   * Fits axes to the studies, and places a model and a control on them, if they are given.
   *
   * @param control a study that has no part in the axes either, to show where a real piano falls
   */
  public static KindComparison run(
      List<LabelledStudy> studies,
      @Nullable Study control,
      @Nullable PianoModel model,
      Progress progress) {
    requireKinds(studies);
    NavigableSet<String> warnings = new ConcurrentSkipListSet<>();
    List<Supplier<List<Example>>> noteJobs = new ArrayList<>();
    List<Supplier<List<Example>>> chordJobs = new ArrayList<>();
    List<LabelledStudy> all =
        Stream.concat(
                studies.stream(),
                Stream.ofNullable(control).map(study -> new LabelledStudy(CONTROL, study)))
            .toList();
    for (LabelledStudy labelled : all) {
      noteJobs.addAll(VelocitySteps.jobs(labelled, warnings::add));
      chordJobs.addAll(ChordChanges.jobs(labelled, warnings::add));
    }
    if (model != null) {
      model.keys().forEach(key -> noteJobs.add(() -> VelocitySteps.of(model, key)));
      chordJobs.addAll(ChordChanges.jobs(model, all, warnings::add));
    }
    List<String> kinds = studies.stream().map(LabelledStudy::kind).distinct().toList();
    Projection notes =
        project(
            measure(noteJobs, "Measuring keys", progress), kinds, "steps in velocity", warnings);
    Projection chords =
        project(measure(chordJobs, "Measuring chords", progress), kinds, "chords", warnings);
    if (notes == null && chords == null) {
      throw new InputException(
          "Nothing can be compared. Two kinds must each have two steps from one velocity of a key"
              + " to another, or each have two chords."
              + (warnings.isEmpty() ? "" : " " + warnings.first()));
    }
    if (model != null
        && Stream.of(notes, chords)
            .filter(Objects::nonNull)
            .flatMap(projection -> projection.points().stream())
            .noneMatch(point -> point.source().equals(MODEL))) {
      warnings.add(
          "The model is not shown: it needs a key of two velocities to go with notes, or a chord"
              + " network to go with chords.");
    }
    return new KindComparison(FORMAT_VERSION, notes, chords, List.copyOf(warnings));
  }

  /** A model's points are told apart by whether the fit saw the takes that they stand for. */
  static String modelSeries(boolean fitted) {
    return MODEL + (fitted ? " (fitted)" : " (held out)");
  }

  private static void requireKinds(List<LabelledStudy> studies) {
    Set<String> kinds = studies.stream().map(LabelledStudy::kind).collect(Collectors.toSet());
    if (kinds.size() < 2 || kinds.size() > MAX_KINDS) {
      throw new InputException(
          Text.format(
              "The studies are of %s, and a comparison needs 2 to %d, such as"
                  + " acoustic=grand sampled=library.",
              Text.count(kinds.size(), "kind"), MAX_KINDS));
    }
    if (Stream.of(CONTROL, modelSeries(true), modelSeries(false)).anyMatch(kinds::contains)) {
      throw new InputException(
          "A kind cannot have the name of the control's or the model's points. Choose another.");
    }
    Set<List<String>> seen = new HashSet<>();
    for (LabelledStudy labelled : studies) {
      if (!seen.add(labelled.study().takes().stream().map(Take::sha256).sorted().toList())) {
        throw new InputException(
            labelled.name() + " holds the same takes as a study before it. Give each study once.");
      }
    }
  }

  /** Does the jobs in parallel, and keeps their order. */
  private static List<Example> measure(
      List<Supplier<List<Example>>> jobs, String label, Progress progress) {
    if (jobs.isEmpty()) {
      return List.of();
    }
    Map<Integer, List<Example>> results = new ConcurrentSkipListMap<>();
    try (Progress.Task task = progress.begin(label, jobs.size())) {
      Workers.forEach(
          IntStream.range(0, jobs.size()).boxed().toList(),
          Workers.within(BYTES_PER_WORKER),
          task,
          index -> results.put(index, jobs.get(index).get()));
    }
    return results.values().stream().flatMap(List::stream).toList();
  }

  private static @Nullable Projection project(
      List<Example> examples, List<String> kinds, String subject, Set<String> warnings) {
    List<Example> labelled =
        examples.stream().filter(example -> kinds.contains(example.kind())).toList();
    if (labelled.isEmpty()) {
      return null;
    }
    List<String> scarce =
        kinds.stream()
            .filter(
                kind ->
                    labelled.stream().filter(example -> example.kind().equals(kind)).count()
                        < FEWEST_EXAMPLES)
            .toList();
    scarce.forEach(
        kind ->
            warnings.add(
                Text.format("\"%s\" has too few %s to be compared in them.", kind, subject)));
    if (kinds.size() - scarce.size() < 2) {
      return null;
    }
    return Projection.of(
        labelled.stream().filter(example -> !scarce.contains(example.kind())).toList(),
        examples.stream()
            .filter(example -> !kinds.contains(example.kind()))
            .sorted(Comparator.comparing(Example::kind))
            .toList());
  }
}
