package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrongCallsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "analyse study | \"analyse\" is not a command. After `monochord` comes one of: demo,",
        "import study a.wav | one of: string, frets, piano, chords",
        "export | A command is missing. After `monochord export` comes one of: sfz, csv, mushra",
        "--verbose | Unknown option",
        "info My Study | \"Study\" is one argument too many",
        "render model -o a.wav --pluck 0,2 | decimal point",
        "render model -o a.wav --rate 48k | not a whole number",
        "info --jsno model | Unknown option"
      })
  void theMessageNamesTheMistake(String call, String message) {
    assertThat(Cli.refused((Object[]) call.split(" ", -1))).contains(message);
  }

  @Test
  void anEmptyPathIsNotTheCurrentFolder() {
    assertThat(Cli.refused("import", "piano", "", "notes")).contains("the path is empty");
  }

  @Test
  void helpMayComeFirst() {
    assertThat(Cli.ok("help").out()).contains("Commands:");
    assertThat(Cli.ok("help", "export", "sfz").out()).contains("Usage: monochord export sfz");
  }
}
