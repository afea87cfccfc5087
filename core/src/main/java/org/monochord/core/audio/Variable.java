package org.monochord.core.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An array of real numbers in a workspace, which is read only when it is needed.
 *
 * @param name its whole path, such as {@code run.ch(2).data}
 * @param axes from the first index to the last
 */
record Variable(
    String name, List<Axis> axes, NumberType type, Notation notation, Elements elements) {
  /** One index of an array, and how far apart its neighbours are stored. */
  record Axis(int length, int stride) {}

  /** Reads an array, and gives each number by its place in storage. */
  @FunctionalInterface
  interface Elements {
    IntToDoubleFunction load() throws IOException;
  }

  /** How the array's own language writes an index. */
  enum Notation {
    MATLAB("()", 1),
    NUMPY("[]", 0);

    private final String brackets;
    private final int first;

    Notation(String brackets, int first) {
      this.brackets = brackets;
      this.first = first;
    }
  }

  /**
   * Returns the axes of an array that is stored with its first or its last index running fastest.
   */
  static List<Axis> axesOf(int[] shape, boolean firstFastest) {
    Axis[] axes = new Axis[shape.length];
    long stride = 1;
    for (int k = 0; k < shape.length; k++) {
      int index = firstFastest ? k : shape.length - 1 - k;
      axes[index] = new Axis(Math.max(0, shape[index]), (int) stride);
      stride = Math.min(Integer.MAX_VALUE, stride * axes[index].length);
    }
    return List.of(axes);
  }

  long size() {
    return (long) axes.stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b);
  }

  /** The longest side is time. */
  int frames() {
    return size() == 0 ? 0 : axes.stream().mapToInt(Axis::length).max().orElse(1);
  }

  boolean isVector() {
    return size() == frames();
  }

  /** Returns the indices other than time that have more than one value. */
  List<Integer> sides() {
    int time = timeAxis();
    return IntStream.range(0, axes.size())
        .filter(k -> k != time && axes.get(k).length > 1)
        .boxed()
        .toList();
  }

  String shape() {
    return axes.stream()
        .map(axis -> String.valueOf(axis.length))
        .collect(Collectors.joining(" × "));
  }

  /**
   * Names the first and the last matrix of a deeper array, along the side that usually counts
   * takes.
   */
  List<String> outerSlices() {
    List<Integer> sides = sides();
    List<Integer> fixed =
        notation == Notation.MATLAB
            ? sides.subList(1, sides.size())
            : sides.subList(0, sides.size() - 1);
    return List.of(indexed(fixed, 0), indexed(fixed, axes.get(fixed.get(0)).length - 1));
  }

  /**
   * Returns the part that a name such as {@code y(:,:,2)} or {@code y[1]} means, if it is of this.
   */
  Optional<Variable> slice(String wanted) {
    String index = wanted.startsWith(name) ? wanted.substring(name.length()).replace(" ", "") : "";
    if (!index.matches("[(\\[](:|\\d{1,9})(,(:|\\d{1,9})){0,30}[)\\]]")) {
      return Optional.empty();
    }
    String[] parts = index.substring(1, index.length() - 1).split(",", -1);
    if (parts.length > axes.size()) {
      return Optional.empty();
    }
    List<Axis> kept = new ArrayList<>(axes);
    int start = 0;
    for (int k = 0; k < parts.length; k++) {
      if (!parts[k].equals(":")) {
        int at = Integer.parseInt(parts[k]) - (index.startsWith("(") ? 1 : 0);
        if (at < 0 || at >= axes.get(k).length) {
          return Optional.empty();
        }
        start += at * axes.get(k).stride;
        kept.set(k, new Axis(1, 0));
      }
    }
    int offset = start;
    Elements part =
        () -> {
          Measurement.requireSize(size());
          IntToDoubleFunction whole = elements.load();
          return at -> whole.applyAsDouble(offset + at);
        };
    return Optional.of(new Variable(wanted, kept, type, notation, part));
  }

  /** Reads a vector or a matrix. */
  List<Series> columns() throws IOException {
    Measurement.requireSize(size());
    IntToDoubleFunction numbers = elements.load();
    List<Integer> sides = sides();
    Axis time = axes.get(timeAxis());
    Axis across = sides.isEmpty() ? new Axis(1, 0) : axes.get(sides.get(0));
    List<Series> columns = new ArrayList<>();
    for (int c = 0; c < across.length; c++) {
      int start = c * across.stride;
      double[] values = new double[time.length];
      Arrays.setAll(values, i -> numbers.applyAsDouble(start + i * time.stride));
      String own =
          sides.isEmpty()
              ? name
              : name.matches(".*[)\\]]") ? name + " channel " + (c + 1) : indexed(sides, c);
      int hole =
          IntStream.range(1, values.length)
              .filter(i -> Double.isNaN(values[i]) && !Double.isNaN(values[i - 1]))
              .findFirst()
              .orElse(0);
      List<Unit> units = Unit.in(name.replaceAll("[(\\[{][\\d:, ]*[)\\]}]", ""));
      columns.add(
          new Series(
              own, values, units, type, "sample " + (hole + 1) + ", where " + own + " is NaN"));
    }
    return columns;
  }

  private int timeAxis() {
    int frames = frames();
    return IntStream.range(0, axes.size())
        .filter(k -> axes.get(k).length == frames)
        .findFirst()
        .orElse(0);
  }

  private String indexed(List<Integer> fixed, int at) {
    return name
        + IntStream.range(0, axes.size())
            .mapToObj(
                k ->
                    fixed.contains(k)
                        ? String.valueOf(notation.first + (k == fixed.get(0) ? at : 0))
                        : ":")
            .collect(
                Collectors.joining(
                    ",", notation.brackets.substring(0, 1), notation.brackets.substring(1)));
  }
}
