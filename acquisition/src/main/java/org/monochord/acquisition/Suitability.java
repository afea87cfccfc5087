package org.monochord.acquisition;

import java.util.List;
import java.util.Optional;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** What is checked of a rig and a study before any device is opened. */
final class Suitability {
  private Suitability() {}

  /** Throws if the rig's takes would not belong with those that the study has. */
  static void require(RigSetup setup, Study study, List<Step> steps) {
    for (Take take : study.takes()) {
      if (take.isSimulated() != setup.isSimulated()) {
        throw unsuited(
            study,
            setup.isSimulated()
                ? "holds real takes, and this rig is simulated"
                : "holds simulated takes, and this rig is real");
      }
    }
    if (setup.string() != null) {
      requireSameString(setup.string().rig(), setup.input().rateHz(), study, steps);
    }
  }

  /** Returns a warning if the disk cannot hold all the takes. */
  static Optional<String> lackOfSpace(RigSetup setup, Study study, int takes) {
    RigSetup.Input input = setup.input();
    double frameBytes = input.channels().size() * input.bits() / 8.0;
    if (setup.string() != null && setup.string().hasSlidingPickup()) {
      frameBytes = setup.string().rig().pickupCount() * (frameBytes + Float.BYTES);
    }
    double needed =
        takes
            * frameBytes
            * input.rateHz()
            * (setup.takes().leadInSeconds() + setup.takes().seconds());
    long free = study.folder().toFile().getUsableSpace();
    return needed < free
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The plan needs %.1f MB, and the disk has %.1f MB free.",
                needed / 1e6, free / 1e6));
  }

  private static void requireSameString(Rig rig, int rateHz, Study study, List<Step> steps) {
    for (Take take : study.withExcluded()) {
      if (take.channels() != rig.pickupCount() || take.rateHz() != rateHz) {
        throw unsuited(
            study,
            Text.format(
                "has %s at %d Hz, and this rig %d at %d Hz",
                Text.count(take.channels(), "pickup"), take.rateHz(), rig.pickupCount(), rateHz));
      }
    }
    List<Double> positions = study.rig() == null ? List.of() : study.rig().pickupPositions();
    if (!positions.isEmpty() && !positions.equals(rig.pickupPositions())) {
      throw unsuited(
          study, "has its pickups at " + positions + ", and this rig at " + rig.pickupPositions());
    }
    if (!study.instrument().hasNotes()
        && study.takes().size()
                + steps.stream().filter(step -> step.takeIn(study).isEmpty()).count()
            > Rig.MAX_PLUCKS) {
      throw unsuited(study, "would pass the limit of " + Rig.MAX_PLUCKS + " plucks");
    }
  }

  private static InputException unsuited(Study study, String why) {
    return new InputException(study.folder() + " " + why + ". Record into a new study.");
  }
}
