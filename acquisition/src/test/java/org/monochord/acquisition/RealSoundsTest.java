package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.SharedData;

/** The checks on a take, against recordings of real pianos and strings. */
class RealSoundsTest {
  @Test
  void realNotesPassAsThemselvesOnly() throws IOException, Rejection {
    List<Path> files = files("headroom", ".flac");
    assertThat(files).hasSize(20);
    for (Path file : files) {
      int note = Integer.parseInt(file.toString().replaceAll(".* (\\d+)\\.flac", "$1"));
      Excerpt excerpt = excerpt(file, 6);
      Faults.checkStrike(excerpt, List.of(1));
      PitchCheck.require(excerpt, List.of(Notes.frequencyHz(note)), file.toString());
      for (int off : new int[] {-12, -7, -1, 1, 7, 12}) {
        assertThatThrownBy(
                () -> PitchCheck.require(excerpt, List.of(Notes.frequencyHz(note + off)), ""),
                "%s %+d",
                file,
                off)
            .isInstanceOf(Rejection.class);
      }
    }
  }

  @Test
  void realPlucksPassOnceButNotTwice() throws IOException, Rejection {
    List<Path> files = files("strings-real", ".wav");
    assertThat(files).hasSize(6);
    for (Path file : files) {
      Excerpt once = excerpt(file, 1.5);
      Faults.checkPluck(once, List.of(1), channel -> false);
      for (double seconds : new double[] {0.1, 0.2, 0.4, 0.8}) {
        Signal again =
            once.signal()
                .slice(-(int) (seconds * once.signal().rateHz()), once.signal().frames())
                .times(0.9);
        Excerpt twice = new Excerpt(once.signal().plus(again).times(0.9), 0, once.triggerFrame());
        assertThatThrownBy(
                () -> Faults.checkPluck(twice, List.of(1), channel -> false),
                "%s %s",
                file,
                seconds)
            .hasMessageContaining("double pluck");
      }
    }
  }

  private static List<Path> files(String folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(SharedData.path(folder))) {
      return files.filter(file -> file.toString().endsWith(extension)).toList();
    }
  }

  private static Excerpt excerpt(Path file, double seconds) {
    Signal sound = AudioFiles.read(file).select(0);
    Signal scaled = sound.times(0.5 / sound.peak());
    int onset =
        IntStream.range(0, sound.frames())
            .filter(t -> Math.abs(scaled.channel(0)[t]) > 0.05)
            .findFirst()
            .orElseThrow();
    int leadIn = sound.rateHz() / 4;
    return new Excerpt(
        scaled.slice(onset - leadIn - 50, leadIn + (int) (seconds * sound.rateHz())), 0, leadIn);
  }
}
