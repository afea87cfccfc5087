package org.monochord.core.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.Mutations;
import org.monochord.testkit.SharedData;

/** Files whose headers lie, and the formats that other programs write. */
class DamagedHeadersTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "ID3_IN_FRONT,",
    "ODD_CHUNK_WITHOUT_PAD,",
    "STALE_LENGTH, stale header",
    "WRONG_BLOCK_SIZE, block of 4 bytes",
    "LOW_BYTES_OF_FOUR, low bytes",
    "PLANNED_LENGTH, rescued"
  })
  void eachReadsAsTheReference(FlawedWav flaw, String warning) throws Exception {
    Signal sound = tones(16, 1);
    Signal read =
        AudioFiles.read(flaw.write(folder, sound), new Reading(null, true, warnings::add));
    assertThat(read.minus(sound).peak()).isZero();
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
  }

  @Test
  void aWavShorterThanPlannedIsRefusedUnlessItIsRescued() throws Exception {
    assertNeedsRescue(FlawedWav.PLANNED_LENGTH.write(folder, tones(16, 1)));
  }

  @Test
  void soIsAFlacThatWasPipedAndCut() throws Exception {
    Path file = converted(tones(16, 1), "flac", "flac");
    byte[] bytes = Files.readAllBytes(file);
    // An encoder that cannot seek leaves the length and the checksum at zero.
    Arrays.fill(bytes, 22, 42, (byte) 0);
    assertNeedsRescue(Files.write(file, Arrays.copyOf(bytes, bytes.length * 4 / 5)));
  }

  @ParameterizedTest
  @CsvSource({"24, 1, -8", "24, 2, -8", "16, 2, -0", "32, 2, -5", "24, 8, -5"})
  void loudFlacIsExactAndItsChecksumIsHeld(int bits, int channels, String level) throws Exception {
    Signal sound = tones(bits, channels);
    Path flac = folder.resolve("loud.flac");
    AudioFiles.writeIntegers(folder.resolve("loud.wav"), sound, bits);
    run(
        "flac",
        "-s",
        level,
        "--lax",
        "--channel-map=none",
        "-o",
        flac.toString(),
        folder.resolve("loud.wav").toString());
    assertThat(AudioFiles.read(flac).minus(sound).peak()).isZero();
    byte[] bytes = Files.readAllBytes(flac);
    bytes[30] ^= 1;
    assertThatThrownBy(() -> AudioFiles.read(Files.write(flac, bytes))).hasMessageContaining("MD5");
  }

  @ParameterizedTest
  @CsvSource({"w64, pcm_s24le", "w64, pcm_f32le", "caf, pcm_s24be", "caf, pcm_f32le"})
  void containersAreExactAndSurviveDamage(String extension, String codec) throws Exception {
    Signal sound = tones(24, 3);
    Path file = converted(sound, extension, codec);
    assertThat(AudioFiles.read(file).minus(sound).peak()).isZero();
    for (byte[] damaged : Mutations.of(Files.readAllBytes(file), 150)) {
      Files.write(file, damaged);
      assertThat(catchThrowable(() -> AudioFiles.read(file)))
          .satisfiesAnyOf(
              e -> assertThat(e).isNull(), e -> assertThat(e).isInstanceOf(InputException.class));
    }
  }

  @ParameterizedTest
  @CsvSource({"w64, pcm_s16le", "caf, pcm_s16be"})
  void containersOfSixteenBitsGiveNoWarning(String extension, String codec) throws Exception {
    Signal sound = tones(16, 1).slice(0, 20_000);
    Path file = converted(sound, extension, codec);
    assertThat(AudioFiles.read(file, new Reading(null, true, warnings::add)).minus(sound).peak())
        .isZero();
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"mp3, libmp3lame", "m4a, aac", "opus, libopus"})
  void lossyFormatsAreReadWithAWarning(String extension, String codec) throws Exception {
    Signal sound = tones(16, 1);
    assertThat(
            AudioFiles.read(
                    converted(sound, extension, codec), new Reading(null, false, warnings::add))
                .rms())
        .isCloseTo(sound.rms(), withinPercentage(10));
    assertThat(warnings).singleElement().asString().contains("lossy");
  }

  private void assertNeedsRescue(Path file) {
    assertThatThrownBy(() -> AudioFiles.read(file))
        .hasMessageContaining("cut short")
        .hasMessageContaining("--rescue");
    assertThat(AudioFiles.read(file, new Reading(null, true, warnings::add)).frames())
        .isGreaterThan(6000);
  }

  @ParameterizedTest
  @CsvSource({"mp3, libmp3lame", "aac, aac", "m4a, aac", "opus, libopus"})
  void aLossyFileThatIsCutShortOrHasAHoleIsNamed(String extension, String codec) throws Exception {
    Path file = converted(tones(16, 1), extension, codec);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length * 2 / 3));
    assertThatThrownBy(() -> AudioFiles.read(file)).hasMessageContaining("is cut short");
    Arrays.fill(whole, whole.length / 3, whole.length / 3 + 700, (byte) 0);
    Files.write(file, whole);
    assertThatThrownBy(() -> AudioFiles.read(file)).hasMessageContaining("is damaged");
  }

  private Path converted(Signal sound, String extension, String codec) throws Exception {
    Path file = folder.resolve("sound." + extension);
    AudioFiles.writeExact(folder.resolve("in.wav"), sound);
    run(
        "ffmpeg",
        "-v",
        "error",
        "-i",
        folder.resolve("in.wav").toString(),
        "-c:a",
        codec,
        file.toString());
    return file;
  }

  private static void run(String... command) throws Exception {
    SharedData.program(command[0]);
    Jvm.Ended ended = Jvm.run(new ProcessBuilder(command).redirectErrorStream(true));
    assertThat(ended.exitCode()).as(ended.output()).isZero();
  }

  private static Signal tones(int bits, int channels) {
    double steps = Math.scalb(1.0, bits - 1);
    return Signal.of(
        48_000,
        IntStream.range(0, channels)
            .mapToObj(
                c ->
                    IntStream.range(0, 20_001)
                        .mapToDouble(
                            t ->
                                Math.rint(
                                        steps
                                            * (0.7 * Math.sin(0.03 * t)
                                                + 0.25 * Math.sin(0.11 * t + c)))
                                    / steps)
                        .toArray())
            .toArray(double[][]::new));
  }
}
