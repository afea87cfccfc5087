package org.monochord.models.strings;

import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/**
 * A string model as an instrument with keys: for each note the string is made as long as that pitch
 * needs, with the pluck and the pickup at the same fractions of it.
 *
 * <p>At 1/r of its length a string has r times the F0 and r² times the B. Each partial takes the
 * decay that the open string has at its new frequency.
 */
@API(status = API.Status.INTERNAL)
public final class StoppedString implements Playable {
  /** This velocity plucks as hard as the fitted plucks did on average. */
  private static final double MEAN_PLUCK_VELOCITY = 100;

  /** A typical rate for a finger laid on a string; it is not fitted. */
  public static final double DAMPING_PER_SECOND = 30;

  /** A partial that a fit left without loss must still end. */
  private static final double LEAST_DECAY_PER_SECOND = 0.05;

  private final StringModel model;
  private final Pickup pickup;
  private final Pluck pluck;
  private final List<List<DampedSine>> planes;
  private final Transposition.Series open;

  /**
   * Plucks the string where the middle one of the fitted plucks was.
   *
   * @param pickup the one that is heard, counted from 0
   */
  public StoppedString(StringModel model, int pickup) {
    StringDescription description = model.description();
    int pickups = description.pickups().size();
    if (pickup < 0 || pickup >= pickups) {
      throw new InputException(
          Text.format("The model has no pickup %d. Give one from 1 to %d.", pickup + 1, pickups));
    }
    this.model = model;
    this.pickup = description.pickups().get(pickup);
    pluck = model.pluckAt(description.usualPosition());
    planes = model.voice().planes(pluck, this.pickup);
    List<DampedSine> partials = planes.get(0);
    if (partials.isEmpty()) {
      throw new InputException("The model's string has no modes to play. Fit it again.");
    }

    open =
        new Transposition.Series(
            partials.get(0).frequencyHz(),
            model.voice().isStiff() ? Math.max(0, description.inharmonicity()) : 0);
  }

  @Override
  public int rateHz() {
    return model.description().rateHz();
  }

  @Override
  public boolean hasNote(int note) {
    return note >= 0 && note <= Notes.MIDI_MAX;
  }

  @Override
  public Sound strike(int note, double velocity, int rateHz) {
    double height = velocity / MEAN_PLUCK_VELOCITY;
    double ratio = Notes.frequencyHz(note) / open.firstHz();
    Transposition stopped =
        new Transposition(
            open,
            new Transposition.Series(
                Notes.frequencyHz(note), open.inharmonicity() * ratio * ratio));
    List<DampedSine> sines =
        planes.stream()
            .flatMap(plane -> plane.stream().map(partial -> moved(partial, plane, stopped, height)))
            .toList();
    Warp warp =
        model.clockOf(new Pluck(pluck.outline(), pluck.amplitude() * height, pluck.width())).warp();
    return ModalNote.of(sines, warp, new Ramp(0, model.riseSeconds() / ratio)).play(rateHz);
  }

  @Override
  public double damperDecayPerSecond(int note) {
    return DAMPING_PER_SECOND;
  }

  @Override
  public boolean bends() {
    return true;
  }

  /** The coil stays as it is, so it filters the partial at its new frequency. */
  private DampedSine moved(
      DampedSine partial, List<DampedSine> plane, Transposition stopped, double height) {
    double frequencyHz = stopped.frequencyHz(partial.frequencyHz());
    Complex pole =
        new Complex(
            -Math.max(LEAST_DECAY_PER_SECOND, decayAt(frequencyHz, plane)),
            2 * Math.PI * frequencyHz);
    Pickup coil = new Pickup(pickup.position(), 1, 0, pickup.resonanceHz(), pickup.quality());
    Complex change = coil.response(1, pole).divide(coil.response(1, partial.pole()));
    return DampedSine.of(pole, partial.amplitude().multiply(change).multiply(height));
  }

  /** Straight between the open string's partials, and with the square of frequency above them. */
  private static double decayAt(double frequencyHz, List<DampedSine> partials) {
    DampedSine below = partials.get(0);
    if (frequencyHz <= below.frequencyHz()) {
      return below.decayPerSecond();
    }
    for (DampedSine above : partials) {
      if (above.frequencyHz() >= frequencyHz) {
        double share =
            (frequencyHz - below.frequencyHz()) / (above.frequencyHz() - below.frequencyHz());
        return (1 - share) * below.decayPerSecond() + share * above.decayPerSecond();
      }
      below = above;
    }
    return below.decayPerSecond() * Math.pow(frequencyHz / below.frequencyHz(), 2);
  }
}
