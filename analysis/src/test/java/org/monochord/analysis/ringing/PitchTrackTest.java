package org.monochord.analysis.ringing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;

class PitchTrackTest {
  @Test
  void itFollowsAKnownGlide() {
    double[] note =
        IntStream.range(0, 16_000)
            .mapToDouble(t -> t / 8000.0)
            .map(
                time ->
                    IntStream.rangeClosed(1, 4)
                        .mapToDouble(
                            n ->
                                Math.exp(-n * time)
                                    * Math.sin(
                                        2
                                            * Math.PI
                                            * 110
                                            * n
                                            * (time - 0.01 * Math.expm1(-2 * time))))
                        .sum())
            .toArray();
    PitchTrack track = PitchTrack.of(Signal.of(8000, note), 110, 220, 330, 440);
    assertThat(track.cents())
        .hasSizeGreaterThan(50)
        .containsExactly(
            Arrays.stream(track.seconds())
                .map(time -> Notes.cents(1 + 0.02 * Math.exp(-2 * time), 1))
                .toArray(),
            within(0.5));
  }
}
