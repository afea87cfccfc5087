package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Recorder;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.viewer.window.controls.RowList;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.play.StringCanvas;

/**
 * Wrong files, no sound output, a rig that cannot be opened, and a window that is closed in
 * mid-recording.
 */
final class BadDay implements Scenario {
  private static final String LONG_PLAN =
      """
      simulation.speed = 1
      input.rate_hz = 8000
      take.seconds = 1
      pickups.positions = [0.2, 0.5]
      plan.takes = 60
      """;
  private static final String UNPLUGGED =
      """
      input.device = "An interface that is not there"
      pickups.positions = [0.2, 0.5]
      """;

  /** The demo's rig with shorter takes. The demo finds them done, and goes on to its fit. */
  private static final String SHORT_DEMO =
      """
      name = "Simulated seven-pickup string"
      simulation.speed = 1000
      input.rate_hz = 32000
      string = { note = "D3", length_mm = 648, mass_g_per_m = 2.2 }
      pickups.positions = [0.09, 0.23, 0.36, 0.47, 0.59, 0.72, 0.86]
      take.seconds = 0.7
      plan.pluck_positions = [0.22, 0.41, 0.11, 0.31]
      """;

  private Pilot pilot;

  @Override
  public void run(Path folder) throws Exception {
    AtomicFiles.writeText(Preferences.file(), "{\"theme\": ");
    pilot = new Pilot(folder, folder.resolve("nowhere"));
    assertThat(pilot.message()).contains("nowhere").doesNotContain("Exception");
    pilot.drop(Files.writeString(folder.resolve("broken.model"), "PK and nothing more"));
    assertThat(pilot.message()).contains("broken.model is damaged");
    pilot.look("error");
    pilot.press("Dismiss");
    assertThat(pilot.message()).isEmpty();
    for (String view : List.of("Record", "Measure", "Fit", "Compare", "Play")) {
      pilot.tab(view);
      pilot.settle();
      pilot.look("empty-" + view);
    }
    tryTheDemoWithoutSound();
    importRecordings();
    closeWhileRecording();
  }

  private void tryTheDemoWithoutSound() throws IOException {
    RigSetup rig = RigFile.parse(SHORT_DEMO, "the rig");
    new Recorder(rig, new Recorder.Listener() {})
        .record(pilot.folder.resolve("data/demo/study"), Plan.of(rig, Plan.Kind.STRING));
    pilot.tab("Start");
    pilot.press("Try the demo");
    pilot.settle();
    assertThat(pilot.text("Open files"))
        .contains("study (string, 4 takes)", "string.model (refined)");
    pilot.press("Listen");
    pilot.until("it is refused", pilot.frame.desk.messages::isVisible);
    assertThat(pilot.message()).startsWith("No sound output");
    pilot.find(JButton.class, "Listen");
    pilot.tab("Play");
    pilot.press("Pluck");
    JLabel sound = pilot.find(JLabel.class, "Sound");
    pilot.until("the lack of sound is told", () -> sound.getText().contains("no sound output"));
    StringCanvas string = pilot.all(StringCanvas.class).get(0);
    pilot.until(
        "the string swings through",
        () -> Arrays.stream(string.heights()).anyMatch(height -> height < -0.1));
    pilot.look("play-string");
    pilot.menu("Close study and models");
    pilot.find(JButton.class, "string.model");
    pilot.look("start-recent");
  }

