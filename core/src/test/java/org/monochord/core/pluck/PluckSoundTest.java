package org.monochord.core.pluck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.series.Expected;
import org.monochord.core.series.LawFit;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.DrawnNote.Mode;
import org.monochord.testkit.Nuisance;
import org.monochord.testkit.Scene;
import org.monochord.testkit.SharedData;

class PluckSoundTest {
  private static Signal take(List<Mode> modes, double leadSeconds, Nuisance... nuisances) {
    return Signal.of(Scene.RATE_HZ, Scene.of(modes, leadSeconds, 1.2, nuisances));
  }

  @ParameterizedTest
  @CsvSource({"392, 50, 1, 0.2", "392, 60.1, 1, 0", "146.8, 49.9, 14, 0", "150.3, 50.1, 2, 0.1"})
  void humIsNeitherThePitchNorAKnock(double f0Hz, double mainsHz, double decay, double lead)
      throws NoPluck {
    PluckSound sound =
        PluckSound.of(take(Scene.string(f0Hz, 0.2, decay), lead, new Nuisance.Hum(mainsHz, -22)));
    assertThat(sound.series().law().f0Hz()).isCloseTo(f0Hz, withinPercentage(0.1));
    assertThat(sound.end()).isEqualTo(PluckSound.End.TAKE_ENDS);
    assertThat(sound.cautions("take")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"146.8, -4.5, false, (D3)", "110, -25, true, (A2)", "261.6, -15, false, (C4)"})
  void aSecondStringIsNamed(double otherHz, double levelDb, boolean already, String name)
      throws NoPluck {
    PluckSound sound =
        PluckSound.of(
            take(
                Scene.string(196, 0.2, 1),
                0.3,
                new Nuisance.SecondString(otherHz, levelDb, already)));
    assertThat(sound.pitchHz()).isCloseTo(196, within(0.3));
    assertThat(sound.cautions("take"))
        .singleElement()
        .asString()
        .contains("second string at", name);
  }

  @Test
  void exactHarmonicsAndAMissingFundamentalLeaveF0AndB() throws NoPluck {
    List<Mode> modes = Scene.string(82.4, 0.17, 1);
    LawFit law =
        PluckSound.of(
                take(modes, 0.1, new Nuisance.ExactHarmonics(2), new Nuisance.MissingFundamental()))
            .series()
            .law();
    assertThat(law.f0Hz()).isCloseTo(82.4, within(0.1));
    assertThat(law.inharmonicity()).isCloseTo(Scene.INHARMONICITY, withinPercentage(5));
  }

  @Test
  void twoStringsAsLoudPutThePitchInDoubtUntilItIsTold() throws NoPluck {
    List<Mode> both = new ArrayList<>(Scene.string(196, 0.2, 1));
    both.addAll(Scene.string(155.6, 0.2, 1));
    Signal take = take(both, 0.1);
    assertThat(PluckSound.of(take).cautions("take").get(0))
        .contains("pitch is in doubt", "196.0 Hz (G3)", "155.6 Hz (D#3)");
    for (int note : new int[] {51, 55}) {
      PluckSound told = PluckSound.of(take, Expected.told(note));
      assertThat(told.pitchHz()).isCloseTo(note == 55 ? 196 : 155.6, within(0.3));
      assertThat(told.series().doubt()).isEmpty();
    }
  }

  @Test
  void aToldNoteOverrulesAKnock() throws NoPluck {
    Signal thud = take(Scene.string(110, 0.3, 25).subList(0, 2), 0.1);
    assertThatThrownBy(() -> PluckSound.of(thud)).hasMessageContaining("knock");
    assertThat(PluckSound.of(thud, Expected.told(45)).pitchHz()).isCloseTo(110, within(2.0));
  }

  @Test
  void aDeepBeatIsNoDamper() throws NoPluck {
    List<Mode> modes = new ArrayList<>(Scene.string(195.4, 0.4, 3).subList(0, 1));
    Mode first = modes.get(0);
    modes.add(new Mode(1, first.hertz() + 1.3, 4, 0, first.amplitudes()));
    assertThat(PluckSound.of(take(modes, 0.1)).end()).isEqualTo(PluckSound.End.TAKE_ENDS);
  }

  @ParameterizedTest
  @CsvSource({"Fs4_2, 189.7", "B3, 126.7", "G4, 202.5", "Cs5, 284"})
  void aRealBanjoHasItsPitch(String name, double pitchHz) throws NoPluck {
    Signal take = AudioFiles.read(SharedData.failingCase("measuring/banjo/" + name + ".flac"));
    assertThat(PluckSound.of(take).pitchHz()).isCloseTo(pitchHz, withinPercentage(0.5));
  }
}
