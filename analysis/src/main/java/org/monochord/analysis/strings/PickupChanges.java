package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * Finds the pickups that die, are reversed or change their gain from take to take.
 *
 * <p>A pluck sets how high each partial is, but not how the pickups share it. So the cross-ratio
 * (a[k][p] a[j][q]) / (a[j][p] a[k][q]) of a partial's amplitudes at pickups p and q, in takes k
 * and j, is 1 for any two plucks, unless one of those pickups has changed.
 */
final class PickupChanges {
  private static final int PARTIALS = 8;
  private static final double SECONDS = 0.3;

  /** A pickup is dead 20 dB under both the loudest of its take and its own best. */
  private static final double DEAD_POWER = 0.01;

  /** No sound pickup of the simulated strings reaches this, even with two strong planes. */
  private static final double LEAST_CHANGE_DB = 1.5;

  /**
   * Below this, the partials disagree on the change: the pickup was moved, and no gain mends it.
   */
  private static final double LEAST_COHERENCE = 0.95;

  private final List<String> names;
  private final List<Shares> takes;
  private final int pickups;

  /** By take and pickup, against the first take in which all live. A dead pickup's is 0. */
  private final double[][] gains;

  private final int reference;

  /** The low partials of one take, by pickup and partial. */
  private record Shares(Complex[][] amplitudes) {
    double power(int pickup) {
      return Arrays.stream(amplitudes[pickup]).mapToDouble(a -> a.norm() * a.norm()).sum();
    }

    /** Against the loudest pickup. */
    double level(int pickup) {
      return power(pickup)
          / (IntStream.range(0, amplitudes.length).mapToDouble(this::power).max().orElseThrow()
              + 1e-300);
    }
  }

  PickupChanges(List<Recording> recordings) {
    names = recordings.stream().map(recording -> recording.take().id()).toList();
    takes = recordings.stream().map(PickupChanges::sharesOf).toList();
    pickups = takes.get(0).amplitudes().length;
    gains = new double[takes.size()][pickups];
    for (int p = 0; p < pickups; p++) {
      double best = bestLevel(p);
      for (int k = 0; k < gains.length; k++) {
        gains[k][p] = takes.get(k).level(p) < DEAD_POWER * best ? 0 : 1;
      }
    }
    int[] whole = IntStream.range(0, gains.length).filter(k -> deadIn(k).isEmpty()).toArray();
    reference = whole.length == 0 ? 0 : whole[0];
    Arrays.stream(whole).skip(1).forEach(this::measureGains);
  }

  /** Returns the pickups, counted from 1, that are dead in this take and alive in another. */
  List<Integer> deadIn(int take) {
    return IntStream.range(0, pickups)
        .filter(p -> gains[take][p] == 0)
        .mapToObj(p -> p + 1)
        .toList();
  }

  /** Returns what each pickup of a take must be multiplied by to match the reference take. */
  double[] corrections(int take) {
    return Arrays.stream(gains[take]).map(gain -> gain == 0 ? 1 : 1 / gain).toArray();
  }

