package org.monochord.viewer.window.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Step;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.rig.DeviceNames;
import org.monochord.viewer.window.rig.RigEditor;

/** Chooses a rig file, the devices to run it on, and its plan. */
final class RigForm {
  /** The empty name stands for whatever the rig file says. */
  private static final String AS_IN_FILE = "";

  private final Desk desk;
  private final Runnable onChange;
  private final BiConsumer<RigSetup, String> editor;
  private final Form form = new Form();
  private final Choice<Entry> rig = new Choice<>("Rig", Entry::label, List.of(), this::userChose);
  private final Paragraph summary = Ui.note("");
  private final Choice<String> input;
  private final Choice<String> serial;
  private final Choice<String> midi;
  private final Choice<Plan.Kind> kind;
  private final JSpinner plucks = new JSpinner(new SpinnerNumberModel(1, 1, Rig.MAX_PLUCKS, 1));
  private final JButton rescan = Ui.button("Look for devices again", this::scan);
  private final JButton browse = Ui.small(Ui.button("Open…", this::browse));
  private final JButton edit = Ui.small(Ui.button("Edit…", this::edit));
  private final JButton create = Ui.small(Ui.button("New…", this::create));
  private final JPanel inputField;
  private final JPanel serialField;
  private final JPanel midiField;
  private final JPanel kindField;
  private final JPanel plucksField;
  private List<Entry> entries = List.of();
  private boolean hasInputs;
  private @Nullable DeviceNames devices;

  private record Entry(Path file, RigSetup setup) {
    String label() {
      return Ui.nameOf(file).replaceFirst("(?i)\\.toml$", "");
    }
  }

  private record Found(List<Entry> rigs, List<String> warnings, DeviceNames devices) {}

  /** The editor is given a rig to start from, and a name for its file. */
  RigForm(Desk desk, Runnable onChange, BiConsumer<RigSetup, String> editor) {
    this.editor = editor;
    this.desk = desk;
    this.onChange = onChange;
    input = devices("Audio input");
    serial = devices("Serial port");
    midi = devices("MIDI port");
    kind =
        new Choice<>(
            "Plan",
            each ->
                switch (each) {
                  case STRING -> "Plucks";
                  case PIANO -> "Keys by velocities";
                  case CHORDS -> "Chords";
                  case FRETS -> "Frets";
                },
            List.of(Plan.Kind.PIANO, Plan.Kind.CHORDS),
            onChange);
    plucks.addChangeListener(event -> onChange.run());
    form.with(Ui.section("Rig"));
    form.field("Rig file", rig);
    form.with(
        new Toolbar(
            Ui.named(create, "New rig"),
            Ui.named(edit, "Edit the rig"),
            Ui.named(browse, "Open a rig file")));
    form.with(summary);
    inputField = form.field("Audio input", input);
    serialField = form.field("Serial port", serial);
    midiField = form.field("MIDI port", midi);
    form.with(rescan);
    kindField = form.field("Plan", kind);
    plucksField = form.field("Plucks in the plan", plucks);
    Stream.of(inputField, serialField, midiField, kindField, plucksField)
        .forEach(field -> field.setVisible(false));
  }

  /** The form, to which the view adds its own fields. */
  Form form() {
    return form;
  }

  boolean hasScanned() {
    return devices != null;
  }

  DeviceNames devices() {
    return Objects.requireNonNullElse(devices, new DeviceNames(List.of(), List.of(), List.of()));
  }

  Optional<Path> file() {
    return rig.chosen().map(Entry::file);
  }

  /** The rig on the chosen devices. */
  Optional<RigSetup> setup() {
    return rig.chosen()
        .map(Entry::setup)
        .map(
            filed -> {
              RigSetup setup = chosen(input, inputField).map(filed::withInput).orElse(filed);
              setup = chosen(serial, serialField).map(setup::withSerialPort).orElse(setup);
              return chosen(midi, midiField).map(setup::withMidiPort).orElse(setup);
            });
  }

  Optional<Plan> plan() {
    return setup()
        .map(
            setup -> {
              List<Plan.Kind> kinds = Plan.Kind.of(setup);
              Plan plan =
                  Plan.of(setup, kind.chosen().filter(kinds::contains).orElse(kinds.get(0)));
              return setup.instrument().hasNotes()
                  ? plan
                  : plan.withTakes((Integer) plucks.getValue());
            });
  }

  void setEnabled(boolean enabled) {
    Stream.of(rig, input, serial, midi, kind, plucks, rescan, browse, edit, create)
        .forEach(part -> part.setEnabled(enabled));
  }

  /** Reads the rig files again, and lists the devices. */
  void scan() {
    List<Path> opened = entries.stream().map(Entry::file).toList();
    desk.jobs.start(
        "Looking for devices",
        job -> {
          List<Entry> rigs = new ArrayList<>();
          List<String> warnings = new ArrayList<>();
          for (Path file :
              Stream.concat(RigFile.shipped().stream(), opened.stream()).distinct().toList()) {
            try {
              rigs.add(new Entry(file, RigFile.load(file)));
            } catch (InputException e) {
              warnings.add(e.getMessage());
            }
          }
          return new Found(rigs, warnings, DeviceNames.scan());
        },
        this::offer);
  }

  void open(Path file) {
    read(file, this::userChose);
  }

  /** Goes to the rig that the open study remembers, or else to one that suits it. */
  void recall(@Nullable Path file) {
    if (file != null) {
      read(file, this::rigChosen);
    } else {
      desk.workspace.study().map(Study::instrument).ifPresent(this::chooseUsual);
    }
  }

