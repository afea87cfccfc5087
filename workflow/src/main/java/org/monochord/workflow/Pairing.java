package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.Role;

/**
 * Two models' scores on the same takes.
 *
 * @param names what the two are called, which differ
 * @param rows every take that either model was scored on, in the study's order
 */
public record Pairing(List<String> names, List<Scorecard.Measure> measures, List<Row> rows) {
  private static final int LONGEST_NAME = 32;

  /** One take. A side is null where that model could not be scored on it. */
  public record Row(String take, Scorecard.@Nullable Row first, Scorecard.@Nullable Row second) {
    /** The score of model 0 or 1, or NaN. */
    public double value(int model, int measure) {
      Scorecard.Row side = model == 0 ? first : second;
      return side == null ? Double.NaN : side.values().get(measure);
    }

    /** The second model's score less the first's, or NaN. */
    public double difference(int measure) {
      return value(1, measure) - value(0, measure);
    }

    /** What the take was to the two fits: one word if they agree, or else both. */
    public String roles() {
      return Stream.of(first, second)
          .map(side -> side == null ? "not scored" : side.role().label())
          .distinct()
          .collect(Collectors.joining(" / "));
    }
  }

  @API(status = API.Status.INTERNAL)
  public static Pairing of(Study study, List<String> names, Scorecard first, Scorecard second) {
    return new Pairing(
        names,
        first.measures(),
        study.takes().stream()
            .map(Take::id)
            .map(id -> new Row(id, first.row(id).orElse(null), second.row(id).orElse(null)))
            .filter(row -> row.first != null || row.second != null)
            .toList());
  }

  /** Short names for some model files. Those that would be the same get their folders' too. */
  @API(status = API.Status.INTERNAL)
  public static List<String> namesOf(List<Path> files) {
    List<String> names = List.of();
    for (int depth = 1; depth <= 2; depth++) {
      int parts = depth;
      names = files.stream().map(file -> nameOf(file.toAbsolutePath().normalize(), parts)).toList();
      if (names.stream().distinct().count() == names.size()) {
        return names;
      }
    }
    List<String> alike = names;
    return IntStream.range(0, alike.size())
        .mapToObj(i -> alike.get(i) + " (" + (i + 1) + ")")
        .toList();
  }

  private static String nameOf(Path file, int parts) {
    String name =
        file.subpath(Math.max(0, file.getNameCount() - parts), file.getNameCount())
            .toString()
            .replaceFirst("(?i)(?<=.)\\.model$", "");
    return name.length() > LONGEST_NAME
        ? name.substring(0, LONGEST_NAME / 2)
            + "…"
            + name.substring(name.length() - LONGEST_NAME / 2)
        : name;
  }

  /**
   * Says which model is closer on the headline score, for the takes that neither fit saw and then
   * for those that both saw. A take that only one saw would favour that one, and is not counted.
   */
  public List<String> verdict() {
    List<String> sentences = new ArrayList<>();
    Map<String, List<Row>> groups = new TreeMap<>(Comparator.reverseOrder());
    int uneven = 0;
    for (Row row : rows) {
      if (row.first == null || row.second == null || !Double.isFinite(row.difference(0))) {
        continue;
      }
      boolean fitted = row.first.role() == Role.FITTED;
      if (fitted == (row.second.role() == Role.FITTED)) {
        groups
            .computeIfAbsent(
                (fitted ? "Fitted by both" : "Held out of both") + row.first.kind(),
                any -> new ArrayList<>())
            .add(row);
      } else {
        uneven++;
      }
    }
    groups.values().forEach(group -> sentences.add(verdictOn(group)));
    if (groups.keySet().stream().noneMatch(group -> group.startsWith("Held out"))) {
      sentences.add(
          "No take was held out of both fits, so nothing here shows which predicts better.");
    }
    if (uneven > 0) {
      sentences.add(
          "Not counted: " + Text.count(uneven, "take") + " that only one of the fits saw.");
    }
    return sentences;
  }

  private String verdictOn(List<Row> group) {
    Scorecard.Measure measure = measures.get(0);
    Scorecard.Row any = Objects.requireNonNull(group.get(0).first);
    double sign = measure.higherIsBetter() ? 1 : -1;
    long first = group.stream().filter(row -> sign * row.difference(0) < 0).count();
    long second = group.stream().filter(row -> sign * row.difference(0) > 0).count();
    return Text.format(
        "%s, %s: the median is %s for %s and %s for %s; %s.",
        any.role() == Role.FITTED ? "Fitted by both" : "Held out of both",
        Text.count(group.size(), any.kind()),
        measure.format(Statistics.median(group, row -> row.value(0, 0))),
        names.get(0),
        measure.format(Statistics.median(group, row -> row.value(1, 0))),
        names.get(1),
        first == second
            ? "neither is closer more often"
            : names.get(first > second ? 0 : 1) + " is closer on " + Math.max(first, second));
  }
}
