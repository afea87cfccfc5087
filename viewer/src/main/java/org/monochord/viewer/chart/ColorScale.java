package org.monochord.viewer.chart;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/** Colours for values from low to high. The lightness runs one way, so it reads in grey too. */
@API(status = API.Status.INTERNAL)
public final class ColorScale {
  private static final int STEPS = 90;
  private static final List<Color> GLOW = palette(0x000004, 0x51127C, 0xB73779, 0xFC8961, 0xFCFDBF);
  private static final List<Color> BLUES = palette(0xE6F1F8, 0x8CC2E6, 0x1F7FBC, 0x0A3A5C);

  private final double low;
  private final double high;
  private final List<Color> palette;

  private ColorScale(double low, double high, List<Color> palette) {
    this.low = low;
    this.high = high;
    this.palette = palette;
  }

  /** From black to bright, for levels. */
  static ColorScale glow(double low, double high) {
    return new ColorScale(low, high, GLOW);
  }

  /** From pale to deep blue, for scores. */
  public static ColorScale blues(double low, double high) {
    return new ColorScale(low, high, BLUES);
  }

  private static List<Color> palette(int... stops) {
    List<Color> ramp = IntStream.of(stops).mapToObj(Color::new).toList();
    return IntStream.rangeClosed(0, STEPS).mapToObj(step -> shade(ramp, step)).toList();
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  /** A value beyond an end has that end's colour. */
  public Color colorOf(double value) {
    return palette.get((int) Math.max(0, Math.min(STEPS, STEPS * (value - low) / (high - low))));
  }

  public PaintScaleLegend legend(String label) {
    LookupPaintScale scale = new LookupPaintScale(low, high, palette.get(0));
    for (int step = 0; step <= STEPS; step++) {
      scale.add(low + (high - low) * step / STEPS, palette.get(step));
    }
    PaintScaleLegend legend = new PaintScaleLegend(scale, Ticks.axis(label));
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setMargin(8, 4, 40, 4);
    return legend;
  }

  private static Color shade(List<Color> ramp, int step) {
    double place = (double) step / STEPS * (ramp.size() - 1);
    int below = Math.min(ramp.size() - 2, (int) place);
    float[] from = ramp.get(below).getRGBColorComponents(null);
    float[] to = ramp.get(below + 1).getRGBColorComponents(null);
    for (int i = 0; i < from.length; i++) {
      from[i] = (float) Math.min(1, Math.max(0, from[i] + (place - below) * (to[i] - from[i])));
    }
    return new Color(from[0], from[1], from[2]);
  }
}
