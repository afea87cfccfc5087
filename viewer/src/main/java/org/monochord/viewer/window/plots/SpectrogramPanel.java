package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.event.MouseWheelEvent;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.swing.Timer;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.Spectrogram;
import org.monochord.viewer.chart.Ticks;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;

/**
 * The spectrograms of one lane, a pane for each source, measured again whenever the view settles.
 */
public final class SpectrogramPanel extends TimePanel {
  private static final int SETTLING_MILLIS = 150;
  private static final double NARROWEST_HZ = 40;
  private static final double LOWEST_LOG_HZ = 20;

  private final Lane lane;
  private final double highestHz;
  private Spectrogram.Band band;
  private final double topDb;
  private final Jobs.Queue measuring;
  private final Timer settled = new Timer(SETTLING_MILLIS, event -> measure());
  private List<Spectrogram> spectrograms = List.of();
  private @Nullable Span measured;
  private Spectrogram.@Nullable Band measuredBand;
  private Framing framing = Framing.USUAL;

  public SpectrogramPanel(
      Desk desk,
      String takeName,
      TimeAxis time,
      Lane lane,
      double highestHz,
      Jobs.Queue measuring) {
    super(
        desk,
        takeName + "-spectrograms",
        stack(
            takeName
                + ", "
                + lane.name().toLowerCase(Locale.ROOT)
                + (lane.traces().size() > 1 ? ": spectrograms" : ": spectrogram"),
            lane.traces().keySet().stream().map(source -> lane.label(source) + " (kHz)").toList()),
        time);
    this.lane = lane;
    this.highestHz = highestHz;
    band = new Spectrogram.Band(0, highestHz, false);
    this.measuring = measuring;
    topDb = Spectrogram.topDbFor(lane.first().peak());
    getChart().addSubtitle(Spectrogram.legend(topDb));
    showBand(0, highestHz, false);
    if (!lane.models().isEmpty()) {
      // A model's name is longer than a pane is high.
      ChartLook.panes(getChart()).forEach(pane -> pane.getRangeAxis().setLabelAngle(Math.PI / 2));
    }
    getChart().getXYPlot().setInsets(new RectangleInsets(8, 4, 0, UIScale.scale(20)));
    ((CombinedDomainXYPlot) getChart().getPlot()).setGap(UIScale.scale(12));
    ChartLook.apply(getChart());
    settled.setRepeats(false);
    Ui.onShowing(this, this::measure);
    attach();
  }

  public Spectrogram.Band band() {
    return band;
  }

  public void setFraming(Framing chosen) {
    framing = chosen;
    measured = null;
    settled.restart();
  }

  public void setLogarithmic(boolean logarithmic) {
    ChartLook.panes(getChart())
        .forEach(
            pane -> {
              String label = pane.getRangeAxis().getLabel();
              pane.clearAnnotations();
              double angle = pane.getRangeAxis().getLabelAngle();
              pane.setRangeAxis(logarithmic ? Ticks.logAxis(label) : Ticks.axis(label));
              pane.getRangeAxis().setLabelAngle(angle);
            });
    showBand(band.lowestHz() <= LOWEST_LOG_HZ ? 0 : band.lowestHz(), band.highestHz(), logarithmic);
    ChartLook.apply(getChart());
  }

  /** Multiplies the height of the band in view, about a share of that height. */
  public void zoomFrequency(double factor, double aboutShare) {
    double lowestHz = band.hertzAt(aboutShare * (1 - factor));
    double topHz = band.hertzAt(aboutShare + factor * (1 - aboutShare));
    if (topHz - lowestHz >= NARROWEST_HZ) {
      showBand(lowestHz, topHz, band.logarithmic());
    }
  }

  private void showBand(double lowestHz, double topHz, boolean logarithmic) {
    band =
        new Spectrogram.Band(
            Math.max(logarithmic ? LOWEST_LOG_HZ : 0, lowestHz),
            Math.min(lane.first().rateHz() / 2.0, topHz),
            logarithmic);
    ChartLook.panes(getChart())
        .forEach(
            pane -> pane.getRangeAxis().setRange(band.lowestHz() / 1000, band.highestHz() / 1000));
    settled.restart();
  }

  @Override
  void turn(MouseWheelEvent event, double factor) {
    if (event.isControlDown() || event.isMetaDown()) {
      spotAt(event.getPoint())
          .ifPresent(spot -> zoomFrequency(factor, band.shareOf(1000 * spot.y())));
    } else {
      super.turn(event, factor);
    }
  }

  @Override
  public void restoreAutoBounds() {
    super.restoreAutoBounds();
    showBand(0, highestHz, band.logarithmic());
  }

  @Override
  public void follow() {
    settled.restart();
  }

  @Override
  String describe(Spot spot) {
    StringBuilder text =
        new StringBuilder(Text.format("%.3f s, %.0f Hz", spot.x(), 1000 * spot.y()));
    List<Source> sources = List.copyOf(lane.traces().keySet());
    for (int i = 0; i < spectrograms.size(); i++) {
      double levelDb = spectrograms.get(i).levelDbAt(spot.x(), 1000 * spot.y());
      if (!Double.isNaN(levelDb)) {
        text.append(Text.format("\n%s  %.1f dBFS", lane.label(sources.get(i)), levelDb));
      }
    }
    return text.toString();
  }

  @Override
  public Numbers numbers() {
    List<Spectrogram> all = spectrograms;
    List<String> header =
        Stream.concat(
                Stream.of("Time (s)", "Frequency (Hz)"),
                lane.traces().keySet().stream().map(source -> lane.label(source) + " (dBFS)"))
            .toList();
    return new Numbers(
        header,
        all.isEmpty() ? 0 : Spectrogram.COLUMNS * Spectrogram.ROWS,
        index -> {
          int column = index / Spectrogram.ROWS;
          int row = index % Spectrogram.ROWS;
          return Stream.concat(
                  Stream.of(
                      Numbers.exact(all.get(0).secondsOf(column)), all.get(0).frequencyHzOf(row)),
                  all.stream().map(each -> each.levelDb(column, row)))
              .toArray();
        });
  }

  private void measure() {
    Span view = time.view();
    Spectrogram.Band wanted = band;
    Framing frames = framing;
    if (isShowing() && !(view.equals(measured) && wanted.equals(measuredBand))) {
      measuring.replace(
          "Measuring the spectrograms",
          job ->
              lane.traces().values().stream()
                  .map(
                      trace -> {
                        job.stopIfCancelled();
                        return new Spectrogram(
                            trace, view.from(), view.to(), wanted, topDb, frames);
                      })
                  .toList(),
          result -> {
            measuredBand = wanted;
            show(result, frames.equals(framing) ? view : null);
            getChart()
                .getXYPlot()
                .getDomainAxis()
                .setLabel(
                    Text.format(
                        "Time (s), in %s windows of %d samples",
                        frames.taper().label,
                        frames.sizeOr(wanted.usualSize(lane.first().rateHz()))));
          });
    }
  }

  private void show(List<Spectrogram> result, @Nullable Span view) {
    spectrograms = result;
    measured = view;
    List<XYPlot> panes = ChartLook.panes(getChart());
    for (int i = 0; i < panes.size(); i++) {
      panes.get(i).clearAnnotations();
      panes.get(i).addAnnotation(result.get(i).picture());
    }
  }
}
