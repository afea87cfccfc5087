package org.monochord.training.piano.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.monochord.analysis.piano.ChordPair;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Workers;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.Sympathy;
import org.monochord.models.piano.paper.ChordNetwork;
import org.monochord.training.piano.ChordPairs;
import org.monochord.training.piano.PedalTake;
import org.monochord.training.piano.paper.ChordRecipe;

/** Scores a piano model against a study, key by key in parallel. */
public final class PianoEvaluation {
  private static final int FORMAT_VERSION = 1;
  private static final long BYTES_PER_WORKER = 300L << 20;

  private static final String ALIGNMENT =
      "Each take is scored from the start of its file or, after a lead-in of more than 50 ms, from"
          + " 10 ms before its onset, and without any DC offset. The model and the sampler are"
          + " moved so that their onsets fall on the take's and then, for a take that was not"
          + " fitted, by up to 17 ms to where the waveforms of the attacks agree best, if they are"
          + " alike. No gain is applied to the model, and its key stays down.";
  private static final String OWN_PARTS =
      "The take is split by harmonic-percussive separation, and each part is compared with the"
          + " model's own part, which was trained on such parts.";
  private static final String SPLIT_PARTS =
      "The take and the model's note are both split by the same harmonic-percussive separation,"
          + " because this recipe's own three parts divide the sound differently.";

  /**
   * What to score.
   *
   * @param seconds how much of each take
   * @param rateHz the rate that everything is brought to first
   * @param windows the window sizes of the STFT loss, in samples at that rate
   * @param chordWindows the same for chords
   */
  public record Settings(
      KeySet keys, double seconds, int rateHz, List<Integer> windows, List<Integer> chordWindows) {
    /** The first 4 s of every key at 24 kHz, with the paper's windows. */
    public static final Settings DEFAULT =
        new Settings(KeySet.all(), 4, 24_000, StftLoss.DEFAULT_WINDOWS);

    public Settings {
      if (!(seconds >= 0.1 && seconds <= 16)) {
        throw new InputException("Cannot score " + seconds + " s of a note. Give 0.1 to 16.");
      }
      if (rateHz < 4000 || rateHz > 48_000) {
        throw new InputException("Cannot score at " + rateHz + " Hz. Give 4000 to 48000.");
      }
      StftLoss.requireValid(windows);
      StftLoss.requireValid(chordWindows);
      windows = List.copyOf(windows);
      chordWindows = List.copyOf(chordWindows);
    }

    /** Scores chords with the paper's windows for them. */
    public Settings(KeySet keys, double seconds, int rateHz, List<Integer> windows) {
      this(keys, seconds, rateHz, windows, ChordRecipe.WINDOWS);
    }
  }

  private PianoEvaluation() {}

  /**
   * Scores every take whose key the model has, or was held out whole.
   *
   * @param observer given each take's signals, which are not kept; one key's takes come from one
   *     thread, softest first, but several keys come at once
   */
  public static PianoScores run(
      PianoModel model,
      Study study,
      Settings settings,
      Progress progress,
      Consumer<NoteComparison> observer) {
    return run(model, study, settings, progress, observer, chord -> {});
  }

  /** The same, handing each chord's signals to an observer too. */
  public static PianoScores run(
      PianoModel model,
      Study study,
      Settings settings,
      Progress progress,
      Consumer<NoteComparison> observer,
      Consumer<ChordComparison> chordObserver) {
    Map<Integer, List<Take>> takes =
        study.require(Instrument.PIANO).unpedalledNotes().stream()
            .filter(take -> settings.keys().contains(PianoNote.noteOf(take)))
            .sorted(Comparator.comparingInt(PianoNote::velocityOf))
            .collect(Collectors.groupingBy(PianoNote::noteOf, TreeMap::new, Collectors.toList()));
    List<String> warnings = dropUnfittedKeys(takes, model);

    Map<Integer, PianoScores.Key> keys = new ConcurrentSkipListMap<>();
    Map<Integer, List<String>> keyWarnings = new ConcurrentSkipListMap<>();
    int count = takes.values().stream().mapToInt(List::size).sum();
    try (Progress.Task task = progress.begin("Comparing", count)) {
      Workers.forEach(
          List.copyOf(takes.entrySet()),
          Workers.within(BYTES_PER_WORKER),
          steps -> {},
          job -> {
            KeyEvaluation evaluation = new KeyEvaluation(model, job.getKey(), study, settings);
            keys.put(job.getKey(), evaluation.run(job.getValue(), task, observer));
            keyWarnings.put(job.getKey(), evaluation.warnings());
          });
    }
    keyWarnings.values().forEach(warnings::addAll);
    List<PianoScores.Key> scored =
        keys.values().stream().filter(key -> !key.takes().isEmpty()).toList();
    ChordScores chords =
        ChordEvaluation.run(model, study, settings, progress, chordObserver, warnings::add)
            .orElse(null);
    List<PianoScores.Pedalled> pedal = pedal(model, study, settings, warnings::add);
    if (scored.isEmpty() && chords == null && pedal.isEmpty()) {
      throw new InputException(
          (takes.isEmpty() && study.chords().isEmpty()) || warnings.isEmpty()
              ? nothingShared(model)
              : "No take could be scored. " + warnings.get(warnings.size() - 1));
    }
    boolean ownParts =
        model.keys().stream().limit(1).anyMatch(key -> model.voice(key).playsSeparatedParts());
    return new PianoScores(
        FORMAT_VERSION,
        Instrument.PIANO,
        model.provenance().recipe(),
        settings.seconds(),
        settings.rateHz(),
        settings.windows(),
        ALIGNMENT,
        ownParts ? OWN_PARTS : SPLIT_PARTS,
        PianoScores.Medians.byRole(scored.stream().flatMap(key -> key.takes().stream()).toList()),
        scored,
        chords,
        warnings,
        pedal);
  }

