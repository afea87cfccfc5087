package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.modes.Modes;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.series.Hum;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * What a rig records when the string is still: offsets, mains hum and noise. Levels are RMS over
 * all pickups, in full scale.
 *
 * @param humHz 50 or 60, or 0 when no hum was found
 * @param hum for each harmonic and pickup, the amplitude at the take's first frame
 * @param leadInRms the level of the lead-in without its offsets, or NaN if there is none
 * @param steady the hum that shows in the note itself; {@code hum} is what the lead-in has besides
 */
record Background(
    double[] offsets,
    int humHz,
    Complex[][] hum,
    double noiseRms,
    double leadInRms,
    @Nullable Steady steady) {
  private static final double SHORTEST_LEAD_SECONDS = 0.005;
  private static final double SHORTEST_FOR_HUM_SECONDS = 0.05;
  private static final double LONGEST_LEAD_SECONDS = 0.5;
  private static final int HARMONICS = 5;
  private static final double STEADY_PER_SECOND = -1e-3;

  /** How many times more energy than noise would give the hum must explain. */
  private static final double SIGNIFICANCE = 8;

  /** Hum whose phases are those at some frame of the take. */
  record Steady(Hum hum, int onsetFrame) {}

  private Background(
      double[] offsets, int humHz, Complex[][] hum, double noiseRms, double leadInRms) {
    this(offsets, humHz, hum, noiseRms, leadInRms, null);
  }

  static Background of(Signal take, PluckSound sound) {
    int onset = sound.onsetFrame();
    // The release comes at most half a period before the onset.
    int end = onset - (int) (take.rateHz() / sound.pitchHz());
    Background plain = ofLeadIn(take, end);
    int frames = (int) Math.min(take.frames() - onset, sound.ringingSeconds() * take.rateHz());
    return Hum.in(take.slice(onset, frames).without(plain.offsets))
        .map(found -> found.sparing(sound.series()))
        .filter(found -> found.harmonics().size() > 1)
        .map(
            found -> {
              Background rest = ofLeadIn(found.removedFrom(take, onset), end);
              return new Background(
                  rest.offsets,
                  found.nominalHz(),
                  rest.humHz == found.nominalHz() ? rest.hum : new Complex[0][],
                  rest.noiseRms,
                  plain.leadInRms,
                  new Steady(found, onset));
            })
        .orElse(plain);
  }

  /** Measures the lead-in, which ends at frame {@code end}; without one, the whole take. */
  private static Background ofLeadIn(Signal take, int end) {
    // A pickup gives no steady signal, so the ringing shows the offsets best. The attack has a mean
    // of its own.
    int ringing =
        Math.max(0, Math.min(end + take.rateHz() / 10, take.frames() - 3 * take.rateHz() / 10));
    double[] offsets = take.slice(ringing, take.frames() - ringing).offsets();
    int length = (int) Math.min(end, LONGEST_LEAD_SECONDS * take.rateHz());
    if (length < SHORTEST_LEAD_SECONDS * take.rateHz()) {
      return new Background(offsets, 0, new Complex[0][], floorBetweenPartials(take), Double.NaN);
    }
    Signal leadIn = take.slice(end - length, length).without(offsets);
    double plainRms = leadIn.without(means(leadIn)).rms();
    Background best = new Background(offsets, 0, new Complex[0][], plainRms, leadIn.rms());
    for (int mainsHz :
        leadIn.seconds() < SHORTEST_FOR_HUM_SECONDS ? new int[0] : new int[] {50, 60}) {
      Background humming = withHum(leadIn, (double) (end - length) / take.rateHz(), mainsHz);
      double explained = 1 - Math.pow(humming.noiseRms / plainRms, 2);
      // Rumble also fills the low harmonics, so more is asked than white noise would need.
      if (humming.noiseRms < best.noiseRms
          && explained > Math.max(0.05, SIGNIFICANCE * 2 * HARMONICS / length)) {
        best = new Background(offsets, mainsHz, humming.hum, humming.noiseRms, leadIn.rms());
      }
    }
    return best;
  }

  double humRms() {
    return Math.sqrt(
        Arrays.stream(hum).flatMap(Arrays::stream).mapToDouble(a -> Math.pow(a.norm(), 2) / 2).sum()
                / offsets.length
            + (steady == null ? 0 : Math.pow(steady.hum().rms(), 2)));
  }

  /** Returns the take without its offsets, and without as much of the hum as lasts through it. */
  Signal removedFrom(Signal take) {
    Signal clean =
        (steady == null ? take : steady.hum().removedFrom(take, steady.onsetFrame()))
            .without(offsets);
    double[] cosine = new double[hum.length == 0 ? 0 : take.frames()];
    double[] sine = new double[cosine.length];
    for (int h = 0; h < hum.length; h++) {
      double step = 2 * Math.PI * (h + 1) * humHz / take.rateHz();
      Arrays.setAll(cosine, t -> FastMath.cos(step * t));
      Arrays.setAll(sine, t -> FastMath.sin(step * t));
      // The mains drifts, and hum that has turned against its estimate would be doubled.
      double product = 0;
      double energy = 1e-300;
      for (int c = 0; c < offsets.length; c++) {
        double[] samples = clean.channel(c);
        for (int t = 0; t < samples.length; t++) {
          double wave = hum[h][c].getReal() * cosine[t] - hum[h][c].getImaginary() * sine[t];
          double late = (double) t * t * t * (samples.length - t);
          product += late * wave * samples[t];
          energy += late * wave * wave;
        }
      }
      double share = Math.max(0, Math.min(1, product / energy));
      for (int c = 0; c < offsets.length; c++) {
        double[] samples = clean.channel(c);
        for (int t = 0; t < samples.length; t++) {
          samples[t] -=
              share * (hum[h][c].getReal() * cosine[t] - hum[h][c].getImaginary() * sine[t]);
        }
      }
    }
    return clean;
  }

  private static Background withHum(Signal leadIn, double startSeconds, int mainsHz) {
    // Over whole cycles the hum and the offsets do not disturb each other.
    int frames =
        (int) Math.round(Math.floor(leadIn.seconds() * mainsHz) * leadIn.rateHz() / mainsHz);
    double[] offsets = means(leadIn.slice(0, frames));
    Complex[] poles = new Complex[HARMONICS];
    Arrays.setAll(poles, h -> new Complex(STEADY_PER_SECOND, 2 * Math.PI * (h + 1) * mainsHz));
    Modes modes = Modes.project(leadIn.without(offsets), poles);
    Complex[][] hum = new Complex[HARMONICS][];
    Arrays.setAll(
        hum,
        h ->
            Arrays.stream(modes.amplitudes()[h])
                .map(poles[h].multiply(-startSeconds).exp()::multiply)
                .toArray(Complex[]::new));
    return new Background(offsets, mainsHz, hum, modes.residual().rms(), leadIn.rms());
  }

  /** The level of white noise with the median spectrum of the take's end. */
  private static double floorBetweenPartials(Signal take) {
    int frames = Math.min(take.frames(), take.rateHz() / 4);
    Signal end = take.slice(take.frames() - frames, frames);
    double median =
        IntStream.range(0, take.channelCount())
            .mapToDouble(c -> Spectrum.of(end.select(c), 0, frames).median(0, take.rateHz() / 2.0))
            .average()
            .orElse(0);
    // A noise bin's median is ln 2 of its mean, and a Hann window keeps 3/8 of the energy.
    return Math.sqrt(median / Math.log(2) / (0.375 * frames));
  }

  private static double[] means(Signal signal) {
    return IntStream.range(0, signal.channelCount())
        .mapToDouble(c -> Arrays.stream(signal.channel(c)).average().orElse(0))
        .toArray();
  }
}
