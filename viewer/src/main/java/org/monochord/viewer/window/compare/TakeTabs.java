package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.monochord.core.Text;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.Overlay;
import org.monochord.viewer.strings.ErrorMap;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Overview;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeActions;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.TimePanel;
import org.monochord.viewer.window.plots.WaveformPanel;

/**
 * Builds what each tab shows of one take. Two models share each plot, and all plots share one time
 * axis.
 */
final class TakeTabs {
  private static final int LEAST_PANE_HEIGHT = 34;
  private static final int LEAST_SPECTROGRAM_HEIGHT = 68;

  /** The title, the time axis and the legend. */
  private static final int AROUND_PANES = 100;

  final TakeResult merged;
  final TimeAxis time;
  final String takeName;

  private final Span opening;
  private final Desk desk;

  private final List<OpenModel> models;
  private final List<TakeResult> results;
  private final TimeActions actions;
  private boolean widened;

  TakeTabs(
      Desk desk, Take take, List<OpenModel> models, List<TakeResult> results, TimeActions actions) {
    this.desk = desk;
    takeName = take.id();
    this.models = models;
    this.results = results;
    this.actions = actions;
    merged =
        results.stream()
            .reduce((first, second) -> first.beside(second, OpenModel.namesOf(models)))
            .orElseThrow();
    time = new TimeAxis(merged.lanes().get(0).first());
    time.show(merged.opening());
    opening = time.view();
  }

  /** What a model is called where there is no room for its name. */
  static String nameOf(int index) {
    return (index == 0 ? Source.MODEL : Source.SECOND_MODEL).label();
  }

  /** Beside another model, a title names its own. */
  static String titled(List<OpenModel> models, int index, String title) {
    return models.size() > 1 ? OpenModel.namesOf(models).get(index) + " · " + title : title;
  }

  /** With two models, both scores come before either cause. */
  String verdict() {
    return results.size() == 1
        ? merged.verdict()
        : Stream.concat(
                IntStream.range(0, results.size())
                    .mapToObj(
                        i ->
                            nameOf(i)
                                + ", "
                                + models.get(i).name()
                                + ": "
                                + results.get(i).verdict().split("(?<=\\.) ", 2)[0]),
                IntStream.range(0, results.size())
                    .boxed()
                    .flatMap(
                        i ->
                            Arrays.stream(results.get(i).verdict().split("(?<=\\.) ", 2))
                                .skip(1)
                                .map(cause -> nameOf(i) + ": " + cause)))
            .collect(Collectors.joining("\n"));
  }

  int warnings() {
    return FactSheet.warningsOf(results).size();
  }

  /** Spectrograms open on the whole note and waveforms on its start, until the user zooms. */
  void enter(Aspect aspect) {
    if (aspect == Aspect.SPECTROGRAMS && time.view().equals(opening)) {
      time.show(time.whole());
      widened = true;
    } else if (aspect != Aspect.SPECTROGRAMS && widened) {
      widened = false;
      if (time.view().equals(time.whole())) {
        time.show(merged.opening());
      }
    }
  }

  /** Fills a tab for one of the audible lanes, or else for all. Slow parts go to the queue. */
  void fill(JPanel page, Aspect aspect, OptionalInt lane, Jobs.Queue queue) {
    switch (aspect) {
      case WAVEFORMS -> Ui.fill(page, waveforms(lane));
      case SCORES ->
          Ui.fill(
              page,
              Column.above(
                  FactSheet.of(results),
                  new PlotPanel(
                      desk,
                      takeName + "-levels",
                      Lane.levels(merged.lanes()).chart(takeName + ": level over time"))));
      case PARTS ->
          Ui.fill(
              page,
              merged.parts().isEmpty()
                  ? none()
                  : waveforms(
                      "parts", merged.parts(), index -> List.of(merged.parts().get(index))));
      case SPECTROGRAMS ->
          Ui.fill(page, spectrograms(merged.audible().get(lane.orElse(0)), queue, false));
      case ERRORS -> {
        List<ErrorMap> maps =
            results.stream().flatMap(result -> Stream.ofNullable(result.errors())).toList();
        Ui.fill(
            page, maps.isEmpty() ? none() : new ErrorPage(desk, maps, OpenModel.namesOf(models)));
      }
      case SPECTRA -> {
        JPanel plots = Ui.clear(new BorderLayout());
        Runnable draw = () -> draw(plots, aspect, lane, queue);
        JPanel framed = Ui.around(plots);
        framed.add(new Toolbar(desk.spectra.controls(draw)), BorderLayout.NORTH);
        Ui.fill(page, framed);
        draw.run();
      }
      default -> draw(page, aspect, lane, queue);
    }
  }

  private void draw(JPanel page, Aspect aspect, OptionalInt lane, Jobs.Queue queue) {
    Framing framing = desk.spectra.framing();
    queue.replace(
        "Drawing",
        job -> figures(new TakeResult.Asked(aspect, lane, framing)),
        byModel -> Ui.fill(page, byModel.get(0).isEmpty() ? none() : FigureGrid.of(desk, byModel)));
  }

  private static JComponent none() {
    return Ui.empty("", "There is no such plot for this take.");
  }

