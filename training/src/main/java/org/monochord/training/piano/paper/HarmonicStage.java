package org.monochord.training.piano.paper;

import static org.monochord.models.piano.paper.StringModes.PARTIALS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.monochord.models.piano.paper.ControlGrid;
import org.monochord.models.piano.paper.SineGenerator;
import org.monochord.models.piano.paper.StringModes;

/** The second stage of the quasi-harmonic model: the damping layer and the detuning network. */
final class HarmonicStage implements Objective {
  private static final List<Integer> WINDOWS = List.of(256, 512, 1024, 2048, 4096);

  private static final double WARM_START_RATE = 0.03;
  private static final double SMOOTHING_RATE = 0.003;

  /** A partial 50 dB below the note still counts this much in the warm start. */
  private static final double LEAST_WEIGHT = 0.003;

  /** The second polarisation starts weak and nearly in tune, and grows where its beats fit. */
  private static final double INITIAL_DETUNING_HZ = 0.05;

  private static final double HORIZONTAL_SHARE = 0.05;

  /** b0 to b3 are trained in these units, so that one step of Adam suits them all. */
  private static final double[] DAMPING_STEPS = {0.1, 0.1, 0.001, 0.1};

  private final Batch batch;
  private final List<Integer> training;
  private final StringModes tuned;
  private final List<AudioLoss> losses = new ArrayList<>();
  private final Network damping;
  private final Network detuning;
  private final Parameter coefficients;
  private final double[] envelopeTargets;
  private final double[] envelopeWeights;

  HarmonicStage(Batch batch, List<Integer> training, StringModes tuned, Random random) {
    this.batch = batch;
    this.training = training;
    this.tuned = tuned;
    batch.notes().forEach(note -> losses.add(new AudioLoss(note.harmonic(), WINDOWS)));

    int loudest = training.get(training.size() - 1);
    double[] initial =
        PartialEnvelopes.fitDamping(
            batch, loudest, PartialEnvelopes.measure(batch, loudest, tuned), tuned);
    Arrays.setAll(initial, i -> initial[i] / DAMPING_STEPS[i]);
    coefficients =
        new Parameter("damping.b", Backend.array(initial, 4), Backend.array(new double[4], 4));

    int frames = batch.grid().frames();
    envelopeTargets = new double[batch.size() * frames * StringModes.COUNT];
    envelopeWeights = new double[envelopeTargets.length];
    training.forEach(this::addEnvelopeTargets);
    double[] bias = WarmStart.columnMeans(envelopeTargets, envelopeWeights, StringModes.COUNT);
    damping = Architectures.damping(batch.size(), frames, bias, random);
    detuning = Architectures.detuning(batch.size(), INITIAL_DETUNING_HZ, random);
  }

  /** Fits the damping network to the measured envelopes, at the takes and between them in turn. */
  void warmStart(int steps, Random random) {
    fitAtAndBetween(envelopeTargets, steps, WARM_START_RATE, random);
  }

  /** The audio losses see only the takes, so this draws the gaps between them back into line. */
  void smooth(int steps, Random random) {
    if (training.size() > 1) {
      fitAtAndBetween(damping.forward(batch.inputs()), steps, SMOOTHING_RATE, random);
    }
  }

  private void fitAtAndBetween(double[] targets, int steps, double rate, Random random) {
    WarmStart.Rows takes = new WarmStart.Rows(batch.inputs(), targets, envelopeWeights);
    WarmStart.fit(
        damping,
        step ->
            step % 2 == 1 || training.size() == 1
                ? takes
                : WarmStart.between(batch, training, takes, random),
        steps,
        rate);
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(damping.parameters(), detuning.parameters(), List.of(coefficients))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public double loss(int note) {
    return losses.get(note).value(generator(note, modesOf(note)).render());
  }

  @Override
  public void differentiate(int note) {
    StringModes modes = modesOf(note);
    SineGenerator generator = generator(note, modes);
    double[] bySample = losses.get(note).gradient(generator.render());
    SineGradient gradient = new SineGradient(modes, generator, batch.grid().frames(), bySample);
    damping.backward(batch.onlyAt(note, gradient.byLogAmplitude()));
    detuning.backward(batch.onlyAt(note, new double[] {gradient.byDetuning()}));
    coefficients.gradient().assign(Backend.array(inSteps(gradient.byDamping()), 4));
  }

  /** The trained arrays. */
  Map<String, double[]> export() {
    damping.forward(batch.inputs());
    detuning.forward(batch.velocities());
    Map<String, double[]> arrays = new LinkedHashMap<>(damping.export());
    arrays.putAll(detuning.export());
    arrays.put(coefficients.name(), modes(0).damping());
    return arrays;
  }

  private StringModes modesOf(int note) {
    return modes(detuning.forward(batch.velocities())[note]);
  }

  private StringModes modes(double detuningHz) {
    double[] b = inSteps(Backend.values(coefficients.value()));
    return new StringModes(tuned.fundamentalHz(), tuned.inharmonicity(), detuningHz, b);
  }

  private SineGenerator generator(int note, StringModes modes) {
    NoteTarget target = batch.notes().get(note);
    double[] logAmplitudes = batch.rowsOf(note, damping.forward(batch.inputs()));
    return new SineGenerator(modes, logAmplitudes, target.level(), target.harmonic().length);
  }

  private static double[] inSteps(double[] values) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, i -> values[i] * DAMPING_STEPS[i]);
    return scaled;
  }

  /** The α that would give each measured envelope, weighted by its share of the sound. */
  private void addEnvelopeTargets(int note) {
    StringModes modes = modes(0);
    double[][] envelopes = PartialEnvelopes.measure(batch, note, modes);
    int frames = batch.grid().frames();
    for (int partial = 0; partial < PARTIALS; partial++) {
      // Under the noise floor, undoing the decay would ask for an α that grows without end.
      double ceiling = Math.log(4 * Arrays.stream(envelopes[partial]).max().orElseThrow());
      for (int frame = 0; frame < frames; frame++) {
        double seconds = (double) ControlGrid.sampleOf(frame) / ControlGrid.SAMPLE_RATE_HZ;
        double amplitude = envelopes[partial][frame];
        double logAlpha =
            Math.min(ceiling, Math.log(amplitude) + modes.decayPerSecond(partial) * seconds);
        double weight = Math.sqrt(batch.secondsAt(note, frame)) * (amplitude + LEAST_WEIGHT);
        int vertical = (note * frames + frame) * StringModes.COUNT + partial;
        envelopeTargets[vertical] = logAlpha + Math.log(1 - HORIZONTAL_SHARE);
        envelopeTargets[vertical + PARTIALS] = logAlpha + Math.log(HORIZONTAL_SHARE);
        envelopeWeights[vertical] = weight;
        envelopeWeights[vertical + PARTIALS] = weight * HORIZONTAL_SHARE;
      }
    }
  }
}
