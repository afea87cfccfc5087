package org.monochord.viewer.window.imports;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.Warning;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.workflow.PluckRecordings;
import org.monochord.workflow.Recordings;
import org.monochord.workflow.Workflow;

/**
 * Asks what some recordings are and which study they go into, and imports them. Plucks are shown
 * first.
 */
public final class ImportForm extends JPanel {
  private static final int MOST_NAMES = 12;

  private final Desk desk;
  private final Runnable close;
  private final Jobs.Queue imports;
  private final Paragraph names = Ui.named(new Paragraph(""), "Recordings");
  private final Choice<Importing.Kind> kind =
      new Choice<>(
          "They are", each -> each.label, List.of(Importing.Kind.values()), this::showFields);
  private final JTextField study = Ui.field("");
  private final JTextField pickups =
      Ui.named(Ui.field("as in the rig, or even"), "Pickup positions");
  private final JTextField channels = Ui.named(Ui.field("found, or 3-9"), "Pickups' channels");
  private final JTextField rate = Ui.named(Ui.field("as in the file"), "Rate of a table (Hz)");
  private final JTextField variable =
      Ui.named(Ui.field("found, or neck,bridge"), "Arrays or columns to take");
  private final JTextField note = Ui.named(Ui.field("as it sounds, or E2"), "The string's note");
  private final JTextField rig = Ui.field("none");
  private final JTextField channel = Ui.named(Ui.field("1"), "Channel: a number, mix or all");
  private final JTextField transpose = Ui.named(Ui.field("0"), "Transpose (semitones)");
  private final JTextField microphone = Ui.named(Ui.field("the first"), "Microphone of an SFZ");
  private final JCheckBox rescue =
      Ui.check("Rescue what a file that is cut short still holds", false, () -> {});
  private final JButton back = Ui.button("Back", this::showForm);
  private final JPanel body = Ui.clear(new BorderLayout());
  private final JScrollPane settings;
  private final JButton start = Ui.primary("Import", this::start);
  private final List<JPanel> stringFields;
  private final JPanel channelField;
  private List<Path> files = List.of();
  private @Nullable Prepared prepared;

  /** Plucks that wait for the user's word, with their files open. */
  private record Prepared(
      Path study, PluckRecordings recordings, PluckImport plucks, List<String> warnings) {}

  private record Guess(Importing.Kind kind, Path study) {}

  public ImportForm(Desk desk, List<Path> given, Runnable close) {
    super(new GridBagLayout());
    this.desk = desk;
    this.close = close;
    imports = desk.jobs.queue();
    Form form =
        new Form()
            .with(Ui.section("Import recordings"))
            .with(names)
            .with(
                Ui.row(
                    Ui.button("Choose files…", () -> take(desk.dialogs.files("Choose recordings"))),
                    Ui.button(
                        "Choose a folder…",
                        () ->
                            take(
                                desk.dialogs.folder("Choose a folder of recordings").stream()
                                    .toList()))));
    form.with(new JSeparator());
    form.field("They are", kind);
    form.field(
        "Study folder (new, or one to add to)",
        study,
        Ui.line(
            study,
            Ui.button(
                "Choose…",
                () ->
                    desk.dialogs
                        .folder("Choose the study's folder")
                        .ifPresent(path -> study.setText(path.toString())))));
    stringFields =
        List.of(
            form.fields(pickups, channels, note),
            form.field(
                "Rig file",
                rig,
                Ui.line(
                    rig,
                    Ui.button(
                        "Choose…",
                        () ->
                            desk.dialogs
                                .file("Choose a rig file")
                                .ifPresent(path -> rig.setText(path.toString()))))));
    channelField = form.fields(channel, transpose, microphone);
    form.fields(rate, variable);
    settings = Ui.scrolling(form.with(rescue));
    JPanel card = Ui.card(body);
    card.add(
        Ui.row(
            Ui.muted("The files are copied, and stay as they are."),
            Box.createHorizontalGlue(),
            Ui.button("Cancel", this::cancel),
            back,
            start),
        BorderLayout.SOUTH);
    card.setPreferredSize(UIScale.scale(new Dimension(760, 470)));
    card.setMinimumSize(card.getPreferredSize());
    add(card);
    desk.workspace
        .study()
        .ifPresent(open -> study.setText(open.folder().toAbsolutePath().normalize().toString()));
    names.setText("No recordings are chosen yet.");
    showForm();
    showFields();
    take(given);
  }

  /** Another import may take this form's place. */
  @Override
  public void removeNotify() {
    super.removeNotify();
    release();
  }

