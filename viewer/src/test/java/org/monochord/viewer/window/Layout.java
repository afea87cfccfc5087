package org.monochord.viewer.window;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.File;
import javax.swing.AbstractButton;
import javax.swing.CellRendererPane;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JViewport;
import javax.swing.SwingUtilities;

/** Finds text that has too little room. */
final class Layout {
  private Layout() {}

  /** Paths are left out: they may be of any length, and end in an ellipsis. */
  static boolean isCutOff(JComponent part) {
    String text =
        part instanceof JLabel label
            ? label.getText()
            : part instanceof AbstractButton button ? button.getText() : null;
    if (text == null
        || text.isBlank()
        || text.contains(File.separator)
        || SwingUtilities.getAncestorOfClass(CellRendererPane.class, part) != null) {
      return false;
    }
    Rectangle visible = part.getVisibleRect();
    boolean scrolls = SwingUtilities.getAncestorOfClass(JViewport.class, part) != null;
    Dimension wanted = part.getUI().getPreferredSize(part);
    return scrolls
        ? part.getWidth() < wanted.width
        : visible.width < wanted.width || visible.height < wanted.height;
  }
}
