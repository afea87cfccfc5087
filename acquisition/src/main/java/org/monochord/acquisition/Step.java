package org.monochord.acquisition;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.NeckPlace;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * One take that a plan asks for.
 *
 * @param id its name, and that of its first take
 * @param notes none for a pluck, one for a note, three for a chord
 * @param velocity the MIDI velocity; 0 for a pluck
 * @param pluckPosition where to pluck, if the plan says
 * @param place the string and the fret, in a plan of frets
 * @param pedal whether the sustain pedal is down
 */
public record Step(
    String id,
    List<Integer> notes,
    int velocity,
    @Nullable Double pluckPosition,
    @Nullable NeckPlace place,
    boolean pedal) {
  public Step {
    notes = List.copyOf(notes);
  }

  /** A step with no fret and no pedal. */
  public Step(String id, List<Integer> notes, int velocity, @Nullable Double pluckPosition) {
    this(id, notes, velocity, pluckPosition, null, false);
  }

  static Step keys(List<Integer> notes, int velocity) {
    String names = notes.stream().map(Notes::name).collect(Collectors.joining("-"));
    return new Step(names.replace('#', 's') + "-v" + velocity, notes, velocity, null);
  }

  Step pedalled() {
    return new Step(id + "-pedal", notes, velocity, pluckPosition, place, true);
  }

  /** Returns the take that fulfils this step. For a piano, an imported one does too. */
  public Optional<Take> takeIn(Study study) {
    return study.takes().stream().filter(this::isFulfilledBy).reduce((earlier, later) -> later);
  }

  private boolean isFulfilledBy(Take take) {
    if (notes.isEmpty() || place != null) {
      return take.capture() != null && take.capture().step().equals(id);
    }
    return Objects.equals(take.velocity(), velocity)
        && take.isPedalled() == pedal
        && hasKeysOf(take);
  }

  /**
   * Tells whether a study has these keys only at higher velocities, which shows that they and the
   * rig work.
   */
  boolean isSofterThanAllIn(Study study) {
    return place == null
        && study.takes().stream()
            .filter(this::hasKeysOf)
            .map(Take::velocity)
            .filter(Objects::nonNull)
            .min(Integer::compare)
            .filter(softest -> softest > velocity)
            .isPresent();
  }

  private boolean hasKeysOf(Take take) {
    return notes.size() == 1
        ? notes.get(0).equals(take.note())
        : notes.equals(take.notes()) && take.sumOf() == null;
  }
}
