package org.monochord.viewer.window.controls;

import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JComboBox;

/** A drop-down list whose listener hears only of the user's own choices. */
public final class Choice<T> extends JComboBox<T> {
  private boolean filling;

  public Choice(String name, Function<T, String> text, List<T> options, Runnable onChoice) {
    setRenderer(Ui.renderer(text));
    Ui.named(this, name);
    options.forEach(this::addItem);
    addActionListener(
        event -> {
          if (!filling) {
            onChoice.run();
          }
        });
  }

  /** Replaces the options, keeping the chosen one if it is still among them. */
  public void offer(List<T> options) {
    Optional<T> before = chosen();
    filling = true;
    removeAllItems();
    options.forEach(this::addItem);
    before.ifPresent(this::setSelectedItem);
    filling = false;
  }

  public void choose(T option) {
    filling = true;
    setSelectedItem(option);
    filling = false;
  }

  public Optional<T> chosen() {
    return Optional.ofNullable(getItemAt(getSelectedIndex()));
  }

  @Override
  public Dimension getMaximumSize() {
    return getPreferredSize();
  }
}
