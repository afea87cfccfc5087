package org.monochord.training.piano.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PartialSeries;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;
import org.monochord.analysis.scores.EnvelopeError;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.separation.Hpss;
import org.monochord.analysis.separation.NoteParts;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;

/** Scores the takes of one key, one at a time, so that no audio is held beyond its turn. */
final class KeyEvaluation {
  private static final int CENT_PARTIALS = 6;

  private final Study study;
  private final Provenance provenance;
  private final PianoEvaluation.Settings settings;
  private final int midiNote;

  /** The key itself or, if it was not fitted, the one that it is derived from. */
  private final PianoKey key;

  private final double speed;
  private final KeyVoice voice;
  private final List<PartialSeries> measuredSeries = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  KeyEvaluation(PianoModel model, int note, Study study, PianoEvaluation.Settings settings) {
    this.study = study;
    this.provenance = model.provenance();
    this.settings = settings;
    midiNote = note;
    key = model.keyFor(note);
    speed = Math.pow(2, (note - key.note()) / 12.0);
    voice = model.voiceOf(note);
  }

  PianoScores.Key run(List<Take> takes, Progress.Task task, Consumer<NoteComparison> observer) {
    Sampler sampler = sampler();
    List<PianoScores.Note> notes = new ArrayList<>();
    for (Take take : takes) {
      Optional<NoteComparison> comparison = attempt(take, sampler);
      comparison.ifPresent(observer);
      comparison.map(NoteComparison::scores).ifPresent(notes::add);
      task.advance(1);
    }
    return new PianoScores.Key(
        midiNote,
        Notes.name(midiNote),
        measuredSeries.isEmpty()
            ? null
            : PianoScores.Tuning.of(StiffString.consensus(measuredSeries), midiNote),
        modelTuning(),
        PianoScores.Medians.byRole(notes),
        notes);
  }

  /** Compares one take of the key. The sampler draws on the others. */
  NoteComparison one(Take take) {
    return compare(take, sampler());
  }

  private Sampler sampler() {
    return new Sampler(
        study,
        study.unpedalledNotes().stream()
            .filter(take -> PianoNote.noteOf(take) == key.note() && provenance.wasFittedTo(take))
            .toList());
  }

  List<String> warnings() {
    return warnings;
  }

  private Optional<NoteComparison> attempt(Take take, Sampler sampler) {
    try {
      return Optional.of(compare(take, sampler));
    } catch (InputException e) {
      warnings.add(take.id() + " was not scored. " + e.getMessage());
      return Optional.empty();
    }
  }

  private NoteComparison compare(Take take, Sampler sampler) {
    Timeline.Heard heard =
        Timeline.Heard.read(study, take, Math.min(take.channels(), voice.channelCount()));
    PianoNote note = heard.note();
    int velocity = note.velocity();
    Timeline timeline = Timeline.of(heard, settings.seconds(), settings.rateHz());
    Signal measured = timeline.measured();
    Sound reference = new Sound(measured, split(measured), partialsOf(note, timeline));

    Role role = take.isPedalled() ? Role.UNSEEN : Role.of(take, provenance);
    if (take.isPedalled()) {
      warnings.add(
          take.id() + " was played with the pedal down, and is shown beside a note without it.");
    }
    double delaySeconds = timeline.delaySeconds(voice, role);
    Sound model = modelSound(timeline, delaySeconds);
    Optional<Sound> sampled =
        role == Role.FITTED
            ? Optional.empty()
            : sampler.play(velocity, timeline).map(this::samplerSound);
    Optional<Sound> crossfaded =
        role == Role.FITTED
            ? Optional.empty()
            : sampler.crossfade(velocity, timeline).map(this::samplerSound);
    PianoScores.Note scores =
        new PianoScores.Note(
            take.id(),
            velocity,
            role,
            note.startSeconds(),
            timeline.seconds(),
            delaySeconds,
            score(reference, model),
            sampled.map(sound -> score(reference, sound)).orElse(null),
            crossfaded.map(sound -> score(reference, sound)).orElse(null),
            voice.modalLayers().stream()
                .filter(layer -> role == Role.FITTED && layer.velocity() == velocity)
                .mapToDouble(KeyVoice.ModalLayer::trimDb)
                .sum());
    return new NoteComparison(
        midiNote,
        scores,
        note.onsetSeconds(),
        measured,
        model.whole(),
        sampled.map(Sound::whole).orElse(null),
        reference.parts(),
        model.parts(),
        crossfaded.map(Sound::whole).orElse(null));
  }

