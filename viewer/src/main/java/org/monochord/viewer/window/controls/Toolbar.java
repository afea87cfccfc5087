package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.Arrays;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;

/** A row of controls that goes on in a further line where it lacks room, so that none is lost. */
@API(status = API.Status.INTERNAL)
public final class Toolbar extends JPanel {
  private static final int LINE_GAP = 4;

  private int askedHeight;

  public Toolbar(Component... parts) {
    super(null);
    setOpaque(false);
    Arrays.stream(parts).forEach(this::add);
  }

  @Override
  public void doLayout() {
    if (arrange(true) != getHeight()) {
      SwingUtilities.invokeLater(
          () -> {
            if (arrange(false) != askedHeight) {
              revalidate();
            }
          });
    }
  }

  @Override
  public Dimension getPreferredSize() {
    askedHeight = arrange(false);
    return new Dimension(1, askedHeight);
  }

  /** Returns the height that the parts need, and puts them in their places if told to. */
  private int arrange(boolean placing) {
    List<Component> parts = Arrays.stream(getComponents()).filter(Component::isVisible).toList();
    int line = parts.stream().mapToInt(part -> part.getPreferredSize().height).max().orElse(0);
    Insets around = getInsets();
    int right = getWidth() > 1 ? getWidth() - around.right : Integer.MAX_VALUE;
    int x = around.left;
    int y = around.top;
    for (Component part : parts) {
      Dimension size = part.getPreferredSize();
      if (x > around.left && x + size.width > right) {
        x = around.left;
        y += line + UIScale.scale(LINE_GAP);
      }
      if (placing) {
        part.setBounds(x, y + (line - size.height) / 2, size.width, size.height);
      }
      x += size.width + UIScale.scale(Ui.GAP - 2);
    }
    return y + line + around.bottom;
  }
}
