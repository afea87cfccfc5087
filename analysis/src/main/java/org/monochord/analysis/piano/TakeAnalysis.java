package org.monochord.analysis.piano;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.separation.Hpss;
import org.monochord.analysis.separation.NoteParts;
import org.monochord.analysis.separation.TransientDct;
import org.monochord.core.Digits;
import org.monochord.core.Measure;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;

/**
 * All that is measured of one take.
 *
 * @param onsetSeconds the time of the attack in the take
 * @param wrongPitch whether its pitch is not the note that it is labelled with
 * @param soundingNote the MIDI note that it sounds as
 * @param cents its first partial above its labelled note, in equal temperament at A4 = 440 Hz
 * @param f0Hz F0 of the robust fit
 * @param inharmonicity the usual B of the robust fit; null unless the partials show it
 * @param inharmonicityEquation19 the usual B by equation 19; null without two of the first six
 * @param decays one for each partial that lasts long enough to have a slope
 * @param energyShares the energy of each HPSS part over that of the take. The parts overlap, so the
 *     shares add up to a little less than 1
 * @param files the three parts and the transient's DCT, from the study's folder
 * @param f0ErrorHz like the next, a standard error from the fit
 */
public record TakeAnalysis(
    String id,
    int velocity,
    double onsetSeconds,
    boolean wrongPitch,
    int soundingNote,
    double cents,
    double f0Hz,
    @Nullable Double inharmonicity,
    @Nullable Double inharmonicityEquation19,
    List<Partial> partials,
    List<PartialDecay> decays,
    Shares energyShares,
    List<String> files,
    @Nullable Double f0ErrorHz,
    @Nullable Double inharmonicityError) {
  /** The same without errors. */
  public TakeAnalysis(
      String id,
      int velocity,
      double onsetSeconds,
      boolean wrongPitch,
      int soundingNote,
      double cents,
      double f0Hz,
      @Nullable Double inharmonicity,
      @Nullable Double inharmonicityEquation19,
      List<Partial> partials,
      List<PartialDecay> decays,
      Shares energyShares,
      List<String> files) {
    this(
        id,
        velocity,
        onsetSeconds,
        wrongPitch,
        soundingNote,
        cents,
        f0Hz,
        inharmonicity,
        inharmonicityEquation19,
        partials,
        decays,
        energyShares,
        files,
        null,
        null);
  }

  /** The shares of a take's energy. */
  public record Shares(
      double harmonic, @JsonProperty("transient") double transientPart, double noise) {}

  /** Measures a take, and writes its parts into the study's derived folder. */
  static TakeAnalysis of(Study study, Signal recording, MeasuredNote measured) {
    PianoNote note = measured.note();
    PartialSeries series = measured.series();
    double onsetSeconds = note.startSeconds() + note.onsetSeconds();
    int rate = recording.rateHz();
    int frames = (int) Math.min(recording.frames(), PianoNote.SEARCHED_SECONDS * rate);
    Signal whole = recording.select(0).slice(0, frames);
    NoteParts parts = Hpss.split(whole, series.firstPartialHz());
    Signal attack = parts.transientPart().slice((int) (note.startSeconds() * rate), rate);
    OptionalDouble equation19 = StiffString.equation19(series.partials());
    Measure stiffness = series.inharmonicity();
    boolean wrongPitch = measured.wrongPitch().isPresent();
    return new TakeAnalysis(
        note.take(),
        note.velocity(),
        Digits.places(onsetSeconds, 5),
        wrongPitch,
        wrongPitch ? series.nearestNote() : note.note(),
        Digits.places(series.centsAbove(note.note()), 1),
        series.f0Hz().value(),
        stiffness.error() == null ? null : stiffness.value(),
        equation19.isPresent() ? Digits.significant(equation19.getAsDouble(), 3) : null,
        series.roundedPartials(),
        PartialDecay.measure(note, series),
        new Shares(
            share(parts.harmonic(), whole),
            share(parts.transientPart(), whole),
            share(parts.noise(), whole)),
        study.takesResults()
            ? write(study, "parts/" + note.take(), parts, TransientDct.of(attack))
            : List.of(),
        series.f0Hz().error(),
        stiffness.error());
  }

  private static double share(Signal part, Signal whole) {
    return Digits.significant(part.energy() / whole.energy(), 4);
  }

  private static List<String> write(Study study, String stem, NoteParts parts, double[] dct) {
    Path harmonic = study.derived(stem + "-harmonic.wav");
    Path attack = study.derived(stem + "-transient.wav");
    Path noise = study.derived(stem + "-noise.wav");
    Path table = study.derived(stem + "-transient-dct.csv");
    AudioFiles.write(harmonic, parts.harmonic());
    AudioFiles.write(attack, parts.transientPart());
    AudioFiles.write(noise, parts.noise());
    AtomicFiles.writeText(
        table,
        IntStream.range(0, dct.length)
            .mapToObj(k -> Text.format("%.1f,%.7g\n", k / (2 * TransientDct.SECONDS), dct[k]))
            .collect(Collectors.joining("", "frequency_hz,coefficient\n", "")));
    return Stream.of(harmonic, attack, noise, table)
        .map(file -> study.folder().relativize(file).toString().replace('\\', '/'))
        .toList();
  }
}
