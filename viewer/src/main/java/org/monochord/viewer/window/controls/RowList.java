package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.FontMetrics;
import java.awt.Insets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.swing.DefaultListModel;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.text.Position;

/** A list of names, each with a word on its state at the right. */
public final class RowList<T> extends JList<T> {
  private Function<T, String> remark = row -> "";
  private Predicate<T> alarming = row -> false;

  public RowList(String title, Function<T, String> nameOf) {
    Ui.named(this, title);
    setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    JLabel name = Ui.label("");
    JLabel state = Ui.label("");
    JPanel cell = Ui.padded(new JPanel(new BorderLayout(UIScale.scale(Ui.GAP), 0)), 4, 8);
    cell.add(name);
    cell.add(state, BorderLayout.EAST);
    setCellRenderer(
        (list, row, index, selected, focused) -> {
          state.setText(remark.apply(row));
          Insets around = cell.getInsets();
          int room =
              getWidth()
                  - around.left
                  - around.right
                  - UIScale.scale(Ui.GAP)
                  - state.getPreferredSize().width;
          name.setText(tail(nameOf.apply(row), name.getFontMetrics(name.getFont()), room));
          // The space keeps a text from being read as HTML.
          cell.setToolTipText(" " + nameOf.apply(row));
          name.setForeground(Theme.text());
          state.setForeground(alarming.test(row) ? Theme.warning() : Theme.muted());
          cell.setBackground(
              selected ? ColorFunctions.mix(Theme.accent(), Theme.paper(), 0.18f) : Theme.paper());
          return cell;
        });
    // Space and the digits belong to listening.
    getInputMap().put(KeyStroke.getKeyStroke("SPACE"), "none");
  }

  /** The names of a study's takes begin alike, so one that is too long loses its start. */
  private static String tail(String name, FontMetrics metrics, int room) {
    String shown = name;
    for (int from = 1; from < name.length() && metrics.stringWidth(shown) > room; from++) {
      shown = "…" + name.substring(from);
    }
    return shown;
  }

  public void offer(List<T> rows, Function<T, String> newRemark) {
    remark = newRemark;
    DefaultListModel<T> model = new DefaultListModel<>();
    model.addAll(rows);
    setModel(model);
  }

  /** Shows the remarks of some rows in the colour of a warning. */
  public void alarmAt(Predicate<T> rows) {
    alarming = rows;
  }

  public String remarkOn(int index) {
    return remark.apply(getModel().getElementAt(index));
  }

  @Override
  public int getNextMatch(String prefix, int start, Position.Bias bias) {
    return -1;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }
}
