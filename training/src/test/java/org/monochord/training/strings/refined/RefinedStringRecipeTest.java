package org.monochord.training.strings.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.analysis.strings.StringImport;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.ModalString;
import org.monochord.training.strings.StringFit;

/** The recipe's steps on a string in two planes whose every constant is known. */
class RefinedStringRecipeTest {
  private static final ModalString STRING =
      new ModalString(ModalString.Kind.TWO_PLANES, 8000, 330, 6e-5, 2);
  private static final double[][] PLUCKS = {{0.21, 1.2}, {0.37, 0.8}};

  @TempDir static Path folder;
  private static StringModel model;

  @BeforeAll
  static void fit() {
    List<Path> files = new ArrayList<>();
    for (double[] pluck : PLUCKS) {
      files.add(folder.resolve(pluck[0] + ".wav"));
      AudioFiles.write(
          files.get(files.size() - 1), Signal.of(8000, STRING.pluck(pluck[0], pluck[1])));
    }
    model =
        StringFit.fit(
            StringImport.plucks(folder.resolve("study"), files, null).study(),
            new RefinedStringRecipe(),
            "none",
            1,
            Progress.NONE);
  }

  @Test
  void theTensionGivesAnUnseenPluckTheGlideOfItsStretch() {
    double position = 0.13;
    // The simulation starts sharp by 1.4e-4 Σ (n aₙ)², over its nine partials.
    double stretch =
        IntStream.rangeClosed(1, 9)
            .mapToDouble(
                n ->
                    Math.pow(
                        1.5 * Math.sin(n * Math.PI * position) / (n * position * (1 - position)),
                        2))
            .sum();
    Pluck pluck = Pluck.triangle(position, 1.5, model.pluckAt(position).width());
    assertThat(model.clockOf(pluck).warp().tuningAt(0) - 1)
        .isCloseTo(1.4e-4 * stretch, withinPercentage(10));
  }

  @Test
  void anEvenStringHasNoReflectionsAndTrianglesNoColour() {
    assertThat(
            Arrays.stream(model.voice().weights().reflections()).map(Math::abs).max().orElseThrow())
        .isLessThan(0.003);
    double[][] colour = model.toFile().array("colour").rows();
    IntStream.range(0, 5)
        .forEach(
            n -> assertThat(Math.hypot(colour[n][0], colour[n][1])).isCloseTo(1, within(0.05)));
  }

  @Test
  void thePlucksAreWhereAndAsHighAsTheyWere() {
    for (int k = 0; k < PLUCKS.length; k++) {
      StringDescription.FittedPluck pluck = model.description().plucks().get(k);
      assertThat(pluck.position()).isCloseTo(PLUCKS[k][0], within(0.002));
      assertThat(Math.abs(pluck.amplitude())).isCloseTo(PLUCKS[k][1], within(0.02));
    }
  }

  @Test
  void aLonePickupLeavesTheNodeOfAPartialThatItHears() {
    // The shape of the second partial is 0.01 at 0.0016 from the middle.
    assertThat(Math.abs(LonePickup.offNodes(0.5, new double[] {0.8, 0.2}) - 0.5))
        .isCloseTo(0.002, within(1e-9));
    assertThat(LonePickup.offNodes(0.5, new double[] {0.8, 0, 0.2})).isEqualTo(0.5);
  }

  @Test
  void aBendIsWhatAStraightLineLeaves() {
    TensionFit.Bend bend =
        TensionFit.Bend.of(
            new double[] {-1, 0, 1}, new double[] {-1, 0, 7}, new double[] {1, 1, 1});
    assertThat(bend.line().slope()).isCloseTo(4, within(1e-12));
    assertThat(bend.values()).containsExactly(new double[] {1, -2, 1}, within(1e-12));
  }
}
