package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.signal.Signal;

/** Finds where the first wave of a pluck reaches a pickup. */
@API(status = API.Status.INTERNAL)
public final class Onset {
  private static final double WINDOW_SECONDS = 0.02;
  private static final double LOUD_SHARE = 0.2;
  private static final double LEAST_SHARE_OF_PEAK = 0.05;
  private static final double TIMES_THE_NOISE = 5;

  /**
   * A start this long is background if its power stays this far under the peak's, and hardly rises.
   */
  private static final double EDGE_SECONDS = 0.001;

  private static final double UNDER_PEAK = 16;
  private static final double MOST_RISE = 9;

  private Onset() {}

  public static int frame(Signal signal) {
    double[] power = power(signal);
    int window = (int) Math.min(power.length, WINDOW_SECONDS * signal.rateHz());
    double[] running = new double[power.length + 1];
    for (int t = 0; t < power.length; t++) {
      running[t + 1] = running[t] + power[t];
    }
    IntToDoubleFunction energyFrom = t -> running[t + window] - running[t];
    double loudest =
        IntStream.rangeClosed(0, power.length - window).mapToDouble(energyFrom).max().orElse(0);
    // A click in the lead-in has little energy, so the search for the edge starts after it.
    int near = 0;
    while (energyFrom.applyAsDouble(near) < LOUD_SHARE * loudest) {
      near++;
    }
    int from = Math.max(0, near - window / 4);
    double peak =
        Arrays.stream(power, from, Math.min(power.length, near + 2 * window)).max().orElse(0);
    double noise =
        from < window / 2 ? beforeEdge(power, from, signal.rateHz(), peak) : running[from] / from;
    double threshold =
        Math.min(
            peak / 4,
            Math.max(
                Math.pow(LEAST_SHARE_OF_PEAK, 2) * peak, Math.pow(TIMES_THE_NOISE, 2) * noise));
    int onset = from;
    while (power[onset] < threshold) {
      onset++;
    }
    return onset;
  }

  /**
   * Without a lead-in, hum or another string would pass for the pluck itself. It is told by being
   * far under the peak at the start of the take, where a pluck would already rise.
   */
  private static double beforeEdge(double[] power, int from, int rateHz, double peak) {
    int end = (int) Math.min(power.length, from + EDGE_SECONDS * rateHz);
    double most = Arrays.stream(power, from, end).max().orElse(0);
    double first = Arrays.stream(power, from, (from + end) / 2).max().orElse(0);
    return most < peak / UNDER_PEAK && most < MOST_RISE * first ? most / 4 : 0;
  }

  /** The sum of squares over the channels, each about its mean. */
  private static double[] power(Signal signal) {
    double[] power = new double[signal.frames()];
    for (int c = 0; c < signal.channelCount(); c++) {
      double[] samples = signal.channel(c);
      double mean = Arrays.stream(samples).average().orElse(0);
      for (int t = 0; t < power.length; t++) {
        power[t] += (samples[t] - mean) * (samples[t] - mean);
      }
    }
    return power;
  }
}
