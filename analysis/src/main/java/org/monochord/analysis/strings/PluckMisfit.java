package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.modes.Envelope;
import org.monochord.analysis.modes.Modes;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;

/**
 * How far a model of string, pickups and plucks is from the recordings.
 *
 * <p>The waveform error splits into what free modes leave, which no linear model can change, and
 * the distance from those modes: each amplitude at the centre of its envelope, and each pole,
 * weighted by the energy that it governs. The squares of these few thousand residuals add up to
 * that second part, as a share of the recordings' energy, with every pluck counting alike.
 */
@API(status = API.Status.INTERNAL)
public final class PluckMisfit {
  /** The most that the shared colour may raise a partial. */
  private static final double MOST_COLOUR = 4;

  /** A pickup that hears a partial this faintly says little about the pluck. */
  private static final double FAINT = 0.01;

  /** The least share of the energy that a pole is weighted by, so that quiet ones stay put. */
  private static final double LEAST_SHARE = 1e-7;

  private final StringModes measured;
  private final Complex[] wantedPoles;
  private final int takes;
  private final int channels;
  private final double[] takeScales;
  private final Envelope[] envelopes;
  private final double[] poleWeights;

  /** By mode, take and pickup: the weighted amplitude at the centre of the mode's envelope. */
  private final Complex[][][] observed;

  /**
   * One mode's weighted amplitudes under a model: by take and pickup, for a pluck that gives it 1.
   */
  private record Prediction(Complex[][] unit, double[] plucked, double typicalPower) {}

  PluckMisfit(StringModes measured) {
    this(measured, measured.shared().poles());
  }

  /** Measures against the measured amplitudes, and against poles at or near the measured ones. */
  public PluckMisfit(StringModes measured, Complex[] wantedPoles) {
    this.measured = measured;
    this.wantedPoles = wantedPoles.clone();
    List<Modes> fits = measured.shared().fits();
    takes = fits.size();
    channels = fits.get(0).residual().channelCount();
    takeScales =
        fits.stream()
            .mapToDouble(
                fit ->
                    1
                        / Math.sqrt(
                            takes
                                * (fit.residual().energy()
                                    + IntStream.range(0, measured.count())
                                        .mapToDouble(fit::energy)
                                        .sum())))
            .toArray();
    envelopes =
        IntStream.range(0, measured.count())
            .mapToObj(fits.get(0)::envelope)
            .toArray(Envelope[]::new);
    observed = new Complex[measured.count()][takes][];
    poleWeights = new double[measured.count()];
    for (int n = 0; n < measured.count(); n++) {
      double share = LEAST_SHARE;
      for (int k = 0; k < takes; k++) {
        Complex toCentre =
            fits.get(k)
                .poles()[n]
                .multiply(envelopes[n].centreSeconds())
                .exp()
                .multiply(weight(n, k));
        observed[n][k] =
            Arrays.stream(fits.get(k).amplitudes()[n])
                .map(toCentre::multiply)
                .toArray(Complex[]::new);
        share += fits.get(k).energy(n) * takeScales[k] * takeScales[k];
      }
      poleWeights[n] = Math.sqrt(share * envelopes[n].varianceSeconds2());
    }
  }

  /** Returns the share of the energy that free modes leave. */
  public double floor() {
    return IntStream.range(0, takes)
        .mapToDouble(
            k ->
                measured.shared().fits().get(k).residual().energy() * takeScales[k] * takeScales[k])
        .sum();
  }

  /**
   * Returns the residuals of the first {@code count} modes.
   *
   * @param firmness how firmly the shared {@link #colour} is held at 1: the relative misfit that
   *     the data are expected to have, or a large number to allow no colour
   */
  public double[] residuals(ModeShapes string, Geometry geometry, int count, double firmness) {
    double[] residuals = new double[2 * count * (takes * channels + 2)];
    int at = 0;
    for (int n = 0; n < count; n++) {
      // With the string's own pole here, it would detune itself to make up for a pluck's phase.
      Prediction prediction = predict(string, wantedPoles[n], geometry, n);
      Complex colour = bestColour(prediction, n, firmness);
      for (int k = 0; k < takes; k++) {
        Complex amplitude = colour.multiply(prediction.plucked()[k]);
        for (int p = 0; p < channels; p++) {
          at =
              put(
                  residuals,
                  at,
                  observed[n][k][p].subtract(prediction.unit()[k][p].multiply(amplitude)));
        }
      }
      at =
          put(
              residuals,
              at,
              colour.subtract(1.0).multiply(firmness * Math.sqrt(prediction.typicalPower())));
      at = put(residuals, at, string.pole(n).subtract(wantedPoles[n]).multiply(poleWeights[n]));
    }
    return residuals;
  }

