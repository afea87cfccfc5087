package org.monochord.viewer.window.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/**
 * Draws a trace at any zoom in a time that does not depend on its length. Each column of pixels
 * reaches the lowest and the highest sample that falls in it, so no peak is lost.
 */
public final class TracePainter {
  /** Samples further apart than this get a dot each. */
  private static final int DOT_PIXELS = 7;

  /** A line that travels further than this for each column is a solid band, not worth smoothing. */
  private static final int SMOOTH_TRAVEL_PIXELS = 5;

  private static final int PEAK_PIXELS = 3;

  /** With more samples than this to a pixel a wave is a band, which a dash would only speckle. */
  private static final int MOST_DASHED_FRAMES = 16;

  private final Graphics2D g;
  private final Span view;
  private final double scale;
  private final int left;
  private final int columns;
  private final double zeroY;
  private final double pixelsPerUnit;

  private TracePainter(Graphics2D graphics, Rectangle2D area, Span view, double limit) {
    // From here on a unit is a pixel of the device, so that a fine screen gets fine columns.
    scale = Math.max(1, graphics.getTransform().getScaleX());
    g = (Graphics2D) graphics.create();
    g.clip(area.getBounds());
    g.scale(1 / scale, 1 / scale);
    this.view = view;
    left = (int) Math.round(area.getX() * scale);
    columns = Math.max(1, (int) Math.round(area.getWidth() * scale));
    zeroY = area.getCenterY() * scale;
    pixelsPerUnit = area.getHeight() * scale / 2 / limit;
  }

  /** Draws a span of a trace into an area whose top is {@code limit} and bottom its negative. */
  public static void paint(
      Graphics2D g,
      Rectangle2D area,
      Span view,
      double limit,
      Trace trace,
      Color color,
      BasicStroke pen) {
    TracePainter painter = new TracePainter(g, area, view, limit);
    painter.g.setColor(color);
    painter.paint(trace, pen);
    painter.g.dispose();
  }

  private void paint(Trace trace, BasicStroke pen) {
    float thickness = (float) (pen.getLineWidth() * scale);
    float[] dash = pen.getDashArray();
    for (int i = 0; dash != null && i < dash.length; i++) {
      dash[i] *= (float) scale;
    }
    double framesPerColumn = view.seconds() * trace.rateHz() / columns;
    g.setStroke(
        new BasicStroke(thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dash, 0));
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    double firstFrame = view.from() * trace.rateHz();
    if (framesPerColumn * scale < (dash == null ? 0.25 : MOST_DASHED_FRAMES)) {
      paintSamples(trace, firstFrame, framesPerColumn, thickness);
    } else {
      paintColumns(trace, firstFrame, framesPerColumn, thickness);
    }
  }

  private void paintSamples(
      Trace trace, double firstFrame, double framesPerColumn, float thickness) {
    int last =
        (int) Math.min(trace.frames() - 1, Math.ceil(firstFrame + columns * framesPerColumn));
    boolean dots = framesPerColumn * DOT_PIXELS * scale < 1;
    double radius = thickness / 2 + 1.5 * scale;
    Path2D line = new Path2D.Float();
    for (int frame = (int) firstFrame; frame <= last; frame++) {
      double x = left + (frame - firstFrame) / framesPerColumn;
      double y = yOf(trace.at(frame));
      if (frame == (int) firstFrame) {
        line.moveTo(x, y);
      } else {
        line.lineTo(x, y);
      }
      if (dots) {
        g.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
      }
    }
    g.draw(line);
  }

  private void paintColumns(
      Trace trace, double firstFrame, double framesPerColumn, float thickness) {
    double[] tops = new double[columns];
    double[] bottoms = new double[columns];
    Trace.Summary samples = new Trace.Summary();
    double travel = 0;
    for (int column = 0; column < columns; column++) {
      double from = firstFrame + column * framesPerColumn;
      double to = from + framesPerColumn;
      trace.summarise((int) Math.ceil(from), (int) Math.floor(to) + 1, samples);
      // The line's height at both edges joins each column to its neighbours.
      double entering = between(trace, from);
      double leaving = between(trace, to);
      tops[column] = yOf(Math.max(samples.high, Math.max(entering, leaving)));
      bottoms[column] = yOf(Math.min(samples.low, Math.min(entering, leaving)));
      travel += bottoms[column] - tops[column];
    }
    if (travel < SMOOTH_TRAVEL_PIXELS * scale * columns) {
      fillSmoothly(tops, bottoms, thickness);
      return;
    }
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    for (int column = 0; column < columns; column++) {
      int top = (int) Math.floor(tops[column]);
      g.fillRect(left + column, top, 1, (int) Math.floor(bottoms[column]) - top + 1);
    }
  }

  /** Fills the band between the columns' extremes, thickened as a pen would thicken it. */
  private void fillSmoothly(double[] tops, double[] bottoms, float thickness) {
    int reach = (int) (thickness / 2);
    Path2D band = new Path2D.Float(Path2D.WIND_NON_ZERO, 2 * columns + 2);
    band.moveTo(left, tops[0]);
    for (int column = 0; column < columns; column++) {
      double top =
          Math.min(
              tops[column],
              Math.min(
                  tops[Math.max(0, column - reach)], tops[Math.min(columns - 1, column + reach)]));
      band.lineTo(left + column + 0.5, top - thickness / 2);
    }
    for (int column = columns - 1; column >= 0; column--) {
      double bottom =
          Math.max(
              bottoms[column],
              Math.max(
                  bottoms[Math.max(0, column - reach)],
                  bottoms[Math.min(columns - 1, column + reach)]));
      band.lineTo(left + column + 0.5, bottom + thickness / 2);
    }
    g.fill(band);
    // The band tapers, which would leave the tip of a lone peak too faint to see.
    for (int column = 0; column < columns; column++) {
      int before = Math.max(0, column - 1);
      int after = Math.min(columns - 1, column + 1);
      boolean up =
          tops[column] <= Math.min(tops[before], tops[after])
              && tops[column] < Math.max(tops[before], tops[after]) - PEAK_PIXELS;
      boolean down =
          bottoms[column] >= Math.max(bottoms[before], bottoms[after])
              && bottoms[column] > Math.min(bottoms[before], bottoms[after]) + PEAK_PIXELS;
      if (up || down) {
        g.fill(
            new Rectangle2D.Double(left + column, tops[column], 1, bottoms[column] - tops[column]));
      }
    }
  }

  private static double between(Trace trace, double frame) {
    int before = (int) Math.min(frame, trace.frames() - 1);
    int after = Math.min(before + 1, trace.frames() - 1);
    return trace.at(before) + (frame - before) * (trace.at(after) - trace.at(before));
  }

  private double yOf(double value) {
    return zeroY - value * pixelsPerUnit;
  }
}
