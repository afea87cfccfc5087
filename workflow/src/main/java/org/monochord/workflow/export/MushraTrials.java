package org.monochord.workflow.export;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.analysis.frets.FretSound;
import org.monochord.analysis.listening.Conditions;
import org.monochord.analysis.listening.TrialKind;
import org.monochord.analysis.piano.ChordPair;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.paper.ChordNetwork;
import org.monochord.models.strings.StringModel;
import org.monochord.training.frets.FretComparison;
import org.monochord.training.frets.FretEvaluation;
import org.monochord.training.piano.ChordPairs;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;

/**
 * Chooses the takes of a listening test, and puts the model's sound beside each. A trial is made
 * when it is asked for, so that only one is in memory.
 */
@API(status = API.Status.INTERNAL)
public final class MushraTrials {
  /** The STN paper plays three trials for each piano, and three chords. */
  private static final int FEW_TRIALS = 3;

  private final ModelFile file;
  private final Study study;
  private final MushraExport.Settings settings;
  private final Consumer<String> warnings;

  MushraTrials(
      ModelFile file, Study study, MushraExport.Settings settings, Consumer<String> warnings) {
    this.file = file;
    this.study = study;
    this.settings = settings;
    this.warnings = warnings;
  }

  public List<Supplier<MushraTrial>> plucks(Progress progress) {
    StringModel model = StringModel.of(file);
    requirePickup(model.description().pickups().size());
    StringEvaluation evaluation = new StringEvaluation(model, study, progress);
    List<Take> takes =
        settings.takes().isEmpty()
            ? chosen(
                preferring(
                    evaluation.analysis().takes(), take -> isSound(evaluation.analysis(), take)))
            : named(study.takes());
    return later(takes, take -> pluck(take, evaluation.compare(study.takes().indexOf(take))));
  }

  public List<Supplier<MushraTrial>> frets() {
    FretEvaluation evaluation = new FretEvaluation(FretsModel.of(file), study);
    requirePickup(evaluation.model().pickupCount());
    List<Take> takes =
        settings.takes().isEmpty()
            ? chosen(
                preferring(
                    study.takes(),
                    take ->
                        isBelowAnchor(take) && FretSound.read(study, take, warnings).isPresent()))
            : named(study.takes());
    return later(
        takes,
        take -> {
          FretComparison both = evaluation.compare(take);
          int pickup = settings.pickup() - 1;
          return trial(
              TrialKind.PLUCK,
              take,
              Map.of(
                  Conditions.REFERENCE,
                  both.measured().select(pickup),
                  Conditions.MODEL,
                  both.model().select(pickup)));
        });
  }

  private void requirePickup(int pickups) {
    if (settings.pickup() < 1 || settings.pickup() > pickups) {
      throw new InputException(
          Text.format("There is no pickup %d. Give one from 1 to %d.", settings.pickup(), pickups));
    }
  }

  public List<Supplier<MushraTrial>> notesAndChords() {
    PianoModel model = PianoModel.of(file);
    List<Take> notes =
        study.unpedalledNotes().stream()
            .filter(take -> model.key(PianoNote.noteOf(take)).isPresent())
            .sorted(
                Comparator.comparingInt(PianoNote::noteOf).thenComparingInt(PianoNote::velocityOf))
            .toList();
    List<Take> chords = playableChords(model);
    List<Take> takes =
        settings.takes().isEmpty()
            ? Stream.concat(
                    chosen(unflagged(preferring(notes, MushraTrials::isBelowAnchor))).stream(),
                    chosen(chords).stream())
                .toList()
            : named(Stream.concat(study.notes().stream(), chords.stream()).toList());
    if (takes.isEmpty()) {
      throw new InputException(
          study.folder()
              + " has no note or chord that the model was made for. Give the study that it was"
              + " fitted to.");
    }
    return later(takes, take -> take.notes() == null ? note(model, take) : chord(model, take));
  }

  private MushraTrial chord(PianoModel model, Take take) {
    ChordNetwork network = model.chordNetwork().orElseThrow();
    ChordPair pair =
        pair(model, take)
            .orElseThrow(() -> new InputException(take.id() + " cannot be read. Import it again."));
    return trial(
        TrialKind.CHORD,
        take,
        Map.of(
            Conditions.REFERENCE,
            pair.played(),
            Conditions.SUM,
            pair.sum(),
            Conditions.MODEL,
            network.apply(pair.sum(), pair.chord())));
  }

  /** The chords that have a sum, if the model has a network to give it to. */
  private List<Take> playableChords(PianoModel model) {
    if (model.chordNetwork().isEmpty() && !study.chords().isEmpty()) {
      warnings.accept(
          "The model has no chord network, so no chord is played. Fit it to the study's chords.");
      return List.of();
    }
    return study.chords().stream().filter(take -> pair(model, take).isPresent()).toList();
  }

  private Optional<ChordPair> pair(PianoModel model, Take take) {
    return ChordPairs.read(
            study, List.of(take), model, settings.rateHz(), settings.seconds(), warnings)
        .findFirst();
  }

