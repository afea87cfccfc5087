package org.monochord.acquisition.device;

import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.monochord.core.rig.RigSetup;

/** Opens the parts of one rig, real or simulated. */
@API(status = API.Status.INTERNAL)
public interface Parts {
  AudioInput openInput();

  /**
   * Opens the motors and the plucker, if the rig has any.
   *
   * @param checkStop is run during every wait, and may throw to end it
   */
  Optional<Mechanics> openMechanics(Runnable checkStop);

  Keyboard openKeyboard();

  /** Opens the input with all of its device's channels, where it has more than the rig uses. */
  @API(status = API.Status.INTERNAL)
  default AudioInput openWholeInput() {
    return openInput();
  }

  /** Stands in for the engineer who taps a pickup, counted from 0, on a rig that is simulated. */
  @API(status = API.Status.INTERNAL)
  default void tap(int pickup) {}

  /** Returns the devices that a rig file names. */
  static Parts real(RigSetup setup) {
    return new Parts() {
      @Override
      public AudioInput openInput() {
        return LineInput.open(setup.input());
      }

      @Override
      public AudioInput openWholeInput() {
        return LineInput.openWhole(setup.input());
      }

      @Override
      public Optional<Mechanics> openMechanics(Runnable checkStop) {
        return Optional.ofNullable(setup.serial())
            .map(serial -> GrblMechanics.open(serial, checkStop));
      }

      @Override
      public Keyboard openKeyboard() {
        return MidiKeyboard.open(Objects.requireNonNull(setup.midi()));
      }
    };
  }
}
