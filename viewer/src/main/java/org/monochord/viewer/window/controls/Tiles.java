package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;

/** Small panels in even rows, with up to four in a row. */
public final class Tiles extends JPanel {
  private static final int MOST_COLUMNS = 4;

  private int askedHeight;

  public Tiles() {
    super(null);
    setOpaque(false);
  }

  @Override
  public void doLayout() {
    if (arrange(true) != askedHeight) {
      SwingUtilities.invokeLater(this::revalidate);
    }
  }

  @Override
  public Dimension getPreferredSize() {
    askedHeight = arrange(false);
    return new Dimension(1, askedHeight);
  }

  /** Returns the height that the tiles need, and puts them in their places if told to. */
  private int arrange(boolean placing) {
    List<Component> tiles = List.of(getComponents());
    int gap = UIScale.scale(Ui.GAP);
    int widest = tiles.stream().mapToInt(tile -> tile.getPreferredSize().width).max().orElse(1);
    int columns = Math.max(1, Math.min(MOST_COLUMNS, (getWidth() + gap) / (widest + gap)));
    int step = (getWidth() + gap) / columns;
    int y = 0;
    for (int first = 0; first < tiles.size(); first += columns) {
      List<Component> row = tiles.subList(first, Math.min(tiles.size(), first + columns));
      int height = row.stream().mapToInt(tile -> tile.getPreferredSize().height).max().orElse(0);
      for (int i = 0; placing && i < row.size(); i++) {
        row.get(i).setBounds(i * step, y, step - gap, height);
      }
      y += height + gap;
    }
    return Math.max(0, y - gap);
  }
}
