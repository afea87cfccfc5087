package org.monochord.viewer.window.play;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.rig.Pickup;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;
import org.monochord.viewer.window.controls.Ui;

/** The sliders that change a string, with its constants in their units where the rig gave them. */
final class VariationForm extends JPanel {
  /** A slider has this many steps to either side of 1, at equal ratios. */
  private static final int STEPS = 200;

  private final StringDescription fitted;
  private final StringDescription.@Nullable Wire wire;
  private final Runnable onChange;
  private final Map<Variation.Factor, JSlider> sliders = new EnumMap<>(Variation.Factor.class);
  private final Map<Variation.Factor, JLabel> values = new EnumMap<>(Variation.Factor.class);
  private final JLabel law = Ui.named(Ui.label(""), "F0 and B");
  private final JButton reset = Ui.button("Reset", this::reset);
  private final JButton save;
  private List<Double> pickups = List.of();

  VariationForm(
      StringDescription fitted,
      StringDescription.@Nullable Wire wire,
      Runnable onChange,
      Runnable onSave) {
    super(new GridLayout(0, 1));
    this.fitted = fitted;
    this.wire = wire;
    this.onChange = onChange;
    save = Ui.button("Save as…", onSave);
    add(law);
    for (Variation.Factor factor : Variation.Factor.values()) {
      String name = factor.name().charAt(0) + factor.toString().substring(1);
      JSlider slider = Ui.named(new JSlider(-STEPS, STEPS, 0), name);
      JLabel value = Ui.named(Ui.label(""), name + " value");
      slider.setOpaque(false);
      slider.addChangeListener(event -> changed());
      sliders.put(factor, slider);
      values.put(factor, value);
      JPanel row = Ui.clear(new BorderLayout());
      row.add(Ui.line(Ui.muted(name), value), BorderLayout.NORTH);
      row.add(slider);
      add(row);
    }
    setOpaque(false);

    describe();
  }

  /** Returns Reset and Save as, for a toolbar. */
  JPanel buttons() {
    return Ui.row(reset, save);
  }

  Variation variation() {
    return Variation.of(this::factor, pickups);
  }

  private boolean isChanged() {
    return !variation().equals(Variation.NONE);
  }

  void movePickup(int index, double position) {
    List<Double> moved =
        new ArrayList<>(
            variation().appliedTo(fitted.pickups()).stream().map(Pickup::position).toList());
    moved.set(index, position);
    pickups = moved;
    changed();
  }

  private void reset() {
    pickups = List.of();
    sliders.values().forEach(slider -> slider.setValue(0));
    changed();
  }

  private void changed() {
    describe();
    onChange.run();
  }

  /** Three digits, so that the command line can be given the very factor that is shown. */
  private double factor(Variation.Factor factor) {
    double most =
        switch (factor) {
          case LENGTH -> 2;
          case TENSION, MASS -> 4;
          case STIFFNESS, DAMPING -> 10;
        };
    double exact =
        Math.pow(most, (double) Objects.requireNonNull(sliders.get(factor)).getValue() / STEPS);
    return new BigDecimal(exact, new MathContext(3)).doubleValue();
  }

  private void describe() {
    Variation change = variation();
    StringLaw changed = fitted.law().varied(change);
    law.setText(Text.format("F0 %.2f Hz, B %.2e", changed.f0Hz(), changed.inharmonicity()));
    values.forEach(
        (factor, label) ->
            label.setText(
                inUnits(factor, change.factor(factor))
                    + Text.format("× %.3g", change.factor(factor))));
    reset.setEnabled(isChanged());
    save.setEnabled(isChanged());
  }

  private String inUnits(Variation.Factor factor, double times) {
    return wire == null
        ? ""
        : switch (factor) {
          case TENSION -> Text.format("%.1f N, ", times * wire.tensionN(fitted.law()));
          case LENGTH -> Text.format("%.0f mm, ", times * wire.lengthMm());
          case MASS -> Text.format("%.2f g/m, ", times * wire.massGPerM());
          case STIFFNESS ->
              Text.format("%.2e N·m², ", times * wire.bendingStiffnessNm2(fitted.law()));
          case DAMPING -> "";
        };
  }
}
