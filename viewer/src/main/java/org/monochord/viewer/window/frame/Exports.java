package org.monochord.viewer.window.frame;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Warning;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.play.Piece;
import org.monochord.models.play.PieceRenderer;
import org.monochord.models.sound.Playable;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.viewer.report.PairReport;
import org.monochord.viewer.report.Reports;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Saving;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Pairing;
import org.monochord.workflow.Scorecard;
import org.monochord.workflow.Workflow;
import org.monochord.workflow.export.SfzExport;

/** What the commands {@code compare}, {@code export} and {@code render} write, from the window. */
final class Exports {
  private static final String REPORT_NEEDS =
      "A report compares a model with a study. Open both first.";

  private final Desk desk;

  Exports(Desk desk) {
    this.desk = desk;
  }

  JMenu menu() {
    JMenu menu = new JMenu("Export");
    menu.add(Ui.action("HTML report…", "menu R", this::report));
    menu.add(Ui.action("Tables as CSV…", this::tables));
    menu.add(Ui.action("SFZ instrument…", this::sfz));
    menu.add(Ui.action("A note as audio…", this::note));
    menu.add(Ui.action("A MIDI file as audio…", this::piece));
    return menu;
  }

  private void report() {
    Study study =
        desk.workspace.studyWithTakes().orElseThrow(() -> new InputException(REPORT_NEEDS));
    OpenModel model = desk.workspace.model().orElseThrow(() -> new InputException(REPORT_NEEDS));
    List<OpenModel> models = desk.workspace.models();
    intoFolder(
        "report",
        Ui.nameOf(study.folder()),
        (folder, job) -> {
          Outcome<Path> page =
              Reports.write(model.file(), study, PianoEvaluation.Settings.DEFAULT, folder, job);
          if (models.size() > 1) {
            List<Scorecard> scores =
                models.stream()
                    .map(
                        each ->
                            desk.findings.scorecard(
                                each.path(), each.file(), study, job, row -> {}))
                    .toList();
            PairReport.write(
                Pairing.of(study, OpenModel.namesOf(models), scores.get(0), scores.get(1)), folder);
          }
          return page;
        });
  }

  private void tables() {
    Study study = desk.workspace.studyWithTakes().orElse(null);
    ModelFile model = desk.workspace.model().map(OpenModel::file).orElse(null);
    if (study == null && model == null) {
      throw new InputException(
          "The tables are those of a study and of a model. Open either first.");
    }
    intoFolder(
        "tables",
        study == null ? stem(model()) : Ui.nameOf(study.folder()),
        (folder, job) ->
            new Outcome<>(folder, Workflow.exportCsv(model, study, folder, job).warnings()));
  }

  private void sfz() {
    SoundForm form = new SoundForm();
    JTextField keys = Ui.named(Ui.field("usual, or such as A0-C8"), "Keys to sample");
    JTextField velocities = Ui.named(Ui.field("usual, or such as 40 80 120"), "Velocities");
    JTextField seconds = Ui.named(Ui.field("8"), "Length (s)");
    form.form.fields(keys, velocities);
    if (form.accept("An SFZ instrument", seconds)) {
      SfzExport.Settings settings =
          new SfzExport.Settings(
              keys.getText().isBlank() ? null : KeySet.parse(keys.getText()),
              velocities.getText().isBlank()
                  ? null
                  : Pattern.compile("[,;\\s]+")
                      .splitAsStream(velocities.getText().strip())
                      .map(Notes::parseVelocity)
                      .toList(),
              Typed.number(seconds.getText(), "the length", 8),
              form.rateHz());
      ModelFile model = form.model().file();
      int pickup = form.pickup();
      intoFolder(
          "sfz",
          stem(form.model()),
          (folder, job) -> {
            Outcome<SfzExport.Result> made =
                Workflow.exportSfz(model, pickup, settings, folder, job);
            return new Outcome<>(made.result().file(), made.warnings());
          });
    }
  }

