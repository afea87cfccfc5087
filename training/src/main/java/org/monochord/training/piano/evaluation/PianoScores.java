package org.monochord.training.piano.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.StiffString;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Instrument;

/**
 * The content of {@code scores.json}.
 *
 * @param seconds how much of each take was scored, if it is that long
 * @param alignment how the signals were lined up, in words
 * @param parts how the model's three parts were obtained, in words
 * @param medians over all takes of each role
 * @param chords absent unless the study has chords and the model a chord network
 * @param warnings what was not scored and why, and doubts about what was
 * @param pedal the takes with the sustain pedal down, which have no part in the other scores
 */
public record PianoScores(
    int formatVersion,
    Instrument instrument,
    String recipe,
    double seconds,
    int rateHz,
    List<Integer> windows,
    String alignment,
    String parts,
    List<Medians> medians,
    List<Key> keys,
    @Nullable ChordScores chords,
    List<String> warnings,
    List<Pedalled> pedal) {
  /** Scores with no pedalled takes. */
  public PianoScores(
      int formatVersion,
      Instrument instrument,
      String recipe,
      double seconds,
      int rateHz,
      List<Integer> windows,
      String alignment,
      String parts,
      List<Medians> medians,
      List<Key> keys,
      @Nullable ChordScores chords,
      List<String> warnings) {
    this(
        formatVersion,
        instrument,
        recipe,
        seconds,
        rateHz,
        windows,
        alignment,
        parts,
        medians,
        keys,
        chords,
        warnings,
        List.of());
  }

  /**
   * A take with the pedal down.
   *
   * @param betweenPartialsDb its level between the partials, relative to the note's
   * @param modelErrorDb the model's, less that
   * @param dryErrorDb the same with the model's open strings silent
   */
  @API(status = API.Status.INTERNAL)
  public record Pedalled(
      String take, Role role, double betweenPartialsDb, double modelErrorDb, double dryErrorDb) {
    /** The figures in words. */
    public String sentence() {
      return Text.format(
          "%s (%s): between the partials the model is off by %+.1f dB, and by %+.1f dB without its"
              + " open strings.",
          take, role.label(), modelErrorDb, dryErrorDb);
    }
  }

  /** Returns the verdict on the worst take that a trim limits, and the names of the others. */
  @API(status = API.Status.INTERNAL)
  public Optional<String> trimVerdict() {
    List<Note> trimmed =
        keys.stream()
            .flatMap(key -> key.takes().stream())
            .filter(note -> note.trimVerdict().isPresent())
            .sorted(Comparator.comparingDouble(note -> note.model().whole().snrDb()))
            .toList();
    String others = Text.list(trimmed.stream().skip(1).map(Note::take).toList());
    return trimmed.stream()
        .findFirst()
        .flatMap(Note::trimVerdict)
        .map(worst -> others.isEmpty() ? worst : worst + " Trims also limit " + others + ".");
  }

  /**
   * One take.
   *
   * @param startSeconds where the scored stretch starts in the take
   * @param modelDelaySeconds how much later the render was put, to line up the attacks
   * @param sampler absent for a fitted take, which a sampler would simply play
   * @param crossfade the harder baseline, absent likewise
   * @param trimDb by how much the fit changed a fitted take's level, so that the key grows louder
   *     with velocity
   */
  public record Note(
      String take,
      int velocity,
      Role role,
      double startSeconds,
      double seconds,
      double modelDelaySeconds,
      PartScores model,
      @Nullable PartScores sampler,
      @Nullable PartScores crossfade,
      double trimDb) {
    /** The scores of a take that the fit did not trim. */
    public Note(
        String take,
        int velocity,
        Role role,
        double startSeconds,
        double seconds,
        double modelDelaySeconds,
        PartScores model,
        @Nullable PartScores sampler,
        @Nullable PartScores crossfade) {
      this(
          take,
          velocity,
          role,
          startSeconds,
          seconds,
          modelDelaySeconds,
          model,
          sampler,
          crossfade,
          0);
    }

    /** Returns a sentence on the trim, if that makes a quarter or more of the take's error. */
    @API(status = API.Status.INTERNAL)
    public Optional<String> trimVerdict() {
      double share =
          Math.pow(1 - Math.pow(10, trimDb / 20), 2) * Math.pow(10, model.whole().snrDb() / 10);
      return share >= 0.25
          ? Optional.of(
              Text.format(
                  "About %.0f%% of the error on %s is the take's own: it is too %s for its"
                      + " velocity, and the fit trimmed its level by %+.1f dB.",
                  100 * Math.min(1, share), take, trimDb < 0 ? "loud" : "soft", trimDb))
          : Optional.empty();
    }

    /** Scores with no crossfade's beside them. */
    public Note(
        String take,
        int velocity,
        Role role,
        double startSeconds,
        double seconds,
        double modelDelaySeconds,
        PartScores model,
        @Nullable PartScores sampler) {
      this(take, velocity, role, startSeconds, seconds, modelDelaySeconds, model, sampler, null);
    }
  }

  /**
   * One key.
   *
   * @param measured the median over the takes that have the key's pitch, if any has
   * @param model the same fit, made to the partials that the model plays
   */
  public record Key(
      int note,
      String name,
      @Nullable Tuning measured,
      @Nullable Tuning model,
      List<Medians> medians,
      List<Note> takes) {}

  /**
   * A key's series of partials.
   *
   * @param inharmonicity the usual B, of f = m F0 √(1 + B m²)
   * @param cents how far the first partial is above equal temperament at A4 = 440 Hz
   */
  public record Tuning(double fundamentalHz, double inharmonicity, double cents) {
    static Tuning of(StiffString string, int note) {
      return new Tuning(
          string.fundamentalHz(),
          string.inharmonicity(),
          Notes.cents(string.partialHz(1), Notes.frequencyHz(note)));
    }
  }

  /**
   * The median scores of the takes that have one role.
   *
   * @param sampler absent unless each of those takes has a sampler's score
   */
  public record Medians(
      Role role,
      int takes,
      PartScores model,
      @Nullable PartScores sampler,
      @Nullable PartScores crossfade) {
    /** Scores with no crossfade's beside them. */
    public Medians(Role role, int takes, PartScores model, @Nullable PartScores sampler) {
      this(role, takes, model, sampler, null);
    }

    @API(status = API.Status.INTERNAL)
    public static List<Medians> byRole(List<Note> notes) {
      return notes.stream()
          .collect(Collectors.groupingBy(Note::role, TreeMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(Medians::of)
          .toList();
    }

    private static Medians of(List<Note> notes) {
      return new Medians(
          notes.get(0).role(),
          notes.size(),
          PartScores.median(notes.stream().map(Note::model).toList()),
          median(notes, Note::sampler),
          median(notes, Note::crossfade));
    }

    private static @Nullable PartScores median(
        List<Note> notes, Function<Note, @Nullable PartScores> baseline) {
      List<PartScores> scores = notes.stream().map(baseline).filter(Objects::nonNull).toList();
      return scores.size() == notes.size() ? PartScores.median(scores) : null;
    }
  }
}
