package org.monochord.models.strings;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Ramp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Sound;

/**
 * A string model as an instrument with keys: for each note the string is made as long as that pitch
 * needs, with the pluck and the pickup at the same fractions of it.
 *
 * <p>That is a change of length, as in {@link Variation}: at 1/r of its length a string has r times
 * the F0 and r² times the B.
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
  private final StringLaw open;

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
    List<DampedSine> partials = model.voice().planes(pluck, this.pickup).get(0);
    if (partials.isEmpty()) {
      throw new InputException("The model's string has no modes to play. Fit it again.");
    }
    // The paper's network has no stiffness, whatever the string that it was fitted to.
    open =
        StringLaw.throughFirstPartial(
            partials.get(0).frequencyHz(),
            model.voice().isStiff() ? description.law().inharmonicity() : 0);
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
    Pluck played =
        new Pluck(
            pluck.outline(), pluck.amplitude() * velocity / MEAN_PLUCK_VELOCITY, pluck.width());
    StringLaw stopped = open.stoppedAt(Notes.frequencyHz(note));
    List<DampedSine> sines =
        model.voice().planes(played, pickup).stream()
            .flatMap(plane -> moved(plane, stopped))
            .toList();
    Ramp release =
        new Ramp(
            0, model.releaseOf(played).seconds() * open.frequencyHz(1) / stopped.frequencyHz(1));
    return ModalNote.of(sines, model.clockOf(played).warp(), release).play(rateHz);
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
  private Stream<DampedSine> moved(List<DampedSine> plane, StringLaw stopped) {
    Vibration before =
        Vibration.of(
            open,
            plane.stream()
                .map(
                    mode ->
                        new Complex(
                            -Math.max(LEAST_DECAY_PER_SECOND, mode.decayPerSecond()),
                            mode.pole().getImaginary()))
                .toArray(Complex[]::new));
    Vibration after = before.movedTo(stopped, 1);
    Pickup coil = new Pickup(pickup.position(), 1, 0, pickup.resonanceHz(), pickup.quality());
    return IntStream.range(0, plane.size())
        .mapToObj(
            n -> {
              double hertz = after.frequencyHz(n);
              // Models of formats 1 and 2 keep the decays that they have always been played with.
              double decay =
                  model.voice().formatVersion() < 3
                      ? before.decayBetweenPartials(hertz)
                      : after.decaysPerSecond()[n];
              Complex pole = new Complex(-decay, 2 * Math.PI * hertz);
              Complex change = coil.response(1, pole).divide(coil.response(1, plane.get(n).pole()));
              return DampedSine.of(pole, plane.get(n).amplitude().multiply(change));
            });
  }
}
