package org.monochord.core.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.Warning;
import org.monochord.core.signal.Signal;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Struct;

/** One signal, saved in random ways, is read right, or is after the remedy that a refusal names. */
class RandomLayoutsTest {
  private static final int TRIALS = Integer.getInteger("layouts", 100);
  private static final int FRAMES = 450;
  private static final List<String> VOLTS = List.of("V", "mV", "µV");
  private static final List<String> SECONDS = List.of("s", "ms", "us");
  private static final double[][] SIGNAL = {wave(0.07), wave(0.19), wave(0.31)};

  @TempDir Path folder;
  private Random random = new Random(0);
  private int rateHz;

  /** What the user would answer, and whether the file leaves each question open. */
  private String variable = "";

  private boolean rateIsOpen;
  private boolean signalIsOpen;

  /** A column of a table, whose numbers are in its unit. */
  private record Column(String name, String unit, IntFunction<String> cell) {}

  @Test
  void tables() throws IOException {
    for (int seed = 0; seed < TRIALS; seed++) {
      begin(seed);
      String text = table();
      assertRead(
          Files.writeString(folder.resolve("table.txt"), text),
          "seed " + seed + "\n" + text.lines().limit(8).collect(Collectors.joining("\n")));
    }
  }

  @Test
  void workspaces() throws IOException {
    for (int seed = 0; seed < TRIALS; seed++) {
      begin(seed);
      assertRead(random.nextInt(3) > 0 ? matlab() : numpy(), "seed " + seed);
    }
  }

  private void begin(int seed) {
    random = new Random(7919L * seed);
    rateHz = pick(List.of(8000, 20_000, 32_000, 44_100, 48_000, 51_200, 96_000));
    variable = "";
    rateIsOpen = false;
    signalIsOpen = false;
  }

  private void assertRead(Path file, String layout) {
    List<Remedy> followed = new ArrayList<>();
    while (true) {
      try {
        Signal read =
            AudioFiles.read(
                file,
                new Reading(
                    followed.contains(Remedy.GIVE_RATE) ? (double) rateHz : null,
                    followed.contains(Remedy.CHOOSE_VARIABLE) ? variable : "",
                    false,
                    warning -> {}));
        assertThat(followed.contains(Remedy.GIVE_RATE)).as(layout).isEqualTo(rateIsOpen);
        assertThat(followed.contains(Remedy.CHOOSE_VARIABLE)).as(layout).isEqualTo(signalIsOpen);
        assertThat(List.of(read.rateHz(), read.channelCount(), read.frames()))
            .as(layout)
            .containsExactly(rateHz, 3, FRAMES);
        assertThat(read.minus(Signal.of(rateHz, SIGNAL)).peak()).as(layout).isLessThan(1e-6);
        return;
      } catch (InputException refusal) {
        Remedy remedy = Warning.of(refusal.getMessage()).remedy();
        assertThat(remedy).as("%s%n%s", layout, refusal).isNotNull().isNotIn(followed);
        followed.add(remedy);
      }
    }
  }

