package org.monochord.models.strings.paper;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.rig.Pickup;

/**
 * Equations 46 to 57: N displacement nodes, the first and last fixed, joined by N − 1 links of one
 * step's delay. Link i lies between nodes i and i + 1.
 *
 * @param rightLosses each link's loss factor w for the wave going right
 * @param leftLosses the same for the wave going left
 * @param reflections each node's ρ; those of the two ends are not used
 */
@API(status = API.Status.INTERNAL)
public record ScatteringNetwork(double[] rightLosses, double[] leftLosses, double[] reflections) {
  public ScatteringNetwork {
    if (reflections.length < 3
        || rightLosses.length != reflections.length - 1
        || leftLosses.length != rightLosses.length) {
      throw new IllegalArgumentException("N nodes need N - 1 links, and N is at least 3");
    }
  }

  /** Returns the lossless, uniform string that training starts from. */
  public static ScatteringNetwork ideal(int nodes) {
    double[] ones = new double[nodes - 1];
    Arrays.fill(ones, 1);
    return new ScatteringNetwork(ones, ones.clone(), new double[nodes]);
  }

  public int nodes() {
    return reflections.length;
  }

  /** Returns the free node nearest to each pickup: the visible nodes. */
  public int[] nodesUnder(List<Pickup> pickups) {
    return pickups.stream()
        .mapToInt(
            pickup ->
                (int)
                    Math.max(
                        1, Math.min(nodes() - 2, Math.round(pickup.position() * (nodes() - 1)))))
        .toArray();
  }

  /** Lets go of the string from rest, and returns each visible node's displacement from step 0. */
  public double[][] run(double[] initial, int[] visible, int steps) {
    int last = nodes() - 1;
    // Equation 39: half of the displacement departs each way.
    double[] departingRight = Arrays.stream(initial).map(height -> height / 2).toArray();
    double[] departingLeft = departingRight.clone();
    double[] fromLeft = new double[nodes()];
    double[] fromRight = new double[nodes()];
    double[] displacement = initial.clone();
    double[][] output = new double[visible.length][steps];
    for (int t = 0; t < steps; t++) {
      for (int v = 0; v < visible.length; v++) {
        output[v][t] = displacement[visible[v]];
      }
      // Equations 50 and 51.
      for (int i = 0; i < last; i++) {
        fromLeft[i + 1] = rightLosses[i] * departingRight[i];
        fromRight[i] = leftLosses[i] * departingLeft[i + 1];
      }
      // Equations 52 and 53.
      for (int i = 1; i < last; i++) {
        displacement[i] = (1 - reflections[i]) * fromLeft[i] + (1 + reflections[i]) * fromRight[i];
      }
      // Equations 54 to 57.
      for (int i = 0; i <= last; i++) {
        departingRight[i] = displacement[i] - fromRight[i];
        departingLeft[i] = displacement[i] - fromLeft[i];
      }
    }
    return output;
  }
}