  /** Measures a take's partials, and warns of whatever would make its scores mislead. */
  private List<Partial> partialsOf(PianoNote note, Timeline timeline) {
    if (note.freeSeconds() < timeline.seconds() - 0.01) {
      warnings.add(
          Text.format(
              "%s is damped or cut off after %.2f s, but the model's key stays down. Score fewer"
                  + " seconds to leave that out.",
              note.take(), note.freeSeconds()));
    }
    Optional<PartialSeries> series = PartialSeries.measure(note);
    series.flatMap(found -> new MeasuredNote(note, found).wrongPitch()).ifPresent(warnings::add);
    series.filter(found -> found.isPitchOf(midiNote)).ifPresent(measuredSeries::add);
    return series.map(PartialSeries::partials).orElse(List.of());
  }

  private Sound modelSound(Timeline timeline, double delaySeconds) {
    NoteParts own =
        new NoteParts(
            timeline.render(voice, Part.HARMONIC, delaySeconds),
            timeline.render(voice, Part.TRANSIENT, delaySeconds),
            timeline.render(voice, Part.NOISE, delaySeconds));
    Signal whole = own.harmonic().plus(own.transientPart()).plus(own.noise());
    return new Sound(
        whole,
        voice.playsSeparatedParts() ? own : split(whole),
        modelPartials(timeline.take().note().velocity()));
  }

  private Sound samplerSound(Sampler.Sound sound) {
    List<Partial> partials =
        PartialSeries.measure(sound.source()).map(PartialSeries::partials).orElse(List.of());
    return new Sound(sound.signal(), split(sound.signal()), partials);
  }

  private List<Partial> modelPartials(int velocity) {
    double[] frequenciesHz = voice.partialsHz(velocity);
    return IntStream.range(0, frequenciesHz.length)
        .mapToObj(i -> new Partial(i + 1, frequenciesHz[i], 1))
        .toList();
  }

  private PianoScores.@Nullable Tuning modelTuning() {
    List<Partial> partials = modelPartials(key.velocities().get(key.velocities().size() / 2));
    return partials.isEmpty()
        ? null
        : PianoScores.Tuning.of(StiffString.fit(partials, key.inharmonicity()), midiNote);
  }

  private NoteParts split(Signal sound) {
    return Hpss.split(sound, speed * key.fundamentalHz());
  }

  private PartScores score(Sound reference, Sound test) {
    List<EnvelopeError> envelopes =
        heardChannels(reference.whole())
            .mapToObj(c -> EnvelopeError.of(reference.whole().select(c), test.whole().select(c)))
            .toList();
    return new PartScores(
        scoreWhole(reference.whole(), test.whole()),
        scorePart(reference.parts().harmonic(), test.parts().harmonic()),
        scorePart(reference.parts().transientPart(), test.parts().transientPart()),
        scorePart(reference.parts().noise(), test.parts().noise()),
        cents(reference.partials(), test.partials()),
        envelopes.stream().mapToDouble(EnvelopeError::envelopeDb).average().orElseThrow(),
        envelopes.stream().mapToDouble(EnvelopeError::levelErrorDb).average().orElseThrow());
  }

  private static IntStream heardChannels(Signal reference) {
    return IntStream.range(0, reference.channelCount())
        .filter(c -> c == 0 || reference.select(c).peak() > 0);
  }

  /**
   * The SNR is over all channels together, and each other score is their mean. The parts are those
   * of channel 1.
   */
  private Scores scoreWhole(Signal reference, Signal test) {
    List<Scores> each =
        heardChannels(reference)
            .mapToObj(c -> Scores.of(reference.select(c), test.select(c), settings.windows()))
            .toList();
    ToDoubleFunction<ToDoubleFunction<Scores>> mean =
        figure -> each.stream().mapToDouble(figure).average().orElseThrow();
    return new Scores(
        Scores.snrDb(reference, test),
        mean.applyAsDouble(Scores::stftLoss),
        mean.applyAsDouble(Scores::rmsLoss),
        mean.applyAsDouble(Scores::lsdDb));
  }

  /** Every score is relative to the reference, so a part that is not there has none. */
  private Scores scorePart(Signal reference, Signal test) {
    return reference.peak() == 0
        ? new Scores(Double.NaN, Double.NaN, Double.NaN, Double.NaN)
        : Scores.of(reference, test, settings.windows());
  }

  /** The mean distance over those of the first six partials that both have. */
  static double cents(List<Partial> measured, List<Partial> test) {
    return measured.stream()
        .filter(partial -> partial.number() <= CENT_PARTIALS)
        .flatMapToDouble(
            partial ->
                test.stream()
                    .filter(other -> other.number() == partial.number())
                    .mapToDouble(
                        other -> Math.abs(Notes.cents(other.frequencyHz(), partial.frequencyHz()))))
        .average()
        .orElse(Double.NaN);
  }

  private record Sound(Signal whole, NoteParts parts, List<Partial> partials) {}
}
