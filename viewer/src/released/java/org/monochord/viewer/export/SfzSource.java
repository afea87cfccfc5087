package org.monochord.viewer.export;

import java.util.List;
import java.util.function.IntFunction;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.Playable;
import org.monochord.models.strings.StringModel;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link org.monochord.workflow.export.SfzSource}.
 */
@Deprecated
public record SfzSource(
    Playable instrument, List<Integer> notes, IntFunction<List<Integer>> velocities) {
  public static SfzSource of(PianoModel model) {
    return from(org.monochord.workflow.export.SfzSource.of(model));
  }

  public static SfzSource of(StringModel model, int pickup) {
    return from(org.monochord.workflow.export.SfzSource.of(model, pickup));
  }

  private static SfzSource from(org.monochord.workflow.export.SfzSource source) {
    return new SfzSource(source.instrument(), source.notes(), source.velocities());
  }
}
