package org.monochord.models.piano.paper;

import static org.monochord.models.piano.paper.Networks.DAMPING_UNITS;
import static org.monochord.models.piano.paper.Networks.DETUNING_UNITS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.monochord.core.notes.Notes;
import org.monochord.models.file.NumericArray;

/** The name and shape of every array that a {@link PaperVoice} stores. */
@API(status = API.Status.INTERNAL)
public final class PaperArrays {
  private final Map<String, int[]> shapes = new TreeMap<>();

  private PaperArrays() {
    List.of(
            "fundamental_hz",
            "inharmonicity",
            "onset_seconds",
            "control_frames",
            "transient.scale",
            "noise.seed")
        .forEach(name -> add(name, 1));
    add("velocity_range", 2);
    add("levels", Notes.MIDI_MAX);
    add("damping.b", 4);

    layer("damping.input", 2, DAMPING_UNITS);
    norm("damping.norm1", DAMPING_UNITS);
    layer("damping.lstm", DAMPING_UNITS, 4 * DAMPING_UNITS);
    add("damping.lstm.recurrent", DAMPING_UNITS, 4 * DAMPING_UNITS);
    layer("damping.hidden", DAMPING_UNITS, DAMPING_UNITS);
    norm("damping.norm2", DAMPING_UNITS);
    List.of("query", "query_bias", "key", "value", "output")
        .forEach(name -> add("damping.attention." + name, Networks.KEY_SIZE));
    layer("damping.output", DAMPING_UNITS, StringModes.COUNT);

    layer("detuning.input", 1, DETUNING_UNITS);
    layer("detuning.hidden", DETUNING_UNITS, DETUNING_UNITS);
    norm("detuning.norm", DETUNING_UNITS);
    layer("detuning.output", DETUNING_UNITS, 1);

    layer("transient.input", 1, Networks.TRANSIENT_UNITS);
    int channels = 1;
    for (int i = 0; i < Networks.CONVOLUTIONS.size(); i++) {
      Networks.Convolution convolution = Networks.CONVOLUTIONS.get(i);
      layer("transient.conv" + i, convolution.taps(), channels, convolution.filters());
      channels = convolution.filters();
    }

    layer("noise.output", 2, FilteredNoise.COLUMNS);
  }

  /** Makes a voice from flat arrays, by giving each its shape. */
  public static PaperVoice voiceOf(Map<String, double[]> flat) {
    Map<String, int[]> shapes = new PaperArrays().shapes;
    return PaperVoice.read(
        name ->
            new NumericArray(
                Objects.requireNonNull(shapes.get(name)),
                Objects.requireNonNull(flat.get(name), name),
                NumericArray.Precision.FLOAT64));
  }

  /** Fetches every array, and throws IllegalArgumentException if one has the wrong shape. */
  static Map<String, NumericArray> collect(Function<String, NumericArray> source) {
    Map<String, NumericArray> arrays = new TreeMap<>();
    for (Map.Entry<String, int[]> expected : new PaperArrays().shapes.entrySet()) {
      NumericArray array = source.apply(expected.getKey());
      if (!Arrays.equals(array.shape(), expected.getValue())) {
        throw new IllegalArgumentException(expected.getKey() + " has the wrong shape");
      }
      arrays.put(expected.getKey(), array);
    }
    return Collections.unmodifiableMap(arrays);
  }

  private void layer(String name, int... weightShape) {
    add(name + ".weights", weightShape);
    add(name + ".bias", weightShape[weightShape.length - 1]);
  }

  private void norm(String name, int units) {
    add(name + ".scale", units);
    add(name + ".shift", units);
  }

  private void add(String name, int... shape) {
    shapes.put(name, shape);
  }
}
