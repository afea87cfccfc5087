package org.monochord.acquisition.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;

/** A plucker, a slide and a damper on a {@link SimulatedString}. No two plucks are quite alike. */
final class SimulatedMechanics implements Mechanics {
  private static final double DEFAULT_PITCH_HZ = 146.83;
  private static final double INHARMONICITY = 7e-5;
  private static final double REFERENCE_POSITION = 0.07;
  private static final double DAMPING_SECONDS = 0.2;

  private final RigSetup.StringRig rig;
  private final SimulatedInput input;
  private final double ringingSeconds;
  private final long stringSeed;
  private final boolean rattles;
  private final List<SimulatedString.Coil> coils = new ArrayList<>();
  private final SplittableRandom random;
  private double pluckPosition;
  private @Nullable Double slidePosition;
  private double openHz;
  private double length = 1;
  private double strength = 1;

  SimulatedMechanics(RigSetup setup, SimulatedInput input, long stringSeed, long runSeed) {
    rig = Objects.requireNonNull(setup.string());
    this.input = input;
    openHz = Objects.requireNonNullElse(rig.pitchHz(), DEFAULT_PITCH_HZ);
    this.stringSeed = stringSeed;
    rattles = Objects.requireNonNull(setup.simulation()).fault() == RigSetup.Fault.RATTLE;
    ringingSeconds = setup.takes().seconds() + 0.1;
    random = new SplittableRandom(runSeed);
    pluckPosition = random.nextDouble(0.1, 0.45);
    Random build = new Random(stringSeed);
    List<Double> gains = rig.rig().pickupGains();
    for (double position : rig.rig().pickupPositions()) {
      double gain = gains.isEmpty() ? 1 + 0.08 * build.nextGaussian() : gains.get(coils.size());
      coils.add(
          new SimulatedString.Coil(
              position + 0.003 * build.nextGaussian(), gain, 4800 + 150 * build.nextGaussian()));
    }
  }

  @Override
  public String description() {
    return "a simulated plucker" + (hasSlide() ? " and slide" : "");
  }

  @Override
  public boolean hasSlide() {
    return rig.hasSlidingPickup();
  }

  @Override
  public boolean hasPlucker() {
    return true;
  }

  @Override
  public void moveSlide(double position, Runnable meanwhile) {
    slidePosition = position;
  }

  @Override
  public void movePlucker(double position, Runnable meanwhile) {
    pluckPosition = position;
  }

  @Override
  public boolean stop(double otherOpenHz, int fret, int velocity) {
    openHz = otherOpenHz;
    length = Math.pow(2, -fret / 12.0);
    strength = velocity / 100.0;
    return true;
  }

  @Override
  public void pluck() {
    // A pickup behind the stop is as deaf as one at the string's end.
    List<SimulatedString.Coil> under =
        listening().stream()
            .map(
                coil ->
                    new SimulatedString.Coil(
                        Math.min(1, coil.position() / length), coil.gain(), coil.resonanceHz()))
            .toList();
    SimulatedString string =
        new SimulatedString(
            input.format().rateHz(),
            openHz / length,
            INHARMONICITY / (length * length),
            under,
            0,
            0,
            stringSeed);
    // The pitch follows the height, so passes join only if the plucker repeats that.
    double height = hasSlide() ? 1 : random.nextDouble(0.8, 1.1);
    double release = random.nextDouble(0.03, 0.05);
    Signal sound =
        string.lifelikePluck(
            Math.min(0.9, pluckPosition / length),
            strength * height,
            release,
            ringingSeconds + DAMPING_SECONDS);
    input.play(
        new Damped(rattles ? PlantedFaults.rattling(sound, string, release, random) : sound));
  }

  private List<SimulatedString.Coil> listening() {
    if (!hasSlide()) {
      return coils;
    }
    SimulatedString.Coil first = coils.get(0);
    double position = first.position();
    if (slidePosition != null) {
      position = coils.get(rig.rig().pickupPositions().indexOf(slidePosition)).position();
    }
    return List.of(
        new SimulatedString.Coil(position, first.gain(), first.resonanceHz()),
        new SimulatedString.Coil(REFERENCE_POSITION, 1, first.resonanceHz()));
  }

  /** A pluck that fades out over its last moments. */
  private static final class Damped implements SimulatedInput.Sound {
    private final Signal sound;
    private int played;

    Damped(Signal sound) {
      this.sound = sound;
    }

    @Override
    public boolean addTo(double[][] block) {
      int count = Math.min(block[0].length, sound.frames() - played);
      double fadeFrames = DAMPING_SECONDS * sound.rateHz();
      for (int c = 0; c < block.length; c++) {
        for (int t = 0; t < count; t++) {
          block[c][t] +=
              sound.channel(c)[played + t]
                  * Math.min(1, (sound.frames() - played - t) / fadeFrames);
        }
      }
      played += count;
      return played < sound.frames();
    }
  }
}
