package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/** The report's figures in a grid that fills the view, and scrolls when it has too many rows. */
public final class FigureGrid extends Column {
  private static final int LEAST_ROW_HEIGHT = 240;
  private static final int LEAST_PANE_HEIGHT = 90;

  /** The title, the horizontal axis, the legend and the caption. */
  private static final int AROUND_PANES = 165;

  private final int rowHeight;
  private final boolean pair;

  private FigureGrid(Desk desk, List<Figure> figures, int columns) {
    setLayout(new GridLayout(0, columns, UIScale.scale(Ui.GAP), UIScale.scale(Ui.GAP)));
    setOpaque(false);
    int tallest = LEAST_ROW_HEIGHT;
    for (Figure figure : figures) {
      JPanel cell = Ui.clear(new BorderLayout());
      cell.add(new PlotPanel(desk, figure.name(), figure.chart()));
      if (!figure.caption().isEmpty()) {
        cell.add(Ui.padded(Ui.note(figure.caption()), 0, 8), BorderLayout.SOUTH);
      }
      add(cell);
      List<XYPlot> panes = ChartLook.panes(figure.chart());
      int label =
          UIScale.unscale(
              getFontMetrics(Theme.font(-1)).stringWidth(panes.get(0).getRangeAxis().getLabel()));
      tallest = Math.max(tallest, panes.size() * Math.max(LEAST_PANE_HEIGHT, label) + AROUND_PANES);
    }
    rowHeight = UIScale.scale(tallest);
    pair = columns == 1 && figures.size() == 2;
  }

  /** Two figures stand side by side where one above the other would have to scroll. */
  private int columns() {
    return pair
        ? (getParent().getHeight() < 2 * UIScale.scale(LEAST_ROW_HEIGHT) ? 2 : 1)
        : ((GridLayout) getLayout()).getColumns();
  }

  @Override
  public void doLayout() {
    ((GridLayout) getLayout()).setColumns(columns());
    super.doLayout();
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(
        1,
        pair
            ? UIScale.scale(LEAST_ROW_HEIGHT)
            : rowHeight * ((getComponentCount() + columns() - 1) / columns()));
  }

  /**
   * Lays out one model's figures, or two models' side by side with each pair on the same scales,
   * which zoom together.
   */
  public static JComponent of(Desk desk, List<List<Figure>> byModel) {
    List<Figure> first = byModel.get(0);
    if (byModel.size() == 1) {
      return Ui.scrolling(new FigureGrid(desk, first, first.size() > 2 ? 2 : 1));
    }
    List<Figure> paired = new ArrayList<>();
    for (int i = 0; i < Math.min(first.size(), byModel.get(1).size()); i++) {
      shareScales(first.get(i).chart(), byModel.get(1).get(i).chart());
      paired.addAll(List.of(first.get(i), byModel.get(1).get(i)));
    }
    return Ui.scrolling(new FigureGrid(desk, paired, 2));
  }

  private static void shareScales(JFreeChart left, JFreeChart right) {
    shareScale(left.getXYPlot().getDomainAxis(), right.getXYPlot().getDomainAxis());
    List<XYPlot> lefts = ChartLook.panes(left);
    List<XYPlot> rights = ChartLook.panes(right);
    for (int i = 0; i < Math.min(lefts.size(), rights.size()); i++) {
      shareScale(lefts.get(i).getRangeAxis(), rights.get(i).getRangeAxis());
    }
  }

  private static void shareScale(ValueAxis left, ValueAxis right) {
    if (left.getLabel().equals(right.getLabel())) {
      Range both = Range.combine(left.getRange(), right.getRange());
      left.setRange(both);
      right.setRange(both);
      follow(left, right);
      follow(right, left);
    }
  }

  private static void follow(ValueAxis leader, ValueAxis follower) {
    leader.addChangeListener(
        event -> {
          if (!leader.getRange().equals(follower.getRange())) {
            follower.setRange(leader.getRange());
          }
        });
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return getParent().getHeight() >= getPreferredSize().height;
  }
}
