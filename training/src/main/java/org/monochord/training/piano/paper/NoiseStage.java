package org.monochord.training.piano.paper;

import static org.monochord.models.piano.paper.FilteredNoise.BINS;
import static org.monochord.models.piano.paper.FilteredNoise.BLOCK;
import static org.monochord.models.piano.paper.FilteredNoise.COLUMNS;
import static org.monochord.models.piano.paper.FilteredNoise.HOP;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.monochord.models.piano.paper.FilteredNoise;

/** Section 3.5: the linear layer that sets the noise filter, its gain and its mean. */
final class NoiseStage implements Objective {
  private static final List<Integer> WINDOWS = List.of(32, 64, 128, 256, 512);
  private static final double MIN_MAGNITUDE = 1e-7;
  private static final double WARM_START_RATE = 0.1;

  private final Batch batch;
  private final List<AudioLoss> losses;
  private final Network network;
  private final int noiseSeed;
  private final double[] spectrumTargets;
  private final double[] spectrumWeights;

  NoiseStage(Batch batch, List<Integer> training, Random random) {
    this.batch = batch;
    noiseSeed = random.nextInt();
    losses = batch.notes().stream().map(note -> new AudioLoss(note.noise(), WINDOWS)).toList();
    int rows = batch.size() * batch.grid().frames();
    spectrumTargets = new double[rows * COLUMNS];
    spectrumWeights = new double[rows * COLUMNS];
    training.forEach(this::addSpectrumTargets);
    double[] bias = WarmStart.columnMeans(spectrumTargets, spectrumWeights, COLUMNS);
    network = Architectures.noise(rows, bias, random);
  }

  /** Fits the filter to the measured spectra. */
  void warmStart(int steps) {
    WarmStart.Rows takes = new WarmStart.Rows(batch.inputs(), spectrumTargets, spectrumWeights);
    WarmStart.fit(network, step -> takes, steps, WARM_START_RATE);
  }

  @Override
  public List<Parameter> parameters() {
    return network.parameters();
  }

  @Override
  public double loss(int note) {
    return losses.get(note).value(atLevel(synthesiser(note).render(), note));
  }

  @Override
  public void differentiate(int note) {
    FilteredNoise noise = synthesiser(note);
    double[] bySample = atLevel(losses.get(note).gradient(atLevel(noise.render(), note)), note);
    network.backward(batch.onlyAt(note, NoiseGradient.byControl(noise, batch.grid(), bySample)));
  }

  /** The trained arrays. */
  Map<String, double[]> export() {
    Map<String, double[]> arrays = network.export();
    arrays.put("noise.seed", new double[] {noiseSeed});
    return arrays;
  }

  private FilteredNoise synthesiser(int note) {
    double[] controls = batch.rowsOf(note, network.forward(batch.inputs()));
    return new FilteredNoise(controls, noiseSeed, batch.notes().get(note).noise().length);
  }

  private double[] atLevel(double[] values, int note) {
    double level = batch.notes().get(note).level();
    return Arrays.stream(values).map(value -> level * value).toArray();
  }

  /** The ln η that would give each measured spectrum while the gain is at its initial half. */
  private void addSpectrumTargets(int note) {
    NoteTarget target = batch.notes().get(note);
    int frames = batch.grid().frames();
    FilteredNoise analyser = new FilteredNoise(new double[frames * COLUMNS], 0, 0);
    double[][] power = new double[BINS][(target.noise().length - 1) / HOP + 1];
    double[] block = new double[BLOCK];
    for (int step = 0; step < power[0].length; step++) {
      analyser.spectrum(target.noise(), step * HOP, block);
      for (int i = 0; i < BLOCK; i++) {
        // White noise of unit variance has a power of BLOCK / 2 in each bin.
        power[FilteredNoise.binOf(i)][step] += block[i] * block[i] / (BLOCK / 2.0);
      }
    }
    for (int bin = 0; bin < BINS; bin++) {
      double[] mean = batch.meanByFrame(power[bin], HOP);
      for (int frame = 0; frame < frames; frame++) {
        double magnitude = Math.max(MIN_MAGNITUDE, 2 * Math.sqrt(mean[frame]) / target.level());
        int index = (note * frames + frame) * COLUMNS + bin;
        spectrumTargets[index] = Math.log(magnitude);
        // The short early frames hold most of the noise, so duration counts only a little.
        spectrumWeights[index] = Math.pow(batch.secondsAt(note, frame), 0.25);
      }
    }
  }
}
