package org.monochord.models.piano.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.NumericArray.Precision;
import org.monochord.models.piano.Hammer;

/** A refined key to and from the arrays of a model file; docs/pianos.md lists them. */
final class RefinedArrays {
  private static final Polar AMPLITUDES = new Polar(Precision.INT16, 1 << 16, 0.005);
  private static final Polar TERMS = new Polar(Precision.INT8, 1 << 8, 0.5);
  private static final double NOISE_STEP_DB = 0.01;

  /**
   * The last number of {@code rate_and_seed} names the rule for velocities; 0 is that of format 1.
   */
  private static final int HEDGED = 1;

  private static final int HAMMERED = 2;

  private RefinedArrays() {}

  /** The arrays that each further channel has of its own, with its number after the name. */
  private static final Set<String> OWN =
      Set.of("rate_and_seed", "layers", "amplitudes", "transient", "noise");

  static Map<String, NumericArray> encode(List<RefinedKey> channels) {
    Map<String, NumericArray> arrays = new TreeMap<>(encode(channels.get(0)));
    for (int c = 1; c < channels.size(); c++) {
      Map<String, NumericArray> all = encode(channels.get(c));
      for (String name : OWN) {
        arrays.put(name + "_" + (c + 1), Objects.requireNonNull(all.get(name)));
      }
    }
    // A key that came from format 1 is stored as it was.
    RefinedKey first = channels.get(0);
    Hammer hammer = first.hammer();
    if (hammer != null) {
      arrays.put(Hammer.ARRAY, hammer.array());
    }
    int rule = hammer != null ? HAMMERED : first.hedged() ? HEDGED : 0;
    if (channels.size() > 1 || first.trackingDb() > 0 || rule != 0) {
      arrays.put(
          "rate_and_seed",
          NumericArray.of(
              new double[] {
                first.rateHz(), first.noiseSeed(), channels.size(), first.trackingDb(), rule
              }));
    }
    return arrays;
  }

  private static Map<String, NumericArray> encode(RefinedKey key) {
    List<Layer> layers = key.layers();
    List<Band> bands = key.bands();
    List<Mode> modes = bands.stream().flatMap(band -> band.modes().stream()).toList();
    double[][] layerRows = new double[layers.size()][];
    double[][] amplitudes = new double[layers.size()][];
    double[][] terms = new double[layers.size()][];
    for (int k = 0; k < layers.size(); k++) {
      Layer layer = layers.get(k);
      double modeTopDb = Polar.topDb(layer.amplitudes());
      double termTopDb = Polar.topDb(layer.attack().terms());
      layerRows[k] =
          new double[] {
            layer.velocity(),
            layer.onsetSeconds(),
            layer.strikeSeconds(),
            key.trimsDb().get(k),
            modeTopDb,
            termTopDb
          };
      amplitudes[k] = AMPLITUDES.encode(layer.amplitudes(), modeTopDb);
      terms[k] = TERMS.encode(layer.attack().terms(), termTopDb);
    }
    return Map.of(
        "rate_and_seed", NumericArray.of(new double[] {key.rateHz(), key.noiseSeed()}),
        "partials_hz", NumericArray.of(key.partialsHz().stream().mapToDouble(hz -> hz).toArray()),
        "band_floor_hz", NumericArray.of(new double[] {bands.get(0).lowHz()}),
        "bands",
            table(bands, band -> new double[] {band.highHz(), band.modes().size()})
                .storedAs(Precision.INT16),
        "modes",
            table(modes, mode -> new double[] {mode.frequencyHz(), mode.decayPerSecond()})
                .storedAs(Precision.FLOAT32),
        "layers", NumericArray.of(layerRows),
        "amplitudes", AMPLITUDES.array(amplitudes),
        "transient", TERMS.array(terms),
        "noise", table(layers, RefinedArrays::noiseSteps).storedAs(Precision.INT16));
  }

  static List<RefinedKey> decode(Function<String, NumericArray> arrays) {
    double[] head = arrays.apply("rate_and_seed").values();

    return IntStream.rangeClosed(1, head.length > 2 ? (int) head[2] : 1)
        .mapToObj(
            number ->
                decode(
                    name ->
                        arrays.apply(number > 1 && OWN.contains(name) ? name + "_" + number : name),
                    Arrays.copyOf(head, 5)))
        .toList();
  }

