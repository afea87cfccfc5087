package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * The loopback's signal: a tone of random phase on each bin of its period's transform. Each bin is
 * dealt to one output or to none, so that any one period tells the outputs and the noise apart. The
 * deal is random, since evenly spaced tones would leave the delay ambiguous.
 */
final class Multitone {
  /** The owner of a bin that no output plays. */
  static final int SILENT = -1;

  /** More outputs would leave each too few tones. */
  static final int MOST_OUTPUTS = 32;

  /** Its peaks are near -17 dBFS, which leaves room for an input's gain. */
  private static final double RMS_DB = -30;

  private static final double LOWEST_HZ = 100;
  private static final double HIGHEST_OF_RATE = 0.49;

  private final int rateHz;
  private final int outputs;
  private final int[] owners;
  private final double[] phases;
  private final double magnitude;

  Multitone(int rateHz, int periodFrames, int outputs) {
    this.rateHz = rateHz;
    this.outputs = outputs;
    owners = new int[periodFrames / 2];
    Arrays.fill(owners, SILENT);
    Random random = new Random(1);
    phases = random.doubles(owners.length, 0, 2 * Math.PI).toArray();
    List<Integer> hand = new ArrayList<>(IntStream.range(SILENT, outputs).boxed().toList());
    int tones = 0;
    for (int k = bin(LOWEST_HZ); k + hand.size() < bin(HIGHEST_OF_RATE * rateHz); tones++) {
      Collections.shuffle(hand, random);
      for (int owner : hand) {
        owners[k++] = owner;
      }
    }
    magnitude = LevelMeter.amplitude(RMS_DB) * periodFrames / Math.sqrt(2.0 * tones);
  }

  /** Returns one period, with a channel for each output. */
  Signal period() {
    double[][] channels = new double[outputs][periodFrames()];
    for (int k = 0; k < owners.length; k++) {
      if (owners[k] != SILENT) {
        channels[owners[k]][2 * k] = magnitude * Math.cos(phases[k]);
        channels[owners[k]][2 * k + 1] = magnitude * Math.sin(phases[k]);
      }
    }
    Arrays.stream(channels).forEach(new Fourier(periodFrames())::inverse);
    return Signal.of(rateHz, channels);
  }

  int rateHz() {
    return rateHz;
  }

  int outputs() {
    return outputs;
  }

  int periodFrames() {
    return 2 * owners.length;
  }

  int bin(double frequencyHz) {
    return (int) Math.round(frequencyHz * periodFrames() / rateHz);
  }

  int owner(int bin) {
    return owners[bin];
  }

  /** Returns an output's bins in a band, or the silent ones. */
  IntStream bins(int owner, double fromHz, double toHz) {
    return IntStream.range(bin(fromHz), Math.min(owners.length, bin(toHz)))
        .filter(k -> owners[k] == owner);
  }

  /** The size of every tone in the unscaled transform of a period. */
  double magnitude() {
    return magnitude;
  }

  double phase(int bin) {
    return phases[bin];
  }
}
