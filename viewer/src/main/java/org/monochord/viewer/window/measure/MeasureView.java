package org.monochord.viewer.window.measure;

import java.awt.BorderLayout;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.window.controls.Tabs;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.viewer.window.takes.TakeList;
import org.monochord.workflow.Findings;

/** The study's constants and warnings, and the plots of the selected take. It needs no model. */
@API(status = API.Status.INTERNAL)
public final class MeasureView extends JPanel {
  private final Desk desk;
  private final TakeList takes;
  private final Jobs.Queue measuring;
  private final Toolbar constants = new Toolbar();
  private final Tabs tabs = new Tabs("Measurements");
  private final JPanel pitch = tabs.page("Pitch over time");
  private final JPanel spectraPage = tabs.page("Spectra");
  private final JPanel spectra = Ui.clear(new BorderLayout());
  private final JPanel partials = tabs.page("Partials and decays");
  private final SurveyPages survey;

  private final JPanel content;
  private final JPanel nothing;
  private @Nullable Study study;
  private @Nullable Take take;
  private Framing framing = Framing.USUAL;

  public MeasureView(Desk desk, Opener opener, TakeList takes) {
    super(new BorderLayout());
    this.desk = desk;
    this.takes = takes;
    measuring = desk.jobs.queue();
    content = Ui.card(tabs);
    content.add(constants, BorderLayout.NORTH);
    survey = new SurveyPages(desk, tabs);
    spectraPage.add(spectra);
    Ui.onShowing(
        spectraPage,
        () -> {
          if (spectraPage.isShowing()) {
            SwingUtilities.invokeLater(this::offerFraming);
          }
        });
    nothing = opener.noStudy("Nothing to measure yet");
    desk.workspace.onChange(this::refresh);
    takes.onChange(this::refresh);
    Ui.onShowing(this, this::refresh);
  }

  /** Compare has the same choice, which may have been changed there. */
  private void offerFraming() {
    spectraPage.removeAll();
    spectraPage.add(spectra);
    spectraPage.add(new Toolbar(desk.spectra.controls(this::refresh)), BorderLayout.NORTH);
    spectraPage.revalidate();
    refresh();
  }

  /** Nothing is computed until the view is looked at. */
  private void refresh() {
    Study open = desk.workspace.studyWithTakes().orElse(null);
    Take selected = takes.take().orElse(null);
    if (!isShowing()) {
      return;
    }
    Ui.fill(this, open == null || selected == null ? nothing : content);
    if (open != null) {
      survey.follow(open);
    }
    if (open != null
        && selected != null
        && !(Findings.areAlike(open, study)
            && selected.equals(take)
            && framing.equals(desk.spectra.framing()))) {
      framing = desk.spectra.framing();
      study = open;
      take = selected;
      measure(open, selected);
    }
  }

  private void measure(Study open, Take selected) {
    clear("Measuring…");
    if (selected.notes() != null) {
      measuring.cancel();
      clear("Only single notes are measured. Compare shows a chord's waveform.");
      return;
    }
    Framing chosen = framing;
    Job job =
        measuring.replace(
            "Measuring",
            running -> Measured.of(open, selected, chosen, desk.findings, running),
            this::show);
    job.onFailure(
            reason -> {
              clear("It could not be measured. The message below says why.");
              desk.messages.error(reason);
            })
        .whenOver(
            () -> {
              if (job.isCancelled() && measuring.isLatest(job)) {
                take = null;
                clear("It was cancelled. Select a take to measure again.");
              }
            });
  }

  private void clear(String reason) {
    Stream.of(pitch, spectra, partials).forEach(page -> Ui.fill(page, Ui.empty("", reason)));
  }

  private void show(Measured measured) {
    takes.markLeftOut(measured.leftOut());
    constants.removeAll();
    measured
        .constants()
        .forEach(
            row ->
                constants.add(
                    Ui.padded(
                        Ui.row(Ui.muted(row.get(0)), Ui.named(Ui.heading(row.get(1)), row.get(0))),
                        0,
                        6)));
    constants.revalidate();
    constants.repaint();
    show(pitch, measured.pitch());
    show(spectra, measured.spectra());
    show(partials, measured.partials());
    survey.markWarnings(measured.warnings().size());
  }

  private void show(JPanel page, List<Figure> figures) {
    Ui.fill(
        page,
        figures.isEmpty()
            ? Ui.empty("", "This take is not among those that were measured.")
            : FigureGrid.of(desk, List.of(figures)));
  }
}
