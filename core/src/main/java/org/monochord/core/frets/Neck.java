package org.monochord.core.frets;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.monochord.core.rig.Rig;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** A study of frets, with its takes sorted by string and fret. */
public record Neck(Study study, NavigableMap<Fret, List<Take>> takes) {
  /** The most strings that an instrument may have. */
  public static final int MOST_STRINGS = 32;

  public static Neck of(Study study) {
    return new Neck(
        study,
        study.require(Instrument.FRETS).takes().stream()
            .collect(Collectors.groupingBy(Fret::of, TreeMap::new, Collectors.toList())));
  }

  public static int velocityOf(Take take) {
    return Objects.requireNonNull(take.velocity());
  }

  /** Returns the strings' names, the lowest first. */
  public List<String> strings() {
    return takes.keySet().stream().map(Fret::string).distinct().toList();
  }

  public List<Fret> fretsOf(String string) {
    return takes.keySet().stream().filter(fret -> fret.string().equals(string)).toList();
  }

  public List<Take> takesAt(Fret fret) {
    return takes.getOrDefault(fret, List.of());
  }

  /** Returns the rig, whose positions are fractions of the open string from the bridge. */
  public Rig rig() {
    return Objects.requireNonNullElseGet(
        study.rig(), () -> Rig.assumed(study.takes().get(0).channels()));
  }

  /** Returns some takes of a fret as the study of one string. The pickups stay where they are. */
  public Study asString(Fret fret, List<Take> some) {
    Rig open = rig();
    Double lengthMm = open.lengthMm();
    Rig stopped =
        new Rig(
            open.name(),
            open.pickupPositions().stream().map(fret::positionOf).toList(),
            open.pickupGains(),
            open.string(),
            lengthMm == null ? null : lengthMm * fret.length(),
            strings().size() == 1 ? open.massGPerM() : null);
    return new Study(study.folder(), Instrument.STRING, stopped, some, List.of());
  }
}
