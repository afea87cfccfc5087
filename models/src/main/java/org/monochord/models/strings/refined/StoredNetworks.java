package org.monochord.models.strings.refined;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.models.file.NumericArray;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.Vibration;

/** A string as formats 1 and 2 hold it: by its networks, with one tone for all new plucks. */
record StoredNetworks(
    List<Plane> planes,
    List<Pickup> pickups,
    List<Excitation> plucks,
    double usualPosition,
    double usualAngleDegrees)
    implements RefinedString.Source {
  /** The most by which a height may grow as it is put on the shape that a physical string has. */
  private static final double MOST_GROWTH = 1e4;

  StoredNetworks {
    ModeTable poles = ModeTable.ofPlanes(planes.stream().map(Plane::poles).toList());
    if (plucks.stream().anyMatch(pluck -> !pluck.fits(poles, 0))) {
      throw new IllegalArgumentException("the plucks do not fit the network");
    }
  }

  @Override
  public List<SoundingPlane> sounding() {
    return IntStream.range(0, planes.size())
        .mapToObj(
            m ->
                SoundingPlane.stored(
                    planes.get(m),
                    pickups,
                    plucks.stream().map(pluck -> pluck.heights().plane(m)).toList()))
        .toList();
  }

  @Override
  public NewPlucks newPlucks() {
    return new NewPlucks.Alike(
        new PluckTone(usualPosition, usualAngleDegrees, table(Plane::colour), table(Plane::rest)));
  }

  @Override
  public List<StrayMode> strays() {
    return List.of();
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return NetworkArrays.of(planes, plucks);
  }

  @Override
  public double angleOf(int pluck) {
    return usualAngleDegrees;
  }

  @Override
  public int formatVersion() {
    return 1;
  }

  /** Reads the parameters off the networks' modes, so that the pickups give the same. */
  @Override
  public PhysicalString physical(StringDescription description) {
    List<SoundingPlane> sounding = sounding();
    double[] reflections = planes.get(0).network().reflections;
    ModeTable change =
        table(Plane::poles)
            .with(
                (n, m) -> {
                  SoundingPlane plane = sounding.get(m);
                  Complex ratio =
                      plane.ratio(
                          at -> plane.shapes.at(n, at),
                          at -> new Complex(PhysicalString.shape(reflections, n, at)));
                  return ratio.norm() < MOST_GROWTH ? ratio : Complex.ZERO;
                });
    // A pole that is no mode of its network may lie anywhere, and is silent.
    List<Vibration> modes =
        IntStream.range(0, planes.size())
            .mapToObj(
                m ->
                    Vibration.of(
                        description.law(),
                        IntStream.range(0, change.partials())
                            .mapToObj(
                                n ->
                                    change.at(n, m).norm() > 0
                                        ? sounding.get(m).poles[n]
                                        : new Complex(
                                            -1, 2 * Math.PI * description.law().frequencyHz(n + 1)))
                            .toArray(Complex[]::new)))
            .toList();
    return new PhysicalString(
        description.rateHz(),
        modes,
        reflections,
        pickups,
        planes.stream().map(Plane::gains).toList(),
        table(Plane::colour).times(change),
        List.of(),
        plucks.stream()
            .map(
                pluck ->
                    new Excitation(
                        pluck.heights().times(change),
                        pluck
                            .buzz()
                            .with((n, b) -> pluck.buzz().at(n, b).multiply(change.at(n, 0))),
                        pluck.buzzSeconds(),
                        pluck.buzzStartSeconds(),
                        List.of()))
            .toList());
  }

  private ModeTable table(Function<Plane, Complex[]> values) {
    return ModeTable.ofPlanes(planes.stream().map(values).toList());
  }
}
