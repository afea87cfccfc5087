package org.monochord.training.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.monochord.analysis.frets.FretSound;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Workers;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.pluck.Onset;
import org.monochord.core.series.LawFit;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.frets.FittedFret;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.strings.Variation;
import org.monochord.training.piano.evaluation.Role;

/** Compares a model of frets with the takes of a study, one at a time. Any thread may ask. */
public final class FretEvaluation {
  private static final double SECONDS = 3;
  private static final double LEAD_IN_SECONDS = 0.02;

  /** Room for the wait between a release and the first wave at a pickup. */
  private static final double SPARE_SECONDS = 0.1;

  private static final int SHOWN_PARTIALS = 30;
  private static final double SHOWN_HZ = 7000;
  private static final long BYTES_PER_SAMPLE = 200;

  private final FretsModel model;
  private final Neck neck;

  /** Throws if the model is not one of the study's rig. */
  public FretEvaluation(FretsModel model, Study study) {
    this.model = model;
    neck = Neck.of(study);
    int channels = study.takes().get(0).channels();
    if (channels != model.pickupCount()) {
      throw new InputException(
          Text.format(
              "The model has %s and the study has %d. Compare it with a study from the same rig.",
              Text.count(model.pickupCount(), "pickup"), channels));
    }
  }

  public FretsModel model() {
    return model;
  }

  public Neck neck() {
    return neck;
  }

  /** Scores every take in parallel. The observer is shown each, on any thread. */
  public FretScores run(Progress progress, Consumer<FretComparison> observer) {
    List<Take> takes = neck.takes().values().stream().flatMap(List::stream).toList();
    Map<Integer, FretScores.Scored> scored = new ConcurrentSkipListMap<>();
    Map<Integer, String> spoilt = new ConcurrentSkipListMap<>();
    long samples =
        takes.stream()
            .mapToLong(take -> (long) take.frames() * take.channels())
            .max()
            .orElseThrow();
    try (Progress.Task task = progress.begin("Scoring", takes.size())) {
      Workers.forEach(
          takes,
          Workers.within(BYTES_PER_SAMPLE * samples + 1),
          task,
          take ->
              attempt(take, warning -> spoilt.put(takes.indexOf(take), warning))
                  .ifPresent(
                      comparison -> {
                        scored.put(takes.indexOf(take), comparison.scores());
                        observer.accept(comparison);
                      }));
    }
    if (scored.isEmpty()) {
      throw new InputException("No take could be scored. " + spoilt.values().iterator().next());
    }
    return FretScores.of(
        model.provenance().recipe(),
        List.copyOf(scored.values()),
        Stream.of(Variation.warningsFor(model.provenance()), model.failures(), spoilt.values())
            .flatMap(Collection::stream)
            .toList());
  }

  /** Compares one take, or throws with the reason why it is left out. */
  public FretComparison compare(Take take) {
    List<String> reasons = new ArrayList<>();
    return attempt(take, reasons::add).orElseThrow(() -> new InputException(reasons.get(0)));
  }

  private Optional<FretComparison> attempt(Take take, Consumer<String> warnings) {
    Fret fret = Fret.of(take);
    if (model.fretsOf(fret.string()).isEmpty()) {
      warnings.accept(
          take.id()
              + " is left out: the model has no string "
              + fret.string()
              + ". Compare it with the study that it was fitted to.");
      return Optional.empty();
    }
    return FretSound.read(neck.study(), take, warnings).map(read -> compare(read, fret));
  }

  private FretComparison compare(FretSound.Read read, Fret fret) {
    Take take = read.take();
    int rateHz = take.rateHz();
    int lead = (int) (LEAD_IN_SECONDS * rateHz);
    int onset = read.sound().onsetFrame();
    int frames = (int) (Math.min(SECONDS, read.sound().ringingSeconds()) * rateHz);
    Signal measured = read.signal().centred().slice(onset - lead, lead + frames);
    Optional<Signal> replayed = replayed(take, fret, onset + frames);
    Signal played =
        replayed
            .map(own -> own.slice(onset - lead, lead + frames))
            .orElseGet(
                () ->
                    fromOnset(
                        model.render(
                            fret,
                            Neck.velocityOf(take),
                            0,
                            Double.POSITIVE_INFINITY,
                            SECONDS + SPARE_SECONDS,
                            rateHz),
                        lead,
                        frames));
    LawFit law = read.sound().series().law();
    Signal note = measured.slice(lead, frames);
    Function<Signal, NoteErrors> errors =
        other -> NoteErrors.of(note, other, law.f0Hz(), Math.max(0, law.inharmonicity()));
    FretSampler baselines = new FretSampler(neck, model.provenance(), SECONDS);
    FretScores.Scored scores =
        new FretScores.Scored(
            take.id(),
            fret.string(),
            fret.number(),
            fret.note(),
            Neck.velocityOf(take),
            Role.of(take, model.provenance()),
            replayed.isPresent() ? FretScores.Task.FITTED : taskOf(fret, Neck.velocityOf(take)),
            note.seconds(),
            replayed.isPresent() ? Scores.snrDb(measured, played) : Double.NaN,
            errors.apply(played.slice(lead, frames)),
            replayed.isPresent() ? null : baselines.sampled(take).map(errors).orElse(null),
            replayed.isPresent() ? null : baselines.repeat(take).map(errors).orElse(null));
    return new FretComparison(
        scores,
        measured,
        played,
        (double) lead / rateHz,
        BandLevels.of(
            law.f0Hz(),
            Math.max(0, law.inharmonicity()),
            SHOWN_PARTIALS,
            Math.min(SHOWN_HZ, rateHz / 2.0)));
  }

  /** Plays a fitted take on its own timeline, as the engine would. */
  private Optional<Signal> replayed(Take take, Fret fret, int frames) {
    return model
        .fitted(fret)
        .map(model::string)
        .flatMap(
            string ->
                string.fittedIndex(take).stream()
                    .mapToObj(
                        pluck -> {
                          int rateHz = take.rateHz();
                          Clock clock =
                              new Clock(
                                  string.description().plucks().get(pluck).releaseSeconds(),
                                  1,
                                  Warp.NONE);
                          double[][] channels = new double[take.channels()][];
                          Arrays.setAll(
                              channels,
                              c ->
                                  string
                                      .modalNote(pluck, c)
                                      .play(rateHz)
                                      .take(clock.framesToPlay(frames, rateHz)));
                          return clock.played(Signal.of(rateHz, channels), frames);
                        })
                    .findFirst());
  }

  private FretScores.Task taskOf(Fret fret, int velocity) {
    List<FittedFret> fitted = model.fretsOf(fret.string());
    boolean inner =
        fitted.get(0).fret().note() < fret.note()
            && fret.note() < fitted.get(fitted.size() - 1).fret().note();
    return model
        .fitted(fret)
        .map(
            own ->
                own.velocities().contains(velocity)
                    ? FretScores.Task.OTHER_PLUCK
                    : FretScores.Task.OTHER_STRENGTH)
        .orElse(inner ? FretScores.Task.BETWEEN_FRETS : FretScores.Task.BEYOND_FRETS);
  }

  /** Returns so many frames of a sound from its attack, after some that lead in. */
  static Signal fromOnset(Signal sound, int lead, int frames) {
    return sound.slice((sound.peak() == 0 ? 0 : Onset.frame(sound)) - lead, lead + frames);
  }
}
