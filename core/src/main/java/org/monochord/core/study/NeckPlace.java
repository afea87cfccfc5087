package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Where a take was played on an instrument with frets.
 *
 * @param string the string's name
 * @param fret the semitones above the open string
 * @param inferred whether the string was told by its sound, and not by the user
 * @param doubt why that may be wrong
 */
@API(status = API.Status.INTERNAL)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record NeckPlace(String string, int fret, boolean inferred, @Nullable String doubt) {
  /** Four octaves. */
  public static final int HIGHEST_FRET = 48;

  public NeckPlace {
    if (string.isBlank() || fret < 0 || fret > HIGHEST_FRET) {
      throw new IllegalArgumentException("Not a place on a neck");
    }
  }
}
