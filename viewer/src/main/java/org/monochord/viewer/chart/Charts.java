package org.monochord.viewer.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.StandardChartTheme;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.AbstractRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.ui.RectangleInsets;
import org.monochord.core.io.AtomicFiles;

/** The look that every plot shares. The colours stay apart for colour-blind readers. */
@API(status = API.Status.INTERNAL)
public final class Charts {
  public static final Color MEASURED = new Color(0x222222);
  public static final Color MODEL = new Color(0x0072B2);
  public static final Color RESIDUAL = new Color(0xD55E00);
  public static final Color BASELINE = new Color(0x009E73);
  public static final Color CEILING = new Color(0xCC79A7);
  public static final Color ACCENT = new Color(0xE69F00);

  /** Light, so that a model's line stands out where it is drawn over the measurement. */
  @API(status = API.Status.INTERNAL)
  public static final Color GREY = new Color(0x9AA0A8);

  private static final List<Color> SERIES =
      List.of(MODEL, RESIDUAL, BASELINE, CEILING, ACCENT, new Color(0x56B4E9), MEASURED);

  private static final double LEAST_TEXT_SCALE = 0.7;

  private Charts() {}

  /** Returns the colour for the nth of several like series. */
  public static Color color(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** Text may shrink to the share of its size that has room, as long as it can be read. */
  static double textScale(double room) {
    return room < 1 ? Math.max(LEAST_TEXT_SCALE, room) : 1;
  }

  /** Wraps a plot with its title, a legend and the shared look. */
  public static JFreeChart of(String title, Plot plot) {
    StandardChartTheme theme =
        new StandardChartTheme("Monochord") {
          private static final long serialVersionUID = 1L;

          @Override
          protected void applyToAbstractRenderer(AbstractRenderer renderer) {
            // The default would clear the colours and strokes that each series was given.
          }
        };
    theme.setExtraLargeFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    theme.setLargeFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    theme.setRegularFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    Paint grid = new Color(0xDDDDDD);
    theme.setPlotBackgroundPaint(Color.WHITE);
    theme.setDomainGridlinePaint(grid);
    theme.setRangeGridlinePaint(grid);
    theme.setBarPainter(new StandardBarPainter());
    theme.setXYBarPainter(new StandardXYBarPainter());
    JFreeChart chart = new JFreeChart(title, plot);
    theme.apply(chart);
    // Room for half of the last tick label.
    chart.setPadding(new RectangleInsets(0, 0, 0, 14));
    if (plot instanceof XYPlot xy) {
      // Ticks are spaced for the labels of the axis's ends, which are often the shortest.
      xy.getDomainAxis().setTickLabelInsets(new RectangleInsets(2, 12, 2, 12));
    }
    return chart;
  }

  public static void writePng(Path file, JFreeChart chart, int width, int height) {
    AtomicFiles.write(
        file,
        out ->
            out.write(
                ChartUtils.encodeAsPNG(
                    chart.createBufferedImage(width, height, BufferedImage.TYPE_INT_RGB, null))));
  }
}
