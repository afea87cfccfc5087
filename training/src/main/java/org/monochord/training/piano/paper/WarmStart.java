package org.monochord.training.piano.paper;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * Fits a network's outputs straight to measured values under a weighted Huber loss. A step needs no
 * audio and sees every velocity, so the costly steps on the audio losses start near their goal.
 */
final class WarmStart {
  /** Errors beyond this, 2.6 dB, count linearly. */
  private static final double KNEE = 0.3;

  /** The rows that one step is taken on: a network's inputs, and what it should give for them. */
  record Rows(double[] inputs, double[] targets, double[] weights) {}

  private WarmStart() {}

  /** Runs Adam with a rate that falls linearly to zero. */
  static void fit(Network network, IntFunction<Rows> rowsByStep, int steps, double rate) {
    Optimiser optimiser = new Optimiser(network.parameters());

    for (int step = 0; step < steps; step++) {
      Trainer.stopIfInterrupted();
      Rows rows = rowsByStep.apply(step);
      double[] outputs = network.forward(rows.inputs());
      double[] gradient = new double[outputs.length];
      for (int i = 0; i < gradient.length; i++) {
        // A null between two beats must not drag the whole envelope.
        gradient[i] =
            rows.weights()[i] * Math.max(-KNEE, Math.min(KNEE, outputs[i] - rows.targets()[i]));
      }
      network.backward(gradient);
      optimiser.step(rate * (1 - (double) step / steps));
    }
  }

  /** The weighted mean of each column of the targets: the best constant output. */
  static double[] columnMeans(double[] targets, double[] weights, int columns) {
    double[] means = new double[columns];
    for (int column = 0; column < columns; column++) {
      double total = Double.MIN_NORMAL;
      for (int i = column; i < targets.length; i += columns) {
        means[column] += weights[i] * targets[i];
        total += weights[i];
      }
      means[column] /= total;
    }
    return means;
  }

  /**
   * Moves each note to a random velocity near its own, where its targets lie on the line between
   * those of the training notes on either side. Without this a network that can tell the takes
   * apart learns each by heart, and does as it likes between them.
   */
  static Rows between(Batch batch, List<Integer> training, Rows takes, Random random) {
    double[] own = batch.velocities();
    int length = takes.targets().length / own.length;
    double[] moved = new double[own.length];
    double[] targets = new double[takes.targets().length];
    double[] weights = new double[targets.length];
    for (int note = 0; note < own.length; note++) {
      int towards = Math.max(0, Math.min(own.length - 1, note + (random.nextBoolean() ? 1 : -1)));
      moved[note] = own[note] + random.nextDouble() / 2 * (own[towards] - own[note]);
      int place = 0;
      while (place + 2 < training.size() && own[training.get(place + 1)] < moved[note]) {
        place++;
      }
      int soft = training.get(place);
      int loud = training.get(place + 1);
      double share = (moved[note] - own[soft]) / (own[loud] - own[soft]);
      for (int i = 0; i < length; i++) {
        int from = soft * length + i;
        int to = loud * length + i;
        // A take that has ended has no weight there, and no say.
        boolean both = takes.weights()[from] > 0 && takes.weights()[to] > 0;
        targets[note * length + i] =
            (1 - share) * takes.targets()[from] + share * takes.targets()[to];
        weights[note * length + i] =
            both ? (1 - share) * takes.weights()[from] + share * takes.weights()[to] : 0;
      }
    }
    return new Rows(batch.inputsAt(moved), targets, weights);
  }
}
