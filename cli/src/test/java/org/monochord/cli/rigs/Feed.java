package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.monochord.acquisition.simulated.SimulatedString;
import org.monochord.core.Text;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Study;
import org.monochord.testkit.SharedData;

/** A pluck as a converter would deliver it, with noise in its lowest bits. */
record Feed(int rateHz, int bits, int channels, Signal signal) {
  static Feed of(int rateHz, int bits, int channels) {
    List<SimulatedString.Coil> coils =
        Rig.assumed(channels).pickupPositions().stream()
            .map(at -> new SimulatedString.Coil(at, 1, 4800))
            .toList();
    Signal pluck =
        new SimulatedString(rateHz, 440, 7e-5, coils, 1e-4, 0, 1).pluck(0.22, 1, 0.3, 1.9);
    return new Feed(
        rateHz,
        bits,
        channels,
        pluck.map(
            channel ->
                Arrays.stream(channel)
                    .map(sample -> Math.scalb(Math.rint(Math.scalb(sample, bits - 1)), 1 - bits))
                    .toArray()));
  }

  Path write(Path folder) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(signal.frames() * channels * bits / 8);
    for (int t = 0; t < signal.frames(); t++) {
      for (int c = 0; c < channels; c++) {
        for (int shift = 0; shift < bits; shift += 8) {
          bytes.put((byte) ((long) Math.scalb(signal.channel(c)[t], bits - 1) >> shift));
        }
      }
    }
    return Files.write(folder.resolve("feed.raw"), bytes.array());
  }

  /**
   * Returns an environment in which ALSA's default input delivers this feed as fast as it is read.
   */
  Map<String, String> asAlsaFile(Path folder) throws IOException {
    SharedData.library("libasound.so.2");
    String config =
        "pcm.!default { type file slave.pcm { type null } file \"/dev/null\" infile \""
            + write(folder)
            + "\" format raw }";
    return Map.of(
        "ALSA_CONFIG_PATH", Files.writeString(folder.resolve("alsa.conf"), config).toString());
  }

  /** Writes a rig with a pickup on each channel. */
  Path rig(Path folder) throws IOException {
    return rig(folder, channels, "");
  }

  /** Writes a rig with pickups on the first channels, and further lines. */
  Path rig(Path folder, int pickups, String more) throws IOException {
    return Files.writeString(
        folder.resolve("rig.toml"),
        Text.format(
            "input.rate_hz = %d%ninput.bits = %d%npickups.positions = %s%n%s%n",
            rateHz,
            bits,
            pickups == 1 ? List.of(0.5) : Rig.assumed(pickups).pickupPositions(),
            more));
  }

  void assertIsTheTakeOf(Path folder) {
    Study study = Study.open(folder);
    assertThat(study.takes()).hasSize(1);
    Capture.Format format = study.takes().get(0).capture().input();
    assertThat(List.of(format.rateHz(), format.bits(), format.channels()))
        .containsExactly(rateHz, bits, channels);
    Signal take = study.read(study.takes().get(0));
    assertThat(take.seconds()).isEqualTo(1.75);
    Signal fed = signal.slice(peakFrame(signal) - peakFrame(take), take.frames());
    for (int c = 0; c < take.channelCount(); c++) {
      assertThat(take.select(c).minus(fed.select(c)).peak()).as("channel " + (c + 1)).isZero();
    }
  }

  private static int peakFrame(Signal sound) {
    return IntStream.range(0, sound.frames())
        .reduce((a, b) -> sound.channel(0)[b] > sound.channel(0)[a] ? b : a)
        .orElseThrow();
  }
}
