package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.monochord.core.audio.Saved.npy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Mutations;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class InstrumentExportsTest {
  private static final int FRAMES = 4000;
  private static final Signal VOLTS = Signal.of(48_000, wave(0.07), wave(0.19));
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Time (s),A (V),B (V)                                         | %2$.6f,%4$.6f,%5$.6f        | en
          Zeit [ms];A [mV];B [V]                                       | %3$.5f;%6$.3f;%5$.6f        | de
          Time~A~B//(ms)~(mV)~(V)//                                    | %3$.5f~%6$.3f~%5$.6f        | fr
          % Sample rate: 48 kHz//# a b                                 | %4$.6e   %5$.6e             | en
          X,CH1,CH2,Start,Increment,//Sequence,Volt,Volt,0,2.08333e-5, | %1$d,%4$.6f,%5$.6f,         | en
          Record Length,4000//         Source,CH1                    | ,,,%2$.9f,%4$.6f,%5$.6f     | en
          Rate (Hz),"48,000"//"A","B"                                  | "%4$.6f","%5$.6f"           | de
          stamp,a,b                                                    | 2026-01-05 09:30:0%2$.6f,%4$.6f,%5$.6f | en
          0,1,2                                                        | %2$.5f,%4$.6f,%5$.6f        | en
          """)
  void aTableGivesItsVoltsAndItsRate(String head, String row, String language) throws IOException {
    assertIsVolts(read(table(head, row, language, t -> true)));
    assertThat(warnings).isEmpty();
  }

  @Test
  void gapsInTheTimesAreBridgedAndReported() throws IOException {
    Signal read =
        read(table("t,a,b", "%2$.7f,%4$.6f,%5$.6f", "en", t -> t != 960 && (t < 2000 || t > 2002)));
    assertThat(read.rateHz()).isEqualTo(48_000);
    assertThat(read.minus(VOLTS).slice(2003, 1000).peak()).isLessThan(1e-6);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("2 gaps", "0.0200 s", "4 missing samples");
  }

  @Test
  void aBadRowOrAMissingRateIsNamed() throws IOException {
    Path file = table("a,b", "%4$.6f,%5$.6f", "en", t -> true);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("--rate");
    assertIsVolts(AudioFiles.read(file, new Reading(48_000.0, false, warnings::add)));
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.set(2500, "0.1,OVERLOAD");
    assertThatThrownBy(() -> read(Files.write(file, lines)))
        .hasMessageContaining("line 2501")
        .hasMessageContaining("OVERLOAD");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "", "n/a", "#DIV/0!", "about 0.0"})
  void aSpoiltFirstTimeIsNotTakenForTheHeader(String cell) throws IOException {
    StringBuilder text = new StringBuilder("Time (ms),A (mV)\n" + cell + ",0.5\n");
    for (int t = 1; t < 50; t++) {
      text.append(t / 8.0).append(",0.25\n");
    }
    Path file = Files.writeString(folder.resolve("spoilt.csv"), text);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("bad row at line 2");
  }

  @Test
  void channelsMayBeRows() throws IOException {
    assertIsVolts(
        read(
            Files.writeString(
                folder.resolve("rows.csv"),
                "fs,48000\n"
                    + IntStream.range(0, 2)
                        .mapToObj(
                            c ->
                                Arrays.stream(VOLTS.channel(c))
                                    .mapToObj(Double::toString)
                                    .collect(Collectors.joining(",", "ch" + c + ",", "\n")))
                        .collect(Collectors.joining()))));
  }

  @Test
  void arraysGiveTheSameInEachFormat() throws IOException {
    for (Path file : arrays()) {
      assertIsVolts(read(file));
    }
  }

  @Test
  void damageNeverCrashesAReader() throws IOException {
    for (Path file :
        Stream.concat(
                arrays().stream(),
                Stream.of(table("t,a,b", "%2$.6f,%4$.6f,%5$.6f", "en", t -> t < 300)))
            .toList()) {
      for (byte[] damaged : Mutations.of(Files.readAllBytes(file), 150)) {
        Files.write(file, damaged);
        assertThat(catchThrowable(() -> read(file)))
            .as(file.toString())
            .satisfiesAnyOf(
                e -> assertThat(e).isNull(), e -> assertThat(e).isInstanceOf(InputException.class));
      }
    }
  }

  private List<Path> arrays() throws IOException {
    double[] byChannel =
        DoubleStream.concat(Arrays.stream(VOLTS.channel(0)), Arrays.stream(VOLTS.channel(1)))
            .toArray();
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("both.npz")))) {
      zip.putNextEntry(new ZipEntry("sample_rate.npy"));
      zip.write(npy("()", false, 48_000));
      zip.putNextEntry(new ZipEntry("data.npy"));
      zip.write(npy("(" + FRAMES + ", 2)", true, byChannel));
    }
    Matrix matrix = Mat5.newMatrix(FRAMES, 2);
    IntStream.range(0, byChannel.length).forEach(i -> matrix.setDouble(i, byChannel[i]));
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray(
                "run", Mat5.newStruct().set("Fs", Mat5.newScalar(48_000)).set("volts", matrix)),
        folder.resolve("new.mat").toFile());
    ByteArrayOutputStream old = new ByteArrayOutputStream();
    old.write(oldMat("B", VOLTS.channel(1)));
    old.write(oldMat("A", VOLTS.channel(0)));
    old.write(oldMat("Tinterval", 1 / 48_000.0));
    return List.of(
        Files.write(folder.resolve("rows-48kHz.npy"), npy("(2, " + FRAMES + ")", false, byChannel)),
        folder.resolve("both.npz"),
        folder.resolve("new.mat"),
        Files.write(folder.resolve("old.mat"), old.toByteArray()));
  }

  private static byte[] oldMat(String name, double... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(21 + name.length() + 8 * values.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0)
            .putInt(values.length)
            .putInt(1)
            .putInt(0)
            .putInt(name.length() + 1)
            .put((name + "\u0000").getBytes(ISO_8859_1));
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  private Path table(String head, String row, String language, IntPredicate kept)
      throws IOException {
    return Files.writeString(
        folder.resolve("table.csv"),
        IntStream.range(0, FRAMES)
            .filter(kept)
            .mapToObj(
                t ->
                    String.format(
                        Locale.forLanguageTag(language),
                        row,
                        t,
                        t / 48_000.0,
                        t / 48.0,
                        VOLTS.channel(0)[t],
                        VOLTS.channel(1)[t],
                        1000 * VOLTS.channel(0)[t]))
            .collect(Collectors.joining("\r\n", head.replace("//", "\r\n") + "\r\n", "\r\n"))
            .replace('~', '\t'));
  }

  private Signal read(Path file) {
    return AudioFiles.read(file, new Reading(null, false, warnings::add));
  }

  private static void assertIsVolts(Signal read) {
    assertThat(read.rateHz()).isEqualTo(48_000);
    assertThat(read.minus(VOLTS).peak()).isLessThan(1e-6);
  }

  private static double[] wave(double step) {
    return IntStream.range(0, FRAMES)
        .mapToDouble(t -> 0.4 + Math.sin(step * t) * Math.exp(-t / 3000.0))
        .toArray();
  }
}
