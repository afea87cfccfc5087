package org.monochord.acquisition.simulated;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.Keyboard;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.acquisition.device.Parts;
import org.monochord.core.rig.RigSetup;

/** A rig that needs no hardware: a string or a piano, and the input that hears it. */
@API(status = API.Status.INTERNAL)
public final class SimulatedParts implements Parts {
  private static final double CROSSTALK = 0.003;

  private final RigSetup setup;
  private final RigSetup.Simulation simulation;
  private final long runSeed;
  private final SimulatedInput input;

  /** Runs that differ in {@code variation} play the same instrument a little differently. */
  public SimulatedParts(RigSetup setup, int variation) {
    this.setup = setup;
    simulation = Objects.requireNonNull(setup.simulation());
    runSeed = simulation.seed() * 100_003 + variation;
    input = new SimulatedInput(setup.input(), simulation.speed(), runSeed);
    if (simulation.fault() == RigSetup.Fault.NOISY_PICKUP) {
      input.play(PlantedFaults.hiss(runSeed));
    } else if (simulation.fault() == RigSetup.Fault.HUM) {
      input.play(PlantedFaults.hum(setup.input().rateHz()));
    }
  }

  @Override
  public AudioInput openInput() {
    return input;
  }

  @Override
  public Optional<Mechanics> openMechanics(Runnable checkStop) {
    return Optional.of(new SimulatedMechanics(setup, input, simulation.seed(), runSeed));
  }

  @Override
  public Keyboard openKeyboard() {
    return new SimulatedPiano(
        Objects.requireNonNull(setup.piano()).a4Hz(), input, simulation.seed(), runSeed);
  }

  @Override
  public void tap(int pickup) {
    double[] gains = new double[setup.input().channels().size()];
    Arrays.setAll(gains, c -> c == pickup ? 1 : CROSSTALK);
    RingingKey knock = new RingingKey(setup.input().rateHz(), 0.5);
    knock.add(900, 0.2, 60, 0);
    input.play(
        block -> {
          double[][] mono = {new double[block[0].length]};
          boolean more = knock.addTo(mono);
          for (int c = 0; c < block.length; c++) {
            for (int t = 0; t < mono[0].length; t++) {
              block[c][t] += gains[c] * mono[0][t];
            }
          }
          return more;
        });
  }
}
