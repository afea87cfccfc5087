package org.monochord.viewer.window;

import java.awt.Rectangle;
import java.awt.datatransfer.DataFlavor;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.table.JTableHeader;

/** Works and reads a table of the window. */
record TableHand(Pilot pilot, JTable table) {
  /** A column's cells, from the top. */
  List<Object> column(String heading) {
    return Pilot.read(
        () ->
            IntStream.range(0, table.getRowCount())
                .mapToObj(row -> table.getValueAt(row, indexOf(heading)))
                .toList());
  }

  void sortBy(String heading) {
    JTableHeader header = table.getTableHeader();
    pilot.click(header, () -> Pilot.middleOf(header.getHeaderRect(indexOf(heading))));
    pilot.until("it is sorted", () -> !table.getRowSorter().getSortKeys().isEmpty());
  }

  void select(int row) {
    // The table's own pane may lie in one that scrolls too.
    JComponent pane = (JComponent) table.getParent().getParent();
    Pilot.act(() -> pane.scrollRectToVisible(new Rectangle(pane.getSize())));
    Pilot.act(() -> table.scrollRectToVisible(table.getCellRect(row, 0, true)));
    pilot.click(table, () -> Pilot.middleOf(table.getCellRect(row, 0, true)));
  }

  List<String> copied() {
    pilot.press("Copy");
    return Pilot.read(
        () ->
            table
                .getToolkit()
                .getSystemClipboard()
                .getData(DataFlavor.stringFlavor)
                .toString()
                .lines()
                .toList());
  }

  private int indexOf(String heading) {
    return table.getColumn(heading).getModelIndex();
  }
}
