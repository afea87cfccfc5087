package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** A visit to the window, which {@link OnPrivateScreen} runs in a JVM that has a display. */
interface Scenario {
  void run(Path folder) throws Exception;

  /**
   * Runs the scenario of each class that is named on standard input, and answers with a line. They
   * share one JVM, since starting and warming it costs more than most of them do.
   */
  static void main(String[] args) throws Exception {
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    PrintStream answers = System.out;
    System.setOut(System.err);
    BufferedReader orders =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String name = orders.readLine(); name != null; name = orders.readLine()) {
      Path folder = Path.of(orders.readLine());
      System.setProperty("monochord.data", folder.resolve("data").toString());
      System.setProperty("monochord.config", folder.resolve("config").toString());
      CapturedSound.unplug();
      runWatched(name, folder);
      answers.println("passed");
    }
    System.exit(0);
  }

  /** Also checks that the event thread read and wrote none of its files. A failure ends the JVM. */
  private static void runWatched(String name, Path folder) {
    try (Recording flight = new Recording()) {
      flight.enable("jdk.FileRead").withoutThreshold().withoutStackTrace();
      flight.enable("jdk.FileWrite").withoutThreshold().withoutStackTrace();
      flight.start();
      ((Scenario) Class.forName(name).getDeclaredConstructor().newInstance()).run(folder);
      flight.dump(folder.resolve("files.jfr"));
      List<RecordedEvent> accesses =
          RecordingFile.readAllEvents(folder.resolve("files.jfr")).stream()
              .filter(event -> event.hasField("path"))
              .filter(
                  event -> String.valueOf(event.getString("path")).startsWith(folder.toString()))
              .toList();
      assertThat(accesses).anyMatch(event -> threadOf(event).equals("monochord-job"));
      assertThat(accesses).noneMatch(event -> threadOf(event).startsWith("AWT-EventQueue"));
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }

  private static String threadOf(RecordedEvent event) {
    return event.getThread() == null ? "" : String.valueOf(event.getThread().getJavaName());
  }
}
