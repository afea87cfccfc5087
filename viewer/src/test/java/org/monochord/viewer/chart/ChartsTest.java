package org.monochord.viewer.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.window.plots.Trace;

class ChartsTest {
  private static final int RATE_HZ = 8000;
  private static final double[] X = {0, 1, 2};

  @ParameterizedTest
  @EnumSource(Framing.Taper.class)
  void aSineHasItsLevelUnderEveryWindowAndSize(Framing.Taper taper) {
    Signal sine =
        Signal.of(
            RATE_HZ,
            IntStream.range(0, 4000)
                .mapToDouble(i -> 0.1 * Math.sin(2 * Math.PI * 1000 * i / RATE_HZ))
                .toArray());
    for (int size : new int[] {0, 256, 2048, 65_536}) {
      SpectrumLine line = SpectrumLine.of(sine, 4000, new Framing(size, taper));
      assertThat(line.levelsDb()[(int) Math.round(1000 / line.binHz())])
          .isCloseTo(-20, within(0.01));
    }
    Spectrogram picture =
        new Spectrogram(
            Trace.of(sine).get(0),
            0,
            0.5,
            new Spectrogram.Band(0, 4000, false),
            0,
            new Framing(512, taper));
    assertThat(picture.levelDbAt(0.25, 1001)).isCloseTo(-20, within(0.01));
  }

  @Test
  void blackmanHarrisShowsAPartialThatTheRectangleBuries() {
    Signal sound =
        Signal.of(
            RATE_HZ,
            IntStream.range(0, 1024)
                .mapToDouble(i -> Math.sin(0.8 * i) + 1e-4 * Math.sin(0.9 * i))
                .toArray());
    ToDoubleFunction<Framing.Taper> weakDb =
        taper -> {
          SpectrumLine line = SpectrumLine.of(sound, 4000, new Framing(1024, taper));
          return line.levelsDb()[(int) Math.round(0.9 / (2 * Math.PI) * RATE_HZ / line.binHz())];
        };
    assertThat(weakDb.applyAsDouble(Framing.Taper.BLACKMAN_HARRIS)).isCloseTo(-80, within(1.0));
    assertThat(weakDb.applyAsDouble(Framing.Taper.RECTANGULAR)).isGreaterThan(-55);
  }

  @Test
  void aLogarithmicAxisHasPowersOfTenThatFitIt() {
    assertThat(logTicks(1e-8, 1e-4, 150)).containsExactly("10⁻⁸", "10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴");
    assertThat(logTicks(1e-4, 1e-3, 100)).containsExactly("10⁻⁴", "2×10⁻⁴", "5×10⁻⁴", "10⁻³");
    assertThat(logTicks(1e-12, 1, 100)).containsExactly("10⁻¹²", "10⁻⁸", "10⁻⁴", "10⁰");
    assertThat(logTicks(0.1, 10, 80)).containsExactly("0.1", "1", "10");
  }

  @Test
  void anAxisHoldsBothModelsAndTheSavedNumbersStayTrue() {
    List<List<Figure>> byModel =
        Stream.of(new double[] {-10, -300, -20}, new double[] {25, -10, -20})
            .map(
                y ->
                    new LinePlot("x", "y")
                        .line("Measured", Charts.GREY, X, X)
                        .line("Model", Charts.MODEL, X, y)
                        .verticalRange(-100, 0))
            .map(plot -> List.of(new Figure("", plot.chart(""), "")))
            .toList();
    XYPlot plot = Overlay.of(byModel, List.of("stiff", "slack")).get(0).chart().getXYPlot();
    Curves curves = (Curves) plot.getDataset();
    assertThat(curves.whole())
        .extracting(Curves.Curve::name)
        .containsExactly("Measured", "stiff", "slack");
    assertThat(plot.getRangeAxis().getRange()).isEqualTo(new Range(-152, 27));
    assertThat(curves.getYValue(1, 1)).isEqualTo(-150);
    assertThat(curves.whole().get(1).y()).containsExactly(-10, -300, -20);
  }

  @Test
  void everyLineGetsADashOfItsOwnUntilThatIsUndone() {
    LinePlot lines =
        new LinePlot("x", "y").dashed("a", Charts.GREY, X, X).dashed("b", Charts.GREY, X, X);
    XYPlot plot =
        lines.line("c", Charts.MODEL, X, X).marked("d", Charts.MODEL, X, X).chart("").getXYPlot();
    Supplier<List<String>> dashes =
        () ->
            IntStream.range(0, 4)
                .mapToObj(
                    series ->
                        Arrays.toString(
                            ((BasicStroke) plot.getRenderer().getSeriesStroke(series))
                                .getDashArray()))
                .toList();
    List<String> before = dashes.get();
    Runnable undo = Dashes.apply(plot);
    assertThat(dashes.get()).doesNotHaveDuplicates();
    undo.run();
    assertThat(dashes.get()).isEqualTo(before);
  }

  @Test
  void marksAtZeroLieInsideTheirAxes() {
    XYPlot plot =
        new LinePlot("x", "y").fromZero().points("a", Charts.MODEL, X, X).chart("").getXYPlot();
    assertThat(plot.getDomainAxis().getLowerBound()).isNegative();
    assertThat(plot.getRangeAxis().getLowerBound()).isNegative();
  }

  private static List<String> logTicks(double from, double to, int pixels) {
    LogTicks axis = new LogTicks("");
    axis.setRange(from, to);
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    return axis
        .refreshTicks(g, new AxisState(), new Rectangle(100, pixels), RectangleEdge.LEFT)
        .stream()
        .map(tick -> ((LogTick) tick).getAttributedLabel().getIterator())
        .map(
            text ->
                IntStream.range(0, text.getEndIndex())
                    .mapToObj(i -> String.valueOf(text.setIndex(i)))
                    .collect(Collectors.joining()))
        .toList();
  }
}