  /** Returns a sentence for each change, which names the pickup and all the takes that show it. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int p = 0; p < pickups; p++) {
      Map<Double, List<String>> byGain = new LinkedHashMap<>();
      for (int k = 0; k < gains.length; k++) {
        double gain = gains[k][p];
        if (gain != 1) {
          double like =
              byGain.keySet().stream()
                  .filter(other -> isSame(gain / other))
                  .findFirst()
                  .orElse(gain);
          byGain.computeIfAbsent(like, first -> new ArrayList<>()).add(names.get(k));
        }
      }
      int number = p + 1;
      byGain.forEach((gain, among) -> warnings.add(words(number, gain, Text.list(among))));
    }
    return warnings;
  }

  private String words(int pickup, double gain, String among) {
    if (gain == 0) {
      return Text.format(
          "Pickup %d is dead in %s. Check its cable, and record again or import without it.",
          pickup, among);
    }
    double db = 20 * Math.log10(Math.abs(gain));
    String level = Text.format("%.1f dB %s", Math.abs(db), db > 0 ? "louder" : "softer");
    return Text.format(
        "Pickup %d is %s in %s, against %s%s. That is undone for fitting and scoring. Check its"
            + " %s.",
        pickup,
        gain > 0 ? level : isSame(-gain) ? "reversed" : "reversed and " + level,
        among,
        names.get(reference),
        pickups == 2 ? ", unless it is the other pickup that changed" : "",
        gain > 0 ? "height and its gain" : "wiring");
  }

  private double bestLevel(int pickup) {
    return takes.stream().mapToDouble(take -> take.level(pickup)).max().orElseThrow();
  }

  /** The pickups that agree with the most others are the ones that stayed as they were. */
  private void measureGains(int take) {
    int[] live = IntStream.range(0, pickups).filter(p -> bestLevel(p) >= DEAD_POWER / 10).toArray();
    int[] steady =
        Arrays.stream(live)
            .mapToObj(
                q -> Arrays.stream(live).filter(p -> isSame(crossRatio(take, p, q))).toArray())
            .max(Comparator.comparingInt(group -> group.length))
            .orElse(live);
    for (int p : live) {
      double gain =
          Statistics.median(
              Arrays.stream(steady).mapToDouble(q -> crossRatio(take, p, q)).toArray());
      // Wiring turns the sign and nothing else.
      gains[take][p] = Double.isNaN(gain) ? 1 : isSame(Math.abs(gain)) ? Math.signum(gain) : gain;
    }
  }

  /** The change of pickup p against q since the reference, or NaN if the partials disagree. */
  private double crossRatio(int take, int p, int q) {
    Complex[][] now = takes.get(take).amplitudes();
    Complex[][] then = takes.get(reference).amplitudes();
    double product = 0;
    double above = 0;
    double below = 0;
    for (int n = 0; n < PARTIALS; n++) {
      Complex numerator = now[p][n].multiply(then[q][n]);
      Complex denominator = then[p][n].multiply(now[q][n]);
      product += numerator.multiply(denominator.conjugate()).getReal();
      above += Math.pow(numerator.norm(), 2);
      below += Math.pow(denominator.norm(), 2);
    }
    return Math.abs(product) >= LEAST_COHERENCE * Math.sqrt(above * below)
        ? Math.copySign(Math.sqrt(above / below), product)
        : Double.NaN;
  }

  private static boolean isSame(double ratio) {
    return Math.abs(20 * Math.log10(ratio)) < LEAST_CHANGE_DB;
  }

  /**
   * All pickups are read at one bin, so that neither the glide nor the window comes between them.
   */
  private static Shares sharesOf(Recording recording) {
    Signal take = recording.clean();
    int start = recording.sound().onsetFrame();
    int frames = (int) (Math.min(SECONDS, recording.sound().ringingSeconds()) * take.rateHz());
    double[] window = Fourier.hann(frames);
    int size = Fourier.sizeFor(frames);
    Spectrum together = Spectrum.of(take, start, window, size);
    double pitchHz = recording.sound().pitchHz();
    int[] bins =
        IntStream.rangeClosed(1, PARTIALS)
            .map(
                n ->
                    together.bin(
                        together.peakNear(n * pitchHz, pitchHz / 3, pitchHz).frequencyHz()))
            .toArray();
    Fourier fourier = new Fourier(size);
    double[] transform = new double[size];
    Complex[][] amplitudes = new Complex[take.channelCount()][PARTIALS];
    for (int p = 0; p < amplitudes.length; p++) {
      fourier.power(take.channel(p), start, window, transform, new double[fourier.bins()]);
      Arrays.setAll(
          amplitudes[p], n -> new Complex(transform[2 * bins[n]], transform[2 * bins[n] + 1]));
    }
    return new Shares(amplitudes);
  }
}
