package org.monochord.viewer.window.rig;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.apiguardian.api.API;
import org.monochord.core.Text;
import org.monochord.core.rig.PickupLayout;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/**
 * The string with its pickups, which can be dragged along it, and a bar for how well they see each
 * partial.
 */
@API(status = API.Status.INTERNAL)
public final class PickupCanvas extends JPanel {
  private static final int SIDE = 20;
  private static final int STRING_Y = 22;
  private static final int PICKUP_SIZE = 20;
  private static final int BARS_TOP = 104;
  private static final int FOOT = 18;

  private List<Double> positions = List.of();
  private int held = -1;
  private int drawnPartial;

  PickupCanvas(Consumer<List<Double>> onMove) {
    setOpaque(false);
    Ui.named(this, "Pickups on the string");
    setToolTipText("Drag a pickup. Point at a bar to see that partial on the string.");
    setPreferredSize(UIScale.scale(new Dimension(1, 180)));
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            held =
                IntStream.range(0, positions.size())
                    .boxed()
                    .filter(
                        p ->
                            event.getY() < UIScale.scale(BARS_TOP)
                                && Math.abs(xOf(positions.get(p)) - event.getX())
                                    < UIScale.scale(PICKUP_SIZE))
                    .min(
                        Comparator.comparingDouble(
                            p -> Math.abs(xOf(positions.get(p)) - event.getX())))
                    .orElse(-1);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            if (held >= 0 && held < positions.size()) {
              List<Double> moved = new ArrayList<>(positions);
              moved.set(
                  held,
                  Math.max(1, Math.min(199, Math.round(200 * shareAt(event.getX())))) / 200.0);
              onMove.accept(moved);
            }
          }

          @Override
          public void mouseMoved(MouseEvent event) {
            drawnPartial =
                event.getY() < UIScale.scale(BARS_TOP)
                    ? 0
                    : (int)
                        Math.min(
                            PickupLayout.PARTIALS,
                            1 + PickupLayout.PARTIALS * shareAt(event.getX()));
            repaint();
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  void display(List<Double> newPositions) {
    positions = newPositions;
    repaint();
  }

  public double xOf(double position) {
    return UIScale.scale(SIDE) + position * (getWidth() - 2.0 * UIScale.scale(SIDE));
  }

  private double shareAt(int x) {
    return (x - xOf(0)) / (xOf(1) - xOf(0));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    List<Integer> hidden = PickupLayout.hidden(positions, PickupLayout.PARTIALS);
    paintString(g, drawnPartial > 0 ? drawnPartial : hidden.stream().findFirst().orElse(0));
    for (int p = 0; p < positions.size(); p++) {
      paintPickup(g, p);
    }
    g.setColor(Theme.muted());
    g.drawString(
        "How well the pickups see each partial", (int) xOf(0), UIScale.scale(BARS_TOP - 6));
    double bottom = getHeight() - UIScale.scale(FOOT);
    double width = (xOf(1) - xOf(0)) / PickupLayout.PARTIALS;
    for (int n = 1; n <= PickupLayout.PARTIALS; n++) {
      double height =
          2 + PickupLayout.visibility(positions, n) * (bottom - UIScale.scale(BARS_TOP) - 2);
      double left = xOf(0) + (n - 1) * width;
      g.setColor(
          hidden.contains(n)
              ? Theme.warning()
              : Theme.faded(Theme.accent(), n == drawnPartial ? 255 : 150));
      g.fill(new Rectangle2D.Double(left + 2, bottom - height, width - 4, height));
      g.setColor(hidden.contains(n) ? Theme.warning() : Theme.muted());
      Ui.drawCentred(g, String.valueOf(n), left + width / 2, bottom + UIScale.scale(FOOT) / 2.0);
    }
    g.dispose();
  }

  /** Draws the string at rest, and the shape of a partial over it. */
  private void paintString(Graphics2D g, int partial) {
    double y = UIScale.scale(STRING_Y);
    double reach = UIScale.scale(14);
    Path2D shape = new Path2D.Double();
    shape.moveTo(xOf(0), y);
    for (int i = 1; i <= 600; i++) {
      shape.lineTo(xOf(i / 600.0), y - reach * Math.sin(partial * Math.PI * i / 600));
    }
    g.setColor(Theme.warning());
    g.draw(shape);
    g.setColor(Theme.text());
    g.fill(new Rectangle2D.Double(xOf(0), y - 1, xOf(1) - xOf(0), 2));
    for (int end = 0; end <= 1; end++) {
      g.fill(new RoundRectangle2D.Double(xOf(end) - 3, y - reach, 6, 2 * reach, 4, 4));
    }
  }

  private void paintPickup(Graphics2D g, int index) {
    double x = xOf(positions.get(index));
    double size = UIScale.scale(PICKUP_SIZE);
    double top = UIScale.scale(STRING_Y) + size;
    g.setColor(Theme.accent());
    g.draw(new Line2D.Double(x, top - size, x, top));
    g.fill(new RoundRectangle2D.Double(x - 0.6 * size, top, 1.2 * size, size, 8, 8));
    g.setColor(Theme.paper());
    Ui.drawCentred(g, String.valueOf(index + 1), x, top + size / 2);
    // Positions that would run into one another are in the field below.
    if (positions.stream().filter(other -> Math.abs(xOf(other) - x) < 1.9 * size).count() == 1) {
      g.setColor(Theme.muted());
      Ui.drawCentred(g, Text.format("%.3f", positions.get(index)), x, top + 1.5 * size);
    }
  }
}
