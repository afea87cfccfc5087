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
  private static final int LEAST_PLOT_HEIGHT = 200;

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

  /** Puts a part at the height that it needs above a plot, which gets the rest. */
  public static JScrollPane above(Component top, Component plot) {
    Column column =
        new Column() {
          @Override
          public boolean getScrollableTracksViewportHeight() {
            return getParent().getHeight() >= getPreferredSize().height;
          }
        };
    column.setLayout(new BorderLayout(0, UIScale.scale(Ui.GAP)));
    column.setOpaque(false);
    column.add(top, BorderLayout.NORTH);
    plot.setPreferredSize(new Dimension(1, UIScale.scale(LEAST_PLOT_HEIGHT)));
    column.add(plot);
    return Ui.scrolling(column);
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
