package org.monochord.viewer.window.controls;

import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.text.DefaultCaret;

/** Text that wraps to the width that it is given. */
public final class Paragraph extends JTextArea {
  public Paragraph(String text) {
    super(text);
    setEditable(false);
    setLineWrap(true);
    setWrapStyleWord(true);
    setOpaque(false);
    setFocusable(false);
    setBorder(BorderFactory.createEmptyBorder());
    ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
  }

  /** A layout must be free to make it narrower than it last was. */
  @Override
  public Dimension getPreferredSize() {
    return new Dimension(
        1,
        getWidth() > 1 ? super.getPreferredSize().height : getFontMetrics(getFont()).getHeight());
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  /** The caret is never seen, so it must not scroll the text. */
  @Override
  public void scrollRectToVisible(Rectangle part) {}

  @Override
  public void setBounds(int x, int y, int width, int height) {
    boolean rewrapped = width != getWidth();
    super.setBounds(x, y, width, height);
    if (rewrapped) {
      SwingUtilities.invokeLater(this::revalidate);
    }
  }
}
