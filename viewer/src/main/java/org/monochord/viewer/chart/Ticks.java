package org.monochord.viewer.chart;

import java.math.BigDecimal;
import org.apiguardian.api.API;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;

/**
 * Ticks in steps of 1, 2 and 5, as plain decimals with all the digits that tell them apart.
 * JFreeChart's own write 0.99988 as 9.9988E-1, or round it to 1.
 */
@API(status = API.Status.INTERNAL)
public final class Ticks {
  private static final int FINEST_POWER = -12;
  private static final int COARSEST_POWER = 9;

  private Ticks() {}

  public static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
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

  private static final class Unit extends NumberTickUnit {
    private static final long serialVersionUID = 1L;

    private final BigDecimal step;

    Unit(BigDecimal step) {
      super(step.doubleValue());
      this.step = step;
    }

    @Override
    public String valueToString(double value) {
      return step.multiply(BigDecimal.valueOf(Math.round(value / getSize())))
          .stripTrailingZeros()
          .toPlainString();
    }
  }
}
