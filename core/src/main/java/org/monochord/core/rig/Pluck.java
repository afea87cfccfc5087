package org.monochord.core.rig;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;

/**
 * The shape of a string at rest when it is let go.
 *
 * @param outline the shape before its corners are rounded
 * @param amplitude what the outline is multiplied by
 * @param width the width of the finger or pick, as a fraction of the string's length
 * @param angleDegrees 0 pulls the string in its first plane alone and 90 in its second; null stands
 *     for the mean of a model's fitted plucks
 */
public record Pluck(
    Outline outline, double amplitude, double width, @Nullable Double angleDegrees) {
  /** The most points that an outline may have. */
  public static final int MAX_POINTS = 1000;

  /** Straight lines from one fixed end to the other, through points in order of position. */
  public record Outline(double[] positions, double[] heights) {
    public Outline {
      if (positions.length == 0
          || positions.length > MAX_POINTS
          || heights.length != positions.length) {
        throw new InputException("A pluck's shape needs 1 to " + MAX_POINTS + " heights.");
      }
      for (int i = 0; i < positions.length; i++) {
        if (!(positions[i] > (i == 0 ? 0 : positions[i - 1]) && positions[i] < 1)) {
          throw new InputException(
              "The pluck position "
                  + positions[i]
                  + " is not between 0 and 1. Give a fraction of the string's length, such as"
                  + " 0.2.");
        }
        if (!(Math.abs(heights[i]) <= 1000)) {
          throw new InputException(
              "The height " + heights[i] + " cannot be used. Give heights from -1000 to 1000.");
        }
      }
    }

    /** The string pulled aside at one point, to a height of 1. */
    public static Outline triangle(double position) {
      return new Outline(new double[] {position}, new double[] {1});
    }

    /** A raised cosine of height 1 on an otherwise straight string, cut off at the ends. */
    public static Outline bump(double position, double width) {
      if (!(position > 0 && position < 1 && width >= 0.01 && width <= 1)) {
        throw new InputException(
            "A bump needs a position between 0 and 1, and a width from 0.01 to 1.");
      }
      return through(
          IntStream.range(1, MAX_POINTS)
              .mapToDouble(
                  i -> Math.min(1, Math.abs((double) i / MAX_POINTS - position) / (width / 2)))
              .map(away -> 0.5 + 0.5 * Math.cos(Math.PI * away))
              .toArray());
    }

    /** Lines through heights at equally spaced points between the ends. */
    public static Outline through(double... heights) {
      return new Outline(
          IntStream.rangeClosed(1, heights.length)
              .mapToDouble(i -> i / (heights.length + 1.0))
              .toArray(),
          heights.clone());
    }

    /** Returns the amplitude of sin(nπx) in the outline: each corner adds its change of slope. */
    public double coefficient(int partial) {
      double wavenumber = partial * Math.PI;
      double slope = heights[0] / positions[0];
      double sum = 0;
      for (int i = 0; i < positions.length; i++) {
        boolean last = i == positions.length - 1;
        double next =
            ((last ? 0 : heights[i + 1]) - heights[i])
                / ((last ? 1 : positions[i + 1]) - positions[i]);
        sum += (slope - next) * Math.sin(wavenumber * positions[i]);
        slope = next;
      }
      return 2 * sum / (wavenumber * wavenumber);
    }

    public double heightAt(double position) {
      int after = 0;
      while (after < positions.length && positions[after] < position) {
        after++;
      }
      double fromPosition = after == 0 ? 0 : positions[after - 1];
      double fromHeight = after == 0 ? 0 : heights[after - 1];
      double toPosition = after == positions.length ? 1 : positions[after];
      double toHeight = after == positions.length ? 0 : heights[after];
      return fromHeight
          + (toHeight - fromHeight) * (position - fromPosition) / (toPosition - fromPosition);
    }
  }

  public Pluck {
    if (!(Math.abs(amplitude) <= 1000)) {
      throw new InputException(
          "The amplitude "
              + amplitude
              + " cannot be used. Give one from -1000 to 1000; 1 is an average pluck.");
    }
    if (angleDegrees != null && !(Math.abs(angleDegrees) <= 360)) {
      throw new InputException(
          "The angle " + angleDegrees + " cannot be used. Give degrees from -360 to 360.");
    }
    if (!(width >= 0 && width <= 1)) {
      throw new InputException(
          "The width "
              + width
              + " is not from 0 to 1. Give a fraction of the string's length, such as 0.02.");
    }
  }

  /** A pluck at the usual angle. */
  public Pluck(Outline outline, double amplitude, double width) {
    this(outline, amplitude, width, null);
  }

  public Pluck atAngle(double degrees) {
    return new Pluck(outline, amplitude, width, degrees);
  }

  /** Returns the share of a pluck at an angle that goes into plane 0 or 1. */
  @API(status = API.Status.INTERNAL)
  public static double shareOf(int plane, double degrees) {
    return plane == 0 ? Math.cos(Math.toRadians(degrees)) : Math.sin(Math.toRadians(degrees));
  }

  public static Pluck triangle(double position, double amplitude, double width) {
    return new Pluck(Outline.triangle(position), amplitude, width);
  }

  /** Returns what averaging over a width leaves of a partial: a Gaussian with a box's variance. */
  public static double smoothing(int partial, double width) {
    double phase = partial * Math.PI * width;
    return Math.exp(-phase * phase / 24);
  }

  /** Returns the amplitude of sin(nπx) in the shape. */
  public double coefficient(int partial) {
    return amplitude * outline.coefficient(partial) * smoothing(partial, width);
  }

  /** Returns Σ coefficients[i] · sin((i + 1)πx) at equally spaced points from end to end. */
  public static double[] sineSeries(double[] coefficients, int points) {
    double[] heights = new double[points];
    for (int point = 1; point < points - 1; point++) {
      for (int i = 0; i < coefficients.length; i++) {
        heights[point] += coefficients[i] * Math.sin((i + 1) * Math.PI * point / (points - 1));
      }
    }
    return heights;
  }
}
