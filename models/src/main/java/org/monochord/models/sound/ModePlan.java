package org.monochord.models.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * What a key's modes need on a {@link Grid}, whatever their amplitudes. Modes that share a bin go
 * in fours, one to a lane, so that the JIT can vectorise the work of a hop.
 */
@API(status = API.Status.INTERNAL)
public final class ModePlan {
  static final int LANES = 4;
  final int[] bins;

  /**
   * By lane and group: the mode's index, or -1; its step from hop to hop; and its distance from the
   * bin.
   */
  final int[][] modes;

  final float[][] stepReal;
  final float[][] stepImaginary;
  final float[][] offBin;
  final double[] decays;
  final double[] turns;
  private final List<Integer> fast;

  /** Modes above half the rate are left out. */
  public ModePlan(double[] frequenciesHz, double[] decaysPerSecond, int rateHz) {
    double hopSeconds = (double) Grid.hopAt(rateHz) / rateHz;
    decays = new double[frequenciesHz.length];
    turns = new double[frequenciesHz.length];
    List<Integer> tooFast = new ArrayList<>();
    Map<Integer, List<Integer>> byBin = new TreeMap<>();
    for (int i = 0; i < decays.length; i++) {
      decays[i] = decaysPerSecond[i] * hopSeconds;
      turns[i] = 2 * Math.PI * frequenciesHz[i] * hopSeconds;
      if (frequenciesHz[i] >= 0 && frequenciesHz[i] < rateHz / 2.0) {
        (decays[i] > GaussianFrames.MOST_DECAY_PER_HOP
                ? tooFast
                : byBin.computeIfAbsent(
                    (int) Math.round(turns[i] / Math.PI), bin -> new ArrayList<>()))
            .add(i);
      }
    }
    fast = List.copyOf(tooFast);
    List<List<Integer>> groups = new ArrayList<>();
    // Those that die together share a group. In order of decay, neighbours seldom wait for one bin.
    for (List<Integer> some : byBin.values()) {
      some.sort((a, b) -> Double.compare(decays[a], decays[b]));
      for (int first = 0; first < some.size(); first += LANES) {
        groups.add(some.subList(first, Math.min(some.size(), first + LANES)));
      }
    }
    groups.sort((a, b) -> Double.compare(decays[a.get(0)], decays[b.get(0)]));
    bins = new int[groups.size()];
    modes = new int[LANES][bins.length];
    stepReal = new float[LANES][bins.length];
    stepImaginary = new float[LANES][bins.length];
    offBin = new float[LANES][bins.length];
    for (int group = 0; group < bins.length; group++) {
      List<Integer> some = groups.get(group);
      bins[group] = (int) Math.round(turns[some.get(0)] / Math.PI);
      for (int lane = 0; lane < LANES; lane++) {
        place(lane, group, lane < some.size() ? some.get(lane) : -1);
      }
    }
  }

  /** The modes that die too fast for the grid, which a voice must play by itself. */
  public List<Integer> fast() {
    return fast;
  }

  private void place(int lane, int group, int mode) {
    modes[lane][group] = mode;
    if (mode >= 0) {
      double loss = Math.exp(-decays[mode]);
      stepReal[lane][group] = (float) (loss * Math.cos(turns[mode]));
      stepImaginary[lane][group] = (float) (loss * Math.sin(turns[mode]));
      offBin[lane][group] = (float) (turns[mode] - Math.PI * bins[group]);
    }
  }
}
