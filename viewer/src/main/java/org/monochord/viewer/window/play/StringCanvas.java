package org.monochord.viewer.window.play;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.rig.Pickup;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/**
 * The string from end to end with its pickups. It is plucked by dragging it aside and letting go,
 * and a pickup may be dragged along it.
 */
public final class StringCanvas extends JPanel {
  /** The most that it can be pulled, in heights of the mean fitted pluck. */
  static final double MOST_HEIGHT = 1.5;

  private static final double LEAST_HEIGHT = 0.05;
  private static final double NEAREST_TO_END = 0.01;
  private static final int SIDE = 56;
  private static final int TOP = 30;
  private static final int FOOT = 78;
  private static final int PICKUP_SIZE = 22;

  private List<Pickup> pickups;
  private @Nullable BiConsumer<Integer, Double> onPickupMoved;

  /** The pickup that is being dragged, or −1. */
  private int dragged = -1;

  private double[] shape = {0, 0};
  private String caption = "";
  private int heardPickup;
  private @Nullable Pull pull;

  /** Where the string is held, as a fraction of its length, and how far aside. */
  record Pull(double position, double height) {}

  StringCanvas(List<Pickup> pickups, Runnable onGrab, Consumer<Pull> onRelease) {
    this.pickups = pickups;
    setOpaque(false);
    Ui.named(this, "String");
    setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            dragged = pickupAt(event);
            if (dragged < 0) {
              onGrab.run();
              mouseDragged(event);
            }
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            double position = (event.getX() - xOf(0)) / (xOf(1) - xOf(0));
            if (dragged >= 0) {
              Objects.requireNonNull(onPickupMoved)
                  .accept(
                      dragged,
                      Math.rint(
                              1000
                                  * Math.max(
                                      NEAREST_TO_END, Math.min(1 - NEAREST_TO_END, position)))
                          / 1000);
              return;
            }
            double height = (event.getY() - yOf(0)) / (yOf(1) - yOf(0));
            pull =
                new Pull(
                    Math.max(NEAREST_TO_END, Math.min(1 - NEAREST_TO_END, position)),
                    Math.max(-MOST_HEIGHT, Math.min(MOST_HEIGHT, height)));
            repaint();
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            if (dragged >= 0) {
              dragged = -1;
              return;
            }
            Pull last = pull;
            pull = null;
            display(new double[2], "");
            if (last != null && Math.abs(last.height()) >= LEAST_HEIGHT) {
              onRelease.accept(last);
            }
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  /** Shows a displacement at equally spaced points from end to end. */
  void display(double[] heights, String text) {
    shape = heights;
    caption = text;
    repaint();
  }

  /** Lets the pickups be dragged, and tells each new position by the pickup's index. */
  void onPickupMoved(BiConsumer<Integer, Double> listener) {
    onPickupMoved = listener;
  }

  void place(List<Pickup> moved) {
    pickups = moved;
    repaint();
  }

  /** Returns the height on the screen of the pickups' middles. */
  public double pickupY() {
    return getHeight() - UIScale.scale(FOOT - 8.0f - PICKUP_SIZE / 2.0f);
  }

  private int pickupAt(MouseEvent event) {
    double reach = UIScale.scale(PICKUP_SIZE);
    return IntStream.range(
            0,
            onPickupMoved == null || Math.abs(event.getY() - pickupY()) > reach
                ? 0
                : pickups.size())
        .boxed()
        .filter(p -> Math.abs(event.getX() - xOf(pickups.get(p).position())) <= reach)
        .min(
            Comparator.comparingDouble(
                p -> Math.abs(event.getX() - xOf(pickups.get(p).position()))))
        .orElse(-1);
  }

  void markPickup(int index) {
    heardPickup = index;
    repaint();
  }

  public double[] heights() {
    return shape;
  }

  public double xOf(double position) {
    return UIScale.scale(SIDE) + position * (getWidth() - 2.0 * UIScale.scale(SIDE));
  }

  public double yOf(double height) {
    double reach = (getHeight() - UIScale.scale(TOP + FOOT)) / 2.0;
    return UIScale.scale(TOP) + reach * (1 - height / MOST_HEIGHT);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    paintScales(g);
    for (int p = 0; p < pickups.size(); p++) {
      paintPickup(g, p);
    }
    Path2D line = new Path2D.Double();
    line.moveTo(xOf(0), yOf(0));
    if (pull != null) {
      line.lineTo(xOf(pull.position()), yOf(pull.height()));
    } else {
      for (int i = 1; i < shape.length - 1; i++) {
        line.lineTo(xOf(i / (shape.length - 1.0)), yOf(shape[i]));
      }
    }
    line.lineTo(xOf(1), yOf(0));
    g.setColor(Theme.accent());
    g.setStroke(
        new BasicStroke(UIScale.scale(2.5f), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(line);
    g.setColor(Theme.text());
    int post = UIScale.scale(14);
    for (int end = 0; end <= 1; end++) {
      g.fillRoundRect(
          (int) xOf(end) - post / 4, (int) yOf(0) - post, post / 2, 2 * post, post / 2, post / 2);
    }
    g.setFont(Theme.font(0));
    String text =
        pull != null
            ? Text.format("Held at %.3f of the length, height %.2f", pull.position(), pull.height())
            : caption;
    Ui.drawCentred(
        g,
        text.isEmpty() ? "Drag the string aside anywhere, and let go." : text,
        getWidth() / 2.0,
        UIScale.scale(12));
    g.dispose();
  }

  private void paintScales(Graphics2D g) {
    for (int height = -1; height <= 1; height++) {
      g.setColor(Theme.rule());
      g.draw(new Line2D.Double(xOf(0), yOf(height), xOf(1), yOf(height)));
      g.setColor(Theme.muted());
      Ui.drawCentred(g, String.valueOf(height), xOf(0) - UIScale.scale(18), yOf(height));
    }
    Ui.drawCentred(
        g,
        "Pickups, at fractions of the length"
            + (onPickupMoved == null ? "" : ". Drag one to move it."),
        getWidth() / 2.0,
        getHeight() - UIScale.scale(12.0f));
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.PI / 2, UIScale.scale(12), yOf(0));
    Ui.drawCentred(turned, "Height (mean pluck = 1)", UIScale.scale(12), yOf(0));
    turned.dispose();
  }

  private void paintPickup(Graphics2D g, int index) {
    double position = pickups.get(index).position();
    double x = xOf(position);
    double top = getHeight() - UIScale.scale(FOOT - 8.0f);
    int size = UIScale.scale(PICKUP_SIZE);
    boolean heard = index == heardPickup;
    g.setColor(Theme.rule());
    g.draw(new Line2D.Double(x, yOf(MOST_HEIGHT), x, top));
    g.setColor(heard ? Theme.accent() : Theme.rule());
    g.fill(new RoundRectangle2D.Double(x - size * 0.7, top, size * 1.4, size, 8, 8));
    g.setColor(heard ? Theme.paper() : Theme.text());
    Ui.drawCentred(g, String.valueOf(index + 1), x, top + size / 2.0);
    g.setColor(Theme.muted());
    // With many pickups the positions would run into one another.
    if (pickups.size() <= 12 || heard) {
      Ui.drawCentred(g, Text.format("%.3f", position), x, top + size * 1.5);
    }
  }
}
