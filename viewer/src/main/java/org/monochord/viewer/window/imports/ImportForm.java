package org.monochord.viewer.window.imports;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTextField;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.Text;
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

/** Asks what some recordings are and which study they go into, and imports them. */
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
      Ui.field("as in the rig file or the study, or else equally spaced");
  private final JTextField rig = Ui.field("none");
  private final JTextField channel = Ui.field("1");
  private final JButton start = Ui.primary("Import", this::start);
  private final List<JPanel> stringFields;
  private final JPanel channelField;
  private List<Path> files = List.of();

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
            form.field("Pickup positions, as fractions of the length", pickups),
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
    channelField = form.field("Channel to keep: a number, or mix", channel);
    JPanel card = Ui.card(Ui.scrolling(form));
    card.add(
        Ui.row(
            Ui.muted("The files are copied. If one is refused, none is added."),
            Box.createHorizontalGlue(),
            Ui.button("Cancel", this::cancel),
            start),
        BorderLayout.SOUTH);
    card.setPreferredSize(UIScale.scale(new Dimension(660, 440)));
    card.setMinimumSize(card.getPreferredSize());
    add(card);
    desk.workspace
        .study()
        .ifPresent(open -> study.setText(open.folder().toAbsolutePath().normalize().toString()));
    names.setText("No recordings are chosen yet.");
    showFields();
    take(given);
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
    boolean listed = Ui.nameOf(files.get(0)).matches("(?i).*\\.(csv|tsv|txt|sfz)");
    boolean piano =
        listed
            || desk.workspace
                .study()
                .map(open -> open.instrument() == Instrument.PIANO)
                .orElse(!Importing.isAudio(files.get(0)));
    kind.choose(piano ? Importing.Kind.NOTES : Importing.Kind.PLUCKS);
    showFields();
    if (study.getText().isBlank()
        || desk.workspace
            .study()
            .filter(open -> (open.instrument() == Instrument.PIANO) != piano)
            .isPresent()) {
      study.setText("");
      Path first = files.get(0).toAbsolutePath();
      Path source =
          listed || Importing.isAudio(first) ? Objects.requireNonNull(first.getParent()) : first;
      desk.jobs.start(
          "",
          job -> FreeNames.of(Home.data().resolve(Ui.nameOf(source) + "-study")),
          free -> {
            if (study.getText().isEmpty()) {
              study.setText(free.toString());
            }
          });
    }
  }

  private void showFields() {
    boolean string = kind.chosen().orElseThrow().instrument == Instrument.STRING;
    stringFields.forEach(field -> field.setVisible(string));
    channelField.setVisible(!string);
  }

  private void start() {
    desk.messages.clear();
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
            channel.getText());
    List<String> warnings = new ArrayList<>();
    start.setEnabled(false);
    Job running =
        imports.replace(
            "Importing",
            job -> importing.run(job, warnings::add),
            outcome -> {
              StudyWriter.Result result = outcome.result();
              outcome.warnings().forEach(warning -> warnings.add(warning.toString()));
              desk.messages.warn(warnings);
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
          if (running.isCancelled()) {
            rereadIfOpen(importing.study());
          }
        });
  }

  private void cancel() {
    imports.cancel();
    close.run();
  }

  /** A cancellation may come just after the takes were added. */
  private void rereadIfOpen(Path folder) {
    desk.workspace
        .study()
        .map(Study::folder)
        .filter(
            open -> open.toAbsolutePath().normalize().equals(folder.toAbsolutePath().normalize()))
        .ifPresent(
            open ->
                desk.jobs.start(
                    "",
                    job -> Study.inspect(open),
                    found -> desk.workspace.open(found, List.of())));
  }
}
