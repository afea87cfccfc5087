package org.monochord.acquisition.simulated;

import java.util.ArrayList;
import java.util.List;

/** The decaying sinusoids of one keystroke, which begin after the action's delay. */
final class RingingKey implements SimulatedInput.Sound {
  private static final double ATTACK_SECONDS = 0.002;
  private static final double DAMPER_PER_SECOND = 25;
  private static final double SPACING_SECONDS = 0.0007;
  private static final double INAUDIBLE = 1e-7;

  private final int rateHz;
  private final List<Phasor> phasors = new ArrayList<>();
  private long frame;
  private double gain = 1;
  private double damperStep = 1;

  RingingKey(int rateHz, double delaySeconds) {
    this.rateHz = rateHz;
    frame = -Math.round(delaySeconds * rateHz);
  }

  void add(double frequencyHz, double amplitude, double decayPerSecond, double phase) {
    if (frequencyHz < 0.45 * rateHz) {
      phasors.add(
          new Phasor(
              frequencyHz,
              amplitude,
              phase,
              Math.exp(-decayPerSecond / rateHz),
              2 * Math.PI * frequencyHz / rateHz));
    }
  }

  void damp() {
    damperStep = Math.exp(-DAMPER_PER_SECOND / rateHz);
  }

  @Override
  public boolean addTo(double[][] block) {
    double[][] sum = new double[block.length][block[0].length];
    int from = (int) Math.min(block[0].length, Math.max(0, -frame));
    phasors.removeIf(phasor -> !phasor.addTo(sum, from));
    for (int t = from; t < block[0].length; t++) {
      gain *= damperStep;
      double rise = Math.min(1, (frame + t) / (ATTACK_SECONDS * rateHz));
      for (int c = 0; c < block.length; c++) {
        block[c][t] += sum[c][t] * gain * rise;
      }
    }
    frame += block[0].length;
    return gain > INAUDIBLE && !phasors.isEmpty();
  }

  private static final class Phasor {
    private final double frequencyHz;
    private final double turnCosine;
    private final double turnSine;
    private double cosine;
    private double sine;

    Phasor(double frequencyHz, double amplitude, double phase, double shrink, double turn) {
      this.frequencyHz = frequencyHz;
      turnCosine = shrink * Math.cos(turn);
      turnSine = shrink * Math.sin(turn);
      cosine = amplitude * Math.cos(phase);
      sine = amplitude * Math.sin(phase);
    }

    /** Each further microphone hears a mode at a level and a phase of its own. */
    boolean addTo(double[][] sum, int from) {
      double startCosine = cosine;
      double startSine = sine;
      for (int c = 0; c < sum.length; c++) {
        double level = 1 - 0.4 * Math.pow(Math.sin(c * frequencyHz / 130), 2);
        double phase = 2 * Math.PI * frequencyHz * c * SPACING_SECONDS;
        double inPhase = level * Math.cos(phase);
        double across = -level * Math.sin(phase);
        cosine = startCosine;
        sine = startSine;
        for (int t = from; t < sum[c].length; t++) {
          sum[c][t] += inPhase * sine + across * cosine;
          double next = sine * turnCosine + cosine * turnSine;
          cosine = cosine * turnCosine - sine * turnSine;
          sine = next;
        }
      }
      return Math.hypot(sine, cosine) > INAUDIBLE;
    }
  }
}
