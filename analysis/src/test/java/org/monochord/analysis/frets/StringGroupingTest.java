package org.monochord.analysis.frets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StringGroupingTest {
  private final List<StringGrouping.Member> takes = new ArrayList<>();
  private final Random random = new Random(1);

  /** Adds three takes of every third fret up to 18, whose B scatters by 2%. */
  private void string(int openNote, double stiffness) {
    for (int take = 0; take < 21; take++) {
      take(openNote + take / 3 * 3, stiffness * (1 + 0.02 * random.nextGaussian()));
    }
  }

  private void take(int note, double stiffness) {
    takes.add(new StringGrouping.Member(note, new Stiffness(Math.log(stiffness), 0.03), null));
  }

  @Test
  void onlyStringsOfNearlyOneStiffnessAreInDoubt() {
    string(45, 5.5e-9);
    string(50, 2.3e-9);
    string(55, 2.8e-9);
    List<StringGrouping.Guess> guesses = StringGrouping.of(takes);
    assertThat(guesses.subList(0, 21)).containsOnly(new StringGrouping.Guess("A2", 45, null));
    assertThat(guesses.subList(21, 42))
        .allMatch(guess -> guess.string().equals("D3") && guess.doubt().contains("G3"));
    assertThat(guesses.subList(42, 63))
        .allMatch(guess -> guess.string().equals("G3") && guess.doubt().contains("D3"));
  }

  @Test
  void twoStringsOfTheSameStiffnessShowByTheirSpan() {
    string(50, 2.5e-9);
    string(55, 2.5e-9);
    assertThat(StringGrouping.of(takes))
        .allMatch(guess -> guess.doubt().contains("may be two strings"));
  }

  @Test
  void aTakeWithAWrongOrMissingStiffnessStaysWithItsRepeats() {
    string(40, 2e-8);
    take(46, 1e-9);
    takes.add(new StringGrouping.Member(49, null, null));
    List<StringGrouping.Guess> guesses = StringGrouping.of(takes);
    assertThat(guesses).allMatch(guess -> guess.string().equals("E2"));
    assertThat(guesses)
        .filteredOn(guess -> guess.doubt() != null)
        .containsExactlyElementsOf(guesses.subList(21, 23));
  }
}
