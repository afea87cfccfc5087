package org.monochord.viewer.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** The series of a {@link LinePlot}: thinned for drawing, and whole for saving. */
@API(status = API.Status.INTERNAL)
public final class Curves extends DefaultXYDataset {
  private static final long serialVersionUID = 1L;

  /** How far under its wanted range an axis follows a line, as a share of that range. */
  private static final double DEEPEST_SHARE = 0.5;

  private static final double MARGIN_SHARE = 0.02;

  private final transient List<Series> whole = new ArrayList<>();
  private @Nullable Range wanted;

  /** One series, with every point that it was given. */
  public record Curve(String name, double[] x, double[] y) {}

  /** How a series is drawn, which decides what becomes of values beyond the wanted range. */
  enum Kind {
    /** The nulls of a level go down without end, so a line rests on a floor. */
    LINE,
    POINTS,
    /** The error bars of the series before it. They end with the range. */
    BARS
  }

  private record Series(Curve curve, Kind kind, double[] x, double[] y) {
    Series named(String name) {
      return new Series(new Curve(name, curve.x, curve.y), kind, x, y);
    }
  }

  Curves() {}

  public List<Curve> whole() {
    return whole.stream().filter(series -> series.kind != Kind.BARS).map(Series::curve).toList();
  }

  /** Returns the spread of each point of a series that has error bars. */
  public Optional<double[]> spreadsOf(Curve curve) {
    return IntStream.range(1, whole.size())
        .filter(i -> whole.get(i).kind == Kind.BARS && whole.get(i - 1).curve.equals(curve))
        .mapToObj(i -> whole.get(i).curve.y)
        .findFirst();
  }

  /** Adds a series with the points to draw of it, and returns its index. */
  int add(Curve curve, Kind kind, double[] x, double[] y) {
    // A model's file may have the name of another series, which must not be replaced.
    if (indexOf(curve.name) >= 0) {
      return add(new Curve(curve.name + " ", curve.x, curve.y), kind, x, y);
    }
    whole.add(new Series(curve, kind, x, y));
    addSeries(curve.name, new double[][] {x, y});
    return whole.size() - 1;
  }

  int copy(Curves from, int index, String name) {
    Series series = from.whole.get(index).named(name);
    return add(series.curve, series.kind, series.x, series.y);
  }

  void rename(UnaryOperator<String> change) {
    List<Series> before = List.copyOf(whole);
    before.forEach(series -> removeSeries(series.curve.name));
    whole.clear();
    for (Series series : before) {
      add(series.named(change.apply(series.curve.name)).curve, series.kind, series.x, series.y);
    }
  }

  void want(Range range) {
    wanted = range;
  }

  Optional<Range> wantedRange() {
    return Optional.ofNullable(wanted);
  }

  /** The wanted range, widened until all that is drawn lies inside it. */
  Optional<Range> heldRange() {
    DoubleSummaryStatistics drawn = new DoubleSummaryStatistics();
    for (int series = 0; series < whole.size(); series++) {
      for (int item = 0; item < getItemCount(series); item++) {
        if (Double.isFinite(getYValue(series, item))) {
          drawn.accept(getYValue(series, item));
        }
      }
    }
    return wantedRange()
        .map(
            range -> {
              double margin = MARGIN_SHARE * range.getLength();
              return new Range(
                  drawn.getMin() < range.getLowerBound()
                      ? drawn.getMin() - margin
                      : range.getLowerBound(),
                  drawn.getMax() > range.getUpperBound()
                      ? drawn.getMax() + margin
                      : range.getUpperBound());
            });
  }

  @Override
  public double getYValue(int series, int item) {
    double y = super.getYValue(series, item);
    return wanted == null || series >= whole.size() || Double.isNaN(y)
        ? y
        : switch (whole.get(series).kind) {
          case LINE -> Math.max(y, wanted.getLowerBound() - DEEPEST_SHARE * wanted.getLength());
          case POINTS -> y;
          case BARS -> wanted.constrain(y);
        };
  }
}
