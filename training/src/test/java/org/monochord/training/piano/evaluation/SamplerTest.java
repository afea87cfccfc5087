package org.monochord.training.piano.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.testkit.SimulatedKey;

class SamplerTest {
  private static final Timeline TIMELINE = new Timeline(heard(note(tone(1700, 1), 0)), 8000, 2000);

  @TempDir Path folder;

  /** Takes at velocities 40 and 80: 300 Hz at 0.1, and 500 Hz at 0.4. */
  private Study study() {
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.PIANO)) {
      writer.addNote("soft", "soft.wav", tone(300, 0.1), 60, 40);
      writer.addNote("loud", "loud.wav", tone(500, 0.4), 60, 80);
      return writer.commit(null).study();
    }
  }

  private static Signal tone(double hz, double amplitude) {
    double[] samples = new double[4000];
    Arrays.setAll(samples, n -> amplitude * Math.sin(2 * Math.PI * hz * n / 8000));
    return Signal.of(8000, samples);
  }

  @ParameterizedTest
  @CsvSource({"60,loud,0.2", "80,loud,0.4", "40,soft,0.1", "20,soft,0.05", "100,loud,0.8"})
  void playsTheNextLouderTakeAtTheLevelInBetween(int velocity, String take, double amplitude) {
    Study study = study();
    Sampler.Sound sound = new Sampler(study, study.takes()).play(velocity, TIMELINE).orElseThrow();
    assertThat(sound.source().take()).isEqualTo(take);
    assertThat(sound.signal().rms() * Math.sqrt(2)).isCloseTo(amplitude, withinPercentage(0.1));
  }

  @Test
  void oneTakeIsPlayedAsItIsAndNoneGivesNoBaseline() {
    Study study = study();
    Sampler single = new Sampler(study, study.takes().subList(1, 2));
    assertThat(single.play(10, TIMELINE).orElseThrow().signal().peak())
        .isCloseTo(0.4, within(1e-6));
    assertThat(new Sampler(study, List.of()).play(10, TIMELINE)).isEmpty();
  }

  @Test
  void timelineLinesUpAttacksToAFractionOfASampleThoughAnOnsetIsOut() {
    SimulatedKey key = SimulatedKey.of(36);
    Timeline timeline =
        new Timeline(
            heard(note(Signal.of(24_000, key.play(80, 24_000, 0.02, 0.5)), 480)), 24_000, 6000);
    PianoNote late = note(Signal.of(24_000, key.play(80, 24_000, 0.03003, 0.5)), 800);
    assertThat(Scores.snrDb(timeline.measured(), timeline.place(heard(late)))).isGreaterThan(20);
  }

  @Test
  void timelineKeepsToTheOnsetsOfAttacksThatAreNotAlike() {
    assertThat(TIMELINE.place(heard(note(tone(500, 1), 7))).channel(0))
        .isEqualTo(tone(500, 1).slice(7, 2000).channel(0));
  }

  private static PianoNote note(Signal sound, int onsetFrame) {
    return new PianoNote("take", 60, 80, sound, 0, onsetFrame, sound.seconds());
  }

  private static Timeline.Heard heard(PianoNote note) {
    return new Timeline.Heard(note, note.sound());
  }
}
