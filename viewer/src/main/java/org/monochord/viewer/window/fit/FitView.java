package org.monochord.viewer.window.fit;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Warning;
import org.monochord.core.study.Study;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.strings.StringModel;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.frets.FretCharts;
import org.monochord.viewer.strings.ModelCharts;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.workflow.Findings;
import org.monochord.workflow.Fit;
import org.monochord.workflow.FitSettings;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;

/** Runs a fit: its settings at the side, its learning curves as they grow. */
public final class FitView extends JPanel {
  private static final int SIDEBAR_WIDTH = 290;
  private static final int REFRESH_MILLIS = 250;
  private static final int CURVE_HEIGHT = 380;
  private static final int LEAST_LOG_HEIGHT = 260;

  private final Desk desk;
  private final JPanel settings = Ui.clear(new BorderLayout());
  private final JPanel plots = Ui.clear(new GridLayout(1, 0));
  private final List<PlotPanel> panels = new ArrayList<>();
  private final JButton start = Ui.primary("Start the fit", this::start);
  private final JButton cancel = Ui.button("Cancel", this::cancel);
  private final JButton compare = Ui.primary("Compare", this::compare);
  private final Paragraph outcome = Ui.named(new Paragraph(""), "Outcome of the fit");
  private final Timer refresh = new Timer(REFRESH_MILLIS, event -> draw());
  private final JPanel progress = Ui.card(plots);
  private final LogList log;
  private final JPanel main = Ui.clear(new BorderLayout());
  private final JPanel logCard;
  private @Nullable OpenModel drawn;
  private final JPanel content;
  private final JPanel nothing;
  private LearningCurves curves = new LearningCurves();
  private @Nullable Study study;
  private @Nullable FitForm form;
  private @Nullable Job job;
  private List<Path> finished = List.of();
  private final Opener opener;

  private record Fitted(Outcome<Fit> fit, OpenModel model) {}

  public FitView(Desk desk, Opener opener) {
    super(new BorderLayout());
    this.desk = desk;
    this.opener = opener;
    JPanel side = Ui.sidebar(settings, SIDEBAR_WIDTH);
    side.add(Ui.row(start, Ui.named(cancel, "Cancel the fit")), BorderLayout.SOUTH);
    log = new LogList(desk, options -> Objects.requireNonNull(form).use(options));
    progress.add(Ui.line(Ui.lines(3, outcome), compare), BorderLayout.SOUTH);
    progress.setPreferredSize(UIScale.scale(new Dimension(1, CURVE_HEIGHT)));
    logCard = Ui.card(log);
    content = Ui.around(main);
    content.add(side, BorderLayout.EAST);
    nothing = opener.noStudy("Nothing to fit yet");
    desk.workspace.onChange(this::followWorkspace);
    Ui.onShowing(this, this::readLog);
    clear("");
    setRunning(null);
    followWorkspace();
  }

  private void followWorkspace() {
    Study open = desk.workspace.studyWithTakes().orElse(null);
    if (open != null && !Findings.areAlike(open, study)) {
      form = new FitForm(desk, open);
      Ui.fill(settings, form.component());
      if (job == null) {
        clear("");
      }
    }
    study = open;
    OpenModel model = desk.workspace.model().orElse(null);
    if (job == null
        && open != null
        && model != null
        && !model.equals(drawn)
        && curveOf(model).isPresent()) {
      clear("This is the fit of the open model, " + model.title() + ".");
      drawCurveOf(model);
    }
    Ui.fill(this, open == null ? nothing : content);
    readLog();
  }

  private void readLog() {
    if (study != null && isShowing()) {
      log.read(study.folder());
    }
  }

