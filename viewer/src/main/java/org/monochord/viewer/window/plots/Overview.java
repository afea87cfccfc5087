package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JPanel;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/** The whole take in small, with a frame around what is in view. Dragging in it pans. */
public final class Overview extends JPanel {
  private final TimeAxis time;
  private final Trace trace;

  public Overview(TimeAxis time, Trace trace) {
    this.time = time;
    this.trace = trace;
    setOpaque(false);
    Ui.named(this, "Overview");
    setToolTipText("The whole take. Drag to move the view.");
    setPreferredSize(UIScale.scale(new Dimension(100, 28)));
    time.onSpans(this::repaint);
    time.onMarks(this::repaint);
    MouseAdapter panning =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            mouseDragged(event);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            time.pan(time.whole().to() * event.getX() / getWidth() - time.view().middle());
          }
        };
    addMouseListener(panning);
    addMouseMotionListener(panning);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    int height = getHeight() - 1;
    g.setColor(Theme.faded(Theme.rule(), 90));
    g.fillRoundRect(0, 0, getWidth(), getHeight(), 6, 6);
    TracePainter.paint(
        g,
        new Rectangle(getSize()),
        time.whole(),
        Math.max(1e-9, 1.1 * trace.peak()),
        trace,
        Source.MEASURED.color(),
        new BasicStroke(1));
    double pixelsPerSecond = (getWidth() - 1) / time.whole().to();
    Shape frame =
        new RoundRectangle2D.Double(
            time.view().from() * pixelsPerSecond,
            0,
            Math.max(3, time.view().seconds() * pixelsPerSecond),
            height,
            6,
            6);
    g.setColor(Theme.faded(Theme.accent(), 40));
    g.fill(frame);
    g.setColor(Theme.accent());
    g.draw(frame);
    g.setColor(Theme.current().ink(Charts.BASELINE));
    int playhead = (int) (time.playheadSeconds() * pixelsPerSecond);
    g.drawLine(playhead, 0, playhead, height);
    g.dispose();
  }
}
