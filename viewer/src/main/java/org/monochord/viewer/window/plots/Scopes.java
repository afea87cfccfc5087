package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;

/** A scope and a peak meter for each channel of the input. The recording thread feeds it. */
public final class Scopes extends JPanel {
  private static final int FRAME_MILLIS = 40;
  private static final int BLOCKS_SHOWN = 3;
  private static final double FLOOR_DB = -90;
  private static final double FALL_DB_PER_FRAME = 1;
  private static final double CLIPPED = 0.999;
  private static final double LEAST_SCALE = 1e-4;
  private static final int NAME_WIDTH = 70;
  private static final int METER_WIDTH = 200;
  private static final int VALUE_WIDTH = 54;
  private static final int HEADER_HEIGHT = 20;

  private final Timer frames = new Timer(FRAME_MILLIS, event -> nextFrame());
  private List<Integer> channels = List.of();
  private double[] levelsDb = {};
  private boolean[] clipped = {};
  private List<Trace> traces = List.of();
  private double scale = LEAST_SCALE;
  private double triggerDb = Double.NaN;
  private DoubleConsumer onTrigger = levelDb -> {};

  /** The latest blocks, and the peaks of all since the last frame. The queue's lock guards both. */
  private final Deque<Signal> blocks = new ArrayDeque<>();

  private double[] peaks = {};

  public Scopes() {
    setOpaque(false);
    Ui.named(this, "Meters and scopes");
    setToolTipText(
        "The orange mark is the trigger, which the RMS must pass. A click clears the marks of"
            + " clipping.");
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            Arrays.fill(clipped, false);
            repaint();
          }