  void note() {
    SoundForm form = new SoundForm();
    JTextField note = Ui.named(Ui.field("C4"), "Note");
    JTextField velocity = Ui.named(Ui.field("80"), "Velocity");
    JTextField seconds = Ui.named(Ui.field("4"), "Length (s)");
    form.form.fields(note, velocity);
    if (form.accept("A note as audio", seconds)) {
      int key = Notes.parse(note.getText().isBlank() ? "C4" : note.getText().strip());
      int force =
          Notes.parseVelocity(velocity.getText().isBlank() ? "80" : velocity.getText().strip());
      double length = Typed.number(seconds.getText(), "the length", 4);
      asAudio(
          form,
          Notes.name(key).replace('#', 's') + "-v" + force,
          (model, rateHz, file, progress) -> {
            AudioFiles.write(file, Workflow.renderNote(model, key, force, length, rateHz));
            return List.of();
          });
    }
  }

  private void piece() {
    SoundForm form = new SoundForm();
    JTextField seconds = Ui.named(Ui.field("all of it"), "Length (s)");
    Path midi = desk.dialogs.file("Choose a MIDI file").orElse(null);
    if (midi != null && form.accept(Ui.nameOf(midi) + " as audio", seconds)) {
      double length = Typed.number(seconds.getText(), "the length", Double.NaN);
      asAudio(
          form,
          Ui.nameOf(midi).replaceFirst("\\.[^.]*$", ""),
          (model, rateHz, file, progress) -> {
            Piece piece = Piece.read(midi);
            PieceRenderer.Settings settings =
                new PieceRenderer.Settings(
                    Double.isNaN(length) ? PieceRenderer.secondsOf(piece, model) : length,
                    rateHz,
                    PieceRenderer.DEFAULT_VOICES);
            return PieceRenderer.render(model, piece, file, settings, progress).warnings();
          });
    }
  }

  /** Writes a sound, and returns its warnings. */
  private interface Rendering {
    List<String> to(Playable model, int rateHz, Path file, Progress progress);
  }

  private void asAudio(SoundForm form, String name, Rendering rendering) {
    ModelFile model = form.model().file();
    int pickup = form.pickup();
    Integer rateHz = form.rateHz();
    List<String> warnings = new ArrayList<>();
    Saving.ask(
        desk,
        stem(form.model()) + "-" + name + ".wav",
        () ->
            (file, progress) -> {
              Playable playable = Workflow.playable(model, pickup);
              warnings.addAll(
                  rendering.to(
                      playable, rateHz == null ? playable.rateHz() : rateHz, file, progress));
            },
        file -> desk.messages.warn(warnings));
  }

  /** The folder is always a new one, so nothing is replaced. */
  private void intoFolder(String what, String stem, BiFunction<Path, Job, Outcome<Path>> write) {
    desk.dialogs
        .save("Name the new folder", stem + "-" + what)
        .ifPresent(
            chosen -> {
              desk.messages.clear();
              desk.jobs
                  .start(
                      "Exporting",
                      job -> write.apply(FreeNames.of(Saving.outsideRecordings(chosen)), job),
                      written -> {
                        desk.status.say("Wrote " + written.result());
                        desk.messages.warn(
                            written.warnings().stream().map(Warning::toString).toList());
                      })
                  .askBeforeQuitting("An export is running. If you quit, it is lost.");
            });
  }

  private OpenModel model() {
    return desk.workspace
        .model()
        .orElseThrow(() -> new InputException("This needs a model. Open one, or fit one."));
  }

  private static String stem(OpenModel model) {
    return model.name().replaceFirst("(?i)\\.model$", "");
  }

  /** What every export of sound asks: which model, heard where, and at what rate. */
  private final class SoundForm {
    final Form form = new Form();
    private final Choice<OpenModel> which =
        new Choice<>("Model", OpenModel::title, desk.workspace.models(), () -> {});
    private final JTextField pickup = Ui.named(Ui.field("1"), "Pickup");
    private final JTextField rate = Ui.named(Ui.field("the model's"), "Rate (Hz)");
    private final boolean hasPickups = Exports.this.model().instrument().isPlucked();

    SoundForm() {
      form.field("Model", which);
    }

    boolean accept(String title, JTextField length) {
      form.fields(
          hasPickups ? new JComponent[] {length, rate, pickup} : new JComponent[] {length, rate});
      return desk.dialogs.accept(title, form, "Choose the name…");
    }

    OpenModel model() {
      return which.chosen().orElseThrow();
    }

    int pickup() {
      return Typed.count(pickup.getText(), "the pickup", 1) - 1;
    }

    @Nullable Integer rateHz() {
      return rate.getText().isBlank() ? null : Typed.count(rate.getText(), "the rate", 0);
    }
  }
}
