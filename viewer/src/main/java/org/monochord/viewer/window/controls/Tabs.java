package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import javax.swing.Icon;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.apiguardian.api.API;
import org.monochord.viewer.chart.Charts;

/** Tabs on a card, each with a page that is filled later. */
@API(status = API.Status.INTERNAL)
public final class Tabs extends JTabbedPane {
  public Tabs(String name) {
    super(TOP, SCROLL_TAB_LAYOUT);
    Ui.named(this, name);
    setRequestFocusEnabled(false);
    putClientProperty(
        FlatClientProperties.STYLE,
        "background: $Monochord.paper; focusColor: $Monochord.paper; tabInsets: 4,9,4,9; tabHeight:"
            + " 30");
  }

  public JPanel page(String title) {
    JPanel page = Ui.styled(new JPanel(new BorderLayout()), "paper");
    page.setBorder(new ScaledEmptyBorder(6, 0, 0, 0));
    addTab(title, page);
    return page;
  }

  /** Puts a number of warnings on a page's tab, so that they are seen from the other pages. */
  public void markWarnings(JPanel page, int count) {
    int index = indexOfComponent(page);
    setIconAt(index, count == 0 ? null : new Badge(String.valueOf(count)));
  }

  private record Badge(String text) implements Icon {
    @Override
    public void paintIcon(Component part, Graphics graphics, int x, int y) {
      Graphics2D g = Ui.smooth(graphics);
      g.setColor(Charts.ACCENT);
      g.fillRoundRect(x, y, getIconWidth(), getIconHeight(), getIconHeight(), getIconHeight());
      g.setColor(Color.BLACK);
      Ui.drawCentred(g, text, x + getIconWidth() / 2.0, y + getIconHeight() / 2.0);
      g.dispose();
    }

    @Override
    public int getIconWidth() {
      return UIScale.scale(9 + 7 * text.length());
    }

    @Override
    public int getIconHeight() {
      return UIScale.scale(16);
    }
  }
}
