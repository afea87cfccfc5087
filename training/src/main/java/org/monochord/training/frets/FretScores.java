package org.monochord.training.frets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Statistics;
import org.monochord.core.frets.Fret;
import org.monochord.core.study.Instrument;
import org.monochord.training.piano.evaluation.Role;

/** A model of frets against a study: the content of {@code scores.json}. */
public record FretScores(
    Instrument instrument,
    String recipe,
    String alignment,
    List<Medians> medians,
    List<Scored> takes,
    List<String> warnings) {
  static final String ALIGNMENT =
      "A fitted take is played from its own fitted pluck, and scored by its SNR over the first 3 s."
          + " Any other take is played from its string, fret and velocity alone: the attacks are"
          + " lined up, and no gain or tuning is fitted. The STFT loss and the level and decay"
          + " errors are those of channel 1 at 24 kHz.";

  /** What the model has to do for a take. */
  public enum Task {
    FITTED("fitted"),
    BETWEEN_FRETS("between fitted frets"),
    BEYOND_FRETS("beyond the fitted frets"),
    OTHER_STRENGTH("another strength of a fitted fret"),
    OTHER_PLUCK("another pluck of a fitted fret");

    private final String label;

    Task(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /**
   * One take.
   *
   * @param snrDb NaN unless the take was fitted
   * @param sampler the nearest fitted take, resampled; none for a take that was fitted
   * @param repeat another real pluck of the same fret and velocity, if the study has one
   */
  public record Scored(
      String id,
      String string,
      int fret,
      int note,
      int velocity,
      Role role,
      Task task,
      double seconds,
      double snrDb,
      NoteErrors model,
      @Nullable NoteErrors sampler,
      @Nullable NoteErrors repeat) {
    public Fret place() {
      return new Fret(string, fret, note);
    }
  }

  /**
   * The medians over the takes of one task.
   *
   * @param beatsSampler in how many of them the model's STFT loss is lower than the sampler's
   */
  public record Medians(
      Task task,
      int takes,
      double snrDb,
      NoteErrors model,
      @Nullable NoteErrors sampler,
      @Nullable NoteErrors repeat,
      int beatsSampler) {}

  static FretScores of(String recipe, List<Scored> takes, List<String> warnings) {
    List<Medians> medians = new ArrayList<>();
    takes.stream()
        .collect(Collectors.groupingBy(Scored::task, TreeMap::new, Collectors.toList()))
        .forEach(
            (task, own) ->
                medians.add(
                    new Medians(
                        task,
                        own.size(),
                        Statistics.median(own, Scored::snrDb),
                        Objects.requireNonNull(
                            NoteErrors.median(own.stream().map(Scored::model).toList())),
                        NoteErrors.median(
                            own.stream().map(Scored::sampler).filter(Objects::nonNull).toList()),
                        NoteErrors.median(
                            own.stream().map(Scored::repeat).filter(Objects::nonNull).toList()),
                        (int)
                            own.stream()
                                .filter(
                                    one ->
                                        one.sampler != null
                                            && one.model.stftLoss() < one.sampler.stftLoss())
                                .count())));
    return new FretScores(Instrument.FRETS, recipe, ALIGNMENT, medians, takes, warnings);
  }
}