          @Override
          public void mousePressed(MouseEvent event) {
            mouseDragged(event);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            double share = (double) (event.getX() - meterLeft()) / meterWidth();
            if (share >= 0 && share <= 1) {
              onTrigger.accept(Math.rint(FLOOR_DB * (1 - share)));
            }
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  /** Marks the trigger's level on every meter. */
  public void setTrigger(double levelDb) {
    triggerDb = levelDb;
    repaint();
  }

  /** Hears of each level that the user points at on a meter. */
  public void onTrigger(DoubleConsumer listener) {
    onTrigger = listener;
  }

  public int xOf(double levelDb) {
    return meterLeft() + (int) (meterWidth() * Math.max(0, Math.min(1, 1 - levelDb / FLOOR_DB)));
  }

  private int meterWidth() {
    return Math.min(UIScale.scale(METER_WIDTH), getWidth() / 3);
  }

  private int meterLeft() {
    return getWidth() - meterWidth() - UIScale.scale(VALUE_WIDTH);
  }

  /** Starts afresh with the input's channels, counted from 1. */
  public void setChannels(List<Integer> numbers) {
    channels = numbers;
    levelsDb = new double[numbers.size()];
    clipped = new boolean[numbers.size()];
    setRunning(false);
  }

  public void setRunning(boolean running) {
    synchronized (blocks) {
      blocks.clear();
      peaks = new double[channels.size()];
    }
    traces = List.of();
    Arrays.fill(levelsDb, Double.NEGATIVE_INFINITY);
    if (running) {
      frames.start();
    } else {
      frames.stop();
    }
    repaint();
  }

  /**
   * Takes a block on any thread. Every block counts for the meters, however seldom they are drawn.
   */
  public void accept(Signal block) {
    synchronized (blocks) {
      if (block.channelCount() == peaks.length) {
        Arrays.setAll(peaks, c -> Math.max(peaks[c], block.select(c).peak()));
        blocks.addLast(block);
        if (blocks.size() > BLOCKS_SHOWN) {
          blocks.removeFirst();
        }
      }
    }
  }

  public double levelDb(int channel) {
    return levelsDb[channel];
  }

  private void nextFrame() {
    List<Signal> latest;
    synchronized (blocks) {
      latest = List.copyOf(blocks);
      for (int c = 0; c < peaks.length; c++) {
        levelsDb[c] = Math.max(levelsDb[c] - FALL_DB_PER_FRAME, 20 * Math.log10(peaks[c]));
        clipped[c] |= peaks[c] >= CLIPPED;
        peaks[c] = 0;
      }
    }
    if (!latest.isEmpty()) {
      double[][] joined = new double[channels.size()][];
      Arrays.setAll(
          joined,
          c -> latest.stream().flatMapToDouble(block -> Arrays.stream(block.channel(c))).toArray());
      traces = Trace.of(Signal.of(latest.get(0).rateHz(), joined));
      scale =
          Math.max(
              LEAST_SCALE,
              Math.pow(10, Math.ceil(Arrays.stream(levelsDb).max().orElse(0) / 6) * 6 / 20));
    }
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Ui.smooth(graphics);
    int left = UIScale.scale(NAME_WIDTH);
    int meter = meterLeft();
    int top = UIScale.scale(HEADER_HEIGHT);
    g.setColor(Theme.muted());
    g.drawString(
        traces.isEmpty()
            ? "The input is closed"
            : Text.format(
                "The last %.0f ms, up to %.0f dBFS",
                1000 * traces.get(0).seconds(), 20 * Math.log10(scale)),
        0,
        top / 2 + 2);
    g.drawString(Text.format("RMS and peak, %.0f to 0 dBFS", FLOOR_DB), meter, top / 2 + 2);
    double height = (double) (getHeight() - top) / Math.max(1, channels.size());
    for (int c = 0; c < channels.size(); c++) {
      Rectangle2D scope =
          new Rectangle2D.Double(
              left,
              Math.round(top + c * height),
              meter - left - UIScale.scale(12.0f),
              Math.round(height * 0.92));
      g.setColor(Theme.text());
      g.drawString(
          "Channel " + channels.get(c),
          0,
          (int) scope.getCenterY() + g.getFontMetrics().getAscent() / 2 - 1);
      g.setColor(Theme.faded(Theme.rule(), 80));
      g.fill(scope);
      if (c < traces.size()) {
        TracePainter.paint(
            g,
            scope,
            new Span(0, traces.get(c).seconds()),
            scale,
            traces.get(c),
            Theme.accent(),
            new BasicStroke(UIScale.scale(1.1f)));
      }
      paintMeter(g, c, meter, scope.getCenterY());
    }
    g.dispose();
  }

  private void paintMeter(Graphics2D g, int channel, int left, double middle) {
    int width = meterWidth();
    double thickness = UIScale.scale(10);

    g.setColor(Theme.rule());
    g.fill(new RoundRectangle2D.Double(left, middle - thickness / 2, width, thickness, 4, 4));
    Color bar = clipped[channel] ? Theme.warning() : Theme.accent();
    g.setColor(Theme.faded(bar, 110));
    g.fill(
        new RoundRectangle2D.Double(
            left, middle - thickness / 2, xOf(levelsDb[channel]) - left, thickness, 4, 4));
    if (channel < traces.size()) {
      Trace trace = traces.get(channel);
      double rmsDb =
          10 * Math.log10(trace.summary(new Span(0, trace.seconds())).energy / trace.frames());
      g.setColor(bar);
      g.fill(
          new RoundRectangle2D.Double(
              left, middle - thickness / 2, xOf(rmsDb) - left, thickness, 4, 4));
    }
    if (!Double.isNaN(triggerDb)) {
      g.setColor(Theme.warning());
      g.fill(new Rectangle2D.Double(xOf(triggerDb) - 1, middle - thickness, 2, 2 * thickness));
    }
    g.setColor(clipped[channel] ? Theme.warning() : Theme.text());
    String text =
        clipped[channel]
            ? "clipped"
            : traces.isEmpty()
                ? ""
                : levelsDb[channel] < -140 ? "silent" : Text.format("%.0f dB", levelsDb[channel]);
    Ui.drawCentred(g, text, left + width + UIScale.scale(VALUE_WIDTH) / 2.0, middle);
  }
}
