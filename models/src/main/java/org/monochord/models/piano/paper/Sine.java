package org.monochord.models.piano.paper;

import static org.monochord.models.piano.paper.StringModes.PARTIALS;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * One sine of the quasi-harmonic part: a transverse mode, or the phantom partial that two of them
 * make (section 3.3). Its frequency and decay rate are the sums of its parents', and its amplitude
 * is their product, which covers equations 12 to 15 alike.
 *
 * @param parents one mode for a transverse partial, two for a phantom
 * @param frequencyHz its frequency
 * @param decayPerSecond its σ
 */
@API(status = API.Status.INTERNAL)
public record Sine(List<Integer> parents, double frequencyHz, double decayPerSecond) {
  /** Sines above this are muted, so that nothing aliases. */
  public static final double HIGHEST_HZ = 11_000;

  /** No string has more sines: each partial has two transverse ones and up to five phantoms. */
  static final int MOST = 7 * PARTIALS;

  private static final int FIRST_PHANTOM_PARENT = 10;

  /**
   * Every audible sine of a string: two transverse sets, two sets of even phantoms and three of odd
   * ones. Differences of neighbours lie near F0, so they fail the paper's bound of ten times F0.
   */
  public static List<Sine> all(StringModes modes) {
    List<List<Integer>> families = new ArrayList<>();
    for (int vertical = 0; vertical < PARTIALS; vertical++) {
      int horizontal = vertical + PARTIALS;
      families.add(List.of(vertical));
      families.add(List.of(horizontal));
      if (vertical + 1 >= FIRST_PHANTOM_PARENT) {
        families.add(List.of(vertical, vertical));
        families.add(List.of(horizontal, horizontal));
        if (vertical + 1 < PARTIALS) {
          families.add(List.of(vertical, vertical + 1));
          families.add(List.of(horizontal, horizontal + 1));
          families.add(List.of(vertical, horizontal + 1));
        }
      }
    }
    return families.stream()
        .map(
            parents ->
                new Sine(
                    parents,
                    parents.stream().mapToDouble(modes::frequencyHz).sum(),
                    parents.stream().mapToDouble(modes::decayPerSecond).sum()))
        .filter(sine -> sine.frequencyHz() < HIGHEST_HZ)
        .toList();
  }

  /** Its α at a frame, from the modes' α: one row of {@link StringModes#COUNT} for each frame. */
  public double amplitude(double[] modeAmplitudes, int frame) {
    double product = 1;
    for (int parent : parents) {
      product *= modeAmplitudes[frame * StringModes.COUNT + parent];
    }
    return product;
  }
}
