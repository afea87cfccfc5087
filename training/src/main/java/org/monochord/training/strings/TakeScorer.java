package org.monochord.training.strings;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Displacement;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringModel;

/** Scores a model's version of one take. */
final class TakeScorer {
  private static final double SHORTEST_SPAN_SECONDS = 0.05;
  private static final double LEVEL_SECONDS = 0.1;

  /** The end of a note, where the noise shows best. */
  private static final double LAST_SECONDS = 0.5;

  /** 1.5 dB, for the chance in a short lead-in, and for the noise that free modes follow. */
  private static final double LEAD_IN_MARGIN = 1.19;

  /** Far under the last bit of any converter. */
  private static final double SILENT_RMS = 1e-9;

  /** How far the prediction of a refined model of format 1 is scored. */
  private static final double ONE_PLANE_END_SECONDS = 1;

  private final StringModel model;
  private final StringAnalysis analysis;
  private final int index;
  private final Recording recording;
  private final Rendition rendition;
  private final double release;

  /** From the release to the end of the free ringing. */
  private final double noteSeconds;

  private final Signal measured;
  private final Signal played;
  private final @Nullable Signal pluckFree;
  private final TakeComparison.@Nullable Heights heights;
  private final Ceiling ceiling;
  private final OptionalDouble leadInRms;

  /** {@code played} covers at least the frames that the analysis keeps of the take. */
  TakeScorer(
      StringModel model, StringAnalysis analysis, int index, Rendition rendition, Signal played) {
    this.model = model;
    this.analysis = analysis;
    this.index = index;
    this.rendition = rendition;
    recording = analysis.recording(index);
    release = rendition.placement().releaseSeconds();
    noteSeconds = recording.endSeconds() - release;
    measured = recording.scored();
    this.played = played.slice(0, measured.frames());
    FreePluck free = rendition.free();
    pluckFree = free != null ? free.played(measured.frames(), measured.rateHz()) : null;
    heights = heights();
    ceiling =
        new Ceiling(
            analysis,
            index,
            Math.min(release, recording.onsetSeconds()),
            recording.endSeconds(),
            measured.frames());
    leadInRms = cleanLeadInRms();
  }

  /** The two signals are those to hand on, which may be longer than what is scored. */
  TakeComparison compare(Signal wholeMeasured, Signal wholePlayed) {
    OptionalInt fitted = model.fittedIndex(recording.take());
    double whole = Math.min(TakeScores.WHOLE_SECONDS, noteSeconds);
    double split = Math.min(noteSeconds, fittedSeconds(fitted));
    double end =
        Math.min(
            noteSeconds,
            model.description().coversWholeNotes()
                ? noteSeconds
                : heights != null ? StringAnalysis.WINDOW_SECONDS : ONE_PLANE_END_SECONDS);
    boolean predicts = end - split >= SHORTEST_SPAN_SECONDS;
    PartialTracks tracks = PartialTracks.of(analysis, index, measured, played, release + whole);
    List<Recording> others =
        IntStream.range(0, analysis.takes().size())
            .filter(k -> model.fittedIndex(analysis.takes().get(k)).isPresent())
            .mapToObj(analysis::recording)
            .toList();
    TakeScores scores =
        new TakeScores(
            recording.take().id(),
            fitted.isEmpty(),
            rendition.position(),
            release,
            rendition.gain(),
            snrDb(played, 0, Math.min(noteSeconds, StringAnalysis.WINDOW_SECONDS)),
            span(0, split),
            predicts ? span(split, end) : null,
            rings() ? span(Ringing.ATTACK_SECONDS, whole) : null,
            span(0, whole),
            levelErrors(),
            tracks.snrDb(),
            rendition.given(),
            pluckFree == null
                ? null
                : other(
                    Rendition.FREE,
                    (from, to) -> snrDb(Objects.requireNonNull(pluckFree), from, to)),
            fitted.isPresent() || others.isEmpty()
                ? null
                : other(
                    "The best of the fitted recordings for each span, with one delay and one gain.",
                    (from, to) ->
                        Replay.snrDb(
                            recording, measured, frame(from), frame(to) - frame(from), others)),
            cause(tracks, whole));
    Signal best =
        ceiling(0, split)
            .slice(-frame(0), frame(noteSeconds))
            .plus(ceiling(split, noteSeconds).slice(-frame(split), frame(noteSeconds)));
    return new TakeComparison(
        scores,
        wholeMeasured,
        wholePlayed,
        best,
        leadInRms,
        Arrays.stream(rendition.shape())
            .map(height -> height * rendition.placement().gain())
            .toArray(),
        heights,
        pluckFree,
        tracks,
        leadInPowers());
  }

  private String cause(PartialTracks tracks, double seconds) {
    double snrDb = snrDb(played, 0, seconds);
    double ceilingDb = Scores.snrDb(cut(measured, 0, seconds), ceiling(0, seconds));
    Supplier<Cause> inTake =
        () -> Cause.largest(recording, measured, played, tracks, release, release + seconds);
    Cause cause;
    if (pluckFree != null) {
      Cause pluck = Cause.pluck(snrDb(pluckFree, 0, seconds) - snrDb);
      cause =
          pluck.isDominant()
              ? pluck.and(causeWith(pluckFree, release + seconds))
              : pluck.or(inTake);
    } else {
      cause =
          model.description().coversWholeNotes()
              ? inTake.get()
              : Cause.recipe(snrDb, ceilingDb).or(inTake);
    }
    return cause.sentence(ceilingDb - snrDb);
  }

