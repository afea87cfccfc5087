package org.monochord.analysis.cutting;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.Expected;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** A study that plucks are to join, and what they must share with its takes. */
record Destination(Path folder, @Nullable Study study) {
  static Destination of(Path folder, @Nullable Study found) {
    return new Destination(
        folder,
        found == null || found.require(Instrument.STRING).withExcluded().isEmpty() ? null : found);
  }

  /** Returns the rig that the study will have, if one is known. */
  @Nullable Rig rigWith(@Nullable Rig given) {
    if (study == null) {
      return given;
    }
    int pickups = study.withExcluded().get(0).channels();
    Rig own = study.rig();
    if (given != null && given.pickupCount() != pickups) {
      throw new InputException(
          Text.format(
              "%s has %s, and the rig given has %d. Import into a new study.",
              folder, Text.count(pickups, "pickup"), given.pickupCount()));
    }
    if (given != null
        && own != null
        && !own.pickupPositions().isEmpty()
        && !own.pickupPositions().equals(given.pickupPositions())) {
      throw new InputException(
          folder
              + " has its pickups at "
              + own.pickupPositions()
              + ", not at the positions given. Import into a new study.");
    }
    boolean saysNothingNew =
        given == null
            || (own != null && given.equals(Rig.withPositions(null, own.pickupPositions())));
    return saysNothingNew ? Objects.requireNonNullElseGet(own, () -> Rig.assumed(pickups)) : given;
  }

  OptionalInt rateHz() {
    return study == null
        ? OptionalInt.empty()
        : OptionalInt.of(study.withExcluded().get(0).rateHz());
  }

  /** The note that the user gave for the study's takes. */
  @Nullable Integer note() {
    return study == null
        ? null
        : study.takes().stream().map(Take::note).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** The first pluck that can be read. */
  Optional<PluckSound> pluck(@Nullable Integer note) {
    for (Take take : study == null ? List.<Take>of() : study.takes()) {
      try {
        if (Objects.requireNonNull(study).isIntact(take)) {
          return Optional.of(PluckSound.of(study.read(take), Expected.told(note)));
        }
      } catch (NoPluck e) {
        // A spoilt take says nothing of the string's pitch.
      }
    }
    return Optional.empty();
  }

  /** A pluck that is imported again, to mend its file, adds none. */
  void requireRoom(List<String> sources) {
    long kept =
        study == null
            ? 0
            : study.takes().stream()
                .filter(
                    take ->
                        !sources.contains(take.source())
                            || Objects.requireNonNull(study).isIntact(take))
                .count();
    if (sources.size() + kept > Rig.MAX_PLUCKS) {
      throw new InputException(
          "A string study holds up to " + Rig.MAX_PLUCKS + " plucks. Split them between studies.");
    }
  }
}
