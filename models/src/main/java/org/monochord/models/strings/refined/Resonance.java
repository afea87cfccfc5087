package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.models.file.NumericArray;

/**
 * The filter 1 − depth · B(z), where B is a band-pass with a gain of 1 at its centre.
 *
 * <p>B lies on the circle through 0 and 1, so any depth from 0 to 2 keeps the gain at or below 1. A
 * depth of 2 is an all-pass.
 *
 * @param centre tan(πf / rate) for the centre frequency f
 */
@API(status = API.Status.INTERNAL)
public record Resonance(double centre, double quality, double depth) {
  public Resonance {
    if (!(centre > 0 && quality > 0 && depth >= 0 && depth <= 2)) {
      throw new IllegalArgumentException("a filter is not passive");
    }
  }

  public static Resonance allPass(double centre, double quality) {
    return new Resonance(centre, quality, 2);
  }

  /**
   * Returns a resonance near a partial that has the response exp(−loss + j · phase) there, and
   * nearly 1 at the other partials. Angles are in radians a sample.
   */
  public static Resonance trim(double omega, double spacing, double loss, double phase) {
    Complex cut = Complex.ONE.subtract(new Complex(-loss, phase).exp());
    // B = 1 / (1 + j · detuning) at the partial.
    double detuning = -cut.getImaginary() / cut.getReal();
    // A deep cut must be wide, or it would ring for longer than the partial that it damps.
    double reach = spacing * (0.08 + 0.6 * cut.norm());
    double quality = Math.sin(omega) / (2 * reach) * Math.hypot(1, detuning);
    double offset = detuning / quality;
    double ratio = (offset + Math.sqrt(offset * offset + 4)) / 2;
    return new Resonance(
        Math.tan(omega / 2) / ratio,
        quality,
        Math.min(2, cut.getReal() * (1 + detuning * detuning)));
  }

  /** Returns the phase lag, unwrapped, of the all-pass with this centre and quality. */
  double allPassLag(double omega) {
    double warped = Math.tan(omega / 2);
    return 2 * Math.atan2(warped * centre / quality, centre * centre - warped * warped);
  }

  /** Returns that lag's derivatives by the logarithms of the centre and of the quality. */
  double[] allPassLagSlopes(double omega) {
    double warped = Math.tan(omega / 2);
    double across = warped * centre / quality;
    double along = centre * centre - warped * warped;
    double scale = 2 * across / (across * across + along * along);
    return new double[] {scale * (along - 2 * centre * centre), -scale * along};
  }

  Biquad biquad() {
    double scale = 1 / (1 + centre / quality + centre * centre);
    double a1 = 2 * (centre * centre - 1) * scale;
    double a2 = (1 - centre / quality + centre * centre) * scale;
    double band = depth * centre / quality * scale;
    return new Biquad(1 - band, a1, a2 + band, a1, a2);
  }

  static NumericArray toArray(List<Resonance> resonances) {
    return NumericArray.of(
        resonances.stream()
            .map(r -> new double[] {r.centre, r.quality, r.depth})
            .toArray(double[][]::new));
  }

  static List<Resonance> fromArray(NumericArray array) {
    return Arrays.stream(array.rows()).map(row -> new Resonance(row[0], row[1], row[2])).toList();
  }
}
