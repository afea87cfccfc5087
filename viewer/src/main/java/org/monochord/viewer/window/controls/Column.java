package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;

/** A panel that keeps the width of its scroll pane, and so scrolls only up and down. */
public abstract class Column extends JPanel implements Scrollable {
  @Override
  public final Dimension getPreferredScrollableViewportSize() {
    return getPreferredSize();
  }

  @Override
  public final int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return UIScale.scale(20);
  }

  @Override
  public final int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public final boolean getScrollableTracksViewportWidth() {
    return true;
  }

  /** Has a part fill its room, and scroll where that is less than a height. */
  public static JScrollPane filling(Component part, int leastHeight) {
    Column column =
        new Column() {
          @Override
          public boolean getScrollableTracksViewportHeight() {
            return getParent().getHeight() >= leastHeight;
          }
        };
    column.setLayout(new BorderLayout());
    column.setOpaque(false);
    column.add(part);
    column.setPreferredSize(new Dimension(1, leastHeight));
    return Ui.scrolling(column);
  }
}
