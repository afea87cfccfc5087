package org.monochord.viewer.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.evaluation.ChordScores;
import org.monochord.training.piano.evaluation.NoteComparison;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.html.Page;

/**
 * Writes the report of a piano model: {@code index.html}, a page for each key, {@code scores.json},
 * {@code scores.csv}, and the audio and plots of every take.
 */
public final class PianoReport {
  private static final int HALF = Page.WIDTH / 2;
  private static final int PANELS_HEIGHT = 520;

  /** So many takes of a key have spectrograms, which keeps its plots under 1 MB. */
  private static final int MOST_SPECTROGRAMS = 10;

  private final Path folder;
  private final ChordPages chords;

  /** Each take's text. Its audio and plots are on disk, so memory stays small with 88 keys. */
  private final Map<String, Page> sections = new ConcurrentHashMap<>();

  private PianoReport(Path folder) {
    this.folder = folder;
    chords = new ChordPages(folder);
  }

  /** Scores a model against a study, writes the report into a folder and returns the scores. */
  public static PianoScores write(
      PianoModel model,
      Study study,
      PianoEvaluation.Settings settings,
      Path folder,
      Progress progress) {
    return StagedFolder.write(
        folder, staging -> new PianoReport(staging).run(model, study, settings, progress));
  }

  private PianoScores run(
      PianoModel model, Study study, PianoEvaluation.Settings settings, Progress progress) {
    PianoScores scores =
        PianoEvaluation.run(
            model, study, settings, progress, note -> addNote(note, study), chords::add);
    Json.write(folder.resolve("scores.json"), scores);
    ScoreTables.csv(scores).write(folder.resolve("scores.csv"));
    ScoreTables.medians(scores).write(folder.resolve("medians.csv"));
    Map<String, String> keyFiles = new LinkedHashMap<>();
    scores.keys().forEach(key -> keyFiles.put(key.name(), fileOf(key.name())));
    scores.keys().forEach(key -> writeKeyPage(key, keyFiles));
    Path name = study.folder().toAbsolutePath().normalize().getFileName();
    writeIndex(scores, "Piano " + name + ": the " + scores.recipe() + " model against its takes");
    return scores;
  }

  private void addNote(NoteComparison note, Study study) {
    List<String> takes =
        study.unpedalledNotes().stream()
            .filter(take -> Objects.equals(take.note(), note.note()))
            .sorted(Comparator.comparingInt(take -> Objects.requireNonNullElse(take.velocity(), 0)))
            .map(Take::id)
            .toList();
    int every = 1 + (takes.size() - 1) / MOST_SPECTROGRAMS;
    sections.put(
        note.scores().take(),
        NoteSection.write(folder, note, takes.indexOf(note.scores().take()) % every == 0));
  }

  private void writeIndex(PianoScores scores, String title) {
    Page page = new Page(folder, title).verdict(verdict(scores));
    page.paragraph(
        Text.format("The first %s s of each take, at %d Hz.", scores.seconds(), scores.rateHz()));
    if (!scores.keys().isEmpty()
        && scores.medians().stream().allMatch(medians -> medians.role() == Role.FITTED)) {
      page.warning(
          "Every take here was fitted, so these scores say nothing about the velocities in between,"
              + " and a sampler would simply play the takes.");
    }
    page.warnings(scores.warnings());
    if (!scores.keys().isEmpty()) {
      KeyMap.addLosses(page.heading(2, "Score map"), scores);
      addSummary(page, scores);
      addKeyboard(page, scores);
    }
    if (!scores.pedal().isEmpty()) {
      page.heading(2, "With the pedal down");
      scores.pedal().forEach(take -> page.paragraph(take.sentence()));
    }
    Optional.ofNullable(scores.chords()).ifPresent(scored -> chords.write(scored, page));
    for (PianoScores.Key key : scores.keys()) {
      page.heading(2, key.name())
          .link("All takes and parts of " + key.name(), fileOf(key.name()))
          .append(sectionOf(featured(key)));
    }
    page.write("index.html");
  }

  private static List<String> verdict(PianoScores scores) {
    List<String> sentences = new ArrayList<>();
    Map<String, PianoScores.Medians> heldOut = ScoreTables.heldOutApart(scores);
    heldOut.forEach((keys, medians) -> sentences.add(sentenceOn(medians, " of " + keys)));
    scores.medians().stream()
        .filter(medians -> medians.role() != Role.HELD_OUT || heldOut.isEmpty())
        .sorted(Comparator.comparing(medians -> medians.role() == Role.FITTED))
        .forEach(medians -> sentences.add(sentenceOn(medians, "")));
    for (ChordScores.Means means :
        scores.chords() == null ? List.<ChordScores.Means>of() : scores.chords().means()) {
      sentences.add(
          Text.format(
              "Over %s, the mean STFT loss is %.3f. The sum of the notes, at its best gain, has"
                  + " %.3f.",
              count(means.takes(), means.role(), "chord"),
              means.model().stftLoss(),
              means.bestGain().stftLoss()));
    }
    scores.trimVerdict().ifPresent(sentences::add);
    sentences.add("A lower loss is better: a perfect model has 0, and silence has 2.");
    return sentences;
  }

