package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.Arrays;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/**
 * Parts from top to bottom, each as wide as the form. In a scroll pane it keeps the pane's width.
 */
public final class Form extends Column {
  public Form() {
    setLayout(null);
    setOpaque(false);
  }

  public Form with(Component part) {
    add(part);
    return this;
  }

  /** Adds a part under its label, and returns the two together. */
  public JPanel field(String label, JComponent part) {
    return field(label, part, part);
  }

  /**
   * Adds labelled parts side by side, and returns their line. Each is named for screen readers
   * already.
   */
  public JPanel fields(JComponent... parts) {
    JPanel line = Ui.clear(new GridLayout(1, 0, UIScale.scale(Ui.GAP), 0));
    for (JComponent part : parts) {
      line.add(field(part.getAccessibleContext().getAccessibleName(), part));
    }
    add(line);
    return line;
  }

  /** The same for a part that has a button beside it. */
  public JPanel field(String label, JComponent part, JComponent line) {
    JLabel name = Ui.muted(label);
    name.setLabelFor(Ui.named(part, label));
    JPanel both = Ui.clear(new BorderLayout(0, UIScale.scale(3)));
    both.add(name, BorderLayout.NORTH);
    both.add(line);
    add(both);
    return both;
  }

  @Override
  public void doLayout() {
    int y = getInsets().top;
    int width = getWidth() - getInsets().left - getInsets().right;
    for (Component part : getComponents()) {
      if (part.isVisible()) {
        part.setBounds(getInsets().left, y, width, part.getPreferredSize().height);
        y += part.getHeight() + UIScale.scale(Ui.GAP);
      }
    }
  }

  @Override
  public Dimension getPreferredSize() {
    int gap = UIScale.scale(Ui.GAP);
    int height =
        Arrays.stream(getComponents())
            .filter(Component::isVisible)
            .mapToInt(part -> part.getPreferredSize().height + gap)
            .sum();
    return new Dimension(1, Math.max(0, height - gap) + getInsets().top + getInsets().bottom);
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return false;
  }
}
