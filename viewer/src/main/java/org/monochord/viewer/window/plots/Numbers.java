package org.monochord.viewer.window.plots;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.monochord.core.Progress;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.CsvTable;
import org.monochord.viewer.chart.Curves;

/**
 * The numbers behind a plot, as rows that are made only when they are written.
 *
 * @param row gives the cells of the row with an index
 */
public record Numbers(List<String> header, int rows, IntFunction<Object[]> row) {
  private static final int ROWS_PER_STEP = 10_000;

  /** Every point of every series of a line plot, whatever the zoom. */
  public static Numbers of(JFreeChart chart) {
    List<XYPlot> panes = ChartLook.panes(chart);
    boolean stacked = panes.size() > 1;
    List<Object[]> rows = new ArrayList<>();
    for (XYPlot pane : panes) {
      for (Curves.Curve curve :
          pane.getDataset() instanceof Curves curves ? curves.whole() : List.<Curves.Curve>of()) {
        String series =
            stacked ? pane.getRangeAxis().getLabel() + ": " + curve.name() : curve.name();
        double[] spreads = ((Curves) pane.getDataset()).spreadsOf(curve).orElse(new double[0]);
        for (int i = 0; i < curve.x().length; i++) {
          rows.add(
              new Object[] {
                series,
                exact(curve.x()[i]),
                exact(curve.y()[i]),
                spreads.length == 0 ? "" : exact(spreads[i])
              });
        }
      }
    }
    String quantity = stacked ? chart.getTitle().getText() : panes.get(0).getRangeAxis().getLabel();
    int columns = rows.stream().allMatch(row -> row[3].equals("")) ? 3 : 4;
    return new Numbers(
        List.of("Series", chart.getXYPlot().getDomainAxis().getLabel(), quantity, "Spread")
            .subList(0, columns),
        rows.size(),
        row -> Arrays.copyOf(rows.get(row), columns));
  }

  /** Ten digits, where a table's usual six would merge neighbouring samples late in a take. */
  static Object exact(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(new MathContext(10)) : "";
  }

  public void write(Path file, Progress progress) {
    AtomicFiles.write(
        file,
        out -> {
          try (Progress.Task task = progress.begin("Writing rows", rows)) {
            out.write(CsvTable.line(header.toArray()).getBytes(StandardCharsets.UTF_8));
            for (int i = 0; i < rows; i++) {
              out.write(CsvTable.line(row.apply(i)).getBytes(StandardCharsets.UTF_8));
              if ((i + 1) % ROWS_PER_STEP == 0) {
                task.advance(ROWS_PER_STEP);
              }
            }
          }
        });
  }
}
