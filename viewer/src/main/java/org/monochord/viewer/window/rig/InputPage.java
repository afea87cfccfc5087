package org.monochord.viewer.window.rig;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.WiringCheck;
import org.monochord.analysis.cutting.ChannelList;
import org.monochord.core.rig.RigSetup;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.plots.Scopes;

/** The audio input and the trigger, beside the live meters and the wiring check. */
final class InputPage extends JPanel {
  /** No device has an empty name. */
  private static final String SIMULATED = "";

  private static final int FORM_WIDTH = 300;

  private final RigSetup start;
  private final Jobs.Queue queue;
  private final Supplier<Optional<RigSetup>> draft;
  private final Choice<String> device;
  private final Choice<Optional<RigSetup.Fault>> fault;
  private final JPanel faultField;
  private final Setting rate;
  private final Setting bits;
  private final Setting channels;
  private final Setting deviceChannels;
  private final Setting threshold;
  private final Setting quiet;
  private final Scopes scopes = new Scopes();
  private final MonitorButton monitor;
  private final JButton check = Ui.button("Check the wiring", this::checkWiring);
  private final Paragraph wiring =
      Ui.named(
          new Paragraph(
              "Press Monitor, pluck, and drag the orange mark to between the noise and the sound."),
          "Wiring");
  private RigSetup.@Nullable Input metered;
  private RigSetup.@Nullable Simulation simulated;
  private boolean checking;

  /** {@code draft} gives the rig as the editor has it, if that is a valid one. */
  InputPage(
      Desk desk,
      RigSetup start,
      List<String> inputs,
      Jobs.Queue queue,
      Supplier<Optional<RigSetup>> draft,
      Runnable onChange) {
    super(new BorderLayout(UIScale.scale(2 * Ui.GAP), 0));
    this.start = start;
    this.queue = queue;
    this.draft = draft;
    setOpaque(false);
    RigSetup.Input input = start.input();
    device =
        new Choice<>(
            "Audio input",
            name -> name.equals(SIMULATED) ? "Simulated: no device" : name,
            Stream.concat(
                    Stream.of(SIMULATED, RigSetup.DEFAULT_DEVICE, input.device()), inputs.stream())
                .distinct()
                .toList(),
            onChange);
    device.choose(start.isSimulated() ? SIMULATED : input.device());
    fault =
        new Choice<>(
            "Planted fault",
            each -> each.map(RigSetup.Fault::word).orElse("none"),
            Stream.concat(
                    Stream.of(Optional.<RigSetup.Fault>empty()),
                    Arrays.stream(RigSetup.Fault.values()).map(Optional::of))
                .toList(),
            onChange);
    fault.choose(Optional.ofNullable(start.simulation()).map(RigSetup.Simulation::fault));
    rate = new Setting("Rate (Hz)", input.rateHz(), "", onChange);
    bits = new Setting("Bits", input.bits(), "", onChange);
    boolean usual =
        start.string() != null && input.channels().equals(firstChannels(input.channels().size()));
    channels =
        new Setting(
            "Channels, in the pickups' order",
            usual ? null : input.channels(),
            "from 1 up, or such as 3-9",
            onChange);
    deviceChannels =
        new Setting(
            "Inputs of the device in all", input.deviceChannels(), "as the system says", onChange);
    threshold = new Setting("Trigger (dBFS)", start.trigger().thresholdDb(), "", onChange);
    quiet = new Setting("Quiet below (dBFS)", start.trigger().quietDb(), "", onChange);
    Form form = new Form();
    form.fields(device);
    form.fields(rate.field, bits.field);
    form.fields(channels.field);
    form.fields(deviceChannels.field);
    form.fields(threshold.field, quiet.field);
    faultField = form.fields(fault);
    JScrollPane settings = Ui.scrolling(form);
    settings.setPreferredSize(UIScale.scale(new Dimension(FORM_WIDTH, 0)));
    monitor = new MonitorButton(desk, queue, scopes, () -> draft.get().filter(setup -> !checking));
    scopes.onTrigger(threshold::set);
    JPanel live = Ui.around(scopes);
    live.add(new Toolbar(monitor, check), BorderLayout.NORTH);
    live.add(Ui.lines(3, wiring), BorderLayout.SOUTH);
    add(settings, BorderLayout.WEST);
    add(live);
    Ui.onShowing(
        this,
        () -> {
          if (!isShowing() && checking) {
            queue.cancel();
          }
        });
  }

  boolean isSimulated() {
    return device.chosen().orElseThrow().equals(SIMULATED);
  }

  RigSetup.Input input(int usualChannels) {
    return new RigSetup.Input(
        isSimulated() ? RigSetup.DEFAULT_DEVICE : device.chosen().orElseThrow(),
        rate.whole(),
        bits.whole(),
        channels.text().isEmpty()
            ? firstChannels(usualChannels)
            : channels.parsed(ChannelList::parse),
        deviceChannels.text().isEmpty() ? null : deviceChannels.whole());
  }

  RigSetup.Trigger trigger(double waitSeconds) {
    return new RigSetup.Trigger(
        threshold.number(), waitSeconds, quiet.number(), start.trigger().quietWaitSeconds());
  }

  RigSetup.@Nullable Simulation simulation() {
    RigSetup.Simulation before =
        Objects.requireNonNullElse(start.simulation(), new RigSetup.Simulation(1, 1));
    return isSimulated()
        ? new RigSetup.Simulation(
            before.speed(), before.seed(), fault.chosen().orElseThrow().orElse(null))
        : null;
  }

  /** Follows the draft. The input is opened again only if it has changed. */
  void follow() {
    faultField.setVisible(isSimulated() && start.string() != null);
    monitor.setEnabled(draft.get().isPresent() && !checking);
    check.setEnabled(draft.get().isPresent() || checking);
    draft
        .get()
        .ifPresent(
            setup -> {
              scopes.setTrigger(setup.trigger().thresholdDb());
              if (!setup.input().equals(metered)
                  || !Objects.equals(setup.simulation(), simulated)) {
                metered = setup.input();
                simulated = setup.simulation();
                scopes.setChannels(setup.input().channels());
                monitor.follow();
              }
            });
  }

  private void checkWiring() {
    if (checking) {
      queue.cancel();
      return;
    }
    WiringCheck tapping = new WiringCheck(draft.get().orElseThrow());
    monitor.release();
    setChecking(true);
    queue
        .follow(
            "Checking the wiring",
            tapping::stop,
            job -> tapping.run(prompt -> SwingUtilities.invokeLater(() -> wiring.setText(prompt))),
            report ->
                wiring.setText(
                    report.faults().isEmpty()
                        ? "The wiring is right: each tap was heard on its own input alone."
                        : String.join("\n", report.faults())))
        .whenOver(() -> setChecking(false));
  }

  private void setChecking(boolean now) {
    checking = now;
    check.setText(now ? "Stop the check" : "Check the wiring");
    follow();
  }

  private static List<Integer> firstChannels(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList();
  }
}
