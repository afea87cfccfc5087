package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.series.LawFit;

/**
 * Tells a second plane from the other things that give a partial a second mode. Hum and other
 * strings touch few partials, and distortion is faint or lies on the exact harmonics. A plane shows
 * in many of the strong partials.
 */
final class SecondPlane {
  private static final int STRONGEST = 8;

  /** These were tuned on drawn notes, with other seeds than those of the results. */
  private static final double LEAST_SHARE_OF_PARTIALS = 0.5;

  private static final double LEAST_BEATING = 3e-4;

  /** Of the stronger mode's energy: 23 dB under it. */
  private static final double LEAST_ENERGY = 0.005;

  /** The two poles must be this many errors apart. */
  private static final double APART = 2;

  /** A mode is an exact harmonic if it is off one by less than this share of the stretch. */
  private static final double UNSTRETCHED = 0.25;

  /**
   * A partial that is stretched by a smaller share lies as near its harmonic as its other plane.
   */
  private static final double LEAST_STRETCH = 2.5e-3;

  private SecondPlane() {}

  static boolean shows(Ringing ringing, ModeTable poles, double[][] energies, double[][] errors) {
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
            .filter(n -> ringing.beating(n) > LEAST_BEATING)
            .filter(
                n -> !isHarmonic(poles.partial(n), energies[n], stretch(ringing.searched(), n + 1)))
            .count();
    return pairs >= Math.max(2, LEAST_SHARE_OF_PARTIALS * strong.size());
  }

  private static boolean isPair(Complex[] poles, double[] energies, double[] errors) {
    return poles.length == 2
        && Math.min(energies[0], energies[1]) > LEAST_ENERGY * Math.max(energies[0], energies[1])
        && poles[0].subtract(poles[1]).norm() > APART * Math.hypot(errors[0], errors[1]);
  }

  /**
   * Returns which of a partial's two modes lies on an exact multiple of the first partial, where
   * the string's own does not, or −1.
   */
  static int harmonicOf(ModeTable poles, double[][] energies, LawFit law, int partial) {
    double stretch = stretch(law, partial + 1);
    if (energies[0].length == 0
        || energies[partial].length < 2
        || stretch < LEAST_STRETCH * poles.at(partial, 0).getImaginary()) {
      return -1;
    }
    int lower = poles.at(partial, 0).getImaginary() < poles.at(partial, 1).getImaginary() ? 0 : 1;
    int louder = energies[0].length == 2 && energies[0][1] > energies[0][0] ? 1 : 0;
    double exact = (partial + 1) * poles.at(0, louder).getImaginary();
    return Math.abs(poles.at(partial, lower).getImaginary() - exact) < UNSTRETCHED * stretch
            && poles.at(partial, 1 - lower).getImaginary() - exact > UNSTRETCHED * stretch
        ? lower
        : -1;
  }

  /** By how much a partial lies above the exact harmonic, in radians a second. */
  private static double stretch(LawFit law, int number) {
    return 2 * Math.PI * (law.partialHz(number) - number * law.partialHz(1));
  }

  private static boolean isHarmonic(Complex[] poles, double[] energies, double stretch) {
    int lesser = energies[0] < energies[1] ? 0 : 1;
    double below = poles[1 - lesser].getImaginary() - poles[lesser].getImaginary();
    return Math.abs(below - stretch) < UNSTRETCHED * stretch;
  }
}
