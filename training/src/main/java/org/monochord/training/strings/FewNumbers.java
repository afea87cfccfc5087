package org.monochord.training.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.ringing.Note;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Geometry;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.refined.RefinedString;

/**
 * A take as a new pluck of a model: the position, height, angle, tuning and delay that suit it
 * best.
 *
 * @param placement has a gain of 1, since the height is the pluck's
 */
record FewNumbers(Pluck pluck, Placement placement) {
  private static final int PARTIALS = 16;
  private static final int DELAYS = 48;
  private static final int STEPS = 12;

  /**
   * Starts from the take's measured release, and from how it rings as a free pluck of the string.
   */
  static FewNumbers of(
      StringModel model,
      RefinedString string,
      Ringing free,
      Geometry.Release measured,
      double endSeconds) {
    Note note = free.note(0);
    ModeTable poles = string.poleTable();
    Frames frames =
        new Frames(
            note.lasting(endSeconds - note.onsetSeconds()),
            free.clock(0),
            Arrays.stream(poles.plane(0)).limit(PARTIALS).mapToDouble(ModeTable::hertz).toArray());
    Search search = new Search(model, string, poles, string.sensed(), frames);
    // One pickup places a pluck poorly, so the fitted plucks' own position is tried as well.
    DoubleStream positions =
        model.description().pickups().size() == 1
            ? DoubleStream.of(measured.position(), model.description().usualPosition())
            : DoubleStream.of(measured.position());
    return positions
        .mapToObj(position -> search.refined(search.start(position, measured.seconds())))
        .min(Comparator.comparingDouble(search::cost))
        .orElseThrow();
  }

  private record Search(
      StringModel model, RefinedString string, ModeTable poles, PickupModes sensed, Frames frames) {
    /** Takes the height from the level, and the tuning and the delay from the take's clock. */
    FewNumbers start(double position, double releaseSeconds) {
      Pluck unit = model.pluckAt(position).atAngle(model.description().usualAngleDegrees());
      double[] taken =
          residuals(new FewNumbers(scaled(unit, 0), new Placement(releaseSeconds, 1, 1)));
      double[] left = residuals(new FewNumbers(unit, new Placement(releaseSeconds, 1, 1)));
      Pluck pluck =
          scaled(
              unit,
              Math.min(
                  20,
                  1
                      / Math.sqrt(
                          IntStream.range(0, left.length)
                                  .mapToDouble(i -> Math.pow(taken[i] - left[i], 2))
                                  .sum()
                              + 1e-30)));
      double[] times =
          IntStream.range(0, frames.count())
              .mapToDouble(j -> frames.clock().timeAt(frames.seconds(j)) - releaseSeconds)
              .toArray();
      double[] ahead =
          frames.leadOf(clock(new FewNumbers(pluck, new Placement(releaseSeconds, 1, 1))));
      double tuning = 1 - Line.through(times, ahead, frames.timingWeights()).slope();
      double period = 1 / model.description().f0Hz();
      return IntStream.range(0, 2 * DELAYS)
          .mapToObj(
              i ->
                  new FewNumbers(
                      scaled(pluck, i % 2 == 0 ? 1 : -1),
                      new Placement(
                          releaseSeconds + period * (i - i % 2 - DELAYS) / (2 * DELAYS),
                          1,
                          tuning)))
          .map(trial -> Map.entry(trial, cost(trial)))
          .min(Map.Entry.comparingByValue())
          .orElseThrow()
          .getKey();
    }

    FewNumbers refined(FewNumbers start) {
      LeastSquares problem = new LeastSquares();
      Unknown position = problem.add(start.pluck.outline().positions()[0], 0.02);
      Unknown height =
          problem.add(start.pluck.amplitude(), 0.3 * Math.abs(start.pluck.amplitude()));
      Unknown angle = problem.add(model.description().usualAngleDegrees(), 10);
      Unknown tuning = problem.add(start.placement.tuning(), 5e-4);
      Unknown release =
          problem.add(start.placement.releaseSeconds(), 0.05 / model.description().f0Hz());
      Supplier<FewNumbers> current =
          () ->
              new FewNumbers(
                  Pluck.triangle(
                          Math.max(0.002, Math.min(0.998, position.value())),
                          Math.max(-100, Math.min(100, height.value())),
                          start.pluck.width())
                      .atAngle(
                          poles.planes() == 1 ? 0 : Math.max(-90, Math.min(180, angle.value()))),
                  new Placement(release.value(), 1, tuning.value()));
      problem.solve(() -> residuals(current.get()), STEPS);
      return current.get();
    }

    double cost(FewNumbers numbers) {
      return Arrays.stream(residuals(numbers)).map(miss -> miss * miss).sum();
    }

    private double[] residuals(FewNumbers numbers) {
      PickupModes amplitudes = sensed.times(string.heights(numbers.pluck));
      double[] lead = frames.leadOf(clock(numbers));
      int block = 2 * frames.channels() * frames.count();
      double[] all = new double[frames.partials() * block];
      for (int n = 0; n < frames.partials(); n++) {

        System.arraycopy(
            frames.residual(n, poles.partial(n), amplitudes, lead), 0, all, n * block, block);
      }
      return all;
    }

    private Clock clock(FewNumbers numbers) {
      Clock own = model.clockOf(numbers.pluck);
      return new Clock(
          numbers.placement.releaseSeconds(),
          own.tuning() * numbers.placement.tuning(),
          own.warp());
    }

    private static Pluck scaled(Pluck pluck, double factor) {
      return new Pluck(
          pluck.outline(), pluck.amplitude() * factor, pluck.width(), pluck.angleDegrees());
    }
  }
}
