package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.strings.StringDescription;

/**
 * The stored networks of a model file of format 1 or 2. The second plane's names start with {@code
 * across_}.
 */
final class NetworkArrays {
  private static final List<String> PREFIXES = List.of("", "across_");
  private static final String GAINS = "pickup_gains";
  private static final String BUZZ = "buzz";

  private NetworkArrays() {}

  static List<Plane> planes(StringDescription description, ModelFile file) {
    List<Plane> planes = new ArrayList<>();
    for (String prefix : prefixes(file)) {
      Function<String, NumericArray> array = name -> file.array(prefix + name);
      double[] link = array.apply("link").values();
      Waveguide network =
          new Waveguide(
              description.rateHz(),
              new Link((int) link[0], Resonance.fromArray(array.apply("stiffness")), link[1]),
              array.apply("link_gains").values(),
              array.apply("reflections").values(),
              Resonance.fromArray(array.apply("termination")));
      Complex[] poles = paired(array.apply("poles").values());
      Complex[] colour = paired(array.apply("colour").values());
      planes.add(
          !description.coversWholeNotes()
              ? Plane.alone(network, description.pickups().size(), poles, colour)
              : new Plane(
                  network,
                  array.apply(GAINS).values(),
                  poles,
                  colour,
                  paired(array.apply("rest").values())));
    }
    return planes;
  }

  static List<Excitation> plucks(StringDescription description, ModelFile file) {
    List<double[][]> byPlane =
        prefixes(file).stream().map(prefix -> file.array(prefix + "excitations").rows()).toList();
    if (byPlane.stream().anyMatch(rows -> rows.length != description.plucks().size())) {
      throw new IllegalArgumentException("a pluck has no excitation");
    }
    List<Excitation> plucks = new ArrayList<>();
    for (int k = 0; k < description.plucks().size(); k++) {
      int pluck = k;
      ModeTable heights =
          ModeTable.ofPlanes(byPlane.stream().map(rows -> paired(rows[pluck])).toList());
      NumericArray buzz = file.arrays().get(BUZZ + "_" + (k + 1));
      plucks.add(
          buzz == null
              ? Excitation.of(heights)
              : new Excitation(
                  heights,
                  ModeTable.ofPlanes(
                      Arrays.stream(buzz.rows()).map(NetworkArrays::paired).toList()),
                  buzzSeconds(file.array("poles").values()[1] / (2 * Math.PI)),
                  file.array(BUZZ + "_start_seconds").values()[k],
                  List.of()));
    }
    return plucks;
  }

  static Map<String, NumericArray> of(List<Plane> planes, List<Excitation> plucks) {
    Map<String, NumericArray> arrays = new TreeMap<>();
    int count = planes.get(0).poles().length;
    for (int m = 0; m < planes.size(); m++) {
      int index = m;
      Plane plane = planes.get(m);
      Waveguide network = plane.network();
      Map.of(
              "link",
              NumericArray.of(new double[] {network.link.delaySamples(), network.link.lossPole()}),
              "stiffness",
              Resonance.toArray(network.link.stiffness()),
              "link_gains",
              NumericArray.of(network.gains),
              "reflections",
              NumericArray.of(network.reflections),
              "termination",
              Resonance.toArray(network.termination),
              GAINS,
              NumericArray.of(plane.gains()),
              "poles",
              parts(Arrays.stream(plane.poles()), count, 2),
              "colour",
              parts(Arrays.stream(plane.colour()), count, 2),
              "rest",
              parts(Arrays.stream(plane.rest()), count, 2).storedAs(NumericArray.Precision.FLOAT32),
              "excitations",
              parts(
                  plucks.stream().flatMap(pluck -> Arrays.stream(pluck.heights().plane(index))),
                  plucks.size(),
                  count,
                  2))
          .forEach((name, array) -> arrays.put(PREFIXES.get(index) + name, array));
    }
    arrays.put(
        BUZZ + "_start_seconds",
        NumericArray.of(plucks.stream().mapToDouble(Excitation::buzzStartSeconds).toArray()));
    for (int k = 0; k < plucks.size(); k++) {
      ModeTable buzz = plucks.get(k).buzz();
      if (buzz.planes() > 0) {
        arrays.put(
            BUZZ + "_" + (k + 1),
            parts(
                    IntStream.range(0, buzz.planes()).mapToObj(buzz::plane).flatMap(Arrays::stream),
                    buzz.planes(),
                    count,
                    2)
                .storedAs(NumericArray.Precision.FLOAT32));
      }
    }
    return arrays;
  }

  /** Format 2 has two terms, whose times follow from the pitch. */
  private static double[] buzzSeconds(double firstHz) {
    double shortest = Math.max(0.012, 1 / firstHz);
    return new double[] {shortest, 0.06 + shortest};
  }

  private static List<String> prefixes(ModelFile file) {
    return file.arrays().containsKey(PREFIXES.get(1) + "link") ? PREFIXES : PREFIXES.subList(0, 1);
  }

  static NumericArray parts(Stream<Complex> values, int... shape) {
    double[] parts =
        values
            .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
            .toArray();
    return new NumericArray(shape, parts, NumericArray.Precision.FLOAT64);
  }

  static Complex[] paired(double[] parts) {
    return IntStream.range(0, parts.length / 2)
        .mapToObj(i -> new Complex(parts[2 * i], parts[2 * i + 1]))
        .toArray(Complex[]::new);
  }
}