  private Cause causeWith(Signal version, double end) {
    return Cause.largest(
        recording,
        measured,
        version,
        PartialTracks.of(analysis, index, measured, version, end),
        release,
        end);
  }

  /**
   * Returns the lead-in's RMS if that can be the noise under the note. A hand on the string makes
   * it louder than what free modes leave, and a gate or an edit makes it silent.
   */
  private OptionalDouble cleanLeadInRms() {
    double whole = Math.min(TakeScores.WHOLE_SECONDS, noteSeconds);
    double left =
        DoubleStream.of(0, whole / 2, Math.max(0, noteSeconds - LAST_SECONDS))
            .map(from -> cut(measured, from, noteSeconds).minus(ceiling(from, noteSeconds)).rms())
            .min()
            .orElseThrow();
    return analysis.leadInRms(index).stream()
        .filter(rms -> rms > SILENT_RMS && rms < LEAD_IN_MARGIN * left)
        .findAny();
  }

  /** The hum is taken as shared alike by the pickups. */
  private double[] leadInPowers() {
    double[] noise = recording.noisePowers();
    return leadInRms.stream()
        .map(rms -> Math.max(0, rms * rms - Arrays.stream(noise).average().orElse(0)))
        .flatMap(hum -> Arrays.stream(noise).map(power -> power + hum))
        .toArray();
  }

  /** For a held-out take, the span that would have been fitted. */
  private double fittedSeconds(OptionalInt fitted) {
    if (fitted.isPresent()) {
      return model.description().fittedSecondsOf(fitted.getAsInt());
    }
    return model.description().coversWholeNotes()
        ? recording.onsetSeconds() + recording.note().seconds() - release
        : model.description().fittedSeconds();
  }

  private boolean rings() {
    return noteSeconds >= Ringing.ATTACK_SECONDS + SHORTEST_SPAN_SECONDS;
  }

  private TakeScores.Other other(String given, DoubleBinaryOperator snrDb) {
    double whole = Math.min(TakeScores.WHOLE_SECONDS, noteSeconds);
    return new TakeScores.Other(
        given,
        snrDb.applyAsDouble(0, Math.min(noteSeconds, StringAnalysis.WINDOW_SECONDS)),
        rings() ? snrDb.applyAsDouble(Ringing.ATTACK_SECONDS, whole) : null,
        snrDb.applyAsDouble(0, whole));
  }

  private TakeScores.Span span(double from, double to) {
    Signal wanted = cut(measured, from, to);
    Signal got = cut(played, from, to);
    double linear = Scores.snrDb(wanted, ceiling(from, to));

    return new TakeScores.Span(
        from,
        to,
        Scores.snrDb(wanted, got),
        IntStream.range(0, wanted.channelCount())
            .mapToDouble(p -> Scores.snrDb(wanted.select(p), got.select(p)))
            .toArray(),
        heights == null || to > StringAnalysis.WINDOW_SECONDS
            ? null
            : Scores.snrDb(
                Spans.between(heights.measured(), 0, from, to),
                Spans.between(heights.model(), 0, from, to)),
        linear,
        leadInRms.isPresent()
            ? Scores.ratioDb(Math.pow(wanted.rms(), 2), Math.pow(leadInRms.getAsDouble(), 2))
            : null);
  }

  private Signal ceiling(double from, double to) {
    return ceiling.over(
        signal -> cut(signal, from, to),
        measured,
        pluckFree == null ? List.of(played) : List.of(played, pluckFree));
  }

  private List<TakeScores.LevelError> levelErrors() {
    // Whole periods, so that the level does not depend on where the stretch starts.
    double half =
        Math.ceil(LEVEL_SECONDS * recording.sound().pitchHz()) / recording.sound().pitchHz() / 2;
    return IntStream.rangeClosed(1, (int) TakeScores.WHOLE_SECONDS)
        .filter(second -> second - half <= noteSeconds)
        .mapToObj(
            second -> {
              // A take of 3 s from its trigger ends a moment before 3 s from its release.
              double end = Math.min(second + half, noteSeconds);
              return new TakeScores.LevelError(
                  second,
                  Scores.ratioDb(
                      cut(played, end - 2 * half, end).energy(),
                      cut(measured, end - 2 * half, end).energy()));
            })
        .toList();
  }

  private TakeComparison.@Nullable Heights heights() {
    int rateHz = analysis.rateHz();
    int frames =
        (int) (Math.min(StringAnalysis.WINDOW_SECONDS, measured.seconds() - release) * rateHz);
    double[][] nodes =
        model
            .voice()
            .heights(rendition.shape(), rendition.placement().tuning() / rateHz, frames)
            .orElse(null);
    if (nodes == null) {
      return null;
    }
    List<Pickup> pickups = analysis.geometry().pickups();
    for (int p = 0; p < nodes.length; p++) {
      // Heights are relative to the mean pluck, which differs between the study and its fitted
      // part.
      double scale =
          Displacement.isLive(pickups, p)
              ? rendition.placement().gain()
                  * model.description().pickups().get(p).gain()
                  / pickups.get(p).gain()
              : 0;
      nodes[p] = Arrays.stream(nodes[p]).map(height -> height * scale).toArray();
    }
    return new TakeComparison.Heights(
        Signal.of(rateHz, analysis.displacement(index).sample(rateHz, frames)),
        Signal.of(rateHz, nodes));
  }

  private double snrDb(Signal version, double from, double to) {
    return Scores.snrDb(cut(measured, from, to), cut(version, from, to));
  }

  private Signal cut(Signal signal, double from, double to) {
    return Spans.between(signal, release, from, to);
  }

  private int frame(double seconds) {
    return Spans.frame(measured, release, seconds);
  }
}
