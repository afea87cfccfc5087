package org.monochord.models.piano.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.models.piano.Fades;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/** Renders the modes: {@code rise(t) Σ Re(a exp(st))}, with t counted from the strike. */
@API(status = API.Status.INTERNAL)
public final class Sines {
  /** The modes fade in over this time, as the soundboard takes them up; the transient leads. */
  public static final double RISE_SECONDS = 0.02;

  private static final int PEAK_STEPS = 400;
  private static final double PEAK_MARGIN_HZ = 30;
  private static final double PEAK_WINDOW_PER_SECOND = 1.5;

  private Sines() {}

  /** The sum of the modes that lie below half the rate. */
  public static double[] render(
      List<Band> bands, List<Complex> amplitudes, double strikeSeconds, int frames, int rate) {
    return play(bands, amplitudes, strikeSeconds, Transposition.NONE, rate).take(frames);
  }

  static Sound play(
      List<Band> bands,
      List<Complex> amplitudes,
      double strikeSeconds,
      Transposition moved,
      int rate) {
    List<Mode> modes = modes(bands);
    List<DampedSine> sines = new ArrayList<>(modes.size());
    for (int i = 0; i < modes.size(); i++) {
      Mode mode = modes.get(i);
      sines.add(
          new DampedSine(
              moved.frequencyHz(mode.frequencyHz()),
              moved.decayPerSecond(mode.frequencyHz(), mode.decayPerSecond()),
              amplitudes.get(i).multiply(moved.gainAt(mode.frequencyHz()))));
    }
    double strikeFrame = strikeSeconds * rate / moved.speed();
    double riseFrames = RISE_SECONDS * rate / moved.speed();
    int first = Math.max(0, (int) Math.ceil(strikeFrame));
    return SineBank.of(sines, (first - strikeFrame) / rate, rate)
        .shaped((int) riseFrames + 1, i -> Fades.rise((first + i - strikeFrame) / riseFrames))
        .delayed(first);
  }

  /**
   * The frequency at which the modes near a given one sound strongest: the peak of their spectrum
   * over about the first second. With no mode there it is the given frequency.
   */
  static double peakHz(List<Band> bands, List<Complex> amplitudes, double nearHz, double reachHz) {
    List<Mode> modes = modes(bands);
    int[] near =
        IntStream.range(0, modes.size())
            .filter(i -> Math.abs(modes.get(i).frequencyHz() - nearHz) < reachHz + PEAK_MARGIN_HZ)
            .toArray();
    double bestHz = nearHz;
    double highest = 0;
    for (int step = -PEAK_STEPS; step <= PEAK_STEPS; step++) {
      double frequencyHz = nearHz + reachHz * step / PEAK_STEPS;
      Complex probe = new Complex(PEAK_WINDOW_PER_SECOND, 2 * Math.PI * frequencyHz);
      Complex sum = Complex.ZERO;
      for (int i : near) {
        sum = sum.add(amplitudes.get(i).divide(probe.subtract(modes.get(i).exponent())));
      }
      if (sum.norm() > highest) {
        highest = sum.norm();
        bestHz = frequencyHz;
      }
    }
    return bestHz;
  }

  private static List<Mode> modes(List<Band> bands) {
    return bands.stream().flatMap(band -> band.modes().stream()).toList();
  }
}
