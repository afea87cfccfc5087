package org.monochord.viewer.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apiguardian.api.API;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;

/**
 * Ticks in steps of 1, 2 and 5, as plain decimals with all the digits that tell them apart.
 * JFreeChart's own write 0.99988 as 9.9988E-1, or round it to 1.
 */
@API(status = API.Status.INTERNAL)
public final class Ticks {
  private static final int FINEST_POWER = -12;
  private static final int COARSEST_POWER = 9;

  /** Smaller ticks have too many zeros to count. */
  public static final double LEAST_PLAIN = 1e-3;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Ticks() {}

  /** Writes a number as 10⁻⁴ or 2×10⁻⁴. */
  public static String withPower(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int power = value.precision() - value.scale() - 1;
    String digits = value.movePointLeft(power).stripTrailingZeros().toPlainString();
    StringBuilder text = new StringBuilder(digits.equals("1") ? "10" : digits + "×10");
    String.valueOf(power)
        .chars()
        .forEach(sign -> text.append(sign == '-' ? '⁻' : SUPERSCRIPTS.charAt(sign - '0')));
    return text.toString();
  }

  public static NumberAxis axis(String label) {
    NumberAxis axis = new FittingAxis(label);
    axis.setStandardTickUnits(from(FINEST_POWER));
    return axis;
  }

  @API(status = API.Status.INTERNAL)
  public static ValueAxis logAxis(String label) {
    return new LogTicks(label);
  }

  /** Returns the least of 1, 2 and 5 times a power of ten that is no smaller than a step. */
  static double roundStep(double least) {
    return from(FINEST_POWER).getCeilingTickUnit(least).getSize();
  }

  /** Ticks at a step of one or two digits. */
  public static NumberTickUnit unit(double step) {
    return new Unit(BigDecimal.valueOf(step).round(new MathContext(2)));
  }

  static TickUnitSource whole() {
    return from(0);
  }

  private static TickUnitSource from(int finestPower) {
    TickUnits units = new TickUnits();
    for (int power = finestPower; power <= COARSEST_POWER; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        units.add(new Unit(BigDecimal.valueOf(digit, -power)));
      }
    }
    return units;
  }

  /** Its upright label shrinks where it would reach into the title or the next pane. */
  private static final class FittingAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private double scale = 1;

    FittingAxis(String label) {
      super(label);
    }

    @Override
    public Font getLabelFont() {
      return super.getLabelFont().deriveFont((float) scale * super.getLabelFont().getSize2D());
    }

    @Override
    protected AxisState drawLabel(
        String label,
        Graphics2D g,
        Rectangle2D plot,
        Rectangle2D data,
        RectangleEdge edge,
        AxisState state) {
      if (label != null && RectangleEdge.isLeftOrRight(edge) && getLabelAngle() == 0) {
        scale =
            Charts.textScale(
                data.getHeight() / g.getFontMetrics(getLabelFont()).stringWidth(label));
      }
      AxisState next = super.drawLabel(label, g, plot, data, edge, state);
      scale = 1;
      return next;
    }
  }

  private static final class Unit extends NumberTickUnit {
    private static final long serialVersionUID = 1L;

    private final BigDecimal step;

    Unit(BigDecimal step) {
      super(step.doubleValue());
      this.step = step;
    }

    @Override
    public String valueToString(double value) {
      BigDecimal tick = step.multiply(BigDecimal.valueOf(Math.round(value / getSize())));
      return getSize() < LEAST_PLAIN / 10 && Math.abs(value) < LEAST_PLAIN
          ? withPower(tick)
          : tick.stripTrailingZeros().toPlainString();
    }
  }
}
