package org.monochord.training.piano.paper;

import static org.monochord.models.piano.paper.ControlGrid.SAMPLE_RATE_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;
import org.monochord.analysis.separation.Hpss;
import org.monochord.analysis.separation.NoteParts;
import org.monochord.analysis.separation.TransientDct;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Fades;
import org.monochord.models.piano.paper.PaperVoice;
import org.monochord.models.piano.paper.Sine;
import org.monochord.models.piano.paper.StringModes;
import org.monochord.training.piano.KeyTakes;

/** Trains the three sub-models of one key, each on its own part of the takes. */
final class KeyTraining {
  /** One of the paper's batches: 5.46 s. */
  private static final int MAX_SAMPLES = 131_072;

  /** The separation looks this far ahead, so the end of what is trained on is not an edge. */
  private static final int SEPARATION_MARGIN_SAMPLES = SAMPLE_RATE_HZ;

  /** As a share of F0. The inner half of it goes to the partial whole. */
  private static final double PARTIAL_REACH = 0.25;

  private static final int WARM_START_STEPS_PER_EPOCH = 10;
  private static final int MAX_WARM_START_STEPS = 1000;
  private static final Trainer.Schedule TUNING = new Trainer.Schedule(0.02, 60);

  /** These two start further from their goal than the damping layer, and take longer strides. */
  private static final double TRANSIENT_RATE_FACTOR = 10;

  private static final double NOISE_RATE_FACTOR = 30;

  /** B is trained on a log scale, so it cannot start at zero. */
  private static final double MIN_INHARMONICITY = 1e-6;

  private final PaperRecipe recipe;
  private final KeyTakes key;
  private final List<Integer> velocities;
  private final int levelSamples;
  private final Random random;
  private final Batch batch;
  private final Trainer trainer;
  private final Progress progress;

  KeyTraining(PaperRecipe recipe, KeyTakes key, long seed, Progress progress) {
    this.progress = progress;
    this.recipe = recipe;
    this.key = key;
    velocities = key.takes().stream().map(take -> take.note().velocity()).toList();
    levelSamples =
        key.takes().stream()
            .mapToInt(take -> freeSamples(take.note()))
            .reduce(SAMPLE_RATE_HZ, Math::min);
    random = new Random(new SplittableRandom(128 * seed + key.note()).nextLong());
    batch = Batch.of(key.takes().stream().map(take -> target(take.note())).toList());
    trainer = Trainer.forNotes(batch.size());
  }

  PaperVoice run() {
    Map<String, double[]> arrays = new HashMap<>();
    StringModes tuned = tune();
    arrays.put("fundamental_hz", new double[] {tuned.fundamentalHz()});
    arrays.put("inharmonicity", new double[] {2 * tuned.inharmonicity()});
    arrays.put("control_frames", new double[] {batch.grid().frames()});
    arrays.put("velocity_range", new double[] {softest(), loudest()});
    double[] onsets =
        key.takes().stream().mapToDouble(take -> take.note().onsetSeconds()).toArray();
    arrays.put("onset_seconds", new double[] {Statistics.median(onsets)});
    arrays.putAll(trainHarmonic(tuned));
    arrays.putAll(trainTransient());
    arrays.putAll(trainNoise());
    return new Levels(arrays, velocities, levelSamples)
        .voice(batch.notes().stream().mapToDouble(NoteTarget::level).toArray());
  }

  private StringModes tune() {
    List<InharmonicStage.Partial> partials = new ArrayList<>();
    for (int note : trainer.training()) {
      for (Partial partial : key.takes().get(note).series().partials()) {
        if (partial.number() <= StringModes.PARTIALS) {
          double weight = partial.amplitude() / batch.notes().get(note).level();
          partials.add(
              new InharmonicStage.Partial(partial.number(), partial.frequencyHz(), weight));
        }
      }
    }
    if (partials.isEmpty()) {
      throw new InputException("None of its first 24 partials was found. Check the takes.");
    }
    StiffString string = key.string();
    InharmonicStage stage =
        new InharmonicStage(
            partials,
            string.fundamentalHz(),
            Math.max(MIN_INHARMONICITY, string.inharmonicity() / 2));
    Trainer.forNotes(1).train(stage, TUNING, random);
    return stage.modes();
  }

