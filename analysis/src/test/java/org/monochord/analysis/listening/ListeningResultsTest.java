package org.monochord.analysis.listening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.InputException;

/** Every rating here is synthetic. */
class ListeningResultsTest {
  private static final String HEADER =
      "session_test_id,listener,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment\n";

  @TempDir Path folder;

  /** A listener's rows: the first trials miss the reference by a point, and the rest just pass. */
  private static String session(String id, int trials, int missed) {
    StringBuilder rows = new StringBuilder();
    for (int trial = 0; trial < trials; trial++) {
      String start = "synthetic,é" + id + "," + id + ",note-" + trial + ",";
      rows.append(start + "anchor," + (10 + trial) + ",900,\n")
          .append(start + "reference," + (trial < missed ? 89 : 90) + ",900,\n")
          .append(start + "model," + (missed > 3 ? "0" : "70.5") + ",900,\n");
    }
    return rows.toString();
  }

  private ListeningResults read(byte[] content, String... ignored) throws IOException {
    return ListeningResults.read(
        Files.write(folder.resolve("mushra.csv"), content), Set.of(ignored));
  }

  private ListeningResults read(String text, String... ignored) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), ignored);
  }

  @Test
  void excludesAboveFifteenPercentButNotAtIt() throws IOException {
    ListeningResults results =
        read(HEADER + session("a", 20, 0) + session("b", 20, 3) + session("c", 20, 4));
    assertThat(results.listeners())
        .containsExactly(
            new Listener("a", 20, 0, false),
            new Listener("b", 20, 3, false),
            new Listener("c", 20, 4, true));
    TrialGroup group = results.groups().get(0);
    assertThat(group.conditions())
        .extracting(Box::condition)
        .containsExactly("reference", "model", "anchor");
    assertThat(group.conditions().get(1).mean()).isEqualTo(70.5);
    assertThat(group.friedman().blocks()).isEqualTo(40);
    assertThat(group.friedmanByListener().blocks()).isEqualTo(2);
  }

  @Test
  void chordsAreTestedApartFromNotesAndPracticeCanBeIgnored() throws IOException {
    String chord =
        session("a", 1, 0).replace("note-", "chord-") + "synthetic,,a,chord-0,sum,50,1,\n";
    String practice = session("a", 1, 1).replace("note-0", "practice");
    String file = HEADER + practice + chord + session("a", 2, 0);
    ListeningResults results = read(file, "practice");
    assertThat(results.groups())
        .extracting(TrialGroup::name)
        .containsExactly("Single notes", "Chords");
    assertThat(results.groups().get(1).cliffsDelta())
        .hasSize(6)
        .contains(new CliffsDelta("model", "sum", 1, "large"));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("every listener is excluded");
    assertThatThrownBy(() -> read(file, "training")).hasMessageContaining("no trial \"training\"");
  }

  @Test
  void readsTheFileAsPeopleSaveIt() throws IOException {
    String clean = HEADER + session("a", 3, 0) + session("b", 3, 0);
    ListeningResults expected = read(clean);
    String european =
        ("Résultats\n" + clean.replace(',', ';').replace('.', ',') + ";;;;;;;\n")
            .replace("\n", "\r\n");
    assertThat(read(european.getBytes(Charset.forName("windows-1252")))).isEqualTo(expected);
    assertThat(read(clean.replace(',', '\t').getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(expected);
    assertThat(
            read(
                "\uFEFF"
                    + clean
                        .replace(HEADER, HEADER.toUpperCase(Locale.ROOT))
                        .replace("reference", "Reference")))
        .isEqualTo(expected);
    assertThat(read(clean.replace("900,\n", "900,\"dull, \"\"flat\"\"\nand short\"\n")))
        .isEqualTo(expected);
    assertThat(read(clean.replace("session_uuid", "age")).groups()).isEqualTo(expected.groups());
  }

  @Test
  void resultsSentTwiceCountOnce() throws IOException {
    ListeningResults results = read(HEADER + session("a", 2, 0) + session("a", 2, 0));
    assertThat(results.groups().get(0).friedman().blocks()).isEqualTo(2);
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("6 rows"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rating_score | points | rating_score",
        "70.5 | 101 | row 4: the rating_score \"101\"",
        "70.5 | -1 | 0 to 100",
        "70.5 | NaN | 0 to 100",
        "70.5 | '' | rating_score is empty",
        ",a,note-1,model | ,a,note-0,anchor | two different ratings",
        ",b,note-1,model | ,b,note-1,modle | listener a has no rating of \"modle\" in trial note-1",
        "note-1 | '' | trial_id is empty"
      })
  void aBrokenFileIsRefusedWithItsCause(String right, String wrong, String cause) {
    assertThatThrownBy(
            () -> read((HEADER + session("a", 2, 0) + session("b", 2, 0)).replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mushra.csv")
        .hasMessageContaining(cause);
  }

  @Test
  void aChangedOrCutFileGivesAResultOrARefusal() throws IOException {
    byte[] whole =
        (HEADER + session("a", 2, 0) + session("b", 2, 0)).getBytes(StandardCharsets.UTF_8);
    Random random = new Random(6);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      byte[] bytes =
          Arrays.copyOf(whole, round % 2 == 0 ? whole.length : 1 + random.nextInt(whole.length));
      bytes[random.nextInt(bytes.length)] =
          (byte) (round % 3 == 0 ? random.nextInt() : "\",;\n09.e-".charAt(random.nextInt(9)));
      try {
        assertThat(read(bytes).groups())
            .isNotEmpty()
            .allSatisfy(group -> assertThat(group.friedman().p()).isBetween(0.0, 1.0));
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("mushra.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 390);
  }

  @Test
  void aTestWithoutAHiddenReferenceOrWithoutNamesIsRead() throws IOException {
    ListeningResults results =
        read(
            (HEADER + session("a", 2, 0) + session("b", 2, 0))
                .replace("reference", "hidden")
                .replace("listener,session_uuid", "age,height"));
    assertThat(results.listeners())
        .extracting(Listener::id)
        .containsExactly("unnamed-1", "unnamed-2");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("not screened"));
  }

  @Test
  void withoutScreeningEveryListenerCounts() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("missed.csv"), HEADER + session("a", 2, 0) + session("b", 2, 2));
    assertThat(ListeningResults.read(file, Set.of()).keptListeners()).isOne();
    assertThat(ListeningResults.read(file, Set.of(), false).keptListeners()).isEqualTo(2);
  }

  @Test
  void namesThatDifferInCaseAreOneListener() throws IOException {
    String rows = session("a", 2, 0).replace("éa,a,note-1", "Éa,a,note-1") + session("b", 2, 0);
    assertThat(read(HEADER.replace("listener,session_uuid", "name,seat") + rows).warnings())
        .contains("éa and Éa were taken for one listener.");
  }
}
