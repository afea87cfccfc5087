package org.monochord.viewer.window.play;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.models.frets.FretsModel;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/**
 * A fretboard for the mouse, with the highest string on top. Dragging across strings strums them.
 */
public final class FretboardCanvas extends JPanel {
  private static final int STRING_HEIGHT = 26;
  private static final int FOOT = 20;
  private static final int NAME_WIDTH = 44;

  /** The open string has a place of this width, behind the nut. */
  private static final int OPEN_WIDTH = 36;

  private static final Set<Integer> INLAID = Set.of(3, 5, 7, 9, 12, 15, 17, 19, 21, 24);
  private static final Color WOOD = new Color(0x4A3426);
  private static final Color WIRE = new Color(0xB8BCC2);

  private final FretsModel model;
  private final List<Fret> strings;
  private final int highest;
  private final Consumer<Fret> onPluck;

  /** By the string's name: the fret that was last plucked on it. */
  private final Map<String, Fret> sounding = new HashMap<>();

  private @Nullable Fret under;

  FretboardCanvas(FretsModel model, Consumer<Fret> onPluck) {
    this.model = model;
    this.onPluck = onPluck;
    strings = model.strings();
    highest =
        IntStream.range(0, strings.size()).map(model.board(0)::highestFret).max().orElseThrow();
    setOpaque(false);
    Ui.named(this, "Fretboard");
    setPreferredSize(
        UIScale.scale(
            new Dimension(0, Math.min(8, Math.max(2, strings.size())) * STRING_HEIGHT + FOOT)));
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            under = null;
            moveTo(event.getPoint());
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            moveTo(event.getPoint());
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  /**
   * Returns where a finger stops a string. The frets close up toward the bridge, as real ones do.
   */
  public Rectangle2D boundsOf(Fret fret) {
    double height = (double) (getHeight() - UIScale.scale(FOOT)) / strings.size();
    int row = strings.size() - 1 - strings.indexOf(fret.sounding(fret.openNote()));
    double left = fret.number() <= 0 ? UIScale.scale(NAME_WIDTH) : wireAt(fret.number() - 1);
    return new Rectangle2D.Double(
        left, row * height, wireAt(Math.max(0, fret.number())) - left, height);
  }

  void mark(Fret fret) {
    sounding.put(fret.string(), fret);
    repaint();
  }

  void clear() {
    sounding.clear();
    repaint();
  }

  private void moveTo(Point point) {
    places()
        .filter(fret -> boundsOf(fret).contains(point) && !fret.equals(under))
        .findFirst()
        .ifPresent(
            fret -> {
              under = fret;
              onPluck.accept(fret);
            });
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    double bottom = getHeight() - UIScale.scale(FOOT);
    g.setColor(WOOD);
    g.fill(new Rectangle2D.Double(wireAt(0), 0, wireAt(highest) - wireAt(0), bottom));
    for (int fret = 0; fret <= highest; fret++) {
      g.setColor(WIRE);
      g.setStroke(
          new BasicStroke(
              UIScale.scale(fret == 0 ? 4f : 1.5f), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
      g.draw(new Line2D.Double(wireAt(fret), 0, wireAt(fret), bottom));
      if (fret == 0 || INLAID.contains(fret)) {
        g.setColor(Theme.muted());
        Ui.drawCentred(
            g,
            String.valueOf(fret),
            boundsOf(at(strings.get(0), fret)).getCenterX(),
            bottom + UIScale.scale(FOOT) / 2.0);
      }
    }
    strings.forEach(open -> paintString(g, open));
    model.frets().forEach(fitted -> paintDot(g, fitted.fret(), Theme.DARK.ink(Charts.MODEL), 9));
    sounding.values().forEach(fret -> paintDot(g, fret, Charts.ACCENT, 15));
    g.dispose();
  }

  private void paintString(Graphics2D g, Fret open) {
    double y = boundsOf(open).getCenterY();
    g.setColor(WIRE);
    g.setStroke(
        new BasicStroke(
            UIScale.scale(
                1f + 2f * (strings.size() - 1 - strings.indexOf(open)) / strings.size())));
    g.draw(new Line2D.Double(UIScale.scale(NAME_WIDTH), y, wireAt(highest), y));
    g.setColor(Theme.muted());
    Ui.drawCentred(
        g,
        open.string().length() > 5 ? open.string().substring(0, 4) + "…" : open.string(),
        UIScale.scale(NAME_WIDTH) / 2.0,
        y);
  }

  private void paintDot(Graphics2D g, Fret fret, Color color, int size) {
    Rectangle2D place = boundsOf(fret);
    double across = UIScale.scale(size);
    g.setColor(color);
    g.fill(
        new Ellipse2D.Double(
            place.getCenterX() - across / 2, place.getCenterY() - across / 2, across, across));
  }

  private double wireAt(int fret) {
    double nut = UIScale.scale(NAME_WIDTH + OPEN_WIDTH);
    return nut
        + (getWidth() - 2 - nut)
            * (1 - Math.pow(2, -fret / 12.0))
            / (1 - Math.pow(2, -highest / 12.0));
  }

  private Stream<Fret> places() {
    return strings.stream()
        .flatMap(
            open ->
                IntStream.rangeClosed(0, model.board(0).highestFret(strings.indexOf(open)))
                    .mapToObj(fret -> at(open, fret)))
        .filter(fret -> fret.note() <= Notes.MIDI_MAX);
  }

  private static Fret at(Fret open, int fret) {
    return open.sounding(open.note() + fret);
  }
}
