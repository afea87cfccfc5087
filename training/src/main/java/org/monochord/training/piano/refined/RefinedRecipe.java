package org.monochord.training.piano.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;
import org.monochord.analysis.piano.Subbands;
import org.monochord.core.Progress;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.refined.Band;
import org.monochord.models.piano.refined.Layer;
import org.monochord.models.piano.refined.RefinedKey;
import org.monochord.models.piano.refined.RefinedVoice;
import org.monochord.models.piano.refined.ShapedNoise;
import org.monochord.models.piano.refined.Sines;
import org.monochord.models.piano.refined.Transient;
import org.monochord.training.piano.KeyRecipe;
import org.monochord.training.piano.KeyTakes;
import org.monochord.training.piano.LevelTrims;

/**
 * The default recipe. It lines up a key's takes, fits modes that they all share, and leaves what is
 * left of each take to a transient and to shaped noise.
 */
public final class RefinedRecipe implements KeyRecipe {
  /**
   * For each channel. Leaves room, within 128 KB, for the arrays' headers and the key's
   * description.
   */
  private static final int BUDGET_BYTES = 118_000;

  private static final double TRANSIENT_SHARE = 0.3;
  private static final double TRANSIENT_TOP_HZ = 12_000;
  private static final int MOST_MODES = 2000;
  private static final double LONGEST_SECONDS = 10;
  private static final double HIGHEST_HZ = 20_000;
  private static final int FEWEST_STORED_PARTIALS = 6;

  /** Six partials of a bass note say little about its B. */
  private static final int MOST_STORED_PARTIALS = 24;

  @Override
  public String name() {
    return RefinedVoice.RECIPE;
  }

  @Override
  public KeyVoice fit(KeyTakes takes, long seed) {
    return fit(takes, seed, Progress.NONE);
  }

  @Override
  public KeyVoice fit(KeyTakes takes, long seed, Progress progress) {
    List<PianoNote> notes = takes.takes().stream().map(MeasuredNote::note).toList();
    int rate = notes.stream().mapToInt(note -> note.sound().rateHz()).max().orElseThrow();
    double[] strikes = StrikeTimes.of(notes);
    List<List<PianoNote>> channels =
        Stream.concat(Stream.of(notes), takes.furtherChannels().stream()).toList();
    List<BandSignals> signals =
        split(channels, strikes, takes.string().fundamentalHz(), Math.min(HIGHEST_HZ, rate / 2.0));

    int layerCount = notes.size() * channels.size();
    int room =
        BUDGET_BYTES * channels.size()
            - RefinedKey.BYTES_PER_BAND * signals.size()
            - layerCount * Short.BYTES * ShapedNoise.SIZE;
    int bytesPerTerm = layerCount * RefinedKey.BYTES_PER_TERM;
    double topHz = Math.min(TRANSIENT_TOP_HZ, signals.get(signals.size() - 1).highHz());
    int termCount =
        (int) Math.min(topHz * Transient.SECONDS, TRANSIENT_SHARE * room / bytesPerTerm);
    int bytesPerMode = RefinedKey.BYTES_PER_MODE + layerCount * RefinedKey.BYTES_PER_AMPLITUDE;
    int modeCount = Math.min(MOST_MODES, (room - termCount * bytesPerTerm) / bytesPerMode);

    List<BandFit> fits =
        ModePursuit.fit(
            signals,
            modeCount,
            progress.curve(Notes.name(takes.note()), "Modes", "SNR of the modes (dB)"));
    List<Band> bands =
        fits.stream()
            .map(fit -> new Band(fit.signals().lowHz(), fit.signals().highHz(), fit.modes()))
            .toList();
    SplittableRandom seeds = new SplittableRandom(seed * 128 + takes.note());
    List<RefinedKey> keys = new ArrayList<>();
    for (List<PianoNote> heard : channels) {
      int first = keys.size() * notes.size();
      List<Layer> layers =
          IntStream.range(0, notes.size())
              .mapToObj(
                  k ->
                      layer(
                          heard.get(k), strikes[k], bands, amplitudes(fits, first + k), termCount))
              .toList();
      keys.add(
          new RefinedKey(
              rate,
              seeds.nextInt(),
              partialsHz(takes),
              bands,
              layers,
              Collections.nCopies(notes.size(), 0.0),
              takes.trackingDb(),
              false,
              Hammer.TYPICAL));
    }
    List<Double> trimsDb =
        LevelTrims.of(new RefinedVoice(keys), notes.stream().map(PianoNote::velocity).toList());
    return new RefinedVoice(keys.stream().map(key -> key.withTrims(trimsDb)).toList());
  }

