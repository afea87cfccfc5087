package org.monochord.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureTest {
  @ParameterizedTest
  @CsvSource({
    "196.03456, 0.1234, 196.03, 196.03 ± 0.12",
    "196.03456, 0.0996, 196.03, 196.03 ± 0.10",
    "4186.01, 123, 4190, 4190 ± 120",
    "3.8412e-5, 2.26e-6, 3.84e-5, (3.84 ± 0.23)e-05"
  })
  void aFigureHasTheDigitsOfItsError(double value, double error, double rounded, String text) {
    assertThat(Measure.of(value, error).value()).isEqualTo(rounded);
    assertThat(Measure.of(value, error).text("")).isEqualTo(text);
  }

  @Test
  void takesThatDifferWidenTheErrorAndKeepTheirSpread() {
    assertThat(Measure.of(110, 0.001, 109.9, 110.1).text("Hz"))
        .isEqualTo("110.00 ± 0.10 Hz (spread 0.14)");
  }
}
