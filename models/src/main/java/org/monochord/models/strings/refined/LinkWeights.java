package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.models.strings.StringVoice;

/**
 * The refined networks in the paper's terms: a reflection for each junction, and loss factors for
 * each link.
 */
final class LinkWeights {
  private static final int[] SHOWN_PARTIALS = {1, 5, 10};

  private LinkWeights() {}

  static StringVoice.Weights of(List<SoundingPlane> planes) {
    Waveguide first = planes.get(0).network();
    int links = first.gains.length;
    List<StringVoice.Losses> losses = new ArrayList<>();
    for (SoundingPlane plane : planes) {
      Waveguide network = plane.network();
      for (int partial :
          Arrays.stream(SHOWN_PARTIALS)
              .filter(n -> n <= plane.poles.length && network.gains.length == links)
              .toArray()) {
        Complex delay =
            new Complex(0, -plane.poles[partial - 1].getImaginary() / network.rateHz).exp();
        double filtered = Biquad.response(network.linkFilters, delay).norm();
        losses.add(
            new StringVoice.Losses(
                "At partial " + partial + (planes.indexOf(plane) == 0 ? "" : ", second plane"),
                Arrays.stream(network.gains).map(gain -> gain * filtered).toArray()));
      }
    }
    return new StringVoice.Weights(
        IntStream.range(1, links).mapToDouble(k -> (double) k / links).toArray(),
        first.reflections.clone(),
        IntStream.range(0, links).mapToDouble(k -> (k + 0.5) / links).toArray(),
        losses);
  }
}
