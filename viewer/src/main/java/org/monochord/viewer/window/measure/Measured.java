package org.monochord.viewer.window.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PartialSeries;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.ringing.PitchTrack;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.SpectrumLine;
import org.monochord.viewer.piano.PartialCharts;
import org.monochord.viewer.strings.MeasuredCharts;
import org.monochord.viewer.strings.StringWords;
import org.monochord.workflow.Findings;
import org.monochord.workflow.Workflow;

/**
 * What the window shows of a study and its selected take, with no model.
 *
 * @param constants a name and a value in each row
 */
record Measured(
    List<List<String>> constants,
    List<String> warnings,
    List<Figure> pitch,
    List<Figure> spectra,
    List<Figure> partials,
    List<StringSummary.LeftOut> leftOut) {
  private static final double PIANO_SPECTRUM_SECONDS = 1;
  private static final int SHOWN_PARTIALS = 40;

  static Measured of(
      Study study, Take take, Framing framing, Findings findings, Progress progress) {
    return switch (study.instrument()) {
      case STRING ->
          findings.measuring(
              Workflow.STRING, study, progress, analysis -> ofString(analysis, take, framing));
      case FRETS -> {
        Neck neck = Neck.of(study);
        Fret fret = Fret.of(take);
        List<Take> repeats = neck.takesAt(fret).contains(take) ? neck.takesAt(fret) : List.of(take);
        yield ofString(StringAnalysis.of(neck.asString(fret, repeats), progress), take, framing);
      }
      case PIANO -> ofNote(study, take, framing);
    };
  }

  static Measured ofString(StringAnalysis analysis, Take take, Framing framing) {
    StringSummary summary = analysis.summary();
    List<Figure> partials = new MeasuredCharts(summary).figures();
    int index = analysis.takes().indexOf(take);
    if (index < 0) {
      return new Measured(
          StringWords.constants(summary),
          summary.warnings(),
          List.of(),
          List.of(),
          partials,
          summary.leftOut());
    }
    Recording recording = analysis.recording(index);
    int onset = recording.sound().onsetFrame();
    Signal note =
        recording.scored().slice(onset, (int) (recording.endSeconds() * take.rateHz()) - onset);
    double[] partialsHz =
        summary.partials().stream().mapToDouble(StringSummary.Partial::frequencyHz).toArray();
    PitchTrack track = PitchTrack.of(note, partialsHz);
    Clock clock = analysis.ringing().clock(index);
    LinePlot pitch =
        pitchPlot(track)
            .dashed(
                "Fitted glide",
                Charts.ACCENT,
                track.seconds(),
                Arrays.stream(track.seconds())
                    .map(
                        time ->
                            Notes.cents(
                                clock.tuning() * clock.warp().tuningAt(clock.tuning() * time), 1))
                    .toArray());
    return new Measured(
        StringWords.constants(summary),
        summary.warnings(),
        List.of(
            new Figure(
                take.id() + "-pitch",
                pitch.chart(take.id() + ": pitch over time"),
                "From the first six partials, against the study's settled pitch. A stretched string"
                    + " starts sharp, and its second plane pulls it aside.")),
        spectra(take, note, StringAnalysis.WINDOW_SECONDS, partialsHz, "Pickup", framing),
        partials,
        summary.leftOut());
  }

  static Measured ofNote(Study study, Take take, Framing framing) {
    MeasuredNote measured = MeasuredNote.of(PianoNote.read(study, take));
    PianoNote note = measured.note();
    PartialSeries series = measured.series();
    double[] partialsHz = series.partials().stream().mapToDouble(Partial::frequencyHz).toArray();
    Signal all = study.read(take);
    Signal free =
        note.fromOnset(
            note.sound().rateHz(),
            (int) ((note.freeSeconds() - note.onsetSeconds()) * note.sound().rateHz()));
    int onset = (int) ((note.startSeconds() + note.onsetSeconds()) * all.rateHz());
    return new Measured(
        List.of(
            List.of("F0", series.f0Hz().text("Hz")),
            List.of("Inharmonicity B", series.inharmonicity().text("")),
            List.of(
                "Against equal temperament",
                Text.format("%+.1f cents", series.centsAbove(note.note())))),
        Stream.of(measured.wrongPitch(), measured.doubt(), measured.clipping())
            .flatMap(Optional::stream)
            .toList(),
        List.of(
            new Figure(
                take.id() + "-pitch",
                pitchPlot(PitchTrack.of(free, partialsHz)).chart(take.id() + ": pitch over time"),
                "From the first six partials, against their own mean frequencies.")),
        spectra(
            take,
            all.slice(onset, all.frames() - onset),
            PIANO_SPECTRUM_SECONDS,
            partialsHz,
            "Microphone",
            framing),
        new PartialCharts(measured).figures(),
        List.of());
  }

  private static LinePlot pitchPlot(PitchTrack track) {
    return new LinePlot("Time from the onset (s)", "Pitch (cents)")
        .spanningAtLeast(4)
        .line("Measured", Charts.MODEL, track.seconds(), track.cents());
  }

  /** A pane for each channel, all on one scale. */
  private static List<Figure> spectra(
      Take take,
      Signal note,
      double seconds,
      double[] partialsHz,
      String channel,
      Framing framing) {
    Signal start =
        note.slice(
            0,
            Math.min(
                note.frames(), (int) (framing.secondsFor(seconds, note.rateHz()) * note.rateHz())));
    double topHz = 1.2 * partialsHz[Math.min(SHOWN_PARTIALS, partialsHz.length) - 1];
    SpectrumLine mean = SpectrumLine.of(start, topHz, framing);
    JFreeChart chart =
        LinePlot.stack(
            take.id() + ": spectra (dBFS)",
            IntStream.range(0, start.channelCount())
                .mapToObj(
                    c ->
                        SpectrumLine.of(start.select(c), topHz, framing)
                            .addTo(mean.plot(channel + " " + (c + 1)), "Measured", Charts.MODEL))
                .toList());
    chart.removeLegend();
    return List.of(
        new Figure(take.id() + "-spectra", chart, "Over " + framing.describe(start) + "."));
  }
}