  private MushraTrial pluck(Take take, TakeComparison comparison) {
    double seconds =
        Math.min(
            settings.seconds(),
            comparison.measured().seconds() - comparison.scores().releaseSeconds());
    UnaryOperator<Signal> cut =
        sound -> comparison.between(sound.select(settings.pickup() - 1), 0, seconds);
    return trial(
        TrialKind.PLUCK,
        take,
        Map.of(
            Conditions.REFERENCE,
            cut.apply(comparison.measured()),
            Conditions.MODEL,
            cut.apply(comparison.model())));
  }

  /** Ends where the take's damper falls, since the model's key stays down. */
  private MushraTrial note(PianoModel model, Take take) {
    if (!isBelowAnchor(take)) {
      warnings.accept(
          take.id() + " lies above 1 kHz, so its anchor holds little more than the knock.");
    }
    PianoNote note = PianoNote.read(study, take);
    double seconds = Math.min(settings.seconds(), note.freeSeconds());
    double modelOnset =
        model
            .key(note.note())
            .map(key -> model.voice(key).onsetSeconds(note.velocity()))
            .orElse(0.0);
    int rateHz = settings.rateHz();
    Signal played =
        model
            .render(Keystroke.of(note.note(), note.velocity()), seconds + modelOnset, rateHz)
            .slice(
                (int) Math.round((modelOnset - note.onsetSeconds()) * rateHz),
                (int) (seconds * rateHz));
    return trial(
        TrialKind.NOTE,
        take,
        Map.of(
            Conditions.REFERENCE,
            note.sound().slice(0, (int) (seconds * note.sound().rateHz())),
            Conditions.MODEL,
            played));
  }

  private MushraTrial trial(TrialKind kind, Take take, Map<String, Signal> stimuli) {
    return new MushraTrial(kind, take, file.provenance().wasFittedTo(take), stimuli);
  }

  private static List<Supplier<MushraTrial>> later(
      List<Take> takes, Function<Take, MushraTrial> maker) {
    return takes.stream().<Supplier<MushraTrial>>map(take -> () -> maker.apply(take)).toList();
  }

  /**
   * Spreads the trials evenly over the takes that the fit did not see or, failing those, over all.
   */
  private List<Take> chosen(List<Take> takes) {
    List<Take> pool = preferring(takes, take -> !file.provenance().wasFittedTo(take));
    int count = Math.min(settings.trials(), pool.size());
    if (count < Math.min(FEW_TRIALS, Math.min(settings.trials(), takes.size()))) {
      warnings.accept(
          Text.format(
              "The fit held out only %d of %s that could be played. %s",
              count, Text.count(takes.size(), "take"), Remedy.HOLD_OUT_MORE));
    }
    return IntStream.range(0, count)
        .mapToObj(i -> pool.get((2 * i + 1) * pool.size() / (2 * count)))
        .toList();
  }

  private List<Take> named(List<Take> takes) {
    return settings.takes().stream()
        .map(
            id ->
                takes.stream()
                    .filter(take -> take.id().equalsIgnoreCase(id))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                Text.format(
                                    "%s has no take \"%s\" that the model can play. `monochord"
                                        + " info` lists a study's takes.",
                                    study.folder(), id))))
        .distinct()
        .toList();
  }

  private static List<Take> preferring(List<Take> takes, Predicate<Take> wanted) {
    return takes.stream().anyMatch(wanted) ? takes.stream().filter(wanted).toList() : takes;
  }

  private static boolean isBelowAnchor(Take take) {
    return Notes.frequencyHz(PianoNote.noteOf(take)) < MushraExport.ANCHOR_HZ;
  }

  private static boolean isSound(StringAnalysis analysis, Take take) {
    Recording recording = analysis.recording(analysis.takes().indexOf(take));
    return recording.sound().shortcoming().isEmpty()
        && recording.clippedSamples().stream().allMatch(count -> count == 0);
  }

  /**
   * Leaves out the notes that `analyze` would flag. Fitted ones are listened to only if no held-out
   * one is good.
   */
  private List<Take> unflagged(List<Take> notes) {
    List<Take> good =
        notes.stream()
            .filter(take -> !file.provenance().wasFittedTo(take) && !isFlagged(take))
            .toList();
    return good.isEmpty()
        ? notes.stream()
            .filter(take -> file.provenance().wasFittedTo(take) && !isFlagged(take))
            .toList()
        : Stream.concat(good.stream(), notes.stream().filter(file.provenance()::wasFittedTo))
            .toList();
  }

  private boolean isFlagged(Take take) {
    Optional<String> flag;
    try {
      MeasuredNote measured = MeasuredNote.of(PianoNote.read(study, take));
      flag = measured.wrongPitch().or(measured::clipping);
    } catch (InputException e) {
      flag = Optional.of(String.valueOf(e.getMessage()));
    }
    flag.ifPresent(message -> warnings.accept("Not played: " + message));
    return flag.isPresent();
  }
}
