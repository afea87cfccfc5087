package org.monochord.models.strings.refined;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.monochord.core.rig.Pluck;

/** How a string answers a pluck that was not recorded. */
interface NewPlucks {
  Excitation excitation(Pluck pluck);

  /** Returns the pluck's angle, which need not be given. */
  double angleOf(Pluck pluck);

  /** Returns the index of the fitted pluck that it starts from, if any. */
  default OptionalInt nearest(Pluck pluck) {
    return OptionalInt.empty();
  }

  /** One tone for all plucks, as formats 1 and 2 have it. */
  record Alike(PluckTone tone) implements NewPlucks {
    @Override
    public Excitation excitation(Pluck pluck) {
      return Excitation.of(tone.heights(pluck));
    }

    @Override
    public double angleOf(Pluck pluck) {
      return Objects.requireNonNullElse(pluck.angleDegrees(), tone.angleDegrees());
    }
  }

  /**
   * Each starts from the fitted pluck that is nearest in position and strength. Repeats differ in
   * phase, so their mean would be duller than any of them.
   */
  final class FromNearest implements NewPlucks {
    /**
     * A pluck this many nepers stronger is as unlike as one that is {@link PluckTone#NEAR} away.
     */
    private static final double UNLIKE_NEPERS = 0.3;

    private static final double SAME_POSITION = 0.01;

    private final PhysicalString string;
    private final List<Pluck> fitted;
    private final Map<Integer, PluckTone> tones = new ConcurrentHashMap<>();

    FromNearest(PhysicalString string, List<Pluck> fitted) {
      if (fitted.size() != string.plucks().size()) {
        throw new IllegalArgumentException("a pluck has no excitation");
      }
      this.string = string;
      this.fitted = fitted;
    }

    @Override
    public OptionalInt nearest(Pluck pluck) {
      PluckTone.Peak wanted = PluckTone.Peak.of(pluck);
      return IntStream.range(0, fitted.size())
          .reduce((a, b) -> distance(wanted, b) < distance(wanted, a) ? b : a);
    }

    @Override
    public Excitation excitation(Pluck pluck) {
      int index = nearest(pluck).orElseThrow();
      PluckTone tone = tones.computeIfAbsent(index, this::tone);
      double share =
          tone.nearHeight(pluck) / PluckTone.atLeast(0.01, fitted.get(index).amplitude());
      return string
          .plucks()
          .get(index)
          .with(
              tone.heights(rounded(pluck, index)),
              Math.abs(share) < 1e-6 ? 0 : share * towardFirstPlane(pluck, index),
              string.strays());
    }

    @Override
    public double angleOf(Pluck pluck) {
      Double angle =
          pluck.angleDegrees() == null
              ? fitted.get(nearest(pluck).orElseThrow()).angleDegrees()
              : pluck.angleDegrees();
      return Objects.requireNonNullElse(angle, 0.0);
    }

    /** The attack is a force on the first plane, so a pluck that is turned out of it has less. */
    private double towardFirstPlane(Pluck pluck, int index) {
      return Math.min(
          1,
          Math.abs(
              Pluck.shareOf(0, angleOf(pluck))
                  / PluckTone.atLeast(0.2, Pluck.shareOf(0, angleOf(fitted.get(index))))));
    }

    /**
     * A pluck of the fitted ones' mean width gets that of the nearest, and others in proportion.
     */
    private Pluck rounded(Pluck pluck, int index) {
      double mean = fitted.stream().mapToDouble(Pluck::width).average().orElseThrow();
      return new Pluck(
          pluck.outline(),
          pluck.amplitude(),
          Math.min(1, pluck.width() * fitted.get(index).width() / (mean + 1e-12)),
          pluck.angleDegrees());
    }

    private double distance(PluckTone.Peak wanted, int index) {
      PluckTone.Peak own = PluckTone.Peak.of(fitted.get(index));
      return Math.hypot(
          (wanted.position() - own.position()) / PluckTone.NEAR,
          Math.log((Math.abs(wanted.height()) + 1e-9) / (Math.abs(own.height()) + 1e-9))
              / UNLIKE_NEPERS);
    }

    private PluckTone tone(int index) {
      double position = PluckTone.Peak.of(fitted.get(index)).position();
      return PluckTone.of(
          string.plucks().get(index).heights(),
          fitted.get(index),
          string.colour(),
          fitted.stream()
              .allMatch(
                  other ->
                      Math.abs(PluckTone.Peak.of(other).position() - position) < SAME_POSITION));
    }
  }
}
