package org.monochord.core.study;

import java.util.Locale;
import org.apiguardian.api.API;

/** What a study records, or a model plays. */
public enum Instrument {
  STRING(true, false),
  PIANO(false, true),
  /** One or more strings, each at some of its lengths. */
  FRETS(true, true);

  private final boolean plucked;
  private final boolean notes;

  Instrument(boolean plucked, boolean notes) {
    this.plucked = plucked;
    this.notes = notes;
  }

  /** Tells whether a take is a pluck, with a channel for each pickup. */
  @API(status = API.Status.INTERNAL)
  public boolean isPlucked() {
    return plucked;
  }

  /** Tells whether each take has a note and a velocity. */
  @API(status = API.Status.INTERNAL)
  public boolean hasNotes() {
    return notes;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
