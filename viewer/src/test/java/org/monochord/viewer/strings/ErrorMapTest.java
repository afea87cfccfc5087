package org.monochord.viewer.strings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.ringing.Note;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.training.strings.PartialTracks;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;

class ErrorMapTest {
  private static final int RATE_HZ = 8000;
  private static final double PITCH_HZ = 110;
  private static final double RELEASE_SECONDS = 0.25;

  @Test
  void onlyAPartialThatSoundsIsAboveTheNoiseOfAShortLeadIn() {
    Random random = new Random(1);
    double[][] channels = new double[7][RATE_HZ];
    for (double[] channel : channels) {
      Arrays.setAll(
          channel,
          t ->
              random.nextGaussian()
                  + (t < RELEASE_SECONDS * RATE_HZ
                      ? 0
                      : Math.sin(2 * Math.PI * 3 * PITCH_HZ * t / RATE_HZ)));
    }
    Signal take = Signal.of(RATE_HZ, channels);
    double[] centresHz = IntStream.rangeClosed(1, 30).mapToDouble(n -> n * PITCH_HZ).toArray();
    Frames frames =
        new Frames(
            new Note(() -> take, RELEASE_SECONDS, 0.75, PITCH_HZ),
            new Clock(RELEASE_SECONDS, 1, Warp.NONE),
            centresHz);
    TakeScores.Span span = new TakeScores.Span(0, 0.75, 0, new double[7], null, 0, null);
    ErrorMap.Cells cells =
        ErrorMap.Cells.of(
            new TakeComparison(
                new TakeScores("", false, 0.2, RELEASE_SECONDS, 1, 0, span, null),
                take,
                take,
                take,
                OptionalDouble.of(1),
                new double[0],
                null,
                null,
                new PartialTracks(frames, frames, frames, centresHz),
                new double[7]));
    for (int partial = 1; partial <= centresHz.length; partial++) {
      assertThat(cells.byPartial().get(partial - 1))
          .as("partial " + partial)
          .extracting(ErrorMap.Cell::underNoise)
          .containsOnly(partial != 3);
    }
  }
}