  private void take(List<Path> chosen) {
    chosen.stream().filter(Opener::isRig).forEach(file -> rig.setText(file.toString()));
    if (chosen.stream().allMatch(Opener::isRig)) {
      return;
    }
    files = chosen.stream().filter(file -> !Opener.isRig(file)).sorted(Importing.byName()).toList();
    names.setText(
        files.stream().limit(MOST_NAMES).map(Ui::nameOf).collect(Collectors.joining(", "))
            + (files.size() > MOST_NAMES ? ", and " + (files.size() - MOST_NAMES) + " more" : ""));
    Path first = files.get(0).toAbsolutePath();
    Optional<Instrument> open = desk.workspace.study().map(Study::instrument);
    desk.jobs.start(
        "Looking at the files",
        job -> {
          boolean folder = Files.isDirectory(first);
          return new Guess(
              Importing.kindOf(
                  first,
                  open.map(Instrument::hasNotes).orElse(folder),
                  open.filter(Instrument::hasNotes).filter(Instrument::isPlucked).isPresent()
                      ? Importing.Kind.FRETS
                      : Importing.Kind.NOTES),
              FreeNames.of(
                  Home.data()
                      .resolve(
                          Ui.nameOf(folder ? first : Objects.requireNonNull(first.getParent()))
                              + "-study")));
        },
        guess -> {
          kind.choose(guess.kind);
          showFields();
          if (study.getText().isBlank()
              || open.filter(instrument -> instrument != guess.kind.instrument).isPresent()) {
            study.setText(guess.study.toString());
          }
        });
  }

  private void showFields() {
    boolean notes = kind.chosen().orElseThrow().instrument.hasNotes();
    stringFields.forEach(field -> field.setVisible(!notes));
    channelField.setVisible(notes);
  }

  private void showForm() {
    release();
    Ui.fill(body, settings);
    back.setVisible(false);
    start.setText("Import");
  }

  private void release() {
    Prepared waiting = prepared;
    prepared = null;
    if (waiting != null) {
      imports.follow(
          "",
          () -> {},
          job -> {
            waiting.plucks.close();
            return job;
          },
          closed -> {});
    }
  }

  private void start() {
    desk.messages.clear();
    Prepared waiting = prepared;
    if (waiting != null) {
      prepared = null;
      store(
          waiting.study,
          (folder, progress, warnings) -> {
            try (PluckImport plucks = waiting.plucks) {
              return waiting.recordings.store(plucks, progress);
            }
          });
      return;
    }
    if (study.getText().isBlank()) {
      throw new InputException("The study has no folder. Type or choose one.");
    }
    Importing importing =
        new Importing(
            kind.chosen().orElseThrow(),
            files,
            Path.of(study.getText().strip()),
            pickups.getText(),
            rig.getText(),
            channels.getText(),
            note.getText(),
            rate.getText(),
            variable.getText(),
            channel.getText(),
            transpose.getText(),
            microphone.getText(),
            rescue.isSelected());
    if (importing.kind().instrument.hasNotes()) {
      store(
          importing.study(),
          (folder, progress, warnings) ->
              importing.notes(warnings).addTo(folder, progress, warnings));
      return;
    }
    start.setEnabled(false);
    imports
        .replace(
            "Listening to the files",
            job -> {
              PluckRecordings recordings = importing.plucks();
              List<String> warnings = new ArrayList<>();
              return new Prepared(
                  importing.study(),
                  recordings,
                  recordings.prepare(importing.study(), job, warnings::add),
                  warnings);
            },
            this::preview)
        .whenOver(() -> start.setEnabled(true));
  }

  private void preview(Prepared ready) {
    prepared = ready;
    Ui.fill(body, new CutPreview(desk, ready.plucks.previews(), ready.warnings));
    back.setVisible(true);
    start.setText("Store the takes");
  }

  private void store(Path folder, Recordings recordings) {
    start.setEnabled(false);
    back.setVisible(false);
    Job running =
        imports.replace(
            "Importing",
            job -> Workflow.importTakes(folder, recordings, job),
            outcome -> {
              StudyWriter.Result result = outcome.result();
              desk.messages.warn(outcome.warnings().stream().map(Warning::toString).toList());
              desk.status.say(
                  "Imported "
                      + Text.count(result.added().size(), "take")
                      + " into "
                      + result.study().folder());
              desk.remember(result.study().folder());
              close.run();
              desk.workspace.open(result.study(), List.of());
              desk.goTo(View.FIT);
            });
    running.whenOver(
        () -> {
          start.setEnabled(true);
          showForm();
          // A cancellation may come just after the takes were added.
          if (running.isCancelled() && desk.workspace.holds(folder)) {
            desk.jobs.start("", job -> Study.inspect(folder), desk.workspace::update);
          }
        });
  }

  private void cancel() {
    imports.cancel();
    close.run();
  }
}
