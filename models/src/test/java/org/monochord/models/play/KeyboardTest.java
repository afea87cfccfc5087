package org.monochord.models.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.monochord.core.Text;

class KeyboardTest {
  private final Mix mix = new Mix(3, 1, Hum.RATE_HZ, true);
  private final MidiBytes cable = new MidiBytes(Keyboard.allChannels(new Hum(), 0, mix));

  /** Sends bytes, and returns the half second that follows. */
  private double[] send(String hex) {
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(hex);
    cable.accept(bytes, bytes.length);
    double[] sound = new double[Hum.RATE_HZ / 2];
    mix.render(new double[][] {sound}, sound.length);
    return sound;
  }

  private void assertSettlesAt(double level, String hex) {
    double[] sound = send(hex);
    assertThat(sound[sound.length - 1]).as("after " + hex).isCloseTo(level, within(1e-6));
  }

  private static double largestStep(double before, double[] sound) {
    return IntStream.range(0, sound.length)
        .mapToDouble(i -> Math.abs(sound[i] - (i == 0 ? before : sound[i - 1])))
        .max()
        .orElseThrow();
  }

  @Test
  void theDamperSettlesAndThenActsAtItsRate() {
    assertSettlesAt(1, "90 3c 64");
    double[] sound = send("80 3c 40");
    assertThat(sound[800])
        .isCloseTo(Math.exp(-Hum.DAMPING_PER_SECOND * 0.085), withinPercentage(2));
    assertThat(largestStep(1, sound)).isLessThan(0.005);
    assertThat(mix.sounding()).isZero();
  }

  @Test
  void theSustainPedalHoldsItsOwnChannel() {
    assertSettlesAt(0.3, "b0 40 7f 90 3c 0a 91 3c 14");
    assertSettlesAt(0.1, "90 3c 00 81 3c 00");
    assertSettlesAt(0.5, "90 3e 28");
    assertSettlesAt(0.4, "b0 40 00");
  }

  @Test
  void theSostenutoPedalHoldsOnlyWhatWasDown() {
    assertSettlesAt(0.3, "90 3c 0a b0 42 7f 90 3e 14 b0 42 70");
    assertSettlesAt(0.1, "80 3c 00 3e 00");
    assertSettlesAt(0, "b0 42 00");
  }

  @Test
  void aStringPluckedAgainLosesItsNoteEvenUnderThePedal() {
    assertSettlesAt(0.5, "b0 40 7f 90 3c 32 3c 00");
    assertSettlesAt(0.2, "90 3c 14");
    assertSettlesAt(0, "80 3c 00 b0 79 00");
  }

  @Test
  void allNotesOffRespectsThePedalAndAllSoundOffDoesNot() {
    assertSettlesAt(0.5, "b0 40 7f 90 3c 32 b0 7b 00");
    assertSettlesAt(0, "b0 78 00");
  }

  @Test
  void pastTheLimitTheQuietestFadesOut() {
    assertSettlesAt(1.4, "90 3c 32 3d 0a 3e 50");
    double[] sound = send("90 3f 01");
    assertThat(sound[100]).isCloseTo(1.31, within(1e-9));
    assertThat(largestStep(1.41, sound)).isLessThan(0.003);
    assertThat(mix.stolen()).isEqualTo(1);
  }

  @Test
  void aFloodOfNotesKeepsToTheLimit() {
    assertSettlesAt(
        0.3,
        IntStream.range(0, 500)
            .mapToObj(i -> Text.format("9%x %02x 0a", i % 16, 1 + i / 16))
            .collect(Collectors.joining(" ")));
    assertThat(mix.mostAtOnce()).isEqualTo(3);
  }

  @Test
  void otherBytesOnTheCableArePassedOver() {
    assertSettlesAt(0, "3c 64 c0 05 06 f0 3c 64 f7 3c 64 e0 00 40 90 f8 3c");
    assertSettlesAt(0.1, "fe 0a d0 10 20");
  }

  @Test
  void mixingAllocatesNothing() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    send("90 3c 32 3d 0a 3e 50 3f 10");
    cable.accept(HexFormat.of().parseHex("904032410a3e00"), 7);
    double[][] block = new double[1][64];

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 100; i++) {
      mix.render(block, 64);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
    assertThat(mix.stolen()).isEqualTo(3);
  }

  @Test
  void volumeAndExpressionScaleTheirOwnChannelWithoutAStep() {
    assertSettlesAt(1, "b1 07 00 90 3c 64");
    assertThat(largestStep(1, send("b0 07 32"))).isLessThan(0.02);
    assertSettlesAt(0.25, "b0 07 32");
    assertSettlesAt(0, "b0 0b 00");
    assertSettlesAt(0.25 * Math.pow(64 / 127.0, 2), "b0 0b 40");
    assertSettlesAt(0.25, "b0 79 00");
  }
}
