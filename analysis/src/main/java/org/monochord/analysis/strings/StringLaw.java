package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.InputException;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.series.LawFit;
import org.monochord.core.series.Stretches;

/** Brings the law of a string's spectral lines together with its fitted modes. */
final class StringLaw {
  /** A partial has a say in the stiffness if its modes explain this share of its band. */
  private static final double CLEAR = 0.6;

  /** The law is plane 0's, unless the other rings this many times as strongly. */
  private static final double LOUDER = 4;

  /** A mode with less of its partial's energy may be distortion. */
  private static final double FAINT = 0.04;

  private static final int FEWEST_FOR_LAW = 3;

  /**
   * So many modes that give B to the first share overrule lines that leave the second open. Set on
   * drawn notes, and checked on the real frets of the results.
   */
  private static final int FEWEST_BEYOND_DOUBT = 5;

  private static final double EXACT = 0.01;
  private static final double OPEN = 0.05;

  private StringLaw() {}

  /**
   * Fits the law to the modes of one plane.
   *
   * @param searched the law of the spectral lines
   * @param stretches what it is checked against
   */
  static LawFit of(
      Ringing ringing,
      LawFit searched,
      Stretches stretches,
      ModeTable poles,
      double[][] energies,
      double[][] errors) {
    int plane = energyOf(energies, 1) > LOUDER * energyOf(energies, 0) ? 1 : 0;
    List<LawFit.Point> points = new ArrayList<>();
    List<LawFit.Point> clear = new ArrayList<>();
    for (int n = 0; n < poles.partials(); n++) {
      int mode = Math.min(plane, poles.partial(n).length - 1);
      if (mode >= 0 && energies[n][mode] > FAINT * Arrays.stream(energies[n]).sum()) {
        LawFit.Point point =
            new LawFit.Point(
                n + 1, ModeTable.hertz(poles.at(n, mode)), errors[n][mode] / (2 * Math.PI));
        points.add(point);
        if (isClear(ringing, n, poles.partial(n)) && Double.isFinite(point.errorHz())) {
          clear.add(point);
        }
      }
    }
    if (points.isEmpty()) {
      throw new InputException(
          "The takes share no partial that stands out of the noise. Check that they are plucks of"
              + " one string.");
    }
    LawFit lines = retuned(searched, points, energies);
    LawFit modes =
        clear.size() < FEWEST_FOR_LAW
            ? lines
            : LawFit.of(clear, lines.f0Hz(), lines.inharmonicity());
    LawFit law = better(lines, modes);
    LawFit checked = stretches.checked(law);
    if (clear.size() >= FEWEST_BEYOND_DOUBT
        && modes.inharmonicityError() < EXACT * modes.inharmonicity()
        && checked.inharmonicityError() > OPEN * modes.inharmonicity()) {
      // The lines of two planes that lie far apart can pass for one stiffer series.
      law = modes.widened(0, EXACT * modes.inharmonicity());
    } else {
      law =
          checked.inharmonicity() == law.inharmonicity()
              ? checked
              : retuned(checked, points, energies);
    }
    return law.widened(law.f0Hz() * ringing.tuningError(), 0);
  }

  /**
   * On a clean take the modes give the law more exactly than the spectral lines do. On a harsh one
   * they follow the louder lines of buzz and distortion, and then scatter. How far the two disagree
   * shows how far their errors are too small.
   */
  private static LawFit better(LawFit lines, LawFit modes) {
    LawFit surer = modes.inharmonicityError() < lines.inharmonicityError() ? modes : lines;
    LawFit law = isStiffer(lines, modes) ? lines : isStiffer(modes, lines) ? modes : surer;
    double discord =
        Math.abs(modes.inharmonicity() - lines.inharmonicity())
            / Math.hypot(modes.inharmonicityError(), lines.inharmonicityError());
    double more = discord > 1 ? law.inharmonicityError() * Math.sqrt(discord * discord - 1) : 0;
    // A stiffer series that shows is known roughly, whatever the other says.
    return law.widened(
        0,
        isStiffer(law, modes) || isStiffer(law, lines)
            ? Math.min(more, law.inharmonicity() / 4)
            : more);
  }

  /** Distortion only ever makes a series less stiff. */
  private static boolean isStiffer(LawFit one, LawFit other) {
    return one.inharmonicity() - 2 * one.inharmonicityError()
        > 2 * other.inharmonicity() + LawFit.LEAST_STIFFER;
  }

  /** The modes have a clock of their own, which may settle elsewhere than the first one did. */
  private static LawFit retuned(LawFit law, List<LawFit.Point> points, double[][] energies) {
    double tuning =
        Statistics.weightedMedian(
            points.stream().mapToDouble(p -> p.hertz() / law.partialHz(p.number())).toArray(),
            points.stream()
                .mapToDouble(
                    p -> p.number() * Math.sqrt(Arrays.stream(energies[p.number() - 1]).sum()))
                .toArray());
    return law.times(tuning).widened(law.f0Hz() * Math.abs(tuning - 1) / 2, 0);
  }

  private static double energyOf(double[][] energies, int plane) {
    return Arrays.stream(energies).mapToDouble(own -> plane < own.length ? own[plane] : 0).sum();
  }

  private static boolean isClear(Ringing ringing, int partial, Complex[] poles) {
    return IntStream.range(0, ringing.notes())
            .mapToDouble(
                k ->
                    ringing.coordinates(k, partial, poles).energy()
                        - CLEAR * ringing.frames(k).energy(partial))
            .sum()
        > 0;
  }
}
