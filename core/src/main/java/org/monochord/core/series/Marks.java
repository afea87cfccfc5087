package org.monochord.core.series;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Lines as small triangles on a scale of log frequency, where a change of tuning is a shift. */
final class Marks {
  /** Half a cent. */
  static final double STEP = 3e-4;

  private static final double LOWEST_HZ = 8;
  private static final int PLACES = place(1.1 * WindowedSpectrum.HIGHEST_HZ);

  private final float[] heights = new float[PLACES];

  Marks(List<SpectralLine> lines, ToDoubleFunction<SpectralLine> height) {
    for (SpectralLine line : lines) {
      double centre = Math.log(line.hertz() / LOWEST_HZ) / STEP;
      double width = halfWidthHz(line) / line.hertz() / STEP;
      double top = height.applyAsDouble(line);
      for (int i = (int) Math.max(0, centre - width); i < Math.min(PLACES, centre + width); i++) {
        heights[i] = (float) Math.max(heights[i], top * (1 - Math.abs(i - centre) / width));
      }
    }
  }

  /** The planes differ by a few thousandths, and a bridge pulls a partial by about a hertz. */
  static double halfWidthHz(SpectralLine line) {
    return 0.0015 * line.hertz()
        + Math.min(1, 0.012 * line.hertz())
        + Math.min(0.3 * line.widthHz(), 0.02 * line.hertz());
  }

  static int place(double hertz) {
    return (int) Math.round(Math.log(hertz / LOWEST_HZ) / STEP);
  }

  static double hertz(int place) {
    return LOWEST_HZ * Math.exp(place * STEP);
  }

  double at(int place) {
    return place >= 0 && place < PLACES ? heights[place] : 0;
  }

  /** Sums the marks at rising offsets from a place. */
  double sum(int place, int[] offsets) {
    double sum = 0;
    for (int i = 0; i < offsets.length && place + offsets[i] < PLACES; i++) {
      sum += heights[place + offsets[i]];
    }
    return sum;
  }
}
