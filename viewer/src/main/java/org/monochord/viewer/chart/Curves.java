package org.monochord.viewer.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jfree.data.xy.DefaultXYDataset;

/** The series of a {@link LinePlot}: thinned for drawing, and whole for saving. */
@API(status = API.Status.INTERNAL)
public final class Curves extends DefaultXYDataset {
  private static final long serialVersionUID = 1L;

  private final transient List<Curve> whole = new ArrayList<>();
  private final transient Map<String, double[]> spreads = new HashMap<>();

  /** One series, with every point that it was given. */
  public record Curve(String name, double[] x, double[] y) {}

  Curves() {}

  public List<Curve> whole() {
    return List.copyOf(whole);
  }

  void add(Curve curve, double[][] drawn) {
    whole.add(curve);
    addSeries(curve.name(), drawn);
  }

  /** Returns the spread of each point of a series that has error bars. */
  @API(status = API.Status.INTERNAL)
  public Optional<double[]> spreadsOf(Curve curve) {
    return Optional.ofNullable(spreads.get(curve.name()));
  }

  void setSpreads(String name, double[] values) {
    spreads.put(name, values);
  }
}