  private void importRecordings() throws IOException {
    Path takes = pilot.folder.resolve("data/demo/study/takes");
    Path study = pilot.folder.resolve("<html><b>imported");
    pilot.drop(
        takes.resolve("pluck-1.wav"),
        Files.writeString(pilot.folder.resolve("notes.wav"), "not audio"));
    pilot.until("a study is suggested", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.type("Study folder (new, or one to add to)", study.toString());
    pilot.press("Import");
    pilot.settle();
    assertThat(pilot.message()).contains("notes.wav is not audio");
    assertThat(study).doesNotExist();
    pilot.look("import");
    Signal first = AudioFiles.read(takes.resolve("pluck-1.wav")).resampled(8000);
    previewATable(first, study);
    Signal second = AudioFiles.read(takes.resolve("pluck-2.wav")).resampled(8000);
    int frames = first.frames() + second.frames();
    Signal both = first.slice(0, frames).plus(second.slice(-first.frames(), frames));
    AudioFiles.write(
        pilot.folder.resolve("daw.wav"),
        Signal.of(both.rateHz(), both.channel(0), new double[frames], both.channel(3)));
    pilot.drop(pilot.folder.resolve("daw.wav"));
    pilot.until("a study is suggested", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.type("Study folder (new, or one to add to)", study.toString());
    pilot.press("Import");
    pilot.settle();
    assertThat(pilot.text("What will be stored")).startsWith("2 takes, on channels 1, 3.");
    assertThat(study).doesNotExist();
    pilot.look("import-cuts");
    pilot.press("Store the takes");
    pilot.settle();
    assertThat(pilot.text("Open files")).isEqualTo("Study: <html><b>imported (string, 2 takes)");
    pilot.type("Seed", "many");
    pilot.press("Start the fit");
    pilot.settle();
    assertThat(pilot.message()).contains("\"many\" is not a whole number");
    pilot.tab("Compare");
    pilot.settle();
    assertThat(pilot.plotTitles()).containsExactly("daw-1 (full scale = 1)");
    pilot.look("no-model");
    pilot.menu("Close study and models");
    assertThat(pilot.find(JButton.class, "<html><b>imported").getClientProperty("html")).isNull();
  }

  private void previewATable(Signal pluck, Path study) throws IOException {
    StringBuilder table = new StringBuilder("Time (s),neck (mV),bridge (mV),Marker\n");
    for (int i = 0; i < Math.min(pluck.frames(), pluck.rateHz()); i++) {
      table.append(
          (double) i / pluck.rateHz()
              + ","
              + 1000 * pluck.channel(0)[i]
              + ","
              + 1000 * pluck.channel(3)[i]
              + ",\n");
    }
    pilot.drop(Files.writeString(pilot.folder.resolve("bench.csv"), table));
    pilot.until("a study is suggested", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.type("Study folder (new, or one to add to)", study.toString());
    pilot.type("Arrays or columns to take", "bridge");
    pilot.press("Import");
    pilot.settle();
    assertThat(pilot.text("How it was read"))
        .contains(
            "Channels: bridge (mV, turned into V).",
            "neck (not asked for)",
            "the times in Time (s)");
    pilot.look("import-table");
    pilot.press("Cancel");
  }

  private void closeWhileRecording() throws Exception {
    Path study = pilot.folder.resolve("interrupted");
    pilot.drop(Files.writeString(pilot.folder.resolve("unplugged.toml"), UNPLUGGED));
    pilot.until("a study is suggested", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.type("Study folder", study.toString());
    pilot.press("Record the plan");
    pilot.settle();
    assertThat(pilot.message()).contains("audio input").doesNotContain("Exception");
    pilot.look("record-real-rig");

    pilot.drop(Files.writeString(pilot.folder.resolve("long.toml"), LONG_PLAN));
    pilot.until("a study is suggested", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.type("Study folder", study.toString());
    pilot.press("Record the plan");
    RowList<?> rows = pilot.find(RowList.class, "Takes");
    pilot.until("two takes are done", () -> rows.remarkOn(1).equals("good"));
    pilot.close();

    // The recorder leaves the rig safe before it returns, so no thread may still be inside it.
    assertThat(Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream))
        .noneMatch(call -> call.getClassName().equals(Recorder.class.getName()));
    Study kept = Study.open(study);
    assertThat(kept.takes()).hasSizeBetween(2, 59).allMatch(take -> kept.read(take).peak() > 0.01);
  }
}
