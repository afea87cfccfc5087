package org.monochord.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.monochord.testkit.DrawnNote.Conditions;
import org.monochord.testkit.DrawnNote.Mode;

/** Sounds some modes, and records them with the nuisances of some conditions. */
public final class Studio {
  private static final double PEAK = 0.4;
  private static final double GLIDE_SECONDS = 0.25;
  private static final double LEVEL_SECONDS = 0.1;
  private static final int HUM_HARMONICS = 12;

  /** A mode turns at one rate for this many frames, from its exact phase. */
  private static final int BLOCK = 64;

  private final Conditions conditions;
  private final int channels;
  private final RandomGenerator random;

  public Studio(Conditions conditions, int channels, RandomGenerator random) {
    this.conditions = conditions;
    this.channels = channels;
    this.random = random;
  }

  /** Returns a channel for each pickup. */
  public double[][] record(List<Mode> modes) {
    double[][] take = sound(heard(modes), conditions.leadSeconds(), conditions.glide());
    double peak =
        Arrays.stream(take).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    double rms = level(take) / peak;
    Arrays.stream(take).forEach(samples -> Arrays.setAll(samples, t -> samples[t] / peak));
    for (Nuisance nuisance : conditions.nuisances()) {
      if (nuisance instanceof Nuisance.Hum hum) {
        add(take, sound(hum(hum.mainsHz()), 0, 0), rms, hum.levelDb());
      } else if (nuisance instanceof Nuisance.SecondString other) {
        double start = other.already() ? -0.5 : conditions.leadSeconds();
        add(take, sound(string(other.f0Hz()), start, 0), rms, other.levelDb());
      } else if (nuisance instanceof Nuisance.Distortion curve) {
        for (double[] x : take) {
          Arrays.setAll(x, t -> x[t] * (1 + curve.amount() * x[t] * (1 + x[t] / 2)));
        }
      } else if (nuisance instanceof Nuisance.HighPass filter) {
        Arrays.stream(take).forEach(samples -> highPass(samples, filter.cornerHz()));
      }
    }
    double noise = rms * Math.pow(10, conditions.noiseDb() / 20);
    for (double[] samples : take) {
      Arrays.setAll(samples, t -> PEAK * (samples[t] + noise * random.nextGaussian()));
    }
    return take;
  }

  private List<Mode> heard(List<Mode> modes) {
    List<Mode> heard = new ArrayList<>(modes);
    for (Nuisance nuisance : conditions.nuisances()) {
      if (nuisance instanceof Nuisance.MissingFundamental) {
        heard.removeIf(mode -> mode.partial() == 1);
      } else if (nuisance instanceof Nuisance.ExactHarmonics exact) {
        // Made by the string's own motion, they die sooner than it does.
        for (int n = 2; n <= 20; n++) {
          int partial = n;
          Mode own = modes.stream().filter(m -> m.partial() == partial).findFirst().orElseThrow();
          heard.add(
              new Mode(
                  n,
                  n * modes.get(0).hertz(),
                  2 * own.decayPerSecond(),
                  random.nextDouble(2 * Math.PI),
                  Arrays.stream(own.amplitudes()).map(a -> a * exact.share()).toArray()));
        }
      }
    }
    return heard;
  }

  private List<Mode> hum(double mainsHz) {
    List<Mode> lines = new ArrayList<>();
    for (int h = 1; h <= HUM_HARMONICS; h++) {
      double level = DrawnNote.logUniform(random, 0.3, 1) / Math.sqrt(h) * (h % 2 == 0 ? 0.4 : 1);
      double[] amplitudes = random.doubles(channels, 0.5 * level, level).toArray();
      lines.add(new Mode(h, h * mainsHz, 0, random.nextDouble(2 * Math.PI), amplitudes));
    }
    return lines;
  }

  private List<Mode> string(double f0Hz) {
    List<Double> pickups =
        DoubleStream.generate(() -> random.nextDouble(0.08, 0.4)).limit(channels).boxed().toList();
    DrawnNote.Decay decay = new DrawnNote.Decay(random.nextDouble(0.3, 1.5), 0.02);
    return DrawnNote.pluck(f0Hz, 6e-5, random.nextDouble(0.1, 0.4), pickups, decay).subList(0, 14);
  }

  private double[][] sound(List<Mode> modes, double startSeconds, double glide) {
    int rateHz = conditions.rateHz();
    int frames = (int) ((conditions.leadSeconds() + conditions.seconds()) * rateHz);
    double[][] sum = new double[channels][frames];
    double[] wave = new double[BLOCK];
    for (int from = (int) Math.max(0, Math.ceil(startSeconds * rateHz));
        from < frames;
        from += BLOCK) {
      double time = (double) from / rateHz - startSeconds;
      double warped = warped(time, glide);
      double step = (warped(time + (double) BLOCK / rateHz, glide) - warped) / BLOCK;
      for (Mode mode : modes) {
        if (mode.hertz() < 0.45 * rateHz && mode.decayPerSecond() * time < 14) {
          fill(wave, mode, time, warped, step);
          for (int c = 0; c < channels; c++) {
            for (int i = 0; i < Math.min(BLOCK, frames - from); i++) {
              sum[c][from + i] += mode.amplitudes()[c] * wave[i];
            }
          }
        }
      }
    }
    return sum;
  }

  /** A damped sine, by its recurrence from the first two values. */
  private void fill(double[] wave, Mode mode, double time, double warped, double step) {
    double omega = 2 * Math.PI * mode.hertz();
    double level = Math.exp(-mode.decayPerSecond() * time);
    double loss = Math.exp(-mode.decayPerSecond() / conditions.rateHz());
    wave[0] = level * Math.sin(omega * warped + mode.phase());
    wave[1] = level * loss * Math.sin(omega * (warped + step) + mode.phase());
    double turn = 2 * loss * Math.cos(omega * step);
    for (int i = 2; i < wave.length; i++) {
      wave[i] = turn * wave[i - 1] - loss * loss * wave[i - 2];
    }
  }

  private static double warped(double time, double glide) {
    return time - glide * GLIDE_SECONDS * Math.expm1(-time / GLIDE_SECONDS);
  }

  private void add(double[][] take, double[][] other, double rms, double levelDb) {
    double gain = rms * Math.pow(10, levelDb / 20) / level(other);
    for (int c = 0; c < channels; c++) {
      for (int t = 0; t < take[c].length; t++) {
        take[c][t] += gain * other[c][t];
      }
    }
  }

  private double level(double[][] sound) {
    int from = (int) (conditions.leadSeconds() * conditions.rateHz());
    int to = from + (int) (LEVEL_SECONDS * conditions.rateHz());
    return Math.sqrt(
        Arrays.stream(sound)
            .flatMapToDouble(samples -> Arrays.stream(samples, from, to))
            .map(sample -> sample * sample)
            .average()
            .orElseThrow());
  }

  private void highPass(double[] samples, double cornerHz) {
    double k = Math.tan(Math.PI * cornerHz / conditions.rateHz());
    double gain = 1 / (1 + Math.sqrt(2) * k + k * k);
    double first = 0;
    double second = 0;
    for (int t = 0; t < samples.length; t++) {
      double in = gain * samples[t];
      samples[t] = in + first;
      first = second - 2 * in - 2 * (k * k - 1) * gain * samples[t];
      second = in - (1 - Math.sqrt(2) * k + k * k) * gain * samples[t];
    }
  }
}
