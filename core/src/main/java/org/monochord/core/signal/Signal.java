package org.monochord.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/**
 * Channels of equal length at one rate; full scale is ±1.
 *
 * <p>Signals are large, so the arrays are shared, not copied: never write to one that a signal
 * holds.
 */
public final class Signal {
  /** The most samples, over all channels, that are read or rendered at once: 512 MB. */
  public static final int MAX_SAMPLES = 1 << 26;

  private final int rateHz;
  private final double[][] channels;

  private Signal(int rateHz, double[][] channels) {
    if (rateHz <= 0 || channels.length == 0) {
      throw new IllegalArgumentException("A signal needs a positive rate and a channel");
    }
    for (double[] channel : channels) {
      if (channel.length != channels[0].length) {
        throw new IllegalArgumentException("Channels differ in length");
      }
    }
    this.rateHz = rateHz;
    this.channels = channels;
  }

  public static Signal of(int rateHz, double[]... channels) {
    return new Signal(rateHz, channels.clone());
  }

  public int rateHz() {
    return rateHz;
  }

  public int channelCount() {
    return channels.length;
  }

  public int frames() {
    return channels[0].length;
  }

  public double seconds() {
    return (double) frames() / rateHz;
  }

  /** Returns the samples of a channel, counted from 0. */
  public double[] channel(int index) {
    return channels[index];
  }

  /** Returns the channels in half the memory. */
  @API(status = API.Status.INTERNAL)
  public List<float[]> floats() {
    List<float[]> all = new ArrayList<>();
    for (double[] channel : channels) {
      float[] samples = new float[channel.length];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (float) channel[i];
      }
      all.add(samples);
    }
    return all;
  }

  /** Returns one channel, counted from 0, as a signal. */
  public Signal select(int index) {
    return of(rateHz, channels[index]);
  }

  /** Returns the mean of the channels. */
  public Signal mixed() {
    double[] mix = new double[frames()];
    for (double[] channel : channels) {
      for (int i = 0; i < mix.length; i++) {
        mix[i] += channel[i] / channels.length;
      }
    }
    return of(rateHz, mix);
  }

  /** Returns {@code length} frames from frame {@code start}, with zeros outside this signal. */
  public Signal slice(int start, int length) {
    int from = Math.max(0, start);
    int count = (int) Math.min(frames(), (long) start + length) - from;
    return map(
        channel -> {
          double[] part = new double[length];
          if (count > 0) {
            System.arraycopy(channel, from, part, from - start, count);
          }
          return part;
        });
  }

  /** Returns each channel's offset: its mean under a window, into which a wave does not leak. */
  @API(status = API.Status.INTERNAL)
  public double[] offsets() {
    double[] offsets = new double[channels.length];
    double total = 0;
    int frames = frames();
    for (int t = 0; t < frames; t++) {
      double arch = (t + 1.0) * (frames - t);
      total += arch * arch;
      for (int c = 0; c < offsets.length; c++) {
        offsets[c] += arch * arch * channels[c][t];
      }
    }
    double weight = Math.max(1, total);
    return Arrays.stream(offsets).map(sum -> sum / weight).toArray();
  }

  /** Returns the signal with an offset taken from each channel. */
  @API(status = API.Status.INTERNAL)
  public Signal without(double[] offsets) {
    double[][] level = new double[channels.length][];
    Arrays.setAll(
        level, c -> Arrays.stream(channels[c]).map(sample -> sample - offsets[c]).toArray());
    return of(rateHz, level);
  }

  /** Returns the signal without its offsets. */
  @API(status = API.Status.INTERNAL)
  public Signal centred() {
    return without(offsets());
  }

  public Signal times(double gain) {
    return map(channel -> Arrays.stream(channel).map(sample -> sample * gain).toArray());
  }

  public Signal plus(Signal other) {
    if (other.rateHz != rateHz
        || other.frames() != frames()
        || other.channelCount() != channelCount()) {
      throw new IllegalArgumentException("Signals differ in rate, length or channels");
    }
    double[][] sum = new double[channels.length][frames()];
    for (int c = 0; c < sum.length; c++) {
      for (int i = 0; i < sum[c].length; i++) {
        sum[c][i] = channels[c][i] + other.channels[c][i];
      }
    }
    return of(rateHz, sum);
  }

  public Signal minus(Signal other) {
    return plus(other.times(-1));
  }

  /** Returns the signal whose channels are {@code operation} of each of these. */
  public Signal map(Function<double[], double[]> operation) {
    return new Signal(rateHz, Arrays.stream(channels).map(operation).toArray(double[][]::new));
  }

  /** Returns the signal at another rate, on the same timeline. */
  public Signal resampled(int newRateHz) {
    if (newRateHz == rateHz) {
      return this;
    }
    double length = Math.ceil((double) frames() * newRateHz / rateHz);
    if (length * channels.length > MAX_SAMPLES) {
      throw new InputException(
          Text.format(
              "At %d Hz the audio would exceed the limit of %d samples. Use a shorter one.",
              newRateHz, MAX_SAMPLES));
    }
    double step = (double) rateHz / newRateHz;
    return of(newRateHz, map(channel -> Resampler.read(channel, 0, step, (int) length)).channels);
  }

  /** Returns the largest magnitude over all channels. */
  public double peak() {
    double peak = 0;
    for (double[] channel : channels) {
      for (double sample : channel) {
        peak = Math.max(peak, Math.abs(sample));
      }
    }
    return peak;
  }

  /** Returns the sum of squares over all channels. */
  public double energy() {
    double sum = 0;
    for (double[] channel : channels) {
      for (double sample : channel) {
        sum += sample * sample;
      }
    }
    return sum;
  }

  /** Returns, at index t, the energy of the first t frames. */
  @API(status = API.Status.INTERNAL)
  public double[] runningEnergy() {
    double[] running = new double[frames() + 1];
    for (double[] channel : channels) {
      for (int t = 0; t < channel.length; t++) {
        running[t + 1] += channel[t] * channel[t];
      }
    }
    for (int t = 1; t < running.length; t++) {
      running[t] += running[t - 1];
    }
    return running;
  }

  /** Returns the root mean square over all channels. */
  public double rms() {
    return frames() == 0 ? 0 : Math.sqrt(energy() / frames() / channels.length);
  }
}
