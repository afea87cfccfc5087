package org.monochord.viewer.window.desk;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JPanel;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.study.Bookmarks;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.workflow.Demo;
import org.monochord.workflow.Workflow;

/** Opens whatever the user chooses or drops, telling studies, models, rigs and audio apart. */
public final class Opener {
  private final Desk desk;
  private final Jobs.Queue demos;
  private Consumer<List<Path>> importer = files -> {};
  private Consumer<Path> rigChooser = file -> {};

  /** What some paths turned out to be. */
  private record Found(
      List<Study> studies, List<OpenModel> models, List<Path> rigs, List<Path> others) {}

  private record Recalled(Found found, Bookmarks bookmarks, List<String> warnings) {}

  public Opener(Desk desk) {
    this.desk = desk;
    demos = desk.jobs.queue();
  }

  public void onRecordings(Consumer<List<Path>> handler) {
    importer = handler;
  }

  public void onRig(Consumer<Path> handler) {
    rigChooser = handler;
  }

  public void chooseStudy() {
    desk.dialogs
        .folder("Open a study's folder")
        .ifPresent(
            folder ->
                read(
                    () ->
                        new Found(
                            List.of(Study.inspect(folder)), List.of(), List.of(), List.of())));
  }

  public void chooseModel() {
    desk.dialogs
        .file("Open a model")
        .ifPresent(
            file ->
                read(
                    () ->
                        new Found(List.of(), List.of(OpenModel.read(file)), List.of(), List.of())));
  }

  public void chooseSecondModel() {
    desk.dialogs
        .file("Open a second model")
        .ifPresent(
            file ->
                desk.jobs.start(
                    "Opening " + Ui.nameOf(file),
                    job -> OpenModel.read(file),
                    model -> {
                      desk.workspace.setSecond(model);
                      desk.remember(file);
                      desk.goTo(View.COMPARE);
                    }));
  }

  public void chooseRecordings() {
    importer.accept(List.of());
  }

  public void createStudy(Instrument instrument) {
    desk.dialogs
        .save("Name the folder of the new " + instrument + " study", instrument + "-study")
        .ifPresent(
            folder ->
                desk.jobs.start(
                    "Creating the study",
                    job -> {
                      if (Study.exists(folder)) {
                        throw new InputException(
                            folder + " is a study already. Open it, or choose another name.");
                      }
                      if (Files.isRegularFile(folder)) {
                        throw new InputException(
                            folder + " is a file, and a study is a folder. Choose another name.");
                      }
                      return Workspace.emptyStudy(folder, instrument);
                    },
                    study -> {
                      desk.workspace.reset(study);
                      desk.status.say(
                          "The study's folder is made with its first take. Record one, or import"
                              + " recordings.");
                      desk.goTo(View.RECORD);
                    }));
  }

  public void open(List<Path> paths) {
    if (!paths.isEmpty()) {
      read(() -> sort(paths));
    }
  }

  /** Records a simulated instrument and fits it, where {@code monochord demo} does. */
  public void demo(Instrument instrument) {
    Path folder = Home.data().resolve("demo");
    desk.messages.clear();
    demos.replace(
        "Making the demo",
        job -> {
          Demo demo = Workflow.demo(instrument, folder, job).result();
          return recall(sort(List.of(demo.study().folder(), demo.model())));
        },
        this::show);
  }

  private void read(Supplier<Found> reading) {
    desk.messages.clear();
    desk.jobs.start("Opening", job -> recall(reading.get()), this::show);
  }

  /** A study that comes without a model brings those that it remembers, and its view. */
  private static Recalled recall(Found found) {
    Bookmarks bookmarks =
        found.studies().isEmpty() ? Bookmarks.NONE : Bookmarks.of(found.studies().get(0).folder());
    List<OpenModel> models = new ArrayList<>(found.models());
    List<String> warnings = new ArrayList<>();
    for (Path file : models.isEmpty() ? bookmarks.models() : List.<Path>of()) {
      try {
        OpenModel model = OpenModel.read(file);
        model.file().require(found.studies().get(0).instrument());
        models.add(model);
      } catch (InputException | UncheckedIOException e) {
        warnings.add("The study's last model was not opened. " + e.getMessage());
      }
    }
    models.forEach(
        model -> model.opened().warnings().forEach(warning -> warnings.add(warning.toString())));
    return new Recalled(
        new Found(found.studies(), models, found.rigs(), found.others()),
        found.models().isEmpty() ? bookmarks : bookmarks.at("", ""),
        warnings);
  }

  public static boolean isRig(Path file) {
    return Ui.nameOf(file).toLowerCase(Locale.ROOT).endsWith(".toml");
  }

  private static Found sort(List<Path> paths) {
    Found found =
        new Found(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Path path : paths) {
      String name = Ui.nameOf(path).toLowerCase(Locale.ROOT);
      if (name.equals("study.json")) {
        found
            .studies()
            .add(Study.inspect(Objects.requireNonNull(path.toAbsolutePath().getParent())));
      } else if (Study.exists(path)) {
        found.studies().add(Study.inspect(path));
      } else if (!Files.isDirectory(path)
          && (ModelFile.looksLikeOne(path) || name.endsWith(".model"))) {
        found.models().add(OpenModel.read(path));
      } else {
        (isRig(path) ? found.rigs() : found.others()).add(path);
      }
    }
    if (found.studies().size() > 1 || found.models().size() > 2) {
      throw new InputException(
          "The window holds one study and up to two models. Open fewer at once.");
    }
    return found;
  }

  private void show(Recalled recalled) {
    Found found = recalled.found();
    if (!found.studies().isEmpty() || !found.models().isEmpty()) {
      desk.workspace.open(found.studies().stream().findFirst().orElse(null), found.models());
      found.models().forEach(model -> desk.remember(model.path()));
      found.studies().forEach(study -> desk.remember(study.folder()));
      desk.status.say("Ready");
      desk.messages.warn(recalled.warnings());
      if (!found.studies().isEmpty()) {
        desk.restore(recalled.bookmarks());
      }
      desk.goTo(
          Arrays.stream(View.values())
              .filter(
                  view -> view != View.START && view.title().equals(recalled.bookmarks().view()))
              .findFirst()
              .orElseGet(this::usualView));
    }
    if (!found.others().isEmpty()) {
      importer.accept(Stream.concat(found.others().stream(), found.rigs().stream()).toList());
    } else {
      found.rigs().forEach(rigChooser);
    }
  }

  private View usualView() {
    return desk.workspace
        .study()
        .map(
            study ->
                study.takes().isEmpty()
                    ? View.RECORD
                    : desk.workspace.model().isEmpty() ? View.MEASURE : View.COMPARE)
        .orElse(View.PLAY);
  }

  /** What a view shows while there are no takes. */
  public JPanel noStudy(String title) {
    return Ui.empty(
        title,
        "Open a study, or record or import some takes.",
        Ui.primary("Open study…", this::chooseStudy),
        Ui.button("Record", () -> desk.goTo(View.RECORD)));
  }
}
