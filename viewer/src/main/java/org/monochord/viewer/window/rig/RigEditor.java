package org.monochord.viewer.window.rig;

import java.awt.BorderLayout;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.rig.RigText;
import org.monochord.core.study.Instrument;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Tabs;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Saving;

/**
 * Describes a rig, and saves it as an ordinary rig file. The file's own reader checks every change.
 */
@API(status = API.Status.INTERNAL)
public final class RigEditor extends JPanel {
  private static final String STRING =
      """
      pickups.positions = [0.09, 0.23, 0.36, 0.47, 0.59, 0.72, 0.86]
      take.seconds = 4
      trigger.wait_seconds = 30
      plan.pluck_positions = [0.22, 0.41, 0.11, 0.31]
      """;
  private static final String SOURCE = "The rig";

  private final Setting name;
  private final InputPage input;
  private final PlanPage plan;
  private final @Nullable StringPage string;
  private final MotionPage motion;
  private final Setting midiPort;
  private final Setting midiBaud;
  private final Setting midiChannel;
  private final Tabs pages = new Tabs("Parts of the rig");
  private final Paragraph problem = Ui.named(new Paragraph(""), "What is wrong with the rig");
  private final JPanel problemBox = Ui.padded(new JPanel(new BorderLayout()), 2, 8);
  private final JButton save;
  private @Nullable RigSetup draft;

  /**
   * Opens the editor.
   *
   * @param device shared with recording, so that the two never hold the input at once
   * @param close is given the file that was saved, or nothing
   */
  public RigEditor(
      Desk desk,
      RigSetup start,
      String fileName,
      DeviceNames devices,
      Jobs.Queue device,
      Consumer<Optional<Path>> close) {
    super(new BorderLayout());
    // A field that is being replaced passes through an empty text, which is not worth judging.
    Runnable changed = () -> SwingUtilities.invokeLater(this::follow);
    name = new Setting("Name of the rig", start.name(), "Name of the rig", changed);
    input =
        new InputPage(
            desk, start, devices.audioInputs(), device, () -> Optional.ofNullable(draft), changed);
    plan = new PlanPage(start, changed);
    string = start.string() == null ? null : new StringPage(start.string(), changed);
    motion = new MotionPage(start.serial(), devices.serialPorts(), changed);
    RigSetup.Midi midi =
        Objects.requireNonNullElse(
            start.midi(), new RigSetup.Midi(RigSetup.DEFAULT_DEVICE, null, 1));
    midiPort = new Setting("Port", midi.port(), "", changed);
    midiBaud = new Setting("Baud, for a serial port", midi.baud(), "a MIDI port", changed);
    midiChannel = new Setting("MIDI channel", midi.channel(), "", changed);
    addPage("Input and trigger", input);
    if (string != null) {
      addPage("String and pickups", Ui.scrolling(string.form));
    }
    addPage("Plan", Ui.scrolling(plan.form));
    addPage(
        string != null ? "Motion board" : "MIDI",
        Ui.scrolling(string != null ? motion.form : midiForm(devices)));

    save =
        Ui.primary(
            "Save the rig…",
            () -> {
              String text = RigText.of(Objects.requireNonNull(draft));
              Saving.ask(
                  desk,
                  fileName + ".toml",
                  () -> (file, progress) -> AtomicFiles.writeText(file, text),
                  file -> close.accept(Optional.of(file)));
            });
    problemBox.add(Ui.lines(2, problem));
    JPanel title = Ui.around(name.field);
    title.add(Ui.section("Rig editor"), BorderLayout.WEST);
    JPanel card = Ui.card(pages);
    card.add(title, BorderLayout.NORTH);
    card.add(
        Ui.line(problemBox, Ui.button("Cancel", () -> close.accept(Optional.empty())), save),
        BorderLayout.SOUTH);
    add(card);
    follow();
  }

  /**
   * Returns a rig to start from: a real one if there is an audio input, or else a simulated one.
   */
  public static RigSetup blank(Instrument instrument, boolean real) {
    return RigFile.parse(
        (instrument.isPlucked() ? STRING : "instrument = \"piano\"\n")
            + (real ? "" : "simulation.speed = 5\n"),
        SOURCE);
  }

  private void addPage(String title, JComponent content) {
    pages.page(title).add(content);
  }

  private Form midiForm(DeviceNames devices) {
    Form form = new Form();
    form.fields(midiPort.field, midiBaud.field, midiChannel.field);
    return form.with(
        Ui.note(
            devices.midiPorts().isEmpty()
                ? "No MIDI port was found."
                : "Part of a name is enough. The ports are: "
                    + String.join(", ", devices.midiPorts())));
  }

  private void follow() {
    try {
      draft = RigFile.parse(RigText.of(described()), SOURCE);
      problem.setText("");
    } catch (InputException e) {
      draft = null;
      problem.setText(
          String.valueOf(e.getMessage()).replaceFirst("^" + SOURCE + "(, line \\d+)?: ", ""));
    }
    Ui.styled(problemBox, draft == null ? "warning" : "paper");
    save.setEnabled(draft != null);
    // A simulated rig has a plucker and a piano of its own.
    pages.setEnabledAt(pages.getTabCount() - 1, !input.isSimulated());
    input.follow();
    motion.follow();
    Optional.ofNullable(string).ifPresent(StringPage::follow);
  }

  private RigSetup described() {
    RigSetup.StringRig rig = string == null ? null : plan.string(string, name.text());
    boolean real = !input.isSimulated();
    return new RigSetup(
        name.text(),
        input.input(rig == null ? 1 : rig.hasSlidingPickup() ? 2 : rig.rig().pickupCount()),
        input.trigger(plan.waitSeconds()),
        plan.takes(),
        rig,
        plan.piano(),
        real && rig != null ? motion.serial() : null,
        real && rig == null
            ? new RigSetup.Midi(
                midiPort.text(),
                midiBaud.text().isEmpty() ? null : midiBaud.whole(),
                midiChannel.whole())
            : null,
        input.simulation());
  }
}
