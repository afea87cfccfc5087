package org.monochord.analysis.listening;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.io.CsvReader;
import org.monochord.core.io.CsvReader.Column;

/** The ballots in webMUSHRA's {@code mushra.csv}, each of them complete. */
record RatingsFile(List<String> tests, List<Ballot> ballots, List<String> warnings) {
  private static final int MAX_CONDITIONS = 32;
  private static final Pattern SCORE =
      Pattern.compile("\\+?\\d{1,3}([.,]\\d{0,20})?([eE][+-]?\\d{1,2})?");

  private static final Column TEST = Column.optional("session_test_id");
  private static final Column SESSION = Column.optional("session_uuid");

  /** Early versions of webMUSHRA write no session, only the answers to the questionnaire. */
  private static final List<Column> QUESTIONNAIRE =
      Stream.of("listener", "participant", "email", "name")
          .map(name -> Column.optional(name))
          .toList();

  private static final Column TRIAL = Column.required("trial_id", "trial");
  private static final Column STIMULUS =
      Column.required("rating_stimulus", "stimulus", "condition");
  private static final Column RATING = Column.required("rating_score", "score", "rating");

  private record Rating(
      String origin, String test, String listener, String trial, String condition, double score) {}

  static RatingsFile read(Path file, Set<String> ignoredTrials) {
    List<Column> columns =
        Stream.concat(Stream.of(TEST, SESSION, TRIAL, STIMULUS, RATING), QUESTIONNAIRE.stream())
            .toList();
    List<String> warnings = new ArrayList<>();
    List<Rating> ratings =
        without(
            ignoredTrials,
            named(CsvReader.read(file, columns, RatingsFile::rating), warnings),
            file);
    if (ratings.isEmpty()) {
      throw new InputException(
          file + " holds no ratings to analyse. Give the mushra.csv of a finished test.");
    }
    List<Ballot> ballots = ballots(ratings);
    ListeningResults.grouped(ballots, Ballot::trial).forEach(trial -> requireComplete(trial, file));
    int repeats =
        ratings.size() - ballots.stream().mapToInt(ballot -> ballot.scores().size()).sum();
    if (repeats > 0) {
      warnings.add(
          "Left out "
              + Text.count(repeats, "row")
              + " repeating an earlier one, as when results are sent twice.");
    }
    List<String> tests =
        ratings.stream().map(Rating::test).filter(test -> !test.isEmpty()).distinct().toList();
    if (tests.size() > 1) {
      warnings.add("The file holds " + tests.size() + " tests, which were pooled.");
    }
    return new RatingsFile(tests, ballots, warnings);
  }

  /** Joins names that differ only in letter case, and numbers the listeners that have none. */
  private static List<Rating> named(List<Rating> ratings, List<String> warnings) {
    Map<String, Set<String>> spellings = new LinkedHashMap<>();
    Set<List<String>> rated = new HashSet<>();
    List<Rating> named = new ArrayList<>();
    int nameless = 0;
    for (Rating rating : ratings) {
      String listener = rating.listener();
      // webMUSHRA writes a listener's rows together, so a repeat starts the next listener.
      if (listener.isEmpty()
          && (nameless == 0 || rated.contains(List.of(rating.trial(), rating.condition())))) {
        nameless++;
        rated.clear();
      }
      if (listener.isEmpty()) {
        rated.add(List.of(rating.trial(), rating.condition()));
        listener = "unnamed-" + nameless;
      }
      Set<String> seen =
          spellings.computeIfAbsent(
              listener.toLowerCase(Locale.ROOT), key -> new LinkedHashSet<>());
      seen.add(listener);
      named.add(
          new Rating(
              rating.origin(),
              rating.test(),
              seen.iterator().next(),
              rating.trial(),
              rating.condition(),
              rating.score()));
    }
    spellings.values().stream()
        .filter(seen -> seen.size() > 1)
        .forEach(
            seen -> warnings.add(String.join(" and ", seen) + " were taken for one listener."));
    if (nameless > 0) {
      warnings.add(
          "Some rows name no listener. By their order they are from "
              + Text.count(nameless, "listener")
              + ".");
    }
    return named;
  }

  private static Rating rating(CsvReader.Row row) {
    double score = score(row.get(RATING));
    String listener =
        Stream.concat(Stream.of(SESSION), QUESTIONNAIRE.stream())
            .map(row::get)
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElse("");
    // Letter case is folded, so that Reference and reference are one condition.
    return new Rating(
        row.origin(),
        row.get(TEST),
        listener,
        filled(row, TRIAL),
        filled(row, STIMULUS).toLowerCase(Locale.ROOT),
        score);
  }

  private static String filled(CsvReader.Row row, Column column) {
    if (row.get(column).isEmpty()) {
      throw new InputException(column.name() + " is empty. Fill it in, or delete the row.");
    }
    return row.get(column);
  }

  private static double score(String cell) {
    double score =
        SCORE.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    if (!(score <= 100)) {
      throw new InputException(
          (cell.isEmpty()
                  ? "rating_score is empty"
                  : "the rating_score \"" + cell + "\" is not a score")
              + ". Write a number from 0 to 100.");
    }
    return score;
  }

  private static List<Rating> without(Set<String> ignoredTrials, List<Rating> ratings, Path file) {
    for (String trial : ignoredTrials) {
      if (ratings.stream().noneMatch(rating -> rating.trial().equals(trial))) {
        throw new InputException(
            file
                + " has no trial \""
                + trial
                + "\" to ignore. Give a trial_id as the file spells it.");
      }
    }
    return ratings.stream().filter(rating -> !ignoredTrials.contains(rating.trial())).toList();
  }

  private static List<Ballot> ballots(List<Rating> ratings) {
    Map<List<String>, Ballot> ballots = new LinkedHashMap<>();
    for (Rating rating : ratings) {
      Ballot ballot =
          ballots.computeIfAbsent(
              List.of(rating.listener(), rating.trial()),
              key ->
                  new Ballot(rating.listener(), rating.trial(), new TreeMap<>(Conditions.ORDER)));
      Double earlier = ballot.scores().putIfAbsent(rating.condition(), rating.score());
      if (earlier != null && earlier != rating.score()) {
        throw new InputException(
            Text.format(
                "%s: listener %s has two different ratings of \"%s\" in trial %s. Delete one, or"
                    + " give each listener an id of their own.",
                rating.origin(), rating.listener(), rating.condition(), rating.trial()));
      }
    }
    return List.copyOf(ballots.values());
  }

  /**
   * webMUSHRA writes every condition of a trial, so a gap means that the file was cut or edited.
   */
  private static void requireComplete(List<Ballot> trial, Path file) {
    String id = trial.get(0).trial();
    Set<String> offered =
        trial.stream()
            .flatMap(ballot -> ballot.conditions().stream())
            .collect(Collectors.toCollection(TreeSet::new));

    if (offered.size() < 2 || offered.size() > MAX_CONDITIONS) {
      throw new InputException(
          Text.format(
              "%s: trial %s has %s, and a trial needs 2 to %d. Check that the file is whole.",
              file, id, Text.count(offered.size(), "condition"), MAX_CONDITIONS));
    }
    for (Ballot ballot : trial) {
      for (String condition : offered) {
        if (!ballot.scores().containsKey(condition)) {
          throw new InputException(
              Text.format(
                  "%s: listener %s has no rating of \"%s\" in trial %s. Restore that row,"
                      + " or delete the listener's other rows of the trial.",
                  file, ballot.listener(), condition, id));
        }
      }
    }
  }
}
