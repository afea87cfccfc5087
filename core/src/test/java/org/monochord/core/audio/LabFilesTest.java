package org.monochord.core.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.Mutations;
import us.hebi.matlab.mat.format.Mat5;

/** Tables and workspaces that a simple reading gets wrong. */
class LabFilesTest {
  private static final int RATE_HZ = 32_000;
  private static final int FRAMES = 2000;
  private static final double[] A = wave(0.07);
  private static final double[] B = wave(0.19);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time (s),Voltage (mV) - Plot 0,Voltage (V) - Plot 1",
        "Time,A,B~s,mV,V~,neck,bridge",
        "t,mV ch1,V_out",
        "\"Time~(s)\",\"A~(m V)\",\"B~(Vpp)\"",
        "Vertical Units,mV,V~Vertical Scale,200mV,1V~Range (mV),500,500~TIME,CH1,CH2",
        "CH2 unit: V~Channel 1 unit: mV~Time,CH1,CH2",
        "# a in mV~t,a,b",
        "Time,CH1 (mV),CH2 (10 mV/div)"
      })
  void aUnitCountsWhereverItStands(String head) throws IOException {
    assertIsSignal(
        read(table(head, i -> Text.format("%.8f,%.5f,%.8f", seconds(i), 1000 * A[i], B[i]))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,A (mV),B~s,V,V | two units, V and mV",
        "AI 7 unit: mV~t,A,B | does not show which channels"
      })
  void aUnitThatIsInDoubtIsRefused(String head, String cause) throws IOException {
    Path file = table(head, LabFilesTest::row);
    assertThatThrownBy(() -> read(file)).hasMessageContaining(cause);
  }

  @Test
  void allThatWasReadIsTold() throws IOException {
    Path file =
        table(
            "No,Time (ms),A (mV),B,Event,Remark",
            i ->
                Text.format(
                    "%d,%.5f,%.5f,%.8f,%d,%s",
                    i, 1000 * seconds(i), 1000 * A[i], B[i], i / 900, i == 9 ? "go" : ""));
    assertIsSignal(read(file));
    assertThat(AudioFiles.info(file).read().sentences())
        .containsExactly(
            "Channels: A (mV, turned into V); B (no unit stated).",
            "Passed over: Remark (text); Event (a marker or a status); No (it counts the rows).",
            "The rate is from the times in Time (ms).");
    assertThat(read(file, "b,Event").channel(1)[1000]).isEqualTo(1);
    assertThatThrownBy(() -> read(file, "C")).hasMessageContainingAll("A, B", "--variable");
  }

  @Test
  void segmentsAreJoinedAndBlankFirstRowsLeftOut() throws IOException {
    String header =
        "Samples,500,500~Y_Unit_Label,Volts,Volts~X0,%1$s,%1$s~Delta_X,0.000031,0.000031~X_Value,a,b,Comment";
    assertIsSignal(
        read(
            table(
                Text.format(header, 0) + "~-0.0000625,,~-0.00003125,,",
                i ->
                    (i > 0 && i % 500 == 0 ? "~" + Text.format(header, seconds(i)) + "~" : "")
                        + row(i))));
    assertThat(String.join("", warnings)).contains("4 segments", "starts with 2 rows");
  }

  @ParameterizedTest
  @CsvSource({"∞, -∞", "Infinity, -Inf", "9.9E+37, -9.9E+37", "+OVER, -OVER"})
  void anOverRangeMarkIsAClippedSample(String over, String under) throws IOException {
    Signal read =
        read(
            table("t,a", i -> seconds(i) + "," + (A[i] > 0.4 ? over : A[i] < -0.4 ? under : A[i])));
    assertThat(
            read.minus(
                    Signal.of(
                        RATE_HZ,
                        Arrays.stream(A).map(v -> Math.max(-0.4, Math.min(0.4, v))).toArray()))
                .peak())
        .isLessThan(0.001);
    assertThat(warnings).singleElement().asString().contains("is clipped");
  }

  @Test
  void jitterIsNoGapAndHidesNone() throws IOException {
    double[] late = new Random(1).doubles(FRAMES, -0.5, 0.5).toArray();
    for (IntToDoubleFunction place :
        List.<IntToDoubleFunction>of(
            i -> i + 0.6 * late[i],
            i -> i + 3 * late[i],
            i -> i % 97 == 5 ? i + 0.9 : i,
            i -> i - i % 50)) {
      assertIsSignal(read(timed(place)));
    }
    assertThat(warnings).isEmpty();
    assertThat(read(timed(i -> i + 0.6 * late[i] + (i < 700 ? 0 : 1))).frames())
        .isEqualTo(FRAMES + 1);
    assertThat(warnings).singleElement().asString().contains("1 gap");
  }

  @Test
  void timesThatCannotBeUsedYieldToTheUsersRate() throws IOException {
    for (IntToDoubleFunction place :
        List.<IntToDoubleFunction>of(
            i -> -i, i -> i % 1000, i -> i + 80 * Math.sin(i / 160.0), i -> 0)) {
      Path file = timed(place);
      assertThatThrownBy(() -> read(file)).hasMessageEndingWith("--rate.");
      assertIsSignal(AudioFiles.read(file, new Reading((double) RATE_HZ, false, warnings::add)));
    }
    assertThat(warnings).hasSize(4).allMatch(warning -> warning.contains("taken in their order"));
  }

  @Test
  void aRateOfTooFewDigitsIsNotTaken() throws IOException {
    Path file = table("Delta_X,0.000031~a,b", i -> A[i] + "," + B[i]);
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("31746 to 32787 Hz", "--rate");
  }

  @Test
  void whatStandsWithAnotherSignalIsAboutThatOne() throws IOException {
    Path file =
        Saved.mat(
            folder.resolve("two.mat"),
            Map.of(
                "rig",
                    Mat5.newStruct()
                        .set("y", Saved.matrix(A, B))
                        .set("fs", Mat5.newScalar(RATE_HZ)),
                "mic",
                    Mat5.newStruct()
                        .set("y", Saved.matrix(A))
                        .set("fs", Mat5.newScalar(48_000))
                        .set("unit", Mat5.newString("mV"))));
    assertThatThrownBy(() -> read(file))
        .hasMessageContainingAll("mic.y (2000 × 1)", "rig.y (2000 × 2)");
    assertIsSignal(read(file, "rig"));
  }

  @Test
  void aBigEndianFileOfVersionFourIsRead() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(22 + 16 * FRAMES);
    IntStream.of(1000, FRAMES, 2, 0, 2).forEach(bytes::putInt);
    bytes.put("y\0".getBytes(StandardCharsets.US_ASCII)).asDoubleBuffer().put(A).put(B);
    assertIsSignal(read(Files.write(folder.resolve("old-32kHz.mat"), bytes.array())));
  }

  @Test
  void aCompressedVariableMustPassItsChecksum() throws IOException {
    Path file = Saved.mat(folder.resolve("y-32kHz.mat"), Map.of("y", Saved.matrix(A, B)));
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    assertThatThrownBy(() -> read(Files.write(file, bytes)))
        .hasMessageContaining("fails its checksum");
  }

  /**
   * The file was written by hdf5storage 0.1.19, with the first 400 samples in each of these forms.
   */
  @ParameterizedTest
  @ValueSource(strings = {"matrix", "cells", "structs", "run", "counts", "deep(:,:,2)"})
  void versionSevenPointThreeIsRead(String variable) throws IOException {
    Path file = Files.write(folder.resolve("new.mat"), hdf5());
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll(variable, "--variable");
    Signal read = read(file, variable);
    assertThat(read.rateHz()).isEqualTo(RATE_HZ);
    assertThat(read.minus(Signal.of(RATE_HZ, A, B).slice(0, 400)).peak()).isLessThan(2e-5);
  }

  @Test
  void damagedHdf5IsReadOrRefused() throws IOException {
    for (byte[] damaged : Mutations.of(hdf5(), 100)) {
      Path file = Files.write(folder.resolve("new.mat"), damaged);
      assertThat(catchThrowable(() -> read(file, "structs")))
          .satisfiesAnyOf(
              e -> assertThat(e).isNull(), e -> assertThat(e).isInstanceOf(InputException.class));
    }
  }

  /** Prints the refusal of a file. */
  static final class Refusal {
    private Refusal() {}

    public static void main(String[] args) {
      try {
        AudioFiles.info(Path.of(args[0]));
      } catch (InputException refused) {
        System.out.println(refused.getMessage());
      }
    }
  }

  @Test
  void twelveMegabytesInOneLineAreRefusedInASmallHeap() throws Exception {
    Path file = Files.writeString(folder.resolve("line.csv"), "0.1,-0.2,".repeat(1_340_000));
    Jvm.Ended child = Jvm.run(Jvm.of(List.of("-Xmx128m"), Refusal.class, file));
    assertThat(child.output()).contains("states no sample rate");
  }

  private static byte[] hdf5() throws IOException {
    try (InputStream in = LabFilesTest.class.getResourceAsStream("/hdf5storage-v7.3.mat")) {
      return in.readAllBytes();
    }
  }

  private Path timed(IntToDoubleFunction place) throws IOException {
    return table(
        "t,a,b", i -> Text.format("%.9f,%.8f,%.8f", place.applyAsDouble(i) / RATE_HZ, A[i], B[i]));
  }

  private Path table(String head, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve("table.csv"),
        IntStream.range(0, FRAMES)
            .mapToObj(row)
            .collect(Collectors.joining("~", head + "~", "~"))
            .replace('~', '\n'));
  }

  private Signal read(Path file) {
    return read(file, "");
  }

  private Signal read(Path file, String variable) {
    return AudioFiles.read(file, new Reading(null, variable, false, warnings::add));
  }

  private static void assertIsSignal(Signal read) {
    assertThat(List.of(read.rateHz(), read.channelCount(), read.frames()))
        .containsExactly(RATE_HZ, 2, FRAMES);
    assertThat(read.minus(Signal.of(RATE_HZ, A, B)).peak()).isLessThan(1e-6);
  }

  private static String row(int i) {
    return Text.format("%.8f,%.8f,%.8f", seconds(i), A[i], B[i]);
  }

  private static double seconds(int frame) {
    return (double) frame / RATE_HZ;
  }

  private static double[] wave(double step) {
    return IntStream.range(0, FRAMES).mapToDouble(t -> 0.5 * Math.sin(step * t)).toArray();
  }
}