  /** The networks of two recipes have little in common, so only they stand side by side. */
  private List<List<Figure>> figures(TakeResult.Asked asked) {
    List<List<Figure>> byModel =
        results.stream().map(result -> result.figures().apply(asked)).toList();
    if (asked.aspect() != Aspect.MODEL) {
      return List.of(Overlay.of(byModel, OpenModel.namesOf(models)));
    }
    for (int index = 0; index < byModel.size(); index++) {
      for (Figure figure : byModel.get(index)) {
        figure.chart().setTitle(titled(models, index, figure.chart().getTitle().getText()));
      }
    }
    return byModel;
  }

  /**
   * Pickups share one vertical scale, so that a weak one looks weak. A single one has room for a
   * pane for each source.
   */
  private JComponent waveforms(OptionalInt chosen) {
    List<Lane> lanes =
        chosen.isPresent() ? List.of(merged.audible().get(chosen.getAsInt())) : merged.lanes();
    Lane only = lanes.get(0);
    return waveforms(
        "waveforms",
        lanes.size() > 1 || !merged.hasModel()
            ? lanes
            : List.of(
                only.part("Measured", Source.MEASURED),
                only.part("Model", Source.MEASURED, Source.MODEL, Source.SECOND_MODEL),
                only.part("Residual", Source.RESIDUAL, Source.SECOND_RESIDUAL)),
        index -> lanes);
  }

  private JComponent waveforms(String kind, List<Lane> panes, IntFunction<List<Lane>> scaleMates) {
    Set<Source> shown = EnumSet.allOf(Source.class);
    WaveformPanel panel =
        new WaveformPanel(
                desk,
                WaveformPanel.heading(takeName + "-" + kind, merged.title(), panes),
                time,
                panes,
                shown,
                scaleMates)
            .shaded(merged.shadings());
    List<Lane> scored = kind.equals("parts") ? merged.lanes() : scaleMates.apply(0);
    JLabel snr = Ui.named(Ui.heading(spanScore(scored)), "SNR of the span");
    time.onSpans(() -> snr.setText(spanScore(scored)));
    Toolbar tools = new Toolbar();
    for (Source source : merged.lanes().get(0).traces().keySet()) {
      tools.add(
          Ui.named(
              Ui.check(
                  source.label(),
                  true,
                  () -> {
                    if (!shown.remove(source)) {
                      shown.add(source);
                    }
                    panel.refresh();
                  }),
              "Show " + source.label()));
    }
    tools.add(snr);
    return framed(panel, tools);
  }

  private String spanScore(List<Lane> lanes) {
    String scores =
        Arrays.stream(Lane.snrsDb(lanes, time.focus()))
            .mapToObj(snrDb -> Text.format("%.1f", snrDb))
            .collect(Collectors.joining(" and "));
    return (time.selection().isPresent() ? "Selected " : "In view ")
        + time.focus()
        + (scores.isEmpty() ? "" : ": SNR " + scores + " dB");
  }

  /** Five panes would be too low, so two models show either their sounds or their residuals. */
  private JComponent spectrograms(Lane all, Jobs.Queue queue, boolean residuals) {
    boolean two = all.traces().containsKey(Source.SECOND_MODEL);
    Lane lane =
        all.part(
            all.name(),
            all.traces().keySet().stream()
                .filter(
                    source -> !two || source == Source.MEASURED || source.isResidual() == residuals)
                .toArray(Source[]::new));
    SpectrogramPanel panel =
        new SpectrogramPanel(desk, takeName, time, lane, merged.highestHz(), queue);
    panel.setFraming(desk.spectrograms.framing());
    Toolbar tools =
        new Toolbar(
            desk.spectrograms.controls(() -> panel.setFraming(desk.spectrograms.framing())),
            Ui.check(
                "Log frequency", false, () -> panel.setLogarithmic(!panel.band().logarithmic())),
            Ui.small(Ui.button("Lower half", () -> panel.zoomFrequency(0.5, 0))),
            Ui.small(Ui.button("Upper half", () -> panel.zoomFrequency(0.5, 1))),
            Ui.small(Ui.button("Wider band", () -> panel.zoomFrequency(2, 0.5))));
    JPanel holder = Ui.around(framed(panel, tools));
    if (two) {
      tools.add(
          Ui.check(
              "Residuals", residuals, () -> Ui.fill(holder, spectrograms(all, queue, !residuals))));
    }
    return holder;
  }

  private JComponent framed(TimePanel panel, Toolbar tools) {
    JPanel zoom =
        Ui.row(
            Stream.of(actions.zoomIn, actions.zoomOut, actions.selection, actions.whole)
                .map(TakeTabs::button)
                .toArray(Component[]::new));
    JPanel frame = Ui.clear(new BorderLayout());
    frame.add(
        Column.filling(
            panel,
            UIScale.scale(
                ChartLook.panes(panel.getChart()).size()
                        * (panel instanceof SpectrogramPanel
                            ? LEAST_SPECTROGRAM_HEIGHT
                            : LEAST_PANE_HEIGHT)
                    + AROUND_PANES)));
    frame.add(tools, BorderLayout.NORTH);
    frame.add(Ui.line(new Overview(time, merged.lanes().get(0).first()), zoom), BorderLayout.SOUTH);
    return frame;
  }

  /** The button does not take the action itself, which would then keep this take in memory. */
  private static JButton button(Action action) {
    JButton button = Ui.small(new JButton((String) action.getValue(Action.NAME)));
    button.addActionListener(action);
    return button;
  }
}