  private static RefinedKey decode(Function<String, NumericArray> arrays, double[] head) {
    double[][] rows = arrays.apply("layers").rows();
    double[][] amplitudes = arrays.apply("amplitudes").rows();
    double[][] terms = arrays.apply("transient").rows();
    double[][] noise = arrays.apply("noise").rows();
    List<Layer> layers = new ArrayList<>();
    List<Double> trimsDb = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      layers.add(
          new Layer(
              (int) row[0],
              row[1],
              row[2],
              AMPLITUDES.decode(amplitudes[k], row[4]),
              new Transient(TERMS.decode(terms[k], row[5])),
              new ShapedNoise(Arrays.stream(noise[k]).map(n -> n * NOISE_STEP_DB).toArray())));
      trimsDb.add(row[3]);
    }
    double[] rateAndSeed = arrays.apply("rate_and_seed").values();
    return new RefinedKey(
        (int) rateAndSeed[0],
        (int) rateAndSeed[1],
        Arrays.stream(arrays.apply("partials_hz").values()).boxed().toList(),
        bands(arrays),
        layers,
        trimsDb,
        head[3],
        head[4] == HEDGED,
        head[4] == HAMMERED ? Hammer.of(arrays.apply(Hammer.ARRAY)) : null);
  }

  private static List<Band> bands(Function<String, NumericArray> arrays) {
    List<Mode> modes =
        Arrays.stream(arrays.apply("modes").rows()).map(row -> new Mode(row[0], row[1])).toList();
    List<Band> bands = new ArrayList<>();
    double lowHz = arrays.apply("band_floor_hz").values()[0];
    int first = 0;
    for (double[] row : arrays.apply("bands").rows()) {
      bands.add(new Band(lowHz, row[0], modes.subList(first, first + (int) row[1])));
      lowHz = row[0];
      first += (int) row[1];
    }
    return bands;
  }

  private static double[] noiseSteps(Layer layer) {
    return Arrays.stream(layer.noise().densityDb())
        .map(db -> Math.rint(db / NOISE_STEP_DB))
        .toArray();
  }

  private static <T> NumericArray table(List<T> items, Function<T, double[]> row) {
    return NumericArray.of(items.stream().map(row).toArray(double[][]::new));
  }

  /**
   * A complex number as two signed integers: its level in steps, the largest integer being the top
   * level and the smallest silence, and its phase, the whole range being one turn.
   */
  private record Polar(Precision precision, int range, double stepDb) {
    static double topDb(List<Complex> values) {
      double top = values.stream().mapToDouble(Complex::norm).max().orElse(0);
      return top > 0 ? Math.ceil(20 * Math.log10(top)) : 0;
    }

    double[] encode(List<Complex> values, double topDb) {
      int half = range / 2;
      double[] pairs = new double[2 * values.size()];
      for (int i = 0; i < values.size(); i++) {
        double steps = Math.rint((20 * Math.log10(values.get(i).norm()) - topDb) / stepDb);
        long phase = Math.round(values.get(i).getArgument() / (2 * Math.PI) * range);
        pairs[2 * i] = Math.max(-half, half - 1 + steps);
        pairs[2 * i + 1] = Math.floorMod(phase + half, range) - half;
      }
      return pairs;
    }

    List<Complex> decode(double[] pairs, double topDb) {
      int half = range / 2;
      List<Complex> values = new ArrayList<>();
      for (int i = 0; i < pairs.length; i += 2) {
        double size =
            pairs[i] == -half
                ? 0
                : Math.exp(Math.log(10) / 20 * (topDb + (pairs[i] - half + 1) * stepDb));
        double phase = 2 * Math.PI * pairs[i + 1] / range;
        values.add(new Complex(size * Math.cos(phase), size * Math.sin(phase)));
      }
      return values;
    }

    NumericArray array(double[][] rows) {
      int[] shape = {rows.length, rows[0].length / 2, 2};
      return new NumericArray(shape, NumericArray.of(rows).values(), precision);
    }
  }
}