  /** Returns, for each mode, the factor by which all the plucks differ from rounded triangles. */
  public Complex[] colour(ModeShapes string, Geometry geometry, double firmness) {
    return IntStream.range(0, measured.count())
        .mapToObj(n -> bestColour(predict(string, string.pole(n), geometry, n), n, firmness))
        .map(colour -> colour.divide(Math.max(1, colour.norm() / MOST_COLOUR)))
        .toArray(Complex[]::new);
  }

  /** Returns, by take and mode, the amplitudes at the release that fit each pluck best. */
  public Complex[][] excitations(ModeShapes string, Geometry geometry, Complex[] colour) {
    double gainPower =
        geometry.pickups().stream().mapToDouble(pickup -> pickup.gain() * pickup.gain()).sum();
    Complex[][] excitations = new Complex[takes][measured.count()];
    for (int n = 0; n < measured.count(); n++) {
      Prediction prediction = predict(string, string.pole(n), geometry, n);
      for (int k = 0; k < takes; k++) {
        double prior =
            gainPower * Math.pow(FAINT * evolution(string.pole(n), geometry, n, k).norm(), 2);
        Complex product =
            colour[n]
                .multiply(prediction.plucked()[k] * prior)
                .add(product(prediction.unit()[k], observed[n][k]));
        excitations[k][n] =
            product.divide(prior + product(prediction.unit()[k], prediction.unit()[k]).getReal());
      }
    }
    return excitations;
  }

  private Prediction predict(ModeShapes string, Complex pole, Geometry geometry, int mode) {
    Complex[] sensed = new Complex[channels];
    double responsePower = 0;
    for (int p = 0; p < channels; p++) {
      Pickup pickup = geometry.pickups().get(p);
      Complex response = pickup.response(mode + 1, pole);
      sensed[p] = response.multiply(string.shape(mode, pickup.position()));
      responsePower += power(response) / channels;
    }
    Complex[][] unit = new Complex[takes][channels];
    double[] plucked = new double[takes];
    double typicalPower = 0;
    for (int k = 0; k < takes; k++) {
      Geometry.Release release = geometry.releases().get(k);
      Complex evolution = evolution(pole, geometry, mode, k);
      for (int p = 0; p < channels; p++) {
        unit[k][p] = sensed[p].multiply(evolution);
      }
      plucked[k] = release.pluck().coefficient(mode + 1);
      // The triangle's coefficient with both sines, the pluck's and the pickup's, at their RMS.
      double typical =
          release.amplitude()
              * Pluck.smoothing(mode + 1, release.width())
              / (Math.pow((mode + 1) * Math.PI, 2) * release.position() * (1 - release.position()));
      typicalPower += typical * typical * power(evolution) * responsePower / takes;
    }
    return new Prediction(unit, plucked, typicalPower);
  }

  /** The weighted velocity, at the centre of its envelope, of a mode released at height 1. */
  private Complex evolution(Complex pole, Geometry geometry, int mode, int take) {
    double seconds =
        measured.startSeconds(take)
            + envelopes[mode].centreSeconds()
            - geometry.releases().get(take).seconds();

    return pole.multiply(seconds * measured.shared().tunings()[take])
        .exp()
        .multiply(pole)
        .multiply(weight(mode, take));
  }

  private Complex bestColour(Prediction prediction, int mode, double firmness) {
    double power = firmness * firmness * prediction.typicalPower() + 1e-300;
    Complex product = new Complex(power);
    for (int k = 0; k < takes; k++) {
      double plucked = prediction.plucked()[k];
      product = product.add(product(prediction.unit()[k], observed[mode][k]).multiply(plucked));
      power += product(prediction.unit()[k], prediction.unit()[k]).getReal() * plucked * plucked;
    }
    return product.divide(power);
  }

  private double weight(int mode, int take) {
    double fallen = Math.exp(measured.pole(mode).getReal() * envelopes[mode].centreSeconds());
    return takeScales[take] * Math.sqrt(envelopes[mode].energy()) / fallen;
  }

  private static Complex product(Complex[] conjugated, Complex[] other) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < other.length; i++) {
      real +=
          conjugated[i].getReal() * other[i].getReal()
              + conjugated[i].getImaginary() * other[i].getImaginary();
      imaginary +=
          conjugated[i].getReal() * other[i].getImaginary()
              - conjugated[i].getImaginary() * other[i].getReal();
    }
    return new Complex(real, imaginary);
  }

  private static double power(Complex value) {
    return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
  }

  private static int put(double[] residuals, int at, Complex value) {
    residuals[at] = value.getReal();
    residuals[at + 1] = value.getImaginary();
    return at + 2;
  }
}
