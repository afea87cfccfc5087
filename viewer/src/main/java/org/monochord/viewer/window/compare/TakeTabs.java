package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.monochord.core.Text;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Overview;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeActions;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.TimePanel;
import org.monochord.viewer.window.plots.WaveformPanel;

/** Builds what each tab shows of one take: a column for each model, all on one time axis. */
final class TakeTabs {
  private static final int MOST_PANES_IN_VIEW = 8;
  private static final int SCROLLED_PANE_HEIGHT = 56;

  private final Desk desk;
  private final String takeName;
  private final List<OpenModel> models;
  private final List<TakeResult> results;
  private final TimeAxis time;
  private final TimeActions actions;

  TakeTabs(
      Desk desk,
      Take take,
      List<OpenModel> models,
      List<TakeResult> results,
      TimeAxis time,
      TimeActions actions) {
    this.desk = desk;
    takeName = take.id();
    this.models = models;
    this.results = results;
    this.time = time;
    this.actions = actions;
  }

  /** Beside another model, a title names its own. */
  static String titled(List<OpenModel> models, int index, String title) {
    return models.size() > 1 ? models.get(index).name() + " · " + title : title;
  }

  /** Any tab but the spectrograms. */
  JComponent page(Aspect aspect) {
    if (aspect == Aspect.WAVEFORMS) {
      return waveforms();
    }
    if (aspect == Aspect.PARTS && !results.get(0).parts().isEmpty()) {
      return parts();
    }
    return results.get(0).figures().containsKey(aspect)
        ? figures(aspect)
        : Ui.empty("", "This take has only waveforms and spectrograms.");
  }

  /** Pickups share one vertical scale, so that a weak one looks weak. */
  private JComponent waveforms() {
    List<Lane> all = results.stream().flatMap(result -> result.lanes().stream()).toList();
    return waveforms("waveforms", TakeTabs::panesOf, lane -> all);
  }

  /** A single channel has room for a pane for each source, where one would hide another. */
  private static List<Lane> panesOf(TakeResult result) {
    Lane only = result.lanes().get(0);
    return result.lanes().size() > 1 || !result.hasModel()
        ? result.lanes()
        : List.of(
            only.part("Measured", Source.MEASURED),
            only.part("Model", Source.MEASURED, Source.MODEL),
            only.part("Residual", Source.RESIDUAL));
  }

  /** Each part has its own scale, since the noise would vanish on that of the sines. */
  private JComponent parts() {
    return waveforms(
        "parts",
        TakeResult::parts,
        lane -> results.stream().map(result -> result.parts().get(lane)).toList());
  }

  JComponent spectrograms(int lane, List<Jobs.Queue> queues) {
    List<TimePanel> panels = new ArrayList<>();
    for (int index = 0; index < results.size(); index++) {
      SpectrogramPanel panel =
          new SpectrogramPanel(
              desk,
              takeName,
              time,
              results.get(index).audible().get(lane),
              results.get(0).highestHz(),
              queues.get(index));
      panel.getChart().setTitle(title(index, panel.getChart().getTitle().getText()));
      panels.add(panel);
    }
    return framed(panels, Ui.muted("The lane is chosen in the listening bar."));
  }

  private JComponent figures(Aspect aspect) {
    List<List<Figure>> byModel =
        results.stream().map(result -> result.figures().getOrDefault(aspect, List.of())).toList();
    for (int index = 0; index < byModel.size(); index++) {
      for (Figure figure : byModel.get(index)) {
        figure.chart().setTitle(title(index, figure.chart().getTitle().getText()));
      }
    }
    return FigureGrid.of(desk, byModel);
  }

  private JComponent waveforms(
      String kind, Function<TakeResult, List<Lane>> lanesOf, IntFunction<List<Lane>> scaleMates) {
    Set<Source> shown = EnumSet.allOf(Source.class);
    List<TimePanel> panels = new ArrayList<>();
    for (int index = 0; index < results.size(); index++) {
      TakeResult result = results.get(index);
      List<Lane> lanes = lanesOf.apply(result);
      Figure heading =
          WaveformPanel.heading(takeName + "-" + kind, title(index, result.title()), lanes);
      panels.add(
          new WaveformPanel(desk, heading, time, lanes, shown, scaleMates)
              .shaded(result.shadings()));
    }
    JLabel snr = Ui.named(Ui.heading(""), "SNR of the span");
    time.onSpans(() -> snr.setText(spanScore()));
    snr.setText(spanScore());
    JPanel switches =
        Ui.row(
            results.get(0).lanes().get(0).traces().keySet().stream()
                .map(source -> toggle(source, shown, panels))
                .toArray(Component[]::new));
    return framed(panels, Ui.row(switches, Box.createHorizontalGlue(), snr));
  }

  private String spanScore() {
    String scores =
        results.stream()
            .flatMapToDouble(result -> Lane.snrDb(result.lanes(), time.focus()).stream())
            .mapToObj(snrDb -> Text.format("%.1f", snrDb))
            .collect(Collectors.joining(" and "));
    return (time.selection().isPresent() ? "Selected " : "In view ")
        + time.focus()
        + (scores.isEmpty() ? "" : ": SNR " + scores + " dB");
  }

  private static JCheckBox toggle(Source source, Set<Source> shown, List<TimePanel> panels) {
    JCheckBox box = Ui.named(new JCheckBox(source.label(), true), "Show " + source.label());
    box.setOpaque(false);
    box.setRequestFocusEnabled(false);
    box.addActionListener(
        event -> {
          if (box.isSelected()) {
            shown.add(source);
          } else {
            shown.remove(source);
          }
          panels.forEach(TimePanel::refresh);
        });
    return box;
  }

  private JComponent framed(List<TimePanel> panels, JComponent tools) {
    JPanel columns = Ui.clear(new GridLayout(1, 0));
    panels.forEach(columns::add);
    JPanel zoom =
        Ui.row(
            Stream.of(actions.zoomIn, actions.zoomOut, actions.selection, actions.whole)
                .map(TakeTabs::button)
                .toArray(Component[]::new));
    JPanel frame = Ui.clear(new BorderLayout());
    int panes = ChartLook.panes(panels.get(0).getChart()).size();
    frame.add(panes <= MOST_PANES_IN_VIEW ? columns : Ui.scrolling(new Form().with(columns)));
    columns.setPreferredSize(UIScale.scale(new Dimension(1, (panes + 2) * SCROLLED_PANE_HEIGHT)));
    frame.add(Ui.padded(tools, 2, 8), BorderLayout.NORTH);
    frame.add(
        Ui.padded(Ui.line(new Overview(time, results.get(0).lanes().get(0).first()), zoom), 0, 8),
        BorderLayout.SOUTH);
    return frame;
  }

  /** The button does not take the action itself, which would then keep this take in memory. */
  private static JButton button(Action action) {
    JButton button = Ui.tool(new JButton((String) action.getValue(Action.NAME)));
    button.addActionListener(action);
    return button;
  }

  private String title(int index, String text) {
    return titled(models, index, text);
  }
}
