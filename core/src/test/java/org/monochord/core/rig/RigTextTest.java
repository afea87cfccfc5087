package org.monochord.core.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.monochord.testkit.SharedData;

class RigTextTest {
  @Test
  void everyShippedRigIsWrittenAsItWasRead() throws IOException {
    try (Stream<Path> files = Files.list(SharedData.projectRoot().resolve("rig-config"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".toml")).map(RigFile::load))
          .hasSizeGreaterThan(5)
          .allSatisfy(rig -> assertThat(RigFile.parse(RigText.of(rig), "text")).isEqualTo(rig));
    }
  }

  @Test
  void aNameStaysText() {
    RigSetup piano =
        RigFile.parse("instrument = \"piano\"\nplan.keys = \"A0,C3-E3,G3,G#3\"", "text");
    Random random = new Random(1);
    String letters = "\"'\\\n\t#=[]“”„ ,0u\u00A0é" + (char) 0;
    for (int trial = 0; trial < 200; trial++) {
      String name =
          "<"
              + random
                  .ints(12, 0, letters.length())
                  .mapToObj(i -> letters.substring(i, i + 1))
                  .collect(Collectors.joining())
              + ">";
      RigSetup named =
          new RigSetup(
              name,
              piano.input(),
              piano.trigger(),
              piano.takes(),
              null,
              piano.piano(),
              null,
              piano.midi(),
              null);
      assertThat(RigFile.parse(RigText.of(named), "text")).isEqualTo(named);
    }
  }

  @Test
  void equallySpacedPickupsAreMovedOffTheirCommonNodes() {
    for (int count = 2; count <= 11; count++) {
      List<Double> even = Rig.assumed(count).pickupPositions();
      assertThat(PickupLayout.hidden(even, 24)).startsWith(count + 1, 2 * (count + 1));
      List<Double> better = PickupLayout.improved(even);
      assertThat(PickupLayout.hidden(better, 24)).as("%s", better).isEmpty();
      assertThat(better)
          .isSorted()
          .zipSatisfy(even, (moved, was) -> assertThat(moved).isCloseTo(was, within(0.041)));
    }
  }
}