  private static List<PianoScores.Pedalled> pedal(
      PianoModel model, Study study, Settings settings, Consumer<String> warnings) {
    List<Take> takes =
        study.notes().stream()
            .filter(take -> take.isPedalled() && settings.keys().contains(PianoNote.noteOf(take)))
            .toList();
    double coupling = model.sympathy().map(Sympathy::couplingPerSecond).orElse(0.0);
    return PedalTake.measure(model, study, takes, warnings).stream()
        .map(
            each ->
                new PianoScores.Pedalled(
                    each.take().id(),
                    Role.of(each.take(), model.provenance()),
                    10 * Math.log10(each.measured()),
                    each.errorDb(coupling),
                    each.errorDb(0)))
        .toList();
  }

  /**
   * Compares one take whose key the model has, as {@link #run} would, and passes on its warnings.
   */
  public static NoteComparison note(
      PianoModel model, Study study, Take take, Settings settings, Consumer<String> warnings) {
    int note = PianoNote.noteOf(take);
    if (!isScored(model, note, List.of(take))) {
      throw new InputException(
          "The model has no key "
              + Notes.name(note)
              + ". Fit that key, or hold it out, to compare it.");
    }
    KeyEvaluation evaluation = new KeyEvaluation(model, note, study, settings);
    NoteComparison comparison = evaluation.one(take);
    evaluation.warnings().forEach(warnings);
    return comparison;
  }

  /** Compares one chord, as {@link #run} would. */
  public static ChordComparison chord(PianoModel model, Study study, Take take, Settings settings) {
    ChordNetwork network =
        model
            .chordNetwork()
            .orElseThrow(
                () ->
                    new InputException(
                        "The model has no chord network. Fit it to a study with chords."));
    List<String> reasons = new ArrayList<>();
    ChordPair pair =
        ChordPairs.read(
                study, List.of(take), model, settings.rateHz(), settings.seconds(), reasons::add)
            .findFirst()
            .orElseThrow(() -> new InputException(String.join(" ", reasons)));
    return ChordComparison.of(
        pair, network, Role.of(take, model.provenance()), settings.chordWindows());
  }

  private static boolean isScored(PianoModel model, int note, List<Take> takes) {
    return model.key(note).isPresent()
        || (!model.keys().isEmpty()
            && model.playable().hasNote(note)
            && takes.stream().anyMatch(take -> Role.of(take, model.provenance()) == Role.HELD_OUT));
  }

  private static List<String> dropUnfittedKeys(Map<Integer, List<Take>> takes, PianoModel model) {
    List<Integer> unfitted =
        takes.entrySet().stream()
            .filter(key -> !isScored(model, key.getKey(), key.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    unfitted.forEach(takes::remove);

    List<String> warnings = new ArrayList<>();
    if (!unfitted.isEmpty()) {
      warnings.add("These keys are not in the model and were not scored: " + names(unfitted) + ".");
    }
    return warnings;
  }

  private static String nothingShared(PianoModel model) {
    String fitted =
        model.keys().isEmpty()
            ? "only chords"
            : "the keys " + names(model.keys().stream().map(PianoKey::note).toList());
    return "The model has "
        + fitted
        + ", and the study has no take of them to score. Check the study and the keys chosen.";
  }

  private static String names(List<Integer> notes) {
    return KeySet.parse(notes.stream().map(String::valueOf).collect(Collectors.joining(",")))
        .toString();
  }
}
