package org.monochord.viewer.window.fit;

import java.awt.BorderLayout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.io.Checksums;
import org.monochord.core.study.StudyLog;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.viewer.window.plots.TablePanel;

/** The study's log, newest first. A fit in it can be opened, and its settings used again. */
final class LogList extends JPanel {
  private final Desk desk;
  private final Consumer<Map<String, String>> onSettings;
  private final Jobs.Queue reading;
  private final JCheckBox onlyFits = Ui.check("Only the fits", false, this::layOut);
  private final JButton open = Ui.small(Ui.button("Open its model", () -> open(false)));
  private final JButton beside = Ui.small(Ui.button("Open as second model", () -> open(true)));
  private final JButton reuse = Ui.small(Ui.button("Use its settings", this::reuse));
  private Path study = Path.of("");
  private @Nullable StudyLog log;
  private StudyLog.@Nullable Entry selected;

  LogList(Desk desk, Consumer<Map<String, String>> onSettings) {
    super(new BorderLayout());
    this.desk = desk;
    this.onSettings = onSettings;
    reading = desk.jobs.queue();
    setOpaque(false);
  }

  void read(Path folder) {
    reading.replace(
        "",
        job -> StudyLog.of(folder),
        found -> {
          if (!found.equals(log) || !folder.equals(study)) {
            study = folder;
            log = found;
            desk.messages.warn(found.warnings());
            layOut();
          }
        });
  }

  private void layOut() {
    List<StudyLog.Entry> entries = new ArrayList<>(Objects.requireNonNull(log).entries());
    entries.removeIf(entry -> onlyFits.isSelected() && entry.event() != StudyLog.Event.FIT);
    Collections.reverse(entries);
    TablePanel table =
        new TablePanel(
            desk,
            "The study's log",
            "log",
            new Numbers(
                List.of(
                    "Time",
                    "Step",
                    "Takes or model",
                    "Score",
                    "Kind of score",
                    "Settings",
                    "Version"),
                entries.size(),
                row -> cellsOf(entries.get(row))),
            onlyFits);
    Paragraph details = Ui.named(Ui.note(""), "Entry of the log");
    Runnable follow =
        () -> {
          StudyLog.Entry entry =
              table.selected().stream().mapToObj(entries::get).findAny().orElse(null);
          selected = entry;
          open.setEnabled(entry != null && entry.model() != null);
          beside.setEnabled(open.isEnabled());
          reuse.setEnabled(entry != null && entry.event() == StudyLog.Event.FIT);
          details.setText(
              entry == null
                  ? "Each recording, import, exclusion, fit and comparison is entered here."
                  : Stream.of(
                          entry.subject(),
                          Objects.toString(entry.score(), ""),
                          entry.settingsInWords(),
                          "Monochord " + entry.version())
                      .filter(part -> !part.isEmpty())
                      .collect(Collectors.joining("  ·  ")));
        };
    table.onSelection(follow);
    table.onOpen(row -> open(false));
    IntStream.range(0, entries.size())
        .filter(row -> entries.get(row).event() == StudyLog.Event.FIT)
        .findFirst()
        .ifPresent(table::select);
    follow.run();
    table.add(
        new Form().with(Ui.lines(2, details)).with(new Toolbar(open, beside, reuse)),
        BorderLayout.SOUTH);
    Ui.fill(this, table);
  }

  private static Object[] cellsOf(StudyLog.Entry entry) {
    StudyLog.Score score = entry.score();
    return new Object[] {
      entry.localTime(),
      entry.event().toString(),
      entry.subject(),
      score == null ? Double.NaN : new BigDecimal(score.value(), new MathContext(3)),
      score == null ? "" : score.measure() + ", " + score.basis(),
      entry.settingsInWords(),
      entry.version()
    };
  }

  private void reuse() {
    onSettings.accept(Objects.requireNonNull(selected).settings());
  }

  private void open(boolean second) {
    StudyLog.Model logged = selected == null ? null : selected.model();
    if (logged == null) {
      return;
    }
    Path file = logged.fileFrom(study);
    desk.messages.clear();
    desk.jobs.start(
        "Opening " + Ui.nameOf(file),
        job -> {
          if (!Files.isRegularFile(file) || !Checksums.of(file).equals(logged.sha256())) {
            throw new InputException(
                file
                    + " has been moved or replaced since. Use its fit's settings to make it"
                    + " again.");
          }
          return OpenModel.read(file);
        },
        model -> {
          if (second) {
            desk.workspace.setSecond(model);
          } else {
            desk.workspace.open(null, List.of(model));
          }
          desk.remember(file);
          desk.goTo(View.COMPARE);
        });
  }
}
