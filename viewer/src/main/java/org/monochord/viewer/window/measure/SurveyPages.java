package org.monochord.viewer.window.measure;

import java.awt.BorderLayout;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.Study;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Tabs;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.viewer.window.plots.TablePanel;
import org.monochord.workflow.Findings;

/** The tabs that show the whole study. It is measured when the first of them is looked at. */
final class SurveyPages {
  private static final String ACROSS = "Across the notes";
  private static final int WARNING_LINES = 7;

  private final Desk desk;
  private final Tabs tabs;
  private final Jobs.Queue measuring;
  private final JPanel tables;
  private final JPanel takes;
  private final JPanel across;
  private @Nullable Study study;
  private boolean begun;

  SurveyPages(Desk desk, Tabs tabs) {
    this.desk = desk;
    this.tabs = tabs;
    measuring = desk.jobs.queue();
    tables = tabs.page("Tables");
    takes = tabs.page("Takes and warnings");
    across = tabs.page(ACROSS);
    tabs.addChangeListener(event -> measureIfShown());
  }

  void follow(Study open) {
    if (!Findings.areAlike(open, study)) {
      study = open;
      begun = false;
      measuring.cancel();
      tabs.markWarnings(takes, 0);
      if (!open.instrument().hasNotes()) {
        tabs.remove(across);
      } else if (tabs.indexOfComponent(across) < 0) {
        tabs.addTab(ACROSS, across);
      }
    }
    measureIfShown();
  }

  /** Shows how many warnings one take has brought to light, until all takes are measured. */
  void markWarnings(int count) {
    if (!begun) {
      tabs.markWarnings(takes, count);
    }
  }

  private void measureIfShown() {
    Study open = study;
    if (open != null
        && !begun
        && pages().anyMatch(page -> page.equals(tabs.getSelectedComponent()))) {
      begun = true;
      measure(open);
    }
  }

  private void measure(Study open) {
    pages().forEach(page -> Ui.fill(page, Ui.empty("", "Measuring every take…")));
    Job job =
        measuring.replace(
            "Measuring", running -> Survey.of(open, desk.findings, running), this::show);
    job.whenOver(
        () ->
            pages()
                .filter(page -> measuring.isLatest(job))
                .forEach(
                    page ->
                        Ui.fill(
                            page,
                            Ui.empty(
                                "",
                                "The study was not measured.",
                                Ui.button("Try again", () -> measure(open))))));
  }

  private void show(Survey survey) {
    Ui.fill(
        across,
        survey.acrossKeys().isEmpty()
            ? Ui.empty("", "There is nothing to plot across the notes.")
            : FigureGrid.of(desk, List.of(survey.acrossKeys())));
    showTable(
        survey,
        survey.tables().containsKey("measured-partials") ? "measured-partials" : Survey.TAKES);
    Form warnings = new Form();
    survey.warnings().forEach(warning -> warnings.with(Ui.warning(Messages.worded(warning))));
    if (survey.warnings().isEmpty()) {
      warnings.with(Ui.note("There are no warnings."));
    }
    JPanel page = Ui.around(new TakeTable(desk, Survey.TAKES, survey.numbers(Survey.TAKES)));
    page.add(Ui.upTo(WARNING_LINES, warnings), BorderLayout.NORTH);
    Ui.fill(takes, page);
    tabs.markWarnings(takes, survey.warnings().size());
  }

  private void showTable(Survey survey, String name) {
    List<String> names = List.copyOf(survey.tables().keySet());
    JPanel buttons = Ui.row();
    for (String other : names) {
      JToggleButton button = Ui.tool(new JToggleButton(Survey.inWords(other), other.equals(name)));
      button.addActionListener(event -> showTable(survey, other));
      buttons.add(button);
    }
    Ui.fill(tables, new TablePanel(desk, "Measured", name, survey.numbers(name), buttons));
  }

  private Stream<JPanel> pages() {
    return Stream.of(tables, takes, across);
  }
}