  private static List<BandSignals> split(
      List<List<PianoNote>> channels, double[] strikesOfTakes, double pitchHz, double highestHz) {
    // To the mode fit, a further microphone is only more takes.
    List<PianoNote> notes = channels.stream().flatMap(List::stream).toList();
    double[] strikes =
        IntStream.range(0, notes.size())
            .mapToDouble(k -> strikesOfTakes[k % strikesOfTakes.length])
            .toArray();
    double[] energies = new double[strikesOfTakes.length];
    List<Subbands> spectra = new ArrayList<>();
    double[] gains = new double[notes.size()];
    int[] counts = new int[notes.size()];
    for (int k = 0; k < notes.size(); k++) {
      Signal sound = free(notes.get(k), LONGEST_SECONDS + 1);
      spectra.add(new Subbands(sound.channel(0), sound.rateHz()));
      energies[k % energies.length] += spectra.get(k).energy(1, highestHz);
      // The last two samples of a band already feel the end of the take.
      double seconds =
          Math.min(LONGEST_SECONDS, sound.seconds() - strikes[k] - BandSignals.SKIP_SECONDS);
      counts[k] = Math.max(2, (int) (seconds * Subbands.RATE_HZ) - 2);
    }
    Arrays.setAll(gains, k -> 1 / Math.sqrt(energies[k % energies.length]));
    List<Double> edges = BandEdges.of(spectra, gains, highestHz);
    List<BandSignals> signals = new ArrayList<>();
    for (int b = 1; b < edges.size(); b++) {
      List<double[]> cuts = new ArrayList<>();
      for (int k = 0; k < notes.size(); k++) {
        double from = strikes[k] + BandSignals.SKIP_SECONDS;
        cuts.add(spectra.get(k).band(edges.get(b - 1), edges.get(b), from, counts[k]));
      }
      signals.add(new BandSignals(edges.get(b - 1), edges.get(b), pitchHz, cuts, gains));
    }
    return signals;
  }

  private static List<Complex> amplitudes(List<BandFit> fits, int take) {
    List<Complex> amplitudes = new ArrayList<>();
    for (BandFit fit : fits) {
      for (int i = 0; i < fit.modes().size(); i++) {
        amplitudes.add(fit.signals().atStrike(take, fit.modes().get(i), fit.amplitude(take, i)));
      }
    }
    return amplitudes;
  }

  private static Layer layer(
      PianoNote note, double strike, List<Band> bands, List<Complex> amplitudes, int termCount) {
    Signal sound = free(note, LONGEST_SECONDS);
    int rate = sound.rateHz();
    Signal left =
        sound.minus(Signal.of(rate, Sines.render(bands, amplitudes, strike, sound.frames(), rate)));
    Transient attack = Transient.of(left.channel(0), rate, strike, termCount);
    Signal rest = left.minus(Signal.of(rate, attack.render(strike, sound.frames(), rate)));
    ShapedNoise noise = ShapedNoise.of(rest.channel(0), rate, strike);
    return new Layer(note.velocity(), note.onsetSeconds(), strike, amplitudes, attack, noise);
  }

  /** The note while its key is held, without the converter's offset. */
  private static Signal free(PianoNote note, double mostSeconds) {
    double seconds = Math.min(mostSeconds, note.freeSeconds());
    Signal held = note.sound().slice(0, (int) (seconds * note.sound().rateHz()));
    double offset = Arrays.stream(held.channel(0)).average().orElse(0);
    return held.map(samples -> Arrays.stream(samples).map(sample -> sample - offset).toArray());
  }

  /** The first partials of the loudest take, or of the key's series where that take lacks one. */
  private static List<Double> partialsHz(KeyTakes takes) {
    List<Partial> measured = takes.takes().get(takes.takes().size() - 1).series().partials();
    StiffString string = takes.string();
    int count = Math.max(FEWEST_STORED_PARTIALS, Math.min(MOST_STORED_PARTIALS, measured.size()));
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            number ->
                measured.stream()
                    .filter(partial -> partial.number() == number)
                    .map(Partial::frequencyHz)
                    .findFirst()
                    .orElseGet(() -> string.partialHz(number)))
        .toList();
  }
}
