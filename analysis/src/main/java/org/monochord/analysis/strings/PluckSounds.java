package org.monochord.analysis.strings;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.series.Expected;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** Judges each of a study's plucks once, since that is a third of the work of an analysis. */
@API(status = API.Status.INTERNAL)
public final class PluckSounds {
  private final Study study;
  private final Map<String, PluckSound> judged = new ConcurrentHashMap<>();

  public PluckSounds(Study study) {
    this.study = study;
  }

  /** Tells whether a take is one pluck, and rings on. */
  public boolean isWhole(Take take) {
    try {
      return of(take, () -> study.read(take)).shortcoming().isEmpty();
    } catch (NoPluck e) {
      return false;
    }
  }

  Study study() {
    return study;
  }

  PluckSound of(Take take, Supplier<Signal> signal) throws NoPluck {
    PluckSound sound = judged.get(take.id());
    if (sound == null) {
      sound = PluckSound.of(signal.get(), Expected.told(take.note()));
      judged.put(take.id(), sound);
    }
    return sound;
  }
}
