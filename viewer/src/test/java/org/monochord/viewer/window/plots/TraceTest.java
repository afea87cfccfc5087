package org.monochord.viewer.window.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.signal.Signal;

class TraceTest {
  private static final int RATE_HZ = 96_000;

  @Test
  void aSummaryOfAnyStretchIsThatOfItsSamples() {
    Random random = new Random(1);
    double[] measured = random.doubles(70_001).map(x -> (float) (x - 0.5)).toArray();
    double[] model = random.doubles(70_001).map(x -> (float) (x - 0.5)).toArray();
    Trace residual = trace(measured).minus(trace(model));
    Trace.Summary summary = new Trace.Summary();
    for (int trial = 0; trial < 300; trial++) {
      int from = random.nextInt(measured.length);
      int to = Math.min(measured.length, from + 1 + random.nextInt(1 << random.nextInt(18)));
      double[] part =
          IntStream.range(from, to).mapToDouble(i -> (float) (measured[i] - model[i])).toArray();
      residual.summarise(from, to, summary);
      assertThat((double) summary.high).isEqualTo(Arrays.stream(part).max().orElseThrow());
      assertThat((double) summary.low).isEqualTo(Arrays.stream(part).min().orElseThrow());
      assertThat(summary.energy)
          .isCloseTo(Signal.of(RATE_HZ, part).energy(), withinPercentage(1e-8));
    }
  }

  @Test
  void theSnrOfASpanIsOverAllItsLanes() {
    double[] ones = DoubleStream.generate(() -> 1).limit(RATE_HZ).toArray();
    double[] lateError =
        IntStream.range(0, RATE_HZ).mapToDouble(i -> i < RATE_HZ / 2 ? 1 : 0.875).toArray();
    List<Lane> lanes =
        List.of(
            Lane.of("1", trace(ones), trace(ones)), Lane.of("2", trace(ones), trace(lateError)));
    assertThat(Lane.snrsDb(lanes, new Span(0.5, 1))[0])
        .isCloseTo(10 * Math.log10(2 * 64), within(1e-9));
    assertThat(Lane.snrsDb(lanes, new Span(0, 0.5))).containsExactly(Scores.EXACT_SNR_DB);
    assertThat(Lane.snrsDb(List.of(Lane.of("1", Source.MEASURED, trace(ones))), new Span(0, 1)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPeakOfOneSampleIsDrawnToItsHeightAtEveryZoom(int scale) {
    Random random = new Random(scale);
    int spike = 333_333;
    for (double noise : new double[] {0, 0.2}) {
      double[] samples = random.doubles(10 * RATE_HZ).map(x -> noise * (x - 0.5)).toArray();
      samples[spike] = 0.9;
      Trace trace = trace(samples);
      for (double seconds = 6; seconds > 1e-4; seconds /= 1.7) {
        double share = 0.02 + 0.5 * random.nextDouble();
        double from = (double) spike / RATE_HZ - share * seconds;
        BufferedImage image =
            new BufferedImage(500 * scale, 200 * scale, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D g = image.createGraphics();
        g.scale(scale, scale);
        TracePainter.paint(
            g,
            new Rectangle(500, 200),
            new Span(from, from + seconds),
            1,
            trace,
            Color.WHITE,
            new BasicStroke(1.2f));
        int x = (int) (share * image.getWidth());
        assertThat(ink(image, x, 10 * scale))
            .as("ink at the peak, %s s in view", seconds)
            .isGreaterThan(60);
        assertThat(ink(image, x, 5 * scale))
            .as("ink above the peak, %s s in view", seconds)
            .isZero();
      }
    }
  }

  @Test
  void zoomingKeepsItsAnchorAndStaysInsideTheTake() {
    TimeAxis time = new TimeAxis(trace(new double[2 * RATE_HZ]));
    time.zoom(0.25, 0.5);
    assertThat(time.view()).isEqualTo(new Span(0.375, 0.875));
    time.pan(100);
    assertThat(time.view()).isEqualTo(new Span(1.5, 2));
    time.zoom(1e-9, 2);
    assertThat(time.view().seconds() * RATE_HZ).isCloseTo(8, within(1e-6));
    time.zoom(1e9, 2);
    assertThat(time.view()).isEqualTo(time.whole());
  }

  @Test
  void listeningSwitchesAtTheSameFrameWithoutAClick() {
    Trace rising = trace(IntStream.range(0, 1000).mapToDouble(i -> i / 32_767.0).toArray());
    Audition audition =
        new Audition(
            new Audition.Sound(rising, 1), new Span(100.0 / RATE_HZ, 135.0 / RATE_HZ), false);
    assertThat(nextBlock(audition)).startsWith(100, 101).endsWith(109);
    audition.switchTo(new Audition.Sound(rising, -1));
    assertThat(nextBlock(audition)).startsWith(88, 67).endsWith(-119);
    assertThat(nextBlock(audition)).startsWith(-120, -121);
    assertThat(nextBlock(audition)).containsExactly(-130, -131, -132, -133, -134);
    assertThat(nextBlock(audition)).isEmpty();
  }

  private static int[] nextBlock(Audition audition) {
    double[] block = new double[10];
    return IntStream.range(0, audition.fill(block))
        .map(i -> (int) Math.round(Short.MAX_VALUE * block[i]))
        .toArray();
  }

  private static int ink(BufferedImage image, int x, int y) {
    return Arrays.stream(image.getRaster().getPixels(x - 2, y, 5, 2, (int[]) null))
        .max()
        .orElseThrow();
  }

  private static Trace trace(double[] samples) {
    return Trace.of(Signal.of(RATE_HZ, samples)).get(0);
  }
}