  private void start() {
    Study fitted = Objects.requireNonNull(study);
    FitSettings chosen = Objects.requireNonNull(form).settings();
    Path output = form.output();
    desk.messages.clear();
    clear("Fitting " + Ui.nameOf(fitted.folder()) + "…");
    LearningCurves watched = new LearningCurves();
    curves = watched;
    Job started =
        desk.jobs.start(
            "Fitting",
            running -> {
              Outcome<Fit> fit =
                  Workflow.fit(
                      fitted, chosen, FreeNames.of(output), output, watched.reportingTo(running));
              return new Fitted(fit, OpenModel.read(fit.result().file()));
            },
            result -> finish(fitted, result));
    String parts = Workflow.choicesFor(fitted).finishedParts();
    started.askBeforeQuitting(
        parts != null
            ? "A fit is running. If you quit, the "
                + parts
                + " in hand are lost; the same fit will go on from those that are finished."
            : "A fit is running. If you quit, it is lost.");
    setRunning(
        started.whenOver(
            () -> {
              draw();
              setRunning(null);
              String resumes =
                  parts != null
                      ? " The same fit will go on from the " + parts + " that were finished."
                      : "";
              outcome.setText(
                  started.isCancelled()
                      ? "The fit was cancelled." + resumes
                      : "The fit did not finish.");
            }));
  }

  private void finish(Study fitted, Fitted result) {
    // The bottom line has the whole path.
    Path file = result.fit().result().file();
    outcome.setText(
        String.join("\n", result.fit().result().summary())
            .replace(file.toString(), Ui.nameOf(file)));
    desk.messages.warn(result.fit().warnings().stream().map(Warning::toString).toList());
    desk.status.say("Saved " + result.model().path());
    desk.remember(result.model().path());
    drawCurveOf(result.model());
    finished = List.of(fitted.folder(), result.model().path());
    compare.setVisible(true);
    if (desk.workspace.holds(fitted.folder())) {
      desk.workspace.open(null, List.of(result.model()));
    }
  }

  /** A piano's model keeps nothing of its fit to plot. */
  private static Optional<Figure> curveOf(OpenModel model) {
    return model
        .as(StringModel.class)
        .map(ModelCharts::learningCurve)
        .or(() -> model.as(FretsModel.class).map(FretCharts::fitOf));
  }

  private void drawCurveOf(OpenModel model) {
    drawn = model;
    curveOf(model).ifPresent(curve -> Ui.fill(plots, FigureGrid.of(desk, List.of(List.of(curve)))));
  }

  private void cancel() {
    if (job != null) {
      job.cancel();
      outcome.setText("Stopping…");
    }
  }

  /** Another study or model may have been opened since the fit began. */
  private void compare() {
    if (desk.workspace.holds(finished.get(0))
        && desk.workspace.model().map(OpenModel::path).equals(Optional.of(finished.get(1)))) {
      desk.goTo(View.COMPARE);
    } else {
      opener.open(finished);
    }
  }

  private void setRunning(@Nullable Job running) {
    job = running;
    start.setEnabled(running == null);
    cancel.setEnabled(running != null);
    if (running == null) {
      refresh.stop();
    } else {
      refresh.start();
    }
  }

  private void clear(String message) {
    panels.clear();
    Ui.fill(plots, Ui.empty("", "The fit is plotted here."));
    outcome.setText(message);
    compare.setVisible(false);
    // Until there is a curve to show, the log has all the room.
    JPanel both = Ui.around(logCard);
    if (!message.isEmpty()) {
      both.add(progress, BorderLayout.NORTH);
    }
    Ui.fill(
        main,
        Column.filling(
            both, message.isEmpty() ? 0 : UIScale.scale(CURVE_HEIGHT + LEAST_LOG_HEIGHT)));
    drawn = null;
  }

  private void draw() {
    List<Figure> figures = curves.newFigures();
    for (int i = 0; i < figures.size(); i++) {
      if (i < panels.size()) {
        panels.get(i).adopt(figures.get(i).chart());
        continue;
      }
      if (panels.isEmpty()) {
        plots.removeAll();
      }
      panels.add(new PlotPanel(desk, figures.get(i).name(), figures.get(i).chart()));
      plots.add(panels.get(i));
      plots.revalidate();
    }
  }
}
