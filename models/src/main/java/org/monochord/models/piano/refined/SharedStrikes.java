package org.monochord.models.piano.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.monochord.models.piano.Fades;
import org.monochord.models.sound.GaussianFrames;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.ModeBank;
import org.monochord.models.sound.ModePlan;
import org.monochord.models.sound.NoiseFrames;
import org.monochord.models.sound.NoiseLevels;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Strike;
import org.monochord.models.sound.Transposition;

/**
 * Makes a key's notes ready for the engine: the attack as samples, and the rest as modes and levels
 * of noise.
 */
final class SharedStrikes {
  /**
   * The noise passes from the voice to the shared spectrum between these times, once it changes
   * slowly.
   */
  private static final double OWN_NOISE_SECONDS = 0.03;

  private static final double SHARED_NOISE_SECONDS = 0.07;

  private record Pitch(Transposition.Series from, Transposition.Series to, int rateHz) {}

  private final List<Mode> modes;
  private final double highestHz;
  private final Map<Pitch, ModePlan> plans = new ConcurrentHashMap<>();

  SharedStrikes(RefinedKey key) {
    modes = key.bands().stream().flatMap(band -> band.modes().stream()).toList();
    highestHz = key.rateHz() / 2.0;
  }

  /** The note starts {@code cutSeconds} late, and fades in over {@code fadeSeconds}. */
  Strike of(
      FlatLayer layer,
      Transposition moved,
      long seed,
      double cutSeconds,
      double fadeSeconds,
      Grid grid) {
    int rateHz = grid.rateHz();
    int hop = grid.hop();
    double strike = layer.strikeSeconds() - cutSeconds * moved.speed();
    double strikeFrame = strike * rateHz / moved.speed();
    double riseFrames = Sines.RISE_SECONDS * rateHz / moved.speed();
    ModePlan plan =
        plans.computeIfAbsent(
            new Pitch(moved.from(), moved.to(), rateHz), pitch -> plan(moved, rateHz));
    int first = Math.max(0, (int) Math.ceil(strikeFrame));
    int fromHop = Math.floorDiv(first - grid.phase(), hop) + 1 - Grid.REACH;
    int sharedHop =
        Grid.REACH
            + (int)
                Math.max(
                    0,
                    Math.ceil(
                        (Math.max(strikeFrame + riseFrames, fadeSeconds * rateHz) - grid.phase())
                            / hop));
    ModeBank bank =
        new ModeBank(plan, amplitudes(layer, moved), fromHop + (grid.phase() - strikeFrame) / hop);
    double[] head =
        new double
            [(int)
                Math.max(
                    grid.phase() + (sharedHop + Grid.REACH) * hop,
                    Transient.endSeconds(strike, moved) * rateHz + 1)];
    addFirstHops(head, bank, fromHop, sharedHop, grid);
    for (int i = 0; i < Math.min(head.length, strikeFrame + riseFrames); i++) {
      head[i] *= Fades.rise((i - strikeFrame) / riseFrames);
    }
    Transient.addTo(head, layer.terms(), strike, moved, rateHz);
    NoiseLevels noise = layer.noise().levels(moved, highestHz);
    double strikeSeconds = strikeFrame / rateHz;
    List<Sound> own =
        new ArrayList<>(
            List.of(
                Sound.of(head),
                new NoiseStream(
                        (seconds, weight, densities) ->
                            seconds < SHARED_NOISE_SECONDS
                                && noise.addTo(seconds, weight * (1 - shared(seconds)), densities),
                        highestHz,
                        seed,
                        rateHz)
                    .delayed((int) Math.round(strikeFrame))));
    if (!plan.fast().isEmpty()) {
      own.add(
          Sines.play(
              List.of(new Band(0, 0, plan.fast().stream().map(modes::get).toList())),
              plan.fast().stream().map(FlatLayer.packed(layer.amplitudes())::get).toList(),
              strike,
              moved,
              rateHz));
    }
    double fadeFrames = fadeSeconds * rateHz;
    // The first frames are read now, so that the audio thread has no FFT to do for a new note.
    int ready =
        (int)
            Math.max(
                fadeFrames + 1,
                strikeFrame
                    + (SHARED_NOISE_SECONDS + 2 * NoiseFrames.LONGEST_BLOCK_SECONDS) * rateHz);
    return new Strike(
        Sound.sum(own).shaped(ready, i -> i < fadeFrames ? Fades.rise(i / fadeFrames) : 1),
        bank,
        sharedHop,
        (seconds, weight, densities) ->
            noise.addTo(
                seconds - strikeSeconds, weight * shared(seconds - strikeSeconds), densities));
  }

  private ModePlan plan(Transposition moved, int rateHz) {
    return new ModePlan(
        modes.stream().mapToDouble(mode -> moved.frequencyHz(mode.frequencyHz())).toArray(),
        modes.stream()
            .mapToDouble(mode -> moved.decayPerSecond(mode.frequencyHz(), mode.decayPerSecond()))
            .toArray(),
        rateHz);
  }

  private double[] amplitudes(FlatLayer layer, Transposition moved) {
    double[] parts = new double[2 * modes.size()];
    for (int i = 0; i < modes.size(); i++) {
      double gain = moved.gainAt(modes.get(i).frequencyHz());
      parts[2 * i] = gain * layer.amplitudes()[2 * i];
      parts[2 * i + 1] = gain * layer.amplitudes()[2 * i + 1];
    }
    return parts;
  }

  /**
   * The hops that reach into the rise. With the shared ones that follow, they add up to the modes.
   */
  private static void addFirstHops(
      double[] head, ModeBank bank, int fromHop, int sharedHop, Grid grid) {
    int hop = grid.hop();
    GaussianFrames frames = new GaussianFrames(hop);
    for (int index = fromHop; index < sharedHop + 2 * Grid.REACH - 1; index++) {
      if (index < sharedHop) {
        bank.addTo(frames, 1, 0, 1);
      }
      double[] block = frames.advance();
      int at = grid.phase() + (index - Grid.REACH) * hop;
      int skipped = Math.max(0, -at);
      if (skipped < hop) {
        System.arraycopy(block, skipped, head, at + skipped, hop - skipped);
      }
    }
  }

  private static double shared(double seconds) {
    return Math.max(
        0, Math.min(1, (seconds - OWN_NOISE_SECONDS) / (SHARED_NOISE_SECONDS - OWN_NOISE_SECONDS)));
  }
}
