package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.chart.Dashes;
import org.monochord.viewer.chart.Drawing;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.SpanName;
import org.monochord.viewer.chart.Ticks;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/** Waveforms in a pane for each lane, each with its SNR over the selection or the view. */
public final class WaveformPanel extends TimePanel {
  /** The heights that the outer ticks may have, times a power of ten. */
  private static final double[] TICKS = {1, 1.5, 2, 3, 4, 5, 6, 8, 10};

  /** A peak may pass the outer tick by this much; the pane ends a little beyond. */
  private static final double PEAK_OVER_TICK = 1.3;

  private static final double EDGE_OVER_TICK = 1.4;
  private static final double LEAST_PEAK = 1e-9;
  private static final int SNR_WIDTH = 60;

  private final List<Lane> lanes;
  private final Set<Source> shown;
  private final IntFunction<List<Lane>> scaleMates;
  private boolean dashed;

  /** A span to shade and name. */
  public record Shading(String name, Color color, Span span) {}

  /**
   * Creates the panes.
   *
   * @param shown the sources to draw; call {@link #refresh} after changing it
   * @param scaleMates for the index of a lane, all the lanes that share its vertical scale
   */
  public WaveformPanel(
      Desk desk,
      Figure heading,
      TimeAxis time,
      List<Lane> lanes,
      Set<Source> shown,
      IntFunction<List<Lane>> scaleMates) {
    super(desk, heading.name(), heading.chart(), time);
    this.lanes = lanes;
    this.shown = shown;
    this.scaleMates = scaleMates;
    List<XYPlot> panes = ChartLook.panes(getChart());
    for (int i = 0; i < lanes.size(); i++) {
      Lane lane = lanes.get(i);
      ValueAxis heights = panes.get(i).getRangeAxis();
      heights.setLabelAngle(Math.PI / 2);
      panes
          .get(i)
          .addAnnotation(
              new Drawing((g, area) -> paintLane(g, area, lane, heights.getUpperBound())));
    }
    if (lanes.get(0).traces().keySet().containsAll(List.of(Source.MEASURED, Source.RESIDUAL))) {
      getChart().getPlot().setInsets(new RectangleInsets(8, 4, 0, UIScale.scale(SNR_WIDTH)));
    }
    LegendTitle legend = new LegendTitle(this::legendItems);
    legend.setPosition(RectangleEdge.BOTTOM);
    getChart().addLegend(legend);
    ChartLook.apply(getChart());
    attach();
  }

  /** The empty chart for some lanes, with the name of its file. */
  public static Figure heading(String fileName, String title, List<Lane> lanes) {
    return new Figure(fileName, stack(title, lanes.stream().map(Lane::name).toList()), "");
  }

  @Override
  public void follow() {
    List<XYPlot> panes = ChartLook.panes(getChart());
    for (int i = 0; i < lanes.size(); i++) {
      double peak =
          scaleMates.apply(i).stream()
              .flatMap(lane -> sourcesOf(lane).map(lane.traces()::get))
              .mapToDouble(trace -> trace.summary(time.view()).peak())
              .reduce(LEAST_PEAK, Math::max);
      double tick = tickFor(peak / PEAK_OVER_TICK);
      NumberAxis axis = (NumberAxis) panes.get(i).getRangeAxis();
      axis.setTickUnit(Ticks.unit(tick));
      axis.setRange(-EDGE_OVER_TICK * tick, EDGE_OVER_TICK * tick);
    }
  }

  @Override
  String describe(Spot spot) {
    Lane lane = lanes.get(spot.pane());
    int rateHz = lane.first().rateHz();
    int frame = (int) Math.min(lane.first().frames() - 1, Math.round(spot.x() * rateHz));
    return Text.format("%s at %.6f s, sample %d\n", lane.name(), (double) frame / rateHz, frame)
        + lane.traces().entrySet().stream()
            .map(
                trace ->
                    Text.format(
                        "%s  %+.6f", lane.label(trace.getKey()), trace.getValue().at(frame)))
            .collect(Collectors.joining("\n"));
  }