  private void read(Path file, Runnable then) {
    desk.jobs.start(
        "Reading the rig file",
        job -> new Entry(file, RigFile.load(file)),
        entry -> {
          if (desk.workspace.isRecording()) {
            throw new InputException("A recording is running. Stop it before you change the rig.");
          }
          entries =
              Stream.concat(
                      entries.stream().filter(other -> !other.file().equals(file)),
                      Stream.of(entry))
                  .toList();
          rig.offer(entries);
          rig.choose(entry);
          then.run();
        });
  }

  /**
   * Moves to a rig for an instrument unless one is chosen: a real one if there is an input, else a
   * simulated one.
   */
  void suit(Instrument instrument) {
    if (rig.chosen().filter(entry -> entry.setup().instrument() == instrument).isEmpty()) {
      chooseUsual(instrument);
    }
  }

  private void chooseUsual(Instrument instrument) {
    entries.stream()
        .filter(entry -> entry.setup().instrument() == instrument)
        .min(
            Comparator.comparing((Entry entry) -> !isTheStudys(entry.setup()))
                .thenComparing(entry -> entry.setup().isSimulated() == hasInputs)
                .thenComparing(entry -> entry.setup().serial() != null)
                .thenComparing(
                    entry ->
                        entry.setup().simulation() != null
                            && entry.setup().simulation().fault() != null)
                .thenComparingInt(entry -> -entry.setup().input().channels().size())
                .thenComparing(Entry::label, Comparator.reverseOrder()))
        .ifPresent(rig::choose);
    rigChosen();
  }

  private void offer(Found found) {
    Optional<Entry> before = rig.chosen();
    List<Path> files = found.rigs().stream().map(Entry::file).toList();
    entries =
        Stream.concat(
                found.rigs().stream(),
                before.filter(entry -> !files.contains(entry.file())).stream())
            .toList();
    devices = found.devices();
    hasInputs = !devices.audioInputs().isEmpty();
    rig.offer(entries);
    input.offer(names(devices.audioInputs()));
    serial.offer(names(devices.serialPorts()));
    midi.offer(names(devices.midiPorts()));
    desk.messages.warn(found.warnings());
    if (before.isEmpty()) {
      chooseUsual(desk.workspace.study().map(Study::instrument).orElse(Instrument.STRING));
    } else {
      entries.stream()
          .filter(entry -> entry.file().equals(before.get().file()))
          .forEach(rig::choose);
      rigChosen();
    }
  }

  private void rigChosen() {
    rig.chosen()
        .map(Entry::setup)
        .ifPresent(
            setup -> {
              boolean real = !setup.isSimulated();
              boolean string = !setup.instrument().hasNotes();
              boolean midiOverSerial = setup.midi() != null && setup.midi().baud() != null;
              inputField.setVisible(real);
              serialField.setVisible(real && (setup.serial() != null || midiOverSerial));
              midiField.setVisible(real && setup.midi() != null && !midiOverSerial);
              rescan.setVisible(real);
              kindField.setVisible(Plan.Kind.of(setup).size() > 1);
              plucksField.setVisible(string);
              summary.setText(
                  Text.format(
                          "%s%s at %d Hz. %s",
                          setup.name().isEmpty() ? "" : setup.name() + ". ",
                          Text.count(setup.input().channels().size(), "channel"),
                          setup.input().rateHz(),
                          !real
                              ? "No device is opened."
                              : hasInputs ? "" : "No audio input was found.")
                      .strip());
              if (string) {
                // An earlier run may have been asked for more plucks than the file's plan has.
                List<Step> all = Plan.of(setup, Plan.Kind.STRING).withTakes(Rig.MAX_PLUCKS).steps();
                int recorded =
                    desk.workspace.study().stream()
                        .flatMap(
                            study -> all.stream().filter(step -> step.takeIn(study).isPresent()))
                        .mapToInt(step -> all.indexOf(step) + 1)
                        .max()
                        .orElse(0);
                plucks.setValue(
                    Math.max(recorded, Plan.of(setup, Plan.Kind.STRING).steps().size()));
              }
            });
    onChange.run();
  }

  /** A study keeps its rig's name and positions, even where it has no bookmark. */
  private boolean isTheStudys(RigSetup setup) {
    return setup.string() != null
        && desk.workspace.study().map(Study::rig).equals(Optional.of(setup.string().rig()));
  }

  private void userChose() {
    rigChosen();
    rig.chosen()
        .ifPresent(
            entry ->
                desk.workspace
                    .study()
                    .filter(study -> study.instrument() == entry.setup().instrument())
                    .ifPresent(
                        study ->
                            desk.bookmark(study.folder(), marks -> marks.withRig(entry.file()))));
  }

  private void edit() {
    setup().ifPresent(setup -> editor.accept(setup, rig.chosen().orElseThrow().label()));
  }

  private void create() {
    Instrument instrument =
        desk.workspace
            .study()
            .map(Study::instrument)
            .or(() -> setup().map(RigSetup::instrument))
            .orElse(Instrument.STRING);
    editor.accept(RigEditor.blank(instrument, hasInputs), "my-rig");
  }

  private void browse() {
    desk.dialogs.file("Open a rig file").ifPresent(this::open);
  }

  private Choice<String> devices(String name) {
    return new Choice<>(
        name,
        device -> device.equals(AS_IN_FILE) ? "As in the rig file" : device,
        List.of(AS_IN_FILE),
        onChange);
  }

  private static List<String> names(List<String> devices) {
    return Stream.concat(Stream.of(AS_IN_FILE), devices.stream()).toList();
  }

  private static Optional<String> chosen(Choice<String> choice, JPanel field) {
    return choice.chosen().filter(name -> field.isVisible() && !name.equals(AS_IN_FILE));
  }
}
