package org.monochord.viewer.chart;

import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.AttributedString;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with as many round ticks as have room, so that no range is left with one. */
final class LogTicks extends LogAxis {
  private static final long serialVersionUID = 1L;
  private static final List<int[]> DIGITS =
      List.of(
          new int[] {10, 15, 20, 30, 40, 50, 70},
          new int[] {10, 20, 50},
          new int[] {10, 30},
          new int[] {10});
  private static final double LEAST_PIXELS = 24;
  private static final double MOST_PLAIN = 1e5;

  LogTicks(String label) {
    super(label);
  }

  @Override
  public List<ValueTick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean upright = RectangleEdge.isLeftOrRight(edge);
    double pixels = upright ? area.getHeight() : area.getWidth() / 2.5;
    List<BigDecimal> values = values((int) Math.max(3, pixels / LEAST_PIXELS));
    TextAnchor anchor = upright ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    return values.stream()
        .<ValueTick>map(
            value -> new LogTick(TickType.MAJOR, value.doubleValue(), label(value), anchor))
        .toList();
  }

  private AttributedString label(BigDecimal value) {
    boolean plain = getLowerBound() >= Ticks.LEAST_PLAIN && getUpperBound() < MOST_PLAIN;
    return new AttributedString(
        plain ? value.stripTrailingZeros().toPlainString() : Ticks.withPower(value),
        Map.of(TextAttribute.FONT, getTickLabelFont()));
  }

  private List<BigDecimal> values(int most) {
    // Under an octave the scale is nearly straight, and even steps suit it.
    if (getUpperBound() < 2.5 * getLowerBound()) {
      BigDecimal step = BigDecimal.valueOf(Ticks.roundStep(getRange().getLength() / most));
      return LongStream.rangeClosed(
              (long) Math.ceil(getLowerBound() / step.doubleValue()),
              (long) (getUpperBound() / step.doubleValue()))
          .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
          .toList();
    }
    List<BigDecimal> values = List.of();
    for (int[] digits : DIGITS) {
      values =
          IntStream.rangeClosed(
                  (int) Math.floor(Math.log10(getLowerBound())),
                  (int) Math.ceil(Math.log10(getUpperBound())))
              .boxed()
              .flatMap(
                  power ->
                      IntStream.of(digits).mapToObj(digit -> BigDecimal.valueOf(digit, 1 - power)))
              .filter(value -> getRange().contains(value.doubleValue()))
              .toList();
      if (values.size() <= most) {
        return values;
      }
    }
    int every = (values.size() + most - 1) / most;
    return values.stream()
        .filter(value -> (value.precision() - value.scale() - 1) % every == 0)
        .toList();
  }
}
