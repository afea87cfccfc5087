package org.monochord.core.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.monochord.core.Text;

/** All that a MAT, HDF5, NPY or NPZ file holds, and the measurement that is in it. */
final class Workspace {
  static final int MOST_VARIABLES = 4096;
  static final int DEEPEST = 6;
  private static final int LONGEST_TEXT = 400;

  private final List<Variable> arrays = new ArrayList<>();

  /** The fields of record arrays, which belong together as a table's columns do. */
  private final Map<String, String> records = new LinkedHashMap<>();

  private final Map<String, StatedRate> rates = new LinkedHashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();

  /** What each variable is, should it not be used. */
  private final Map<String, String> kinds = new LinkedHashMap<>();

  private int count;

  void add(Variable variable) throws IOException {
    String name = variable.name();
    if (variable.size() == 1) {
      addOther(name, "a single number");
      StatedRate.of(
              leaf(name), variable.elements().load().applyAsDouble(0), "", "the variable " + name)
          .ifPresent(rate -> rates.put(name, rate));
    } else {
      addOther(name, "an array of " + variable.shape());
      arrays.add(variable);
    }
  }

  /** Adds a field of a record array or, if that has no name, a plain array. */
  void addField(String record, Variable field) throws IOException {
    add(field);
    if (!record.isEmpty()) {
      records.put(field.name(), record);
    }
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  /** Adds MATLAB's text, a matrix of letters with a text in each row. */
  void addText(Variable letters) throws IOException {
    StringBuilder text = new StringBuilder();
    if (letters.size() > 0 && letters.size() <= LONGEST_TEXT) {
      IntToDoubleFunction codes = letters.elements().load();
      int rows =
          letters.axes().isEmpty() || letters.isVector() ? 1 : letters.axes().get(0).length();
      for (int row = 0; row < rows; row++) {
        for (int at = row; at < letters.size(); at += rows) {
          text.append((char) codes.applyAsDouble(at));
        }
        text.append(' ');
      }
    }
    addText(letters.name(), text.toString());
  }

  void addText(String name, String text) throws BadAudioException {
    // The texts of a cell array are one list.
    String whole = name.replaceFirst("\\{\\d+}$", "");
    addOther(whole, "text");
    texts.merge(
        whole, text.substring(0, Math.min(LONGEST_TEXT, text.length())), (a, b) -> a + ", " + b);
  }

  void addOther(String name, String kind) throws BadAudioException {
    if (++count > MOST_VARIABLES) {
      throw new BadAudioException(
          "holds more than " + MOST_VARIABLES + " variables, the limit. Save the recording alone.");
    }
    kinds.put(name, kind);
  }

  Measurement measurement(Reading reading) throws IOException {
    SignalChoice choice = new SignalChoice(arrays, records, kinds);
    List<Variable> chosen = choice.choose(reading.variables(List.copyOf(kinds.keySet())));
    int frames = chosen.stream().mapToInt(Variable::frames).max().orElseThrow();
    Measurement.requireSize(chosen.stream().mapToLong(Variable::size).sum());
    Map<String, String> unused = new LinkedHashMap<>(kinds);
    List<Series> columns = new ArrayList<>();
    for (Variable variable : chosen) {
      if (variable.frames() != frames) {
        throw new BadAudioException(
            Text.format(
                "has %d samples in %s, and %d in another of the arrays that were asked for. Choose"
                    + " arrays of one length.",
                variable.frames(), variable.name(), frames));
      }
      columns.addAll(variable.columns());
      unused.remove(variable.name());
      unused.replaceAll(
          (name, kind) ->
              variable.name().matches(Pattern.quote(name) + " ?[(\\[].*")
                  ? "its other parts"
                  : kind);
    }
    // A matrix may hold its own times or a marker, so only single channels count as named.
    List<Integer> asked =
        reading.variable().isBlank() || columns.size() > chosen.size()
            ? List.of()
            : IntStream.range(0, columns.size()).boxed().toList();
    List<StatedRate> stated = new ArrayList<>();
    rates.forEach(
        (name, rate) -> {
          if (concerns(name, chosen)) {
            stated.add(rate);
            unused.computeIfPresent(
                name, (key, kind) -> rate.hz() < StatedRate.SLOWEST_RIVAL_HZ ? kind : null);
          }
        });
    for (Variable clock : clocks(chosen, choice, stated.isEmpty())) {
      columns.add(clock.columns().get(0).rows(0, frames));
      unused.remove(clock.name());
    }
    List<String> units =
        texts.keySet().stream()
            .filter(name -> UnitNotes.KEYWORD.matcher(leaf(name)).find() && concerns(name, chosen))
            .toList();
    units.forEach(unused::remove);
    return new Measurement(
        columns,
        stated,
        units.stream().map(name -> name + ": " + texts.get(name)).toList(),
        unused.entrySet().stream()
            .map(each -> new Contents.PassedOver(each.getKey(), each.getValue()))
            .toList(),
        asked);
  }

  /** 0:dt:T is one longer than its samples. A ramp of another name may be an axis of frequency. */
  private List<Variable> clocks(List<Variable> chosen, SignalChoice choice, boolean anyName)
      throws IOException {
    List<Variable> clocks = new ArrayList<>();
    for (Variable array : arrays) {
      int extra = array.frames() - chosen.get(0).frames();
      if ((extra == 0 || extra == 1)
          && (anyName || Series.namesTime(array.name()))
          && !chosen.contains(array)
          && concerns(array.name(), chosen)
          && choice.isRamp(array)) {
        clocks.add(array);
      }
    }
    return clocks;
  }

  /** What stands in a struct with another signal, or bears that one's name, is about that one. */
  private boolean concerns(String name, List<Variable> chosen) {
    String holder = name.substring(0, name.length() - leaf(name).length());
    boolean ours = chosen.stream().anyMatch(array -> (array.name() + ".").startsWith(holder));
    return arrays.stream()
        .filter(
            array ->
                array.frames() >= SignalChoice.SHORTEST_RIVAL
                    && !array.name().equals(name)
                    && !Series.namesTime(array.name()))
        .filter(array -> chosen.stream().noneMatch(own -> own.name().startsWith(array.name())))
        .noneMatch(
            other ->
                (!ours && (other.name() + ".").startsWith(holder))
                    || (other.name().length() > 1 && UnitNotes.mentions(leaf(name), other.name())));
  }

  private static String leaf(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
