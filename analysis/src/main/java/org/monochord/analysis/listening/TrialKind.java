package org.monochord.analysis.listening;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;

/** What a trial plays. An exported trial's id starts with it, so that the results can name it. */
@API(status = API.Status.INTERNAL)
public enum TrialKind {
  NOTE("Single notes"),
  CHORD("Chords"),
  PLUCK("Plucks");

  private final String title;

  TrialKind(String title) {
    this.title = title;
  }

  /** Returns the id of the trial that plays a take. */
  public String trialId(String take) {
    return prefix() + "-" + take;
  }

  static Optional<TrialKind> of(String trialId) {
    return Arrays.stream(values()).filter(kind -> trialId.startsWith(kind.prefix())).findFirst();
  }

  String title() {
    return title;
  }

  private String prefix() {
    return name().toLowerCase(Locale.ROOT);
  }
}
