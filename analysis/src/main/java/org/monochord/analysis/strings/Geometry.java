package org.monochord.analysis.strings;

import java.util.List;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;

/** The pickups and the plucks of a study. Plucks have a mean height of 1. */
public record Geometry(List<Pickup> pickups, List<Release> releases) {
  /**
   * One pluck.
   *
   * @param amplitude its height; negative when the string was pulled the other way
   * @param seconds when the string was let go, from the start of the take
   */
  public record Release(double position, double amplitude, double width, double seconds) {
    public Pluck pluck() {
      return Pluck.triangle(position, amplitude, width);
    }
  }

  /**
   * Tells whether a take was given one position with others, since at one pickup they sound alike.
   */
  boolean sharesPosition(int take) {
    return pickups.size() == 1
        && releases.stream()
                .filter(other -> other.position() == releases.get(take).position())
                .count()
            > 1;
  }

  /** Fixes what the data cannot: the mean pluck has height 1, and most pickups are positive. */
  Geometry normalised() {
    double polarity = pickups.stream().mapToDouble(pickup -> Math.signum(pickup.gain())).sum();
    double sign = polarity == 0 ? Math.copySign(1, pickups.get(0).gain()) : Math.signum(polarity);
    double scale =
        sign
            * releases.stream()
                .mapToDouble(release -> Math.abs(release.amplitude()))
                .average()
                .orElseThrow();
    return new Geometry(
        pickups.stream()
            .map(
                p ->
                    new Pickup(
                        p.position(), p.gain() * scale, p.aperture(), p.resonanceHz(), p.quality()))
            .toList(),
        releases.stream()
            .map(r -> new Release(r.position(), r.amplitude() / scale, r.width(), r.seconds()))
            .toList());
  }
}
