package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.SharedData;

/** The reports as a reader uses them: from the disk, in a real browser, with the mouse. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReportBrowserTest {
  private static final int SHIFT = 8;
  private static final String LANE = ".scope .u-over";
  private static final String READOUT = "document.querySelector('.scope output').textContent";

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(SharedData.program("chromium"), folder.resolve("profile"));
    browser.setWindow(1280, 800, "light");
    Fixtures.copyTo(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingFailedOrLeftTheDisk() {
    assertThat(browser.faults).isEmpty();
    assertThat(browser.requests)
        .isNotEmpty()
        .allMatch(address -> address.matches("(file|data|about):.*"));
  }

  @Test
  void aStringsWaveformsZoomToTheSampleAndOneSoundPlaysAtATime() throws IOException {
    Path report = report("string");
    browser.click("tbody a[href='#take-pluck-1']");
    browser.await("document.querySelector('" + LANE + "')");
    browser.await("document.querySelector('nav [aria-current]').textContent.startsWith('pluck-1')");
    assertThat(
            browser.valueOf("document.querySelector('nav').getBoundingClientRect().top").asDouble())
        .isZero();

    browser.click(".scope button");
    double whole = number(READOUT, "(\\d+) samples");
    browser.drag(LANE, 0.3, 0.4, 0);
    assertThat(number(READOUT, "(\\d+) samples") / whole).isCloseTo(0.1, within(0.01));
    double before = number(READOUT, "^(\\S+) to");
    browser.drag(LANE, 0.6, 0.2, SHIFT);
    assertThat(number(READOUT, "^(\\S+) to")).isGreaterThan(before);
    for (int turn = 0; turn < 7; turn++) {
      browser.mouse("mouseWheel", LANE, 0.5, Map.of("deltaX", 0, "deltaY", -200, "modifiers", 2));
    }
    browser.await(READOUT + ".includes(' 12 samples')");

    // The third pickup follows the cursor in the first, and reads out what the audio file holds.
    browser.mouse("mouseMoved", LANE, 0.4, Map.of());
    int frame = (int) number(READOUT, "Sample (\\d+)");
    String third = "document.querySelectorAll('.scope .lane > span')[2].textContent";
    for (String trace : List.of("measured", "model")) {
      Signal audio = AudioFiles.read(report.resolve("audio/pluck-1-" + trace + ".wav")).select(2);
      Signal shown = trace.equals("model") ? audio : audio.centred();
      assertThat(number(third, trace + " ([-\\d.e]+)"))
          .isCloseTo(shown.channel(0)[frame], within(2e-3 * audio.peak()));
    }

    browser.valueOf(
        "(async () => { for (const a of [...document.querySelectorAll('audio')].slice(0, 2)) {"
            + " a.loop = true; await a.play(); } })()");
    assertThat(
            browser
                .valueOf(
                    "[...document.querySelectorAll('audio')].filter(a => !a.paused).map(a =>"
                        + " a.getAttribute('src')).join()")
                .asText())
        .isEqualTo("audio/pluck-1-model-mix.wav");
    assertThat(AudioFiles.info(report.resolve("audio/pluck-1-model-mix.wav")).channels()).isOne();
    assertThat(browser.valueOf("document.querySelector('.players').textContent").asText())
        .containsPattern("Measured, \\d\\.\\d s");
    assertThat(
            browser
                .valueOf("document.querySelector('.map').querySelectorAll('td').length")
                .asLong())
        .isEqualTo(
            Files.readAllLines(report.resolve("scores-by-partial.csv")).stream()
                .filter(row -> row.startsWith("pluck-1,"))
                .count());
    assertThat(browser.valueOf("document.querySelector('.files').textContent").asText())
        .contains("scores.csv", "scores-by-version.csv", "level-errors.csv", "medians.csv");
  }

  @Test
  void aPianosMapLeadsToItsTakesAndItsKeysToEachOther() throws IOException {
    Path softer = folder.resolve("more/C4_v65.wav");
    AudioFiles.write(softer, AudioFiles.read(folder.resolve("piano/takes/C4-v80.wav")).times(0.7));
    Cli.ok("import", "piano", folder.resolve("piano"), softer.getParent());
    report("piano");
    String target =
        browser.valueOf("document.querySelector('.map a.ringed').getAttribute('href')").asText();
    browser.click(".map a.ringed");
    browser.await(
        "location.href.endsWith('" + target + "') && document.querySelector('" + LANE + "')");
    assertThat(browser.valueOf("document.querySelector(':target').textContent").asText())
        .contains("C4 at velocity 65, unseen");
    assertThat(browser.valueOf("document.querySelector(':target ~ .players').textContent").asText())
        .contains("Sampler", "Crossfade");
    for (int width : List.of(1280, 1024)) {
      browser.setWindow(width, 640, "dark");
      assertThat(
              browser
                  .valueOf(
                      "[...document.querySelectorAll('img')].every((plot, k, all) => plot.y =="
                          + " all[k ^ 1].y)")
                  .asBoolean())
          .as("plots in pairs")
          .isTrue();
      browser.await("document.documentElement.scrollWidth <= document.documentElement.clientWidth");
    }
    browser.setWindow(1280, 800, "light");
    String other =
        browser
            .valueOf("document.querySelector('nav b + .pages a:not([aria-current])').textContent")
            .asText();
    browser.click("nav b + .pages a:not([aria-current])");
    browser.await("document.title == 'Key " + other + "'");
  }

  private static Path report(String instrument) throws IOException {
    Path report = folder.resolve(instrument + "-report");
    Cli.ok(
        "compare",
        folder.resolve(instrument + "-refined.model"),
        folder.resolve(instrument),
        "-o",
        report);
    browser.open(report.resolve("index.html"));
    return report;
  }

  private static double number(String expression, String pattern) throws IOException {
    String text = browser.valueOf(expression).asText();
    MatchResult found =
        Pattern.compile(pattern)
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow(() -> new AssertionError(text));
    return Double.parseDouble(found.group(1));
  }
}
