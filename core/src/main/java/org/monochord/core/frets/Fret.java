package org.monochord.core.frets;

import java.util.Comparator;
import java.util.Objects;
import org.monochord.core.InputException;
import org.monochord.core.study.NeckPlace;
import org.monochord.core.study.Take;

/**
 * One string at one length.
 *
 * @param number the semitones above the open string
 * @param note the MIDI note that it sounds
 */
public record Fret(String string, int number, int note) implements Comparable<Fret> {
  /** A pickup behind the stop hears nothing. It is put this near the end, which is as quiet. */
  private static final double BEHIND_THE_STOP = 0.995;

  private static final Comparator<Fret> ORDER =
      Comparator.comparingInt(Fret::openNote)
          .thenComparing(Fret::string)
          .thenComparingInt(Fret::number);

  public Fret {
    Objects.requireNonNull(string);
  }

  public static Fret of(Take take) {
    NeckPlace place = take.place();
    if (place == null || take.note() == null || take.velocity() == null) {
      throw new InputException(
          take.id()
              + " has no string, note or velocity in study.json. Import it again with `monochord"
              + " import frets`.");
    }
    return new Fret(place.string(), place.fret(), take.note());
  }

  public int openNote() {
    return note - number;
  }

  /** Returns the length that vibrates, as a fraction of the open string's. */
  public double length() {
    return Math.pow(2, -number / 12.0);
  }

  /** Turns a fraction of the open string, from the bridge, into one of the length that vibrates. */
  public double positionOf(double distance) {
    return Math.min(BEHIND_THE_STOP, distance / length());
  }

  /** Returns the fret of the same string that sounds another note. */
  public Fret sounding(int other) {
    return new Fret(string, other - openNote(), other);
  }

  /** Returns a name such as "string E2, fret 4". */
  public String name() {
    return "string " + string + ", fret " + number;
  }

  /** The lowest string comes first, and on it the lowest fret. */
  @Override
  public int compareTo(Fret other) {
    return ORDER.compare(this, other);
  }
}
