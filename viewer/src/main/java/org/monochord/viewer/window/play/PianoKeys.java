package org.monochord.viewer.window.play;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.monochord.core.notes.Notes;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/**
 * An 88-key keyboard for the mouse and the letter keys. A key is struck harder the nearer its front
 * it is pressed.
 */
public final class PianoKeys extends JPanel {
  private static final int LOWEST = 21;
  static final int HIGHEST = 108;
  private static final int WHITE_KEYS = 52;
  private static final int SOFTEST = 10;
  private static final int FOOT = 20;

  private final IntPredicate fitted;
  private final Listener listener;
  private final BitSet held = new BitSet();
  private int down = -1;

  interface Listener {
    void pressed(int note, int velocity);

    void released(int note);
  }

  PianoKeys(IntPredicate fitted, Listener listener) {
    this.fitted = fitted;
    this.listener =
        new Listener() {
          @Override
          public void pressed(int note, int velocity) {
            held.set(note);
            repaint();
            listener.pressed(note, velocity);
          }

          @Override
          public void released(int note) {
            held.clear(note);
            repaint();
            listener.released(note);
          }
        };
    LetterKeys.attach(this, this.listener);
    setOpaque(false);
    Ui.named(this, "Keyboard");
    setPreferredSize(UIScale.scale(new Dimension(0, 160)));
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            moveTo(event.getPoint());
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            moveTo(event.getPoint());
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            moveTo(new Point(-1, -1));
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  public Rectangle2D boundsOf(int note) {
    double width = (getWidth() - 1.0) / WHITE_KEYS;
    double length = getHeight() - UIScale.scale(FOOT);
    long whitesBelow = IntStream.range(LOWEST, note).filter(below -> !isBlack(below)).count();
    return isBlack(note)
        ? new Rectangle2D.Double((whitesBelow - 0.31) * width, 0, 0.62 * width, 0.62 * length)
        : new Rectangle2D.Double(whitesBelow * width, 0, width, length);
  }

  private void moveTo(Point point) {
    int note =
        bottomUp().filter(each -> boundsOf(each).contains(point)).reduce(-1, (under, over) -> over);
    if (note != down) {
      if (down >= 0) {
        listener.released(down);
      }
      down = note;
      if (note >= 0) {
        listener.pressed(
            note,
            (int)
                Math.round(
                    SOFTEST + (Notes.MIDI_MAX - SOFTEST) * point.y / boundsOf(note).getHeight()));
      }
      repaint();
    }
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    bottomUp()
        .forEach(
            note -> {
              Rectangle2D key = boundsOf(note);
              g.setColor(
                  held.get(note) ? Theme.accent() : new Color(isBlack(note) ? 0x24272B : 0xF7F7F5));
              g.fill(key);
              g.setColor(new Color(isBlack(note) ? 0x24272B : 0xA9AEB5));
              g.draw(key);
              if (fitted.test(note)) {
                double size = UIScale.scale(7);
                g.setColor(
                    held.get(note)
                        ? Color.WHITE
                        : (isBlack(note) ? Theme.DARK : Theme.LIGHT).ink(Charts.MODEL));
                g.fill(
                    new Ellipse2D.Double(
                        key.getCenterX() - size / 2, key.getMaxY() - 2 * size, size, size));
              }
              if (note % 12 == 0) {
                g.setColor(Theme.muted());
                Ui.drawCentred(
                    g, Notes.name(note), key.getCenterX(), getHeight() - UIScale.scale(FOOT) / 2.0);
              }
            });
    g.dispose();
  }

  /** The white keys, then the black ones that lie over them. */
  private static IntStream bottomUp() {
    return IntStream.concat(
        IntStream.rangeClosed(LOWEST, HIGHEST).filter(note -> !isBlack(note)),
        IntStream.rangeClosed(LOWEST, HIGHEST).filter(PianoKeys::isBlack));
  }

  private static boolean isBlack(int note) {
    return Notes.name(note).contains("#");
  }
}
