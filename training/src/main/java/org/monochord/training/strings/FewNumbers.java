package org.monochord.training.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.ringing.Note;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Geometry;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.refined.Excitation;
import org.monochord.models.strings.refined.RefinedString;

/**
 * A take as a new pluck of a model, from the five numbers that suit it best: height, angle, tuning,
 * delay and position. One pickup places a pluck poorly, so there the take is also tried as a repeat
 * of the fitted plucks. A gain then stands for the position, since the height also chooses the
 * pluck that it starts from, and sets the glide.
 */
record FewNumbers(Pluck pluck, Placement placement, boolean repeats) {
  private static final int PARTIALS = 16;
  private static final int DELAYS = 48;
  private static final int STEPS = 12;

  /** How many fitted plucks, the nearest in height, a repeat is tried from. */
  private static final int MOST_STARTS = 8;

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
    ModeTable poles = string.polesWithStrays();
    Frames frames =
        new Frames(
            note.lasting(endSeconds - note.onsetSeconds()),
            free.clock(0),
            Arrays.stream(poles.plane(0)).limit(PARTIALS).mapToDouble(ModeTable::hertz).toArray());
    Search search =
        new Search(
            model, string, poles, sensed(string, poles, model.description().pickups()), frames);
    List<FewNumbers> starts =
        new ArrayList<>(List.of(search.at(measured.position(), measured.seconds())));
    if (model.description().pickups().size() == 1) {
      FewNumbers usual = search.at(model.description().usualPosition(), measured.seconds());
      starts.add(usual);
      model.description().plucks().stream()
          .filter(fitted -> string.nearestFitted(fitted.asPluck()).isPresent())
          .sorted(
              Comparator.comparingDouble(
                  fitted ->
                      Math.abs(Math.log(Math.abs(fitted.amplitude() / usual.pluck.amplitude())))))
          .limit(MOST_STARTS)
          .forEach(fitted -> starts.add(search.repeating(fitted, note.onsetSeconds())));
    }
    return starts.stream()
        .map(start -> search.refined(search.aligned(start)))
        .min(Comparator.comparingDouble(search::cost))
        .orElseThrow();
  }

  /** What each pickup gives for a height of 1 in each mode, the strays among them. */
  private static PickupModes sensed(RefinedString string, ModeTable poles, List<Pickup> pickups) {
    PickupModes planes = string.sensed();
    return PickupModes.of(
        pickups.size(),
        p ->
            poles.with(
                (n, m) ->
                    m < planes.byPickup().get(p).planes()
                        ? planes.at(p, n, m)
                        : string.sensed(string.strays().get(strayOf(string, n)), pickups.get(p))));
  }

  private static int strayOf(RefinedString string, int partial) {
    return string.strays().stream().map(StrayMode::partial).toList().indexOf(partial + 1);
  }

  /** Returns what the model was told, in words. */
  String given() {
    return repeats
        ? "Five numbers: height, which chooses the fitted pluck that it starts from, gain, angle,"
            + " tuning and delay."
        : "Five numbers: position, height, angle, tuning and delay.";
  }

  private record Search(
      StringModel model, RefinedString string, ModeTable poles, PickupModes sensed, Frames frames) {
    /** A pluck at a position, as high as the take's level asks. */
    FewNumbers at(double position, double releaseSeconds) {
      Pluck unit = model.pluckAt(position).atAngle(model.description().usualAngleDegrees());
      Placement placement = new Placement(releaseSeconds, 1, 1);
      return new FewNumbers(
          scaled(unit, gainFor(new FewNumbers(unit, placement, false))), placement, false);
    }

    /** A fitted pluck again, with its first sound at the take's onset. */
    FewNumbers repeating(StringDescription.FittedPluck fitted, double onsetSeconds) {
      Pluck pluck =
          Pluck.triangle(fitted.position(), fitted.amplitude(), model.pluckAt(0.5).width())
              .atAngle(fitted.angleDegrees());
      double release = onsetSeconds - fitted.heldSeconds();
      return new FewNumbers(
          pluck,
          new Placement(
              release, gainFor(new FewNumbers(pluck, new Placement(release, 1, 1), true)), 1),
          true);
    }

    /** The frames have an energy of 1. */
    private double gainFor(FewNumbers numbers) {
      double[] taken =
          residuals(
              new FewNumbers(
                  numbers.pluck, new Placement(numbers.placement.releaseSeconds(), 0, 1), true));
      double[] left = residuals(numbers);
      return Math.min(
          20,
          1
              / Math.sqrt(
                  IntStream.range(0, left.length)
                          .mapToDouble(i -> Math.pow(taken[i] - left[i], 2))
                          .sum()
                      + 1e-30));
    }

    /** Takes the tuning from the take's clock, and scans a period for the delay and the sign. */
    FewNumbers aligned(FewNumbers start) {
      double release = start.placement.releaseSeconds();
      double[] times =
          IntStream.range(0, frames.count())
              .mapToDouble(j -> frames.clock().timeAt(frames.seconds(j)) - release)
              .toArray();
      double tuning =
          1 - Line.through(times, frames.leadOf(clock(start)), frames.timingWeights()).slope();
      double period = 1 / model.description().f0Hz();
      return IntStream.range(0, 2 * DELAYS)
          .mapToObj(
              i ->
                  new FewNumbers(
                      scaled(start.pluck, i % 2 == 0 ? 1 : -1),
                      new Placement(
                          release + period * (i - i % 2 - DELAYS) / (2 * DELAYS),
                          start.placement.gain(),
                          tuning),
                      start.repeats))
          .map(trial -> Map.entry(trial, cost(trial)))
          .min(Map.Entry.comparingByValue())
          .orElseThrow()
          .getKey();
    }

    FewNumbers refined(FewNumbers start) {
      LeastSquares problem = new LeastSquares();
      double place = start.pluck.outline().positions()[0];
      double level = start.pluck.amplitude() * start.placement.gain();
      Unknown fifth =
          start.repeats ? problem.add(level, 0.3 * Math.abs(level)) : problem.add(place, 0.02);
      Unknown height =
          problem.add(start.pluck.amplitude(), 0.3 * Math.abs(start.pluck.amplitude()));
      Unknown angle = problem.add(Objects.requireNonNull(start.pluck.angleDegrees()), 10);
      Unknown tuning = problem.add(start.placement.tuning(), 5e-4);
      Unknown release =
          problem.add(start.placement.releaseSeconds(), 0.05 / model.description().f0Hz());
      Supplier<FewNumbers> current =
          () ->
              new FewNumbers(
                  Pluck.triangle(
                          start.repeats ? place : Math.max(0.002, Math.min(0.998, fifth.value())),
                          Math.max(-100, Math.min(100, height.value())),
                          start.pluck.width())
                      .atAngle(
                          poles.planes() == 1 ? 0 : Math.max(-90, Math.min(180, angle.value()))),
                  new Placement(
                      release.value(),
                      start.repeats ? fifth.value() / height.value() : 1,
                      tuning.value()),
                  start.repeats);
      problem.solve(() -> residuals(current.get()), STEPS);

      return current.get();
    }

    double cost(FewNumbers numbers) {
      return Arrays.stream(residuals(numbers)).map(miss -> miss * miss).sum();
    }

    private double[] residuals(FewNumbers numbers) {
      Excitation own = string.excitation(numbers.pluck);
      PickupModes amplitudes =
          sensed.times(
              ModeTable.ofPartials(frames.partials(), poles::partial)
                  .with(
                      (n, m) ->
                          (m < own.heights().planes()
                                  ? own.heights().at(n, m)
                                  : own.strays().get(strayOf(string, n)))
                              .multiply(numbers.placement.gain())));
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
