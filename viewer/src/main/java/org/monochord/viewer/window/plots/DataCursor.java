package org.monochord.viewer.window.plots;

import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.monochord.core.Text;
import org.monochord.viewer.chart.Curves;

/** The data point nearest to the pointer, and what every other series has at the same place. */
record DataCursor(double x, List<Value> values) {
  /** The spread is NaN in a series without error bars. */
  record Value(String series, double y, double spread) {}

  /** Returns nothing if the pane has no point in view. */
  static Optional<DataCursor> nearest(XYPlot pane, Rectangle2D area, Point pointer) {
    if (!(pane.getDataset() instanceof Curves curves)) {
      return Optional.empty();
    }
    double least = Double.POSITIVE_INFINITY;
    double x = Double.NaN;
    for (Curves.Curve curve : curves.whole()) {
      for (int i = 0; i < curve.x().length; i++) {
        double across =
            pane.getDomainAxis().valueToJava2D(curve.x()[i], area, RectangleEdge.BOTTOM);
        double up = pane.getRangeAxis().valueToJava2D(curve.y()[i], area, RectangleEdge.LEFT);
        // The height counts for little, but enough for the cursor to settle on a sharp peak.
        double distance = Math.abs(across - pointer.x) + 0.05 * Math.abs(up - pointer.y);
        if (distance < least && across >= area.getMinX() - 1 && across <= area.getMaxX() + 1) {
          least = distance;
          x = curve.x()[i];
        }
      }
    }
    double found = x;
    return Double.isNaN(found)
        ? Optional.empty()
        : Optional.of(
            new DataCursor(
                found,
                curves.whole().stream()
                    .flatMap(curve -> valueAt(curves, curve, found).stream())
                    .toList()));
  }

  String describe(XYPlot pane) {
    String across =
        pane.getDomainAxis().getLabel()
            + "  "
            + (pane.getDomainAxis() instanceof NumberAxis axis
                    && axis.getNumberFormatOverride() != null
                ? axis.getNumberFormatOverride().format(x)
                : number(x, 6));
    return Stream.concat(
            Stream.of(across, pane.getRangeAxis().getLabel()),
            values.stream()
                .map(
                    value ->
                        value.series
                            + "  "
                            + number(value.y, 4)
                            + (Double.isFinite(value.spread)
                                ? " ± " + number(value.spread, 2)
                                : "")))
        .collect(Collectors.joining("\n"));
  }

  private static Optional<Value> valueAt(Curves curves, Curves.Curve curve, double x) {
    return IntStream.range(0, curve.x().length)
        .filter(i -> curve.x()[i] == x && Double.isFinite(curve.y()[i]))
        .mapToObj(
            i ->
                new Value(
                    curve.name(),
                    curve.y()[i],
                    curves.spreadsOf(curve).map(spreads -> spreads[i]).orElse(Double.NaN)))
        .findFirst();
  }

  private static String number(double value, int digits) {
    return Text.plain(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
  }
}
