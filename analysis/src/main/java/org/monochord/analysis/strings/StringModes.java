package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.modes.SharedModes;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Signal;

/**
 * The partials of a string as one mode each, over the first 0.3125 s of all its plucks: what the
 * paper's network can follow. Mode i is partial i + 1.
 */
public final class StringModes {
  /** How far a frequency may move from where the whole note has it, in units of F0. */
  private static final double REACH = 0.05;

  /** A finger takes up to this many periods to leave the string. */
  private static final double SLOWEST_RELEASE_PERIODS = 2;

  /** A later start must remove this share of the residual to count as real. */
  private static final double WORTHWHILE = 0.03;

  private final List<Recording> recordings;
  private final Planes planes;
  private final int[] starts;
  private final List<Glide> glides;
  private final List<Signal> windows;
  private final SharedModes shared;

  private StringModes(List<Recording> recordings, Ringing ringing, Planes planes, int[] starts) {
    this.recordings = recordings;
    this.planes = planes;
    this.starts = starts;
    glides =
        IntStream.range(0, starts.length)
            .mapToObj(
                k ->
                    ringing
                        .clock(k)
                        .startingAt(startSeconds(k))
                        .warp()
                        .asGlide(StringAnalysis.WINDOW_SECONDS))
            .toList();
    int frames =
        (int)
            (rateHz()
                * IntStream.range(0, starts.length)
                    .mapToDouble(k -> recordings.get(k).endSeconds() - startSeconds(k))
                    .reduce(StringAnalysis.WINDOW_SECONDS, Math::min));
    windows =
        IntStream.range(0, starts.length)
            .mapToObj(k -> glides.get(k).removedFrom(recordings.get(k).clean(), starts[k], frames))
            .toList();
    boolean[] seen = new boolean[planes.count()];
    Complex[] poles = new Complex[seen.length];
    for (int n = 0; n < seen.length; n++) {
      seen[n] = planes.energies()[n][0] > 0;
      poles[n] = planes.poles().at(n, planes.main(n));
    }
    shared =
        SharedModes.refine(
            windows,
            poles,
            IntStream.range(0, starts.length).mapToDouble(k -> ringing.clock(k).tuning()).toArray(),
            new SharedModes.Limits(seen, REACH * law().f0Hz(), hertz -> law().f0Hz()));
  }

  /** Measures from the releases, or from where a slow release has ended. */
  static StringModes of(
      List<Recording> recordings, Ringing ringing, Planes planes, Geometry geometry) {
    int rateHz = recordings.get(0).take().rateHz();
    int[] releases =
        geometry.releases().stream()
            .mapToInt(release -> (int) Math.max(0, Math.ceil(release.seconds() * rateHz)))
            .toArray();
    StringModes modes = new StringModes(recordings, ringing, planes, releases);
    int[] free = IntStream.range(0, releases.length).map(modes::freeStart).toArray();
    return Arrays.equals(free, releases)
        ? modes
        : new StringModes(recordings, ringing, planes, free);
  }

  /** Until the string is free, silence is a better model than the modes. */
  private int freeStart(int take) {
    Signal residual = shared.fits().get(take).residual();
    double[] left = residual.runningEnergy();
    double[] whole = windows.get(take).runningEnergy();
    int latest =
        recordings.get(take).sound().onsetFrame()
            + (int) (SLOWEST_RELEASE_PERIODS * rateHz() / law().f0Hz());
    int best =
        IntStream.rangeClosed(
                0, Math.max(0, Math.min(latest - starts[take], residual.frames() / 4)))
            .boxed()
            .max(Comparator.comparingDouble(t -> left[t] - whole[t]))
            .orElseThrow();
    return starts[take] + (left[best] - whole[best] > WORTHWHILE * residual.energy() ? best : 0);
  }

  /** Returns these modes fitted freely to a span that starts some time after a release. */
  public Signal freeFit(Signal span, int take, double fromSeconds) {
    Complex[] poles = shared.fits().get(take).poles().clone();
    Arrays.setAll(
        poles,
        n ->
            poles[n].multiply(
                glide(take)
                    .tuningAt(fromSeconds + shared.fits().get(take).envelope(n).centreSeconds())));
    boolean[] all = new boolean[poles.length];
    Arrays.fill(all, true);
    double f0Hz = law().f0Hz();
    SharedModes.Limits limits = new SharedModes.Limits(all, 4 * REACH * f0Hz, hertz -> 3 * f0Hz);
    return span.minus(
        SharedModes.refine(List.of(span), poles, new double[] {1}, limits)
            .fits()
            .get(0)
            .residual());
  }

  public SharedModes shared() {
    return shared;
  }

  public int count() {
    return planes.count();
  }

  /** Returns where a pluck's window starts in its take. */
  public double startSeconds(int take) {
    return (double) starts[take] / rateHz();
  }

  public Glide glide(int take) {
    return glides.get(take);
  }

  /** Returns −decay + 2πj · frequency, in 1/s. */
  public Complex pole(int mode) {
    return shared.poles()[mode];
  }

  public double frequencyHz(int mode) {
    return pole(mode).getImaginary() / (2 * Math.PI);
  }

  public double windowSeconds() {
    return windows.get(0).seconds();
  }

  /** Returns the law of the settled string, which the whole notes give. */
  public StiffString law() {
    return planes.law();
  }

  /** Returns the decay rate in 1/s as a line in the square of the frequency in hertz. */
  public Line decayTrend() {
    return planes.decayTrend(0);
  }

  private int rateHz() {
    return recordings.get(0).take().rateHz();
  }
}
