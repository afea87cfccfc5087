package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;

/**
 * Tells a second plane from the other things that give a partial a second mode. Hum and other
 * strings touch few partials, and distortion is faint or lies on the exact harmonics. A plane shows
 * in many of the strong partials.
 */
final class SecondPlane {
  private static final int STRONGEST = 8;
  private static final double LEAST_SHARE_OF_PARTIALS = 0.35;

  /** Of the stronger mode's energy: 23 dB under it. */
  private static final double LEAST_ENERGY = 0.005;

  /** The two poles must be this many errors apart. */
  private static final double APART = 2;

  /** A mode is an exact harmonic if it has less than this share of its partner's stretch. */
  private static final double UNSTRETCHED = 0.25;

  private SecondPlane() {}

  static boolean shows(ModeTable poles, double[][] energies, double[][] errors) {
    List<Integer> strong =
        IntStream.range(0, poles.partials())
            .filter(n -> energies[n].length > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> -Arrays.stream(energies[n]).sum()))
            .limit(STRONGEST)
            .toList();
    long pairs =
        strong.stream()
            .filter(n -> isPair(poles.partial(n), energies[n], errors[n]))
            .filter(n -> !isHarmonic(poles, energies, n))
            .count();
    return pairs >= Math.max(2, LEAST_SHARE_OF_PARTIALS * strong.size());
  }

  private static boolean isPair(Complex[] poles, double[] energies, double[] errors) {
    return poles.length == 2
        && Math.min(energies[0], energies[1]) > LEAST_ENERGY * Math.max(energies[0], energies[1])
        && poles[0].subtract(poles[1]).norm() > APART * Math.hypot(errors[0], errors[1]);
  }

  private static boolean isHarmonic(ModeTable poles, double[][] energies, int partial) {
    if (partial == 0 || energies[0].length == 0) {
      return false;
    }
    int first = energies[0].length == 2 && energies[0][1] > energies[0][0] ? 1 : 0;
    double exact = (partial + 1) * poles.at(0, first).getImaginary();
    double[] stretches =
        Arrays.stream(poles.partial(partial))
            .mapToDouble(pole -> pole.getImaginary() - exact)
            .sorted()
            .toArray();
    return Math.abs(stretches[0]) < UNSTRETCHED * stretches[1];
  }
}
