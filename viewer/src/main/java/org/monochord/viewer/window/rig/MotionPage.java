package org.monochord.viewer.window.rig;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.core.rig.RigSetup;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;

/** The GRBL board that moves a sliding pickup or works a plucker. */
final class MotionPage {
  private static final RigSetup.Serial USUAL =
      new RigSetup.Serial("", 115_200, true, 1500, 60, null, null, null);

  final Form form = new Form();

  private final RigSetup.Serial start;
  private final Setting port;
  private final Setting baud;
  private final Setting feed;
  private final Setting pulse;
  private final JCheckBox home;
  private final JCheckBox solenoid;
  private final Carriage slide;
  private final Carriage plucker;

  /** No millimetres are suggested: they must be measured on the rig. */
  private final class Carriage {
    final JCheckBox used;
    final List<Setting> settings;
    final JPanel fields;

    Carriage(String name, String purpose, RigSetup.@Nullable Axis axis, Runnable onChange) {
      used = Ui.check(purpose, axis != null, onChange);
      settings =
          List.of(
              new Setting(
                  name + " axis", axis == null ? null : axis.letter(), "X, Y or Z", onChange),
              new Setting(name + " at 0 (mm)", axis == null ? null : axis.startMm(), "", onChange),
              new Setting(name + " at 1 (mm)", axis == null ? null : axis.endMm(), "", onChange),
              new Setting(name + " min (mm)", axis == null ? null : axis.minMm(), "", onChange),
              new Setting(name + " max (mm)", axis == null ? null : axis.maxMm(), "", onChange));
      fields =
          form.with(used)
              .fields(settings.stream().map(setting -> setting.field).toArray(JComponent[]::new));
    }

    RigSetup.@Nullable Axis axis() {
      return used.isSelected()
          ? new RigSetup.Axis(
              settings.get(0).text(),
              settings.get(1).number(),
              settings.get(2).number(),
              settings.get(3).number(),
              settings.get(4).number())
          : null;
    }
  }

  MotionPage(RigSetup.@Nullable Serial serial, List<String> ports, Runnable onChange) {
    start = Objects.requireNonNullElse(serial, USUAL);
    port =
        new Setting(
            "Serial port",
            start.port(),
            ports.isEmpty() ? "none was found" : String.join(", ", ports),
            onChange);
    baud = new Setting("Baud", start.baud(), "", onChange);
    feed = new Setting("Feed (mm/min)", start.feedMmPerMinute(), "", onChange);
    pulse =
        new Setting(
            "Solenoid's pulse (s)",
            Objects.requireNonNullElse(start.pulseSeconds(), 0.05),
            "",
            onChange);
    home = Ui.check("Home before the first move", start.home(), onChange);
    solenoid = Ui.check("A solenoid plucks the string", start.pulseSeconds() != null, onChange);
    form.fields(port.field, baud.field, feed.field, pulse.field);
    form.with(new Toolbar(solenoid, home));
    slide = new Carriage("Slide", "A carriage moves the sliding pickup", start.slide(), onChange);
    plucker = new Carriage("Plucker", "A carriage moves the plucker", start.plucker(), onChange);
    form.with(
        Ui.note(
            "With no solenoid and no carriage, no board is used. The millimetres are machine"
                + " coordinates: where a carriage would be at the string's two ends, and its"
                + " limits. Measure them on your own rig. Nothing moves while you edit."));
  }

  RigSetup.@Nullable Serial serial() {
    boolean plucks = solenoid.isSelected() || plucker.used.isSelected();
    return plucks || slide.used.isSelected()
        ? new RigSetup.Serial(
            port.text(),
            baud.whole(),
            home.isSelected(),
            feed.number(),
            start.timeoutSeconds(),
            slide.axis(),
            plucker.axis(),
            plucks ? pulse.number() : null)
        : null;
  }

  void follow() {
    Stream.of(slide, plucker)
        .forEach(carriage -> carriage.fields.setVisible(carriage.used.isSelected()));
  }
}
