package org.monochord.analysis.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Digits;
import org.monochord.core.InputException;
import org.monochord.core.Measure;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Workers;
import org.monochord.core.io.Json;
import org.monochord.core.notes.Notes;
import org.monochord.core.piano.LiveChannels;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * The measurements of a piano study.
 *
 * @param flags the takes that need a look: of the wrong or a doubtful pitch, clipped or unusable
 */
public record PianoAnalysis(Instrument instrument, List<Key> keys, List<Flag> flags) {
  private static final long BYTES_PER_TAKE = 400L << 20;

  /**
   * One key. Its figures are over the takes of the right pitch, or over all if none has it.
   *
   * @param f0Hz the median F0
   * @param cents the median tuning of the first partial
   * @param inharmonicity the median usual B of the robust fit, or null if no take gives one
   * @param inharmonicityEquation19 the mean usual B by equation 19, as in the paper, or null
   * @param f0ErrorHz like that of B, a typical take's standard error: the takes may share a mistake
   * @param f0SpreadHz like that of B, the standard deviation over the takes; null with only one
   */
  public record Key(
      int note,
      String name,
      double f0Hz,
      double cents,
      @Nullable Double inharmonicity,
      @Nullable Double inharmonicityEquation19,
      List<TakeAnalysis> takes,
      @Nullable Double f0ErrorHz,
      @Nullable Double f0SpreadHz,
      @Nullable Double inharmonicityError,
      @Nullable Double inharmonicitySpread) {
    /** The same without errors. */
    public Key(
        int note,
        String name,
        double f0Hz,
        double cents,
        @Nullable Double inharmonicity,
        @Nullable Double inharmonicityEquation19,
        List<TakeAnalysis> takes) {
      this(
          note,
          name,
          f0Hz,
          cents,
          inharmonicity,
          inharmonicityEquation19,
          takes,
          null,
          null,
          null,
          null);
    }
  }

  /** A take that needs a look. */
  public record Flag(String take, String message) {}

  /**
   * Measures every take, and writes the parts and {@code analysis.json} into the derived folder.
   *
   * @throws InputException if no take at all can be measured
   */
  public static PianoAnalysis run(Study study, Progress progress) {
    List<Take> takes = study.require(Instrument.PIANO).notes();
    if (takes.isEmpty()) {
      throw new InputException(
          study.folder()
              + " holds only chords, and only single notes are measured. Go on with `monochord"
              + " fit`.");
    }
    Path file = study.derived("analysis.json");

    Map<String, TakeAnalysis> results = Collections.synchronizedMap(new HashMap<>());
    Map<String, String> messages = Collections.synchronizedMap(new TreeMap<>());
    try (Progress.Task task = progress.begin("Measuring takes", takes.size())) {
      Workers.forEach(
          takes,
          Workers.within(BYTES_PER_TAKE),
          task,
          take -> measure(study, take, results, messages));
    }
    List<Flag> flags =
        messages.entrySet().stream().map(e -> new Flag(e.getKey(), e.getValue())).toList();
    if (results.isEmpty()) {
      throw new InputException("No take could be measured. " + flags.get(0).message());
    }
    Map<Integer, List<TakeAnalysis>> byNote = new TreeMap<>();
    for (Take take : takes) {
      TakeAnalysis result = results.get(take.id());
      if (result != null) {
        byNote.computeIfAbsent(PianoNote.noteOf(take), note -> new ArrayList<>()).add(result);
      }
    }
    List<Key> keys = byNote.entrySet().stream().map(e -> key(e.getKey(), e.getValue())).toList();
    PianoAnalysis analysis = new PianoAnalysis(Instrument.PIANO, keys, flags);
    if (study.takesResults()) {
      Json.write(file, analysis);
    }
    return analysis;
  }

  private static void measure(
      Study study, Take take, Map<String, TakeAnalysis> results, Map<String, String> messages) {
    Signal recording;
    MeasuredNote measured;
    try {
      recording = study.read(take);
      measured =
          MeasuredNote.of(
              PianoNote.of(
                  take.id(), PianoNote.noteOf(take), PianoNote.velocityOf(take), recording));
    } catch (InputException e) {
      messages.put(take.id(), String.valueOf(e.getMessage()));
      return;
    }
    measured
        .wrongPitch()
        .or(measured::doubt)
        .or(measured::clipping)
        .or(() -> LiveChannels.of(recording).warning(take.id()))
        .ifPresent(message -> messages.put(take.id(), message));
    results.put(take.id(), TakeAnalysis.of(study, recording, measured));
  }

  private static Key key(int note, List<TakeAnalysis> takes) {
    List<TakeAnalysis> right = takes.stream().filter(take -> !take.wrongPitch()).toList();
    List<TakeAnalysis> counted = right.isEmpty() ? takes : right;
    Measure f0 = median(counted, TakeAnalysis::f0Hz, TakeAnalysis::f0ErrorHz);
    Measure stiffness =
        median(counted, TakeAnalysis::inharmonicity, TakeAnalysis::inharmonicityError);
    OptionalDouble paper =
        present(counted, TakeAnalysis::inharmonicityEquation19).stream()
            .mapToDouble(b -> b)
            .average();
    return new Key(
        note,
        Notes.name(note),
        f0.value(),
        Digits.places(Statistics.median(counted, TakeAnalysis::cents), 1),
        stiffness.error() == null ? null : stiffness.value(),
        paper.isPresent() ? Digits.significant(paper.getAsDouble(), 3) : null,
        takes.stream().sorted(Comparator.comparingInt(TakeAnalysis::velocity)).toList(),
        f0.error(),
        f0.spread(),
        stiffness.error(),
        stiffness.spread());
  }

  private static Measure median(
      List<TakeAnalysis> takes,
      Function<TakeAnalysis, @Nullable Double> figure,
      Function<TakeAnalysis, @Nullable Double> error) {
    double[] values = present(takes, figure).stream().mapToDouble(value -> value).toArray();
    return Measure.of(
        Statistics.median(values),
        Statistics.median(present(takes, error), Double::doubleValue),
        values);
  }

  private static List<Double> present(
      List<TakeAnalysis> takes, Function<TakeAnalysis, @Nullable Double> figure) {
    return takes.stream().flatMap(take -> Stream.ofNullable(figure.apply(take))).toList();
  }
}
