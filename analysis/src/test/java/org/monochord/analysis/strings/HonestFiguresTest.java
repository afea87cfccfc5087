package org.monochord.analysis.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.analysis.sweep.Trial;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.audio.Reading;
import org.monochord.core.io.Json;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.testkit.DrawnNote;
import org.monochord.testkit.DrawnNote.Mode;
import org.monochord.testkit.Nuisance;
import org.monochord.testkit.Scene;
import org.monochord.testkit.SharedData;

class HonestFiguresTest {
  @TempDir Path folder;

  private StringSummary analyse(double[]... takes) {
    try (StudyWriter writer = StudyWriter.begin(folder.resolve("study"), Instrument.STRING)) {
      for (double[] take : takes) {
        writer.add("pluck", "scene", Signal.of(Scene.RATE_HZ, take));
      }
      return StringAnalysis.of(writer.commit(null).study(), Progress.NONE).summary();
    }
  }

  @Test
  void aSlowDecayIsMeasuredInOnePlaneUnderHumAndDistortion() {
    List<Mode> modes = Scene.string(73.4, 0.2, 0.03).subList(0, 10);
    StringSummary summary =
        analyse(Scene.of(modes, 0, 2, new Nuisance.Hum(50.05, -35), new Nuisance.Distortion(0.01)));
    assertThat(summary.partials().get(1).decayPerSecond()).isCloseTo(0.046, withinPercentage(10));
    assertThat(summary.partials())
        .flatMap(StringSummary.Partial::modes)
        .allMatch(mode -> mode.plane() == 1);
    assertThat(summary.takes().get(0).humHz()).isEqualTo(50);
  }

  /** Drawn notes: a glide between the clock's terms, exact harmonics, and a second string. */
  @ParameterizedTest
  @ValueSource(longs = {20_128, 20_039, 20_159})
  void noSecondPlaneIsInvented(long seed) {
    Trial trial = Trial.of(seed, folder.resolve("study"));
    assertThat(trial.planes()).isEqualTo(trial.note().planes()).isOne();
  }

  /** Drawn notes whose loudest partials are too brief to part, or whose planes lie far apart. */
  @ParameterizedTest
  @ValueSource(longs = {20_051, 20_170, 21_623})
  void theLawIsThatOfTheLouderPlane(long seed) {
    Trial trial = Trial.of(seed, folder.resolve("study"));
    assertThat(trial.cents()).isLessThan(1);
    assertThat(trial.inharmonicity().value())
        .isCloseTo(trial.note().inharmonicity(), withinPercentage(5));
  }

  @Test
  void humWithNoLeadInDoesNotMirrorThePluck() {
    Trial.Figure position = Trial.of(20_108, folder.resolve("study")).position().get(0);
    assertThat(position.value()).isCloseTo(position.truth(), within(0.002));
  }

  /** Its soft plucks, and the string's other frets, have a B of 3.06e-4. */
  @Test
  void fretBuzzDoesNotHideARealStringsStiffness() {
    Signal take = AudioFiles.read(SharedData.path("strings-frets/emily-E2-fret05-f-2.flac"));
    try (StudyWriter writer = StudyWriter.begin(folder.resolve("study"), Instrument.STRING)) {
      writer.add("pluck", "real", take);
      assertThat(
              StringAnalysis.of(writer.commit(null).study(), Progress.NONE).law().inharmonicity())
          .isCloseTo(3.06e-4, withinPercentage(15));
    }
  }

  @Test
  void boundsAreNotGivenAsMeasurements() {
    List<Mode> steady =
        DrawnNote.pluck(220, 0, 0.2, List.of(Scene.PICKUP), new DrawnNote.Decay(0.001, 0))
            .subList(0, 8);
    StringSummary summary = analyse(Scene.of(steady, 0.1, 0.5));
    StringSummary.Mode first = summary.partials().get(0).modes().get(0);
    assertThat(first.decaySlowerThanPerSecond()).isBetween(0.02, 0.2);
    assertThat(summary.inharmonicityBelow()).isLessThan(1e-6);
    assertThat(Json.toText(summary))
        .contains("\"inharmonicity\": null", "\"decay_per_second\": null", "\"t60_seconds\": null");
  }

  @Test
  void aHighPassFilterDoesNotMoveThePlucks() {
    double[] positions = {0.12, 0.16, 0.24};
    StringSummary summary =
        analyse(
            DoubleStream.of(positions)
                .mapToObj(
                    x ->
                        Scene.of(
                            Scene.string(112.5, x, 1).subList(0, 14),
                            0.1,
                            0.6,
                            new Nuisance.HighPass(80)))
                .toArray(double[][]::new));
    for (int k = 0; k < positions.length; k++) {
      assertThat(summary.takes().get(k).pluckPosition()).isCloseTo(positions[k], within(0.002));
      assertThat(summary.takes().get(k).positionShared()).isFalse();
    }
  }

  @Test
  void plucksThatAreGivenOnePositionSaySo() {
    List<Mode> modes = Scene.string(196, 0.2, 1).subList(0, 8);
    StringSummary summary =
        analyse(
            Scene.of(modes, 0.1, 0.5), Scene.of(modes, 0.12, 0.5, new Nuisance.Distortion(0.1)));
    assertThat(summary.takes()).allMatch(StringSummary.TakeSummary::positionShared);
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("were given one position"));
  }

  @Test
  void aToldNoteIsKeptWithTheTakeAndAWrongOneIsRefused() {
    List<Mode> both = new ArrayList<>(Scene.string(196, 0.2, 1).subList(0, 10));
    both.addAll(Scene.string(155.6, 0.2, 1).subList(0, 10));
    Path file = folder.resolve("two.wav");
    AudioFiles.write(file, Signal.of(Scene.RATE_HZ, Scene.of(both, 0.1, 0.6)));
    for (int note : new int[] {51, 55}) {
      Study study = imported(file, note);
      assertThat(study.takes()).hasSize(1);
      assertThat(StringAnalysis.of(study, Progress.NONE).law().f0Hz())
          .isCloseTo(note == 55 ? 196 : 155.6, within(0.3));
    }
    assertThatThrownBy(() -> imported(file, 61))
        .hasMessageContaining("no series of partials near C#4");
  }

  private Study imported(Path file, int note) {
    PluckImport.Request request =
        new PluckImport.Request(
            List.of(List.of(file)), null, List.of(), List.of(), Reading.STRICT, note);
    try (PluckImport plucks =
        PluckImport.prepare(folder.resolve("study"), request, Progress.NONE)) {
      return plucks.store(Progress.NONE).study();
    }
  }
}
