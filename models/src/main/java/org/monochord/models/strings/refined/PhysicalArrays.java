package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.Vibration;

/** A string's physical parameters in a model file of format 3. Its law is the description's. */
final class PhysicalArrays {
  private static final String DEPARTURES = "departures";
  private static final String STRAYS = "stray_modes";

  private PhysicalArrays() {}

  static boolean areIn(ModelFile file) {
    return file.arrays().containsKey(DEPARTURES);
  }

  static PhysicalString read(StringDescription description, ModelFile file) {
    double[][] departures = file.array(DEPARTURES).rows();
    double[][] decays = file.array("decays_per_second").rows();
    double[][] heights = file.array("excitations").rows();
    double[][] strayHeights = file.array("stray_heights").rows();
    int count = departures[0].length;
    List<Excitation> plucks =
        IntStream.range(0, heights.length)
            .mapToObj(
                k -> {
                  NumericArray buzz = file.arrays().get("buzz_" + (k + 1));
                  return new Excitation(
                      table(heights[k], count),
                      table(buzz == null ? new double[0] : buzz.values(), count),
                      buzz == null ? new double[0] : file.array("buzz_seconds").values(),
                      file.array("buzz_start_seconds").values()[k],
                      List.of(NetworkArrays.paired(strayHeights[k])));
                })
            .toList();
    return new PhysicalString(
        description.rateHz(),
        IntStream.range(0, departures.length)
            .mapToObj(m -> new Vibration(description.law(), departures[m], decays[m]))
            .toList(),
        file.array("reflections").values(),
        description.pickups(),
        List.of(file.array("pickup_gains").rows()),
        table(file.array("colour").values(), count),
        Arrays.stream(file.array(STRAYS).rows())
            .map(row -> new StrayMode((int) row[0], row[1], row[2]))
            .toList(),
        plucks);
  }

  static Map<String, NumericArray> of(PhysicalString string) {
    List<Excitation> plucks = string.plucks();
    int count = string.colour().partials();
    int planes = string.planes().size();
    Map<String, NumericArray> arrays = new TreeMap<>();
    arrays.put(DEPARTURES, rows(string.planes(), Vibration::departures));
    arrays.put("decays_per_second", rows(string.planes(), Vibration::decaysPerSecond));
    arrays.put("reflections", NumericArray.of(string.reflections()));
    arrays.put("pickup_gains", rows(string.gains(), gains -> gains));
    arrays.put("colour", NetworkArrays.parts(entries(string.colour()), count, planes, 2));
    arrays.put(
        "excitations",
        NetworkArrays.parts(
            plucks.stream().flatMap(pluck -> entries(pluck.heights())),
            plucks.size(),
            count,
            planes,
            2));
    arrays.put(
        STRAYS,
        rows(
            string.strays(),
            stray -> new double[] {stray.partial(), stray.frequencyHz(), stray.decayPerSecond()}));
    arrays.put(
        "stray_heights",
        NetworkArrays.parts(
            plucks.stream().flatMap(pluck -> pluck.strays().stream()),
            plucks.size(),
            string.strays().size(),
            2));
    arrays.put(
        "buzz_start_seconds",
        NumericArray.of(plucks.stream().mapToDouble(Excitation::buzzStartSeconds).toArray()));
    for (int k = 0; k < plucks.size(); k++) {
      ModeTable buzz = plucks.get(k).buzz();
      if (buzz.planes() > 0) {
        arrays.put("buzz_seconds", NumericArray.of(plucks.get(k).buzzSeconds()));
        arrays.put(
            "buzz_" + (k + 1),
            NetworkArrays.parts(entries(buzz), count, buzz.planes(), 2)
                .storedAs(NumericArray.Precision.FLOAT32));
      }
    }
    return arrays;
  }

  private static <T> NumericArray rows(List<T> items, Function<T, double[]> row) {
    return NumericArray.of(items.stream().map(row).toArray(double[][]::new));
  }

  private static Stream<Complex> entries(ModeTable table) {
    return Arrays.stream(table.byPartial()).flatMap(Arrays::stream);
  }

  private static ModeTable table(double[] parts, int partials) {
    Complex[] entries = NetworkArrays.paired(parts);
    int modes = entries.length / Math.max(1, partials);
    return ModeTable.of(partials, modes, (n, m) -> entries[n * modes + m]);
  }
}
