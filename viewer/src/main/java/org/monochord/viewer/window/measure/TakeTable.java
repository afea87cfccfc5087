package org.monochord.viewer.window.measure;

import java.awt.BorderLayout;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPanel;
import org.jfree.chart.JFreeChart;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.TablePanel;

/** The table of what is measured of each take, and a plot of any of its columns over the takes. */
final class TakeTable extends JPanel {
  private final Desk desk;
  private final Numbers table;
  private final JPanel plot = Ui.clear(new BorderLayout());
  private final Choice<Integer> column;

  /** The table's first column names the takes. */
  TakeTable(Desk desk, String fileName, Numbers table) {
    super(new BorderLayout());
    this.desk = desk;
    this.table = table;
    List<Integer> measured =
        IntStream.range(0, table.header().size())
            .filter(
                index ->
                    cells(index)
                        .anyMatch(cell -> cell instanceof Double || cell instanceof BigDecimal))
            .boxed()
            .toList();
    column = new Choice<>("Column to plot", table.header()::get, measured, this::draw);
    // A drift in pitch is what a lab looks for first.
    measured.stream()
        .filter(index -> table.header().get(index).matches("(?i).*cents.*"))
        .findFirst()
        .ifPresent(column::choose);
    setOpaque(false);
    add(
        Column.above(
            new TablePanel(desk, "Each take", fileName, table, Ui.muted("Plot"), column), plot));
    draw();
  }

  private void draw() {
    column
        .chosen()
        .ifPresent(
            index -> {
              String name = table.header().get(index);
              JFreeChart chart =
                  new LinePlot("Take", name)
                      .named(cells(0).map(String::valueOf).toList())
                      .points(
                          "Measured",
                          Charts.MODEL,
                          IntStream.range(0, table.rows()).asDoubleStream().toArray(),
                          cells(index)
                              .mapToDouble(
                                  cell ->
                                      cell instanceof Number value
                                          ? value.doubleValue()
                                          : Double.NaN)
                              .toArray())
                      .chart(name + ", take by take");
              chart.removeLegend();
              Ui.fill(plot, new PlotPanel(desk, "by-take", chart));
            });
  }

  private Stream<Object> cells(int index) {
    return IntStream.range(0, table.rows()).mapToObj(row -> table.row().apply(row)[index]);
  }
}
