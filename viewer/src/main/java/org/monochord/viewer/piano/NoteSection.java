package org.monochord.viewer.piano;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.training.piano.evaluation.NoteComparison;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.viewer.html.Page;
import org.monochord.viewer.html.Waveforms;

/** The part of a report that shows one take beside the model: audio, waveforms and four plots. */
final class NoteSection {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 380;

  private final NoteComparison note;
  private final String id;

  private NoteSection(NoteComparison note) {
    this.note = note;
    id = note.scores().take();
  }

  /** Writes the audio and the plots under {@code folder}, and returns the text that shows them. */
  static Page write(Path folder, NoteComparison note, boolean spectrograms) {
    return new NoteSection(note).writeTo(new Page(folder, note.scores().take()), spectrograms);
  }

  private Page writeTo(Page page, boolean spectrograms) {
    PianoScores.Note scores = note.scores();
    page.takeHeading(
            3,
            Text.format(
                "%s at velocity %d, %s",
                Notes.name(note.note()), scores.velocity(), scores.role().label()),
            id)
        .paragraph(
            "The "
                + NoteCharts.envelopeVerdict(scores.model(), scores.sampler(), scores.crossfade())
                + " "
                + summary(scores))
        .audio(id + "-measured", "Measured", note.measured())
        .audio(id + "-model", "Model", note.model());
    page.residual(id + "-residual", note.measured(), note.model());
    Optional.ofNullable(note.sampler())
        .ifPresent(sound -> page.audio(id + "-sampler", "Sampler", sound));
    Optional.ofNullable(note.crossfade())
        .ifPresent(sound -> page.audio(id + "-crossfade", "Crossfade", sound));
    page.waveforms(
        id,
        Waveforms.ofNote(note.measured(), note.model(), note.onsetSeconds()),
        "Full scale is 1.");
    NoteCharts charts = new NoteCharts(note);

    figure(page, "spectrum", charts.spectrum());
    figure(page, "envelope", charts.envelope());
    if (spectrograms) {
      figure(page, "spectrogram-measured", charts.spectrogram("measured", note.measured()));
      figure(page, "spectrogram-model", charts.spectrogram("model", note.model()));
    }
    return page;
  }

  private void figure(Page page, String name, JFreeChart chart) {
    page.plot(id + "-" + name, chart, HALF, HEIGHT, "");
  }

  private static String summary(PianoScores.Note scores) {
    Scores model = scores.model().whole();
    PartScores sampler = scores.sampler();
    return Text.format(
        "Take %s, %.2f s from %.3f s into its file; the model is moved by %+.2f ms. STFT loss"
            + " %.3f%s, log-spectral distance %.1f dB, waveform SNR %.1f dB.",
        scores.take(),
        scores.seconds(),
        scores.startSeconds(),
        1000 * scores.modelDelaySeconds(),
        model.stftLoss(),
        sampler == null
            ? ""
            : Text.format(
                " (sampler %.3f, crossfade %.3f)",
                sampler.whole().stftLoss(),
                Objects.requireNonNullElse(scores.crossfade(), sampler).whole().stftLoss()),
        model.lsdDb(),
        model.snrDb());
  }
}
