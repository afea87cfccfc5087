package org.monochord.viewer.html;

import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Color;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.monochord.core.Text;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;

/** A chart of cells as a table, so that it scrolls at any size, and its cells can be links. */
final class CellMap {
  private static final int SCALE_STOPS = 8;

  private CellMap() {}

  static String of(CellChart map, String caption, Function<CellChart.Cell, String> targets) {
    XYPlot plot = map.chart().getXYPlot();
    String across = plot.getDomainAxis().getLabel();
    String up = plot.getRangeAxis().getLabel();
    CellChart.Cell[][] grid = new CellChart.Cell[map.rows().size()][map.columns().size()];
    map.cells().forEach(cell -> grid[cell.row()][cell.column()] = cell);
    StringBuilder html = new StringBuilder("<figure class=\"map\">");
    html.append(Html.element("b", map.chart().getTitle().getText()))
        .append("<div class=\"wide\"><table>\n<tr>")
        .append(Html.element("th", across));
    map.columns().forEach(column -> html.append(Html.element("th", column)));
    for (int row = grid.length - 1; row >= 0; row--) {
      String name = up + " " + map.rows().get(row);
      html.append("</tr>\n<tr>").append(Html.element("th", name));
      for (CellChart.Cell cell : grid[row]) {
        html.append(
            cell == null
                ? "<td></td>"
                : cell(cell, across + " " + map.columnOf(cell) + ", " + name, targets.apply(cell)));
      }
    }
    return html
        + "</tr></table></div><figcaption>"
        + map.scale().map(scale -> legend(scale, map.quantity())).orElse("")
        + Html.escape(caption)
        + "</figcaption></figure>\n";
  }

  private static String cell(CellChart.Cell cell, String place, String target) {
    String attributes =
        (cell.ringed() ? " class=\"ringed\"" : "")
            + " title=\""
            + Html.escape(place + (cell.remark().isEmpty() ? "" : ": " + cell.remark()))
            + "\"";
    String text = cell.text().isEmpty() ? "\u00A0" : cell.text();
    return Text.format(
        "<td style=\"background:%s%02x;color:%s\">%s</td>",
        hex(cell.color()),
        cell.color().getAlpha(),
        ColorFunctions.luma(cell.color()) > 0.25 ? "#000" : "#fff",
        target.isEmpty()
            ? "<span" + attributes + ">" + Html.escape(text) + "</span>"
            : Html.link(text, target, attributes));
  }

  private static String legend(ColorScale scale, String quantity) {
    return Text.format(
        "%s: %s<span class=\"scale\" style=\"background:linear-gradient(to right,%s)\"></span>%s. ",
        Html.escape(quantity),
        digits(scale.low()),
        IntStream.rangeClosed(0, SCALE_STOPS)
            .mapToObj(
                k ->
                    hex(
                        scale.colorOf(
                            scale.low() + (scale.high() - scale.low()) * k / SCALE_STOPS)))
            .collect(Collectors.joining(",")),
        digits(scale.high()));
  }

  private static String digits(double value) {
    return Double.isFinite(value) ? Text.plain(Double.parseDouble(Text.format("%.3g", value))) : "";
  }

  private static String hex(Color color) {
    return Text.format("#%06x", color.getRGB() & 0xFFFFFF);
  }
}
