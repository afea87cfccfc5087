package org.monochord.viewer.window.imports;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.jfree.chart.JFreeChart;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.core.Text;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.plots.PlotPanel;

/** Shows which channels of each recording will be kept, and where it will be cut. */
final class CutPreview extends JPanel {
  private final Desk desk;
  private final JPanel plot = Ui.clear(new BorderLayout());
  private final Paragraph read = Ui.named(new Paragraph(""), "How it was read");
  private final Choice<PluckImport.Preview> recording;

  CutPreview(Desk desk, List<PluckImport.Preview> previews, List<String> warnings) {
    super(new BorderLayout(0, UIScale.scale(Ui.GAP)));
    this.desk = desk;
    setOpaque(false);
    recording =
        new Choice<>(
            "Recording",
            preview -> preview.source() + ": " + Text.count(preview.takes().size(), "take"),
            previews,
            this::draw);
    recording.setVisible(previews.size() > 1);
    List<Integer> channels = previews.get(0).channels();
    add(
        new Form()
            .with(Ui.section("Check the cuts and the channels"))
            .with(
                Ui.named(
                    new Paragraph(
                        Text.format(
                            "%s, on %s %s. Nothing is stored yet.",
                            Text.count(
                                previews.stream().mapToInt(preview -> preview.takes().size()).sum(),
                                "take"),
                            channels.size() == 1 ? "channel" : "channels",
                            channels.stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(", ")))),
                    "What will be stored"))
            .with(recording)
            .with(read),
        BorderLayout.NORTH);
    add(plot);
    Form notes = new Form();
    warnings.forEach(warning -> notes.with(Ui.warning(Messages.worded(warning))));
    JScrollPane pane = Ui.scrolling(notes);
    pane.setPreferredSize(UIScale.scale(new Dimension(1, Math.min(100, 50 * warnings.size()))));
    add(pane, BorderLayout.SOUTH);
    draw();
  }

  private void draw() {
    PluckImport.Preview preview = recording.chosen().orElseThrow();
    read.setVisible(preview.read() != null);
    read.setText(preview.read() == null ? "" : String.join(" ", preview.read().sentences()));
    LinePlot levels =
        new LinePlot("Time (s)", "RMS (dBFS)")
            .line("Level", Charts.MEASURED, 0, preview.stepSeconds(), preview.levelsDb())
            .horizontalRange(0, preview.seconds());
    for (int k = 0; k < preview.takes().size(); k++) {
      levels.span(
          String.valueOf(k + 1),
          Charts.color(k % 2),
          preview.takes().get(k).fromSeconds(),
          preview.takes().get(k).toSeconds());
    }
    JFreeChart chart = levels.chart(preview.source() + ": each shaded span becomes a take");
    chart.removeLegend();
    Ui.fill(plot, new PlotPanel(desk, "cuts", chart));
  }
}
