package org.monochord.acquisition.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.monochord.acquisition.device.Keyboard;

/**
 * A player piano of decaying modes. It shares no code with the models that are fitted to it. Each
 * key has two stiff strings, slightly apart in tune and decay; a harder blow is louder, brighter
 * and earlier; and the hammer knocks on the soundboard.
 */
final class SimulatedPiano implements Keyboard {
  private static final double STRIKE_POSITION = 0.12;
  private static final double HIGHEST_HZ = 10_000;
  private static final int MOST_PARTIALS = 60;
  private static final int BOARD_MODES = 40;

  /** Keys struck together share the soundboard, and each comes out a little weaker. */
  private static final double CHORD_GAIN = 0.85;

  private final double a4Hz;
  private final SimulatedInput input;
  private final long pianoSeed;
  private final SplittableRandom random;
  private boolean pedalDown;
  private final List<RingingKey> held = new ArrayList<>();

  SimulatedPiano(double a4Hz, SimulatedInput input, long pianoSeed, long runSeed) {
    this.a4Hz = a4Hz;
    this.input = input;
    this.pianoSeed = pianoSeed;
    random = new SplittableRandom(runSeed);
  }

  @Override
  public String description() {
    return "a simulated piano";
  }

  @Override
  public void press(List<Integer> notes, int velocity) {
    double force = velocity / 127.0;
    for (int note : notes) {
      RingingKey key =
          new RingingKey(input.format().rateHz(), 0.12 - 0.08 * force + random.nextDouble(0.001));
      double level =
          (0.008 + 0.16 * force * force)
              * (notes.size() > 1 ? CHORD_GAIN : 1)
              * random.nextDouble(0.99, 1.01);
      addStrings(key, note, force, level);
      addKnock(key, level);
      if (pedalDown) {
        addOpenStrings(key, level);
      }
      held.add(key);
      input.play(key);
    }
  }

  @Override
  public void release() {
    held.forEach(RingingKey::damp);
    held.clear();
  }

  @Override
  public void pedal(boolean down) {
    pedalDown = down;
  }

  /** The blow sets the first partial of every other string ringing faintly. */
  private void addOpenStrings(RingingKey key, double level) {
    for (int note = 36; note <= 96; note++) {
      key.add(a4Hz * Math.pow(2, (note - 69) * 1.0015 / 12), 0.001 * level, 0.7, note * note);
    }
  }

  private void addStrings(RingingKey key, int note, double force, double level) {
    SplittableRandom build = new SplittableRandom(pianoSeed * 1000 + note);
    // Octaves are stretched, and short strings are stiff.
    double pitchHz = a4Hz * Math.pow(2, (note - 69) * 1.0015 / 12);
    double inharmonicity = 1e-4 + 2.2e-4 * Math.pow(2, (note - 60) / 8.5);
    double unison = Math.pow(2, build.nextDouble(0.5, 1.2) / 1200);
    double feltHz = pitchHz + 500 + 2200 * force * force;
    for (int n = 1; n <= MOST_PARTIALS; n++) {
      double hz = n * pitchHz * Math.sqrt((1 + inharmonicity * n * n) / (1 + inharmonicity));
      if (hz > HIGHEST_HZ) {
        break;
      }
      double comb =
          Math.sin(n * Math.PI * STRIKE_POSITION) / (n * Math.sin(Math.PI * STRIKE_POSITION));
      double amplitude =
          level * comb * build.nextDouble(0.6, 1.2) / Math.sqrt(n) / (1 + Math.pow(hz / feltHz, 3));
      double decayPerSecond =
          (0.25 + hz / 1500 + Math.pow(hz / 3500, 2)) * build.nextDouble(0.8, 1.25);
      double phase = build.nextDouble(2 * Math.PI);
      key.add(hz, 0.7 * amplitude, 3.5 * decayPerSecond, phase);
      key.add(hz * unison, 0.3 * amplitude, decayPerSecond, phase);
    }
  }

  private void addKnock(RingingKey key, double level) {
    SplittableRandom build = new SplittableRandom(pianoSeed);
    for (int m = 0; m < BOARD_MODES; m++) {
      double hz = 70 * Math.pow(50, build.nextDouble());
      key.add(
          hz, 0.04 * level / Math.sqrt(1 + hz / 300), 20 + hz / 25, build.nextDouble(2 * Math.PI));
    }
  }
}