  private Map<String, double[]> trainHarmonic(StringModes tuned) {
    HarmonicStage stage = new HarmonicStage(batch, trainer.training(), tuned, random);
    stage.warmStart(warmStartSteps(), random);
    trainer.train(stage, schedule(1), random, curve("Harmonic"));
    stage.smooth(warmStartSteps() / 2, random);
    return stage.export();
  }

  private Map<String, double[]> trainTransient() {
    TransientStage stage = new TransientStage(batch, trainer.training(), random);
    trainer.train(stage, schedule(TRANSIENT_RATE_FACTOR), random, curve("Transient"));
    return stage.export();
  }

  private Map<String, double[]> trainNoise() {
    NoiseStage stage = new NoiseStage(batch, trainer.training(), random);
    stage.warmStart(warmStartSteps());
    trainer.train(stage, schedule(NOISE_RATE_FACTOR), random, curve("Noise"));
    return stage.export();
  }

  private Trainer.Schedule schedule(double rateFactor) {
    return new Trainer.Schedule(rateFactor * recipe.learningRate(), recipe.epochs());
  }

  private DoubleConsumer curve(String part) {
    return progress.curve(Notes.name(key.note()), "Epoch", part + " loss");
  }

  private int warmStartSteps() {
    return Math.min(MAX_WARM_START_STEPS, WARM_START_STEPS_PER_EPOCH * recipe.epochs());
  }

  private NoteTarget target(PianoNote note) {
    if (key.string().partialHz(1) >= Sine.HIGHEST_HZ) {
      throw new InputException("It sounds above 11 kHz, where this recipe is mute. Use refined.");
    }
    int free = freeSamples(note);
    int samples = Math.min(MAX_SAMPLES, free);
    Signal sound =
        note.fromOnset(SAMPLE_RATE_HZ, Math.min(free, samples + SEPARATION_MARGIN_SAMPLES));
    NoteParts parts = Hpss.split(sound, key.string().fundamentalHz());
    Signal attacks = atPartials(parts.noise());
    return new NoteTarget(
        PaperVoice.scaledVelocity(note.velocity(), softest(), loudest()),
        sound.slice(0, levelSamples).rms(),
        Arrays.copyOf(parts.harmonic().plus(attacks).channel(0), samples),
        TransientDct.of(parts.transientPart()),
        Arrays.copyOf(parts.noise().minus(attacks).channel(0), samples));
  }

  /**
   * The separation leaves half of each partial's first 80 ms in its noise part, where filtered
   * noise cannot play it. This takes that back for the sines.
   */
  private Signal atPartials(Signal noise) {
    StiffString string = key.string();
    double[] spectrum =
        Arrays.copyOf(noise.channel(0), 2 * Integer.highestOneBit(noise.frames() + SAMPLE_RATE_HZ));
    Fourier transform = new Fourier(spectrum.length);
    transform.forward(spectrum);
    double[] partialsHz =
        IntStream.rangeClosed(1, StringModes.PARTIALS)
            .mapToDouble(string::partialHz)
            .filter(hz -> hz < Sine.HIGHEST_HZ)
            .toArray();
    double reachHz = PARTIAL_REACH * string.fundamentalHz();
    for (int k = 0; k < spectrum.length / 2; k++) {
      double hz = (double) k * SAMPLE_RATE_HZ / spectrum.length;
      double awayHz = Double.POSITIVE_INFINITY;
      for (double partialHz : partialsHz) {
        awayHz = Math.min(awayHz, Math.abs(hz - partialHz));
      }
      double share = Fades.rise(2 * (1 - awayHz / reachHz));
      spectrum[2 * k] *= share;
      spectrum[2 * k + 1] *= share;
    }
    transform.inverse(spectrum);
    return Signal.of(SAMPLE_RATE_HZ, spectrum).slice(0, noise.frames());
  }

  /** From the onset until the damper falls or the take ends. */
  private static int freeSamples(PianoNote note) {
    return (int) ((note.freeSeconds() - note.onsetSeconds()) * SAMPLE_RATE_HZ);
  }

  private int softest() {
    return velocities.get(0);
  }

  private int loudest() {
    return velocities.get(velocities.size() - 1);
  }
}
