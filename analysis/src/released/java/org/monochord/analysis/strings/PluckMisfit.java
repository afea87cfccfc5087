package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Cholesky;
import org.monochord.analysis.modes.Modes;
import org.monochord.analysis.ringing.ModalCoordinates;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Warp;

/**
 * How far a string in one plane is from the modes of the first 0.3125 s.
 *
 * @deprecated use {@link ModalTake} and {@link PolarisedGeometry}, which know two planes and the
 *     whole note
 */
@Deprecated
public final class PluckMisfit {
  private final StringModes measured;
  private final Complex[] wantedPoles;
  private final double[] scales;

  public PluckMisfit(StringModes measured, Complex[] wantedPoles) {
    this.measured = measured;
    this.wantedPoles = wantedPoles.clone();
    List<Modes> fits = measured.shared().fits();
    scales =
        fits.stream()
            .mapToDouble(
                fit ->
                    1.0
                        / fits.size()
                        / (fit.residual().energy()
                            + IntStream.range(0, measured.count()).mapToDouble(fit::energy).sum()))
            .toArray();
  }

  public double floor() {
    return IntStream.range(0, scales.length)
        .mapToDouble(k -> measured.shared().fits().get(k).residual().energy() * scales[k])
        .sum();
  }

  public double[] residuals(ModeShapes string, Geometry geometry, int count, double firmness) {
    double[] plucks =
        PolarisedGeometry.of(geometry, 1)
            .residuals(takes(), shapes(string), column(colour(string, geometry, firmness)), count);
    DoubleStream poles =
        IntStream.range(0, count)
            .mapToObj(
                n ->
                    string
                        .pole(n)
                        .subtract(wantedPoles[n])
                        .multiply(
                            Math.sqrt(
                                scales[0]
                                    * measured.shared().energy(n)
                                    * measured
                                        .shared()
                                        .fits()
                                        .get(0)
                                        .envelope(n)
                                        .varianceSeconds2())))
            .flatMapToDouble(miss -> DoubleStream.of(miss.getReal(), miss.getImaginary()));
    return DoubleStream.concat(Arrays.stream(plucks), poles).toArray();
  }

  public Complex[] colour(ModeShapes string, Geometry geometry, double firmness) {
    return Colour.of(takes(), PolarisedGeometry.of(geometry, 1), shapes(string), firmness).plane(0);
  }

  public Complex[][] excitations(ModeShapes string, Geometry geometry, Complex[] colour) {
    PolarisedGeometry polarised = PolarisedGeometry.of(geometry, 1);
    List<ModalTake> takes = takes();
    PickupModes sensed = polarised.sensed(column(wantedPoles), colour.length, shapes(string));
    return IntStream.range(0, scales.length)
        .mapToObj(
            k ->
                takes
                    .get(k)
                    .heights(
                        sensed,
                        geometry.pickups(),
                        geometry.releases().get(k).seconds(),
                        polarised.heights(k, column(colour), colour.length))
                    .plane(0))
        .toArray(Complex[][]::new);
  }

  private List<ModalTake> takes() {
    List<ModalTake> takes = new ArrayList<>();
    for (Modes fit : measured.shared().fits()) {
      int k = takes.size();
      ModalCoordinates[] heard = new ModalCoordinates[measured.count()];
      Arrays.setAll(
          heard,
          n -> {
            Complex weight = new Complex(Math.sqrt(scales[k] * fit.envelope(n).energy()));
            return new ModalCoordinates(
                Cholesky.of(1, (row, column) -> weight.multiply(weight), 0),
                Arrays.stream(fit.amplitudes()[n])
                    .map(a -> new Complex[] {weight.multiply(a)})
                    .toList());
          });
      takes.add(
          new ModalTake(
              List.of(heard),
              column(wantedPoles),
              new Clock(measured.startSeconds(k), measured.shared().tunings()[k], Warp.NONE)));
    }
    return takes;
  }

  private static PolarisedGeometry.Shapes shapes(ModeShapes string) {
    return (partial, plane, position) -> string.shape(partial, position);
  }

  private static ModeTable column(Complex[] values) {
    return ModeTable.of(values.length, 1, (n, m) -> values[n]);
  }
}