  /** Every sample of the selection, or else of the view. */
  @Override
  public Numbers numbers() {
    List<String> header = new ArrayList<>(List.of("Time (s)"));
    List<Trace> traces = new ArrayList<>();
    lanes.forEach(
        lane ->
            lane.traces()
                .forEach(
                    (source, trace) -> {
                      if (!traces.contains(trace)) {
                        header.add(
                            lane.name().equals(source.label())
                                ? lane.name()
                                : lane.name() + ": " + lane.label(source));
                        traces.add(trace);
                      }
                    }));
    Trace any = traces.get(0);
    int first = any.frameAt(time.focus().from());
    return new Numbers(
        header,
        any.frameAt(time.focus().to()) - first,
        row ->
            Stream.concat(
                    Stream.of(Numbers.exact((double) (first + row) / any.rateHz())),
                    traces.stream().map(trace -> trace.at(first + row)))
                .toArray());
  }

  /** The first version of each lane at its true level: the selection, or else all of it. */
  public Supplier<Signal> sound() {
    Span span = time.selection().orElse(time.whole());
    return () -> Trace.signalOf(lanes.stream().map(Lane::first).toList(), span);
  }

  @Override
  Runnable dash() {
    dashed = true;
    return () -> dashed = false;
  }

  private BasicStroke pen(Source source, float width) {
    boolean several = lanes.stream().flatMap(this::sourcesOf).distinct().count() > 1;
    return Dashes.pen(dashed && several ? List.of(Source.values()).indexOf(source) : 0, width);
  }

  private Stream<Source> sourcesOf(Lane lane) {
    return lane.traces().keySet().stream().filter(shown::contains);
  }

  private LegendItemCollection legendItems() {
    LegendItemCollection items = new LegendItemCollection();
    lanes.stream()
        .flatMap(this::sourcesOf)
        .distinct()
        .forEach(
            source ->
                items.add(
                    new LegendItem(
                        lanes.get(0).label(source),
                        null,
                        null,
                        null,
                        new Line2D.Double(-13, 0, 13, 0),
                        pen(source, dashed ? 1.6f : 3),
                        source.color())));
    return items;
  }

  private static double tickFor(double least) {
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    return decade
        * Arrays.stream(TICKS).filter(tick -> tick * decade >= least).findFirst().orElse(10);
  }

  /** Shades some spans, and names them above the panes. */
  public WaveformPanel shaded(List<Shading> shadings) {
    List<XYPlot> panes = ChartLook.panes(getChart());
    for (Shading shading : shadings) {
      panes.forEach(
          pane ->
              pane.addDomainMarker(
                  new IntervalMarker(
                      shading.span().from(), shading.span().to(), Theme.faded(shading.color(), 16)),
                  Layer.BACKGROUND));
      SpanName.add(panes.get(0), shading.name(), shading.span().from(), shading.span().to());
      RectangleInsets around = getChart().getPlot().getInsets();
      getChart()
          .getPlot()
          .setInsets(
              new RectangleInsets(
                  UIScale.scale(SpanName.HEIGHT), around.getLeft(), 0, around.getRight()));
    }
    return this;
  }

  private void paintLane(Graphics2D g, Rectangle2D area, Lane lane, double limit) {
    sourcesOf(lane)
        .forEach(
            source ->
                TracePainter.paint(
                    g,
                    area,
                    time.view(),
                    limit,
                    Objects.requireNonNull(lane.traces().get(source)),
                    source.color(),
                    pen(
                        source,
                        UIScale.scale(
                            source == Source.MEASURED && lane.traces().size() > 1 ? 3f : 1.2f))));
    double[] snrsDb = Lane.snrsDb(List.of(lane), time.focus());
    double x = area.getMaxX() + UIScale.scale(SNR_WIDTH) / 2.0;
    if (snrsDb.length > 0) {
      boolean two = snrsDb.length > 1;
      g.setColor(two ? Source.MODEL.color() : Theme.muted());
      Ui.drawCentred(
          g,
          two ? Text.format("%.1f dB", snrsDb[0]) : "SNR",
          x,
          area.getCenterY() - UIScale.scale(7));
      g.setColor(two ? Source.SECOND_MODEL.color() : Theme.text());
      Ui.drawCentred(
          g,
          Text.format("%.1f dB", snrsDb[snrsDb.length - 1]),
          x,
          area.getCenterY() + UIScale.scale(7));
    }
  }
}
