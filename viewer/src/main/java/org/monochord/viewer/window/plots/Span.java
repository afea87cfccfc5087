package org.monochord.viewer.window.plots;

import org.monochord.core.Text;

/** A stretch of time, in seconds. */
public record Span(double from, double to) {
  static Span between(double one, double other) {
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  public double seconds() {
    return to - from;
  }

  public double middle() {
    return (from + to) / 2;
  }

  @Override
  public String toString() {
    return Text.format(seconds() < 0.01 ? "%.5f to %.5f s" : "%.3f to %.3f s", from, to);
  }
}
