package org.monochord.acquisition.device;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;

/** A slide and a plucker on a GRBL board, with the solenoid on the coolant pin. */
final class GrblMechanics implements Mechanics {
  /** The solenoid must not wait out a time-out that was meant for a long move. */
  private static final double PLUCK_TIMEOUT_SECONDS = 2;

  /** The firmware rounds every dwell up to a multiple of this. */
  private static final double DWELL_STEP_SECONDS = 0.05;

  private final RigSetup.Serial rig;
  private final SerialLink link;
  private final Grbl grbl;
  private final Runnable checkStop;
  private final String firmware;
  private final String state;

  /** For an unhomed rig, each axis's machine coordinate at the place that was confirmed. */
  private final Map<String, Double> zerosMm = new TreeMap<>();

  /** True from the start of an action until it has ended well. */
  private boolean busy;

  private boolean prepared;
  private boolean moved;

  private GrblMechanics(RigSetup.Serial rig, SerialLink link, Runnable checkStop) {
    this.rig = rig;
    this.link = link;
    this.checkStop = checkStop;
    grbl = new Grbl(link, checkStop);
    firmware = grbl.greet(rig.timeoutSeconds());
    state = grbl.status().map(GrblStatus::state).orElse("Idle");
  }

  static GrblMechanics open(RigSetup.Serial rig, Runnable checkStop) {
    SerialLink link = SerialLink.open(rig.port(), rig.baud());
    try {
      return new GrblMechanics(rig, link, checkStop);
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  @Override
  public String description() {
    return firmware + " on " + link.name() + (awaitsHoming() ? ", in alarm until it is homed" : "");
  }

  @Override
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    grbl.complaints()
        .forEach(complaint -> faults.add("The controller reported " + complaint + "."));
    if (!state.equals("Idle") && !awaitsHoming()) {
      faults.add(
          "The controller is in the state "
              + state
              + ", and will not move. "
              + (state.equals("Alarm")
                  ? "Homing clears an alarm: set home = true."
                  : "Check its hold button, door switch and limit switches."));
    }
    // A board that has halted may answer no query.
    if (faults.isEmpty()) {
      coolantDelayFault().ifPresent(faults::add);
    }
    return faults;
  }

  @Override
  public boolean asksForHoming() {
    return rig.home() && grbl.asksForHoming();
  }

  @Override
  public List<String> warnings() {
    Double asked = rig.pulseSeconds();
    return asked == null || Math.abs(pulseSeconds() - asked) < 1e-6
        ? List.of()
        : List.of(
            Text.format(
                "GRBL times a pulse in steps of 50 ms, so the solenoid will get %.2f s, not the %s"
                    + " s of pulse_seconds.",
                pulseSeconds(), asked));
  }

  @Override
  public void confirmPlace(Predicate<String> operator) {
    if (rig.home() || axes().isEmpty() || !zerosMm.isEmpty()) {
      return;
    }
    String zero =
        axes().stream()
            .map(
                axis ->
                    Text.format(
                        "%s = 0, from where the string's position 0 is at %.0f mm",
                        axis.letter(), axis.startMm()))
            .collect(Collectors.joining("; "));
    if (!Parking.isParked(rig)
        && !operator.test(
            "This rig does not home, so it cannot tell where it stands. Move each carriage to its"
                + " zero ("
                + zero
                + "). Is it there?")) {
      throw new InputException(
          "Nothing was moved: this rig has home = false, and nobody has confirmed that it stands at"
              + " its zero. Run it from a terminal and answer the question, or fit limit switches"
              + " and set home = true.");
    }
    // A board that is not reset by the opening of its port goes on counting from where it was.
    GrblStatus status = grbl.status().orElse(new GrblStatus("", List.of()));
    for (RigSetup.Axis axis : axes()) {
      zerosMm.put(
          axis.letter(),
          status
              .positionMm(axis.letter())
              .orElseThrow(
                  () ->
                      new RigException(
                          "The controller does not report where its "
                              + axis.letter()
                              + " axis is, so nothing was moved. Set $10=1 and $13=0 on it.")));
    }
  }

  @Override
  public boolean hasSlide() {
    return rig.slide() != null;
  }

  @Override
  public boolean hasPlucker() {
    return rig.pulseSeconds() != null;
  }

  @Override
  public void prepare(Runnable meanwhile) {
    coolantDelayFault()
        .ifPresent(
            fault -> {
              throw new InputException(fault);
            });
    confirmPlace(question -> false);
    if (rig.home()) {
      Parking.leave();
      run(rig.timeoutSeconds(), meanwhile, "$H");
    }
    // Solenoid off; millimetres, absolute coordinates, feed per minute.
    run(rig.timeoutSeconds(), meanwhile, "M9", "G21 G90 G94");
    prepared = true;
  }

  @Override
  public void moveSlide(double position, Runnable meanwhile) {
    move(Objects.requireNonNull(rig.slide()), position, meanwhile);
  }

  @Override
  public void movePlucker(double position, Runnable meanwhile) {
    if (rig.plucker() != null) {
      move(rig.plucker(), position, meanwhile);
    }
  }

  @Override
  public void pluck() {
    double seconds = pulseSeconds();
    // Longer dwells are asked for a little short, or the firmware's single precision could add a
    // step.
    double asked = seconds > 2.5 * DWELL_STEP_SECONDS ? seconds - 0.001 : seconds;
    busy = true;
    // In one write: the board then ends the pulse by itself, whatever becomes of this program.
    grbl.send(
        List.of("M8", Text.format("G4 P%.3f", asked), "M9"),
        seconds + Math.min(PLUCK_TIMEOUT_SECONDS, rig.timeoutSeconds()),
        () -> {});
    busy = false;
  }

  @Override
  public void close() {
    try (link) {
      returnToZero();
      if (busy) {
        grbl.reset();
      } else if (prepared) {
        link.write("M9\n".getBytes(StandardCharsets.US_ASCII));
      }
    } catch (RigException unplugged) {
      // Nothing more can be done, and the failure that led here is the one to report.
    }
  }

  private void move(RigSetup.Axis axis, double position, Runnable meanwhile) {
    if (!axis.reaches(position)) {
      throw new InputException(
          Text.format(
              "The position %s is outside the limits of the %s axis. Choose another.",
              position, axis.letter()));
    }
    moveTo(axis, axis.coordinateMm(position), meanwhile);
  }

  private void moveTo(RigSetup.Axis axis, double millimetres, Runnable meanwhile) {
    confirmPlace(question -> false);
    if (!moved) {
      Parking.leave();
      moved = true;
    }
    // G53 ignores any work offset. A move's ok means only queued; the dwell's means at rest.
    run(
        rig.timeoutSeconds(),
        meanwhile,
        Text.format(
            "G53 G1 %s%.3f F%.0f",
            axis.letter(),
            millimetres + zerosMm.getOrDefault(axis.letter(), 0.0),
            rig.feedMmPerMinute()),
        "G4 P0.01");
  }

  /**
   * Not after trouble, when the position is unknown, nor after a stop, which may be an emergency.
   */
  private void returnToZero() {
    if (busy || !moved || rig.home()) {
      return;
    }
    try {
      checkStop.run();
      axes().forEach(axis -> moveTo(axis, 0, () -> {}));
      Parking.park(rig);
    } catch (RigException | CancellationException notParked) {
      // The next run asks the operator.
    }
  }

  private Optional<String> coolantDelayFault() {
    return hasPlucker() ? grbl.coolantDelayFault(rig.timeoutSeconds()) : Optional.empty();
  }

  private List<RigSetup.Axis> axes() {
    return Stream.concat(Stream.ofNullable(rig.slide()), Stream.ofNullable(rig.plucker())).toList();
  }

  private double pulseSeconds() {
    return DWELL_STEP_SECONDS
        * Math.ceil(Objects.requireNonNull(rig.pulseSeconds()) / DWELL_STEP_SECONDS - 1e-6);
  }

  /** A board with homing enabled starts in alarm, and that is no fault. */
  private boolean awaitsHoming() {
    return state.equals("Alarm") && rig.home();
  }

  private void run(double timeoutSeconds, Runnable meanwhile, String... commands) {
    busy = true;
    for (String command : commands) {
      grbl.send(List.of(command), timeoutSeconds, meanwhile);
    }
    busy = false;
  }
}