  private String table() {
    String separator = pick(List.of(",", ";", "\t", "  ", " "));
    String point = separator.matches("[;\t]") ? pick(List.of(".", ",")) : ".";
    List<String> names =
        pick(
            List.of(
                List.of("CH1", "CH2", "CH3"),
                List.of("L", "T", "R"),
                List.of("Ch 1", "Ch 2", "Ch 3"),
                List.of("neck", "middle", "bridge")));
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      int power = random.nextInt(3);
      double[] numbers = times(SIGNAL[c], Math.pow(1000, power));
      columns.add(
          new Column(
              names.get(c),
              VOLTS.get(power),
              i -> Text.format("%.7e", numbers[i]).replace(".", point)));
    }
    List<String> lines =
        new ArrayList<>(random.nextBoolean() ? List.of("Bench 2, a pluck", "") : List.of());
    boolean timed = random.nextInt(4) > 0;
    if (timed) {
      columns.add(random.nextInt(4), clock(point));
    }
    int statedHz = pick(List.of(0, rateHz, rateHz, 12_500));
    rateIsOpen |= timed ? statedHz == 12_500 : statedHz == 0;
    if (statedHz > 0 && (timed || statedHz == rateHz)) {
      lines.add(pick(List.of("# fs = " + statedHz, "Sample rate (Hz)" + separator + statedHz)));
    } else {
      rateIsOpen |= !timed;
    }
    if (random.nextInt(4) == 0) {
      columns.add(0, new Column("Index", "", String::valueOf));
    }
    if (random.nextInt(4) == 0) {
      String quiet = separator.isBlank() ? "0" : pick(List.of("", "0"));
      columns.add(new Column("Marker", "", i -> i == 77 ? "1" : quiet));
    }
    lines.addAll(headings(columns, separator));
    IntStream.range(0, FRAMES)
        .forEach(
            i ->
                lines.add(
                    columns.stream()
                        .map(column -> column.cell.apply(i))
                        .collect(Collectors.joining(separator))));
    return String.join(pick(List.of("\n", "\r\n")), lines) + pick(List.of("", "\n"));
  }

  private Column clock(String point) {
    int power = random.nextInt(3);
    double start = pick(List.of(0.0, -0.12, 3.5));
    int way = random.nextInt(8) == 0 ? -1 : 1;
    rateIsOpen = way < 0;
    double jitter = pick(List.of(0.0, 0.0, 0.02));
    double[] late = random.doubles(FRAMES, -1, 1).toArray();
    return new Column(
        pick(List.of("Time", "t", "Zeit")),
        SECONDS.get(power),
        i ->
            Text.format(
                    "%.10f",
                    (start + (way * i + jitter * late[i]) / rateHz) * Math.pow(1000, power))
                .replace(".", point));
  }

  private List<String> headings(List<Column> columns, String separator) {
    String names = columns.stream().map(Column::name).collect(Collectors.joining(separator));
    String units =
        columns.stream()
            .map(column -> column.unit.isEmpty() ? "-" : column.unit)
            .collect(Collectors.joining(separator));
    String style =
        pick(List.of("%s (%s)", "%s [%s]", "%s_%s", "%s/%s", "%s in %s", "row", "rows", "note"));
    return switch (style) {
      case "row" -> List.of(names, units);
      case "rows" -> List.of(names, units, "");
      case "note" -> List.of("Units:" + separator + units, names);
      default ->
          List.of(
              columns.stream()
                  .map(
                      column ->
                          column.unit.isEmpty()
                              ? column.name
                              : Text.format(style, column.name, column.unit))
                  .collect(Collectors.joining(separator)));
    };
  }

  private Path matlab() throws IOException {
    Map<String, Array> saved = new LinkedHashMap<>();
    int power = random.nextInt(3);
    double[][] numbers =
        Arrays.stream(SIGNAL)
            .map(each -> times(each, Math.pow(1000, power)))
            .toArray(double[][]::new);
    saved.put("units", Mat5.newString(VOLTS.get(power)));
    Cell cells = Mat5.newCell(1, 3);
    Struct structs = Mat5.newStruct(1, 3);
    IntStream.range(0, 3).forEach(c -> cells.set(c, Saved.matrix(numbers[c])));
    IntStream.range(0, 3).forEach(c -> structs.set("data", c, Saved.matrix(numbers[c])));
    variable =
        pick(List.of("y", "run.y", "cells", "structs", "ch2,ch9,ch10", "neck,middle,bridge"));
    switch (variable) {
      case "y" -> saved.put("y", Saved.matrix(numbers));
      case "run.y" -> saved.put("run", Mat5.newStruct().set("y", Saved.matrix(numbers)));
      case "cells" -> saved.put("cells", cells);
      case "structs" -> saved.put("structs", structs);
      default ->
          IntStream.range(0, 3)
              .forEach(c -> saved.put(variable.split(",", -1)[c], Saved.matrix(numbers[c])));
    }
    signalIsOpen = variable.startsWith("neck");
    others().forEach((name, values) -> saved.put(name, Saved.matrix(values)));
    return Saved.mat(folder.resolve("saved.mat"), shuffled(saved));
  }

  private Path numpy() throws IOException {
    Map<String, byte[]> saved = new LinkedHashMap<>();
    double[] numbers = Saved.interleaved(SIGNAL);
    variable = "y";
    saved.put(
        "y",
        pick(
            List.of(
                Saved.npy("(" + FRAMES + ", 3)", false, numbers),
                Saved.npy("(3, " + FRAMES + ")", true, numbers),
                Saved.npy(
                    "[('z', '>f8'), ('a', '>f8'), ('m', '>f8')]",
                    "(" + FRAMES + ",)",
                    false,
                    numbers))));
    others()
        .forEach(
            (name, values) ->
                saved.put(name, Saved.npy("(" + values.length + ",)", false, values)));
    return Saved.npz(folder.resolve("saved.npz"), shuffled(saved));
  }

  /** What else a workspace holds: rates, a filter, and perhaps a rival to the signal. */
  private Map<String, double[]> others() {
    Map<String, double[]> others = new LinkedHashMap<>();
    switch (random.nextInt(5)) {
      case 0 -> others.put("Fs", new double[] {rateHz});
      case 1 -> others.put("dt", new double[] {1.0 / rateHz});
      case 2 ->
          others.put(
              "t",
              IntStream.range(0, FRAMES + random.nextInt(2))
                  .mapToDouble(i -> (double) i / rateHz)
                  .toArray());
      case 3 -> {
        others.putAll(Map.of("fs", new double[] {rateHz}, "dt", new double[] {1e-5}));
        rateIsOpen = true;
      }
      default -> rateIsOpen = true;
    }
    others.put("taps", random.doubles(33).toArray());
    if (random.nextInt(3) == 0) {
      others.put(
          pick(List.of("spec", "mic")), random.doubles(pick(List.of(FRAMES, 1024))).toArray());
      signalIsOpen = true;
    }
    return others;
  }

  private <T> Map<String, T> shuffled(Map<String, T> saved) {
    List<String> names = new ArrayList<>(new TreeSet<>(saved.keySet()));
    Collections.shuffle(names, random);
    Map<String, T> shuffled = new LinkedHashMap<>();
    names.forEach(name -> shuffled.put(name, saved.get(name)));
    return shuffled;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private static double[] wave(double step) {
    return IntStream.range(0, FRAMES)
        .mapToDouble(t -> Math.sin(step * t + 1) * Math.exp(-t / 300.0))
        .toArray();
  }
}