  private static String sentenceOn(PianoScores.Medians medians, String ofKeys) {
    return Text.format(
        "Over %s%s, the median %sSTFT loss is %.3f.%s%s",
        count(medians.takes(), medians.role(), "take"),
        ofKeys,
        medians.role() == Role.FITTED
            ? ""
            : NoteCharts.envelopeVerdict(medians.model(), medians.sampler(), medians.crossfade())
                + " The median ",
        medians.model().whole().stftLoss(),
        baseline("A sampler", medians.sampler()),
        baseline("A crossfade", medians.crossfade()));
  }

  private static String count(int count, Role role, String noun) {
    return Text.count(count, role.label().replace(' ', '-') + " " + noun);
  }

  private static String baseline(String name, @Nullable PartScores scores) {
    return scores == null ? "" : Text.format(" %s has %.3f.", name, scores.whole().stftLoss());
  }

  private static void addSummary(Page page, PianoScores scores) {
    page.heading(2, "Medians")
        .paragraph(
            Text.format(
                "The STFT windows are %s samples. %s",
                scores.windows().stream().map(String::valueOf).collect(Collectors.joining(", ")),
                scores.alignment()))
        .paragraph(
            "Lower is better, except for the SNR. In brackets are two baselines. The first, the"
                + " sampler, is the next louder fitted take, scaled to the level between its"
                + " neighbours. The second is a crossfade of those two neighbours. Held-out and"
                + " unseen takes had no part in the fit. For a key that was held out whole, both"
                + " are made from the nearest fitted key. "
                + scores.parts());
    ScoreTables.addMedians(page, scores);
  }

  private static void addKeyboard(Page page, PianoScores scores) {
    KeyboardCharts charts = new KeyboardCharts(scores);
    page.heading(2, "Across the keyboard")
        .plot(
            "envelope",
            charts.envelope(),
            Page.WIDTH,
            380,
            "How far tone and decay are from the take's, with both at one level. For a key that was"
                + " held out whole, the sampler is the nearest fitted key, resampled.")
        .plot(
            "stft-loss",
            charts.byPart("STFT loss (no unit)", Scores::stftLoss),
            HALF,
            PANELS_HEIGHT,
            "The median over each key's takes. Silence would score 2.")
        .plot(
            "rms-loss",
            charts.byPart("RMS loss (thousandths of full scale)", part -> 1000 * part.rmsLoss()),
            HALF,
            PANELS_HEIGHT,
            "The mean distance between the RMS envelopes.")
        .plot(
            "lsd",
            charts.byPart("Log-spectral distance (dB)", Scores::lsdDb),
            HALF,
            PANELS_HEIGHT,
            "This sees the upper partials and the noise, which the STFT loss barely does.")
        .plot(
            "cents",
            charts.cents(),
            HALF,
            PANELS_HEIGHT,
            "Against the partials measured in each take.")
        .plot(
            "tuning",
            charts.tuning(),
            HALF,
            380,
            "From the stiff string that best fits the partials.")
        .plot(
            "inharmonicity",
            charts.inharmonicity(),
            HALF,
            380,
            "The usual B, of f = m F0 √(1 + B m²): twice that of the STN paper.");
    ScoreTables.addKeys(page.heading(2, "Medians of each key"), scores);
  }

  private void writeKeyPage(PianoScores.Key key, Map<String, String> keyFiles) {
    Page page = new Page(folder, "Key " + key.name()).siblings("Keys", keyFiles);
    page.link("All keys, and the method", "index.html")
        .heading(2, "Scores")
        .paragraph("In brackets are the sampler and the crossfade.");
    ScoreTables.addTakes(page, key);
    key.takes().forEach(note -> page.append(sectionOf(note)));
    page.write(fileOf(key.name()));
  }

  /** The take that the front page shows for a key: a held-out one, or else the middle one. */
  private static PianoScores.Note featured(PianoScores.Key key) {
    return key.takes().stream()
        .filter(note -> note.role() == Role.HELD_OUT)
        .findFirst()
        .orElse(key.takes().get(key.takes().size() / 2));
  }

  private Page sectionOf(PianoScores.Note note) {
    return Objects.requireNonNull(sections.get(note.take()));
  }

  static String fileOf(String keyName) {
    return "key-" + keyName.replace('#', 's') + ".html";
  }
}
