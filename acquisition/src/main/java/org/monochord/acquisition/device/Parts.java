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

  /** Returns the devices that a rig file names. */
  static Parts real(RigSetup setup) {
    return new Parts() {
      @Override
      public AudioInput openInput() {
        return LineInput.open(setup.input());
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
