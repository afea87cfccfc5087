package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * The pitch of a note over time, read from how fast its low partials turn. It rests on no model, so
 * it shows the glide and the beats as they are.
 *
 * @param seconds from the start of the signal
 * @param cents above the given partials; NaN where the note is lost in noise
 */
@API(status = API.Status.INTERNAL)
public record PitchTrack(double[] seconds, double[] cents) {
  private static final int MOST_PARTIALS = 6;
  private static final int WINDOW_PERIODS = 6;
  private static final double SHORTEST_WINDOW_SECONDS = 0.04;

  /** A frame this far under the loudest is not read. */
  private static final double FLOOR = 1e-6;

  public static PitchTrack of(Signal note, double... partialsHz) {
    int rateHz = note.rateHz();
    int size = (int) (rateHz * Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_PERIODS / partialsHz[0]));
    // Over a whole period, what leaks in from the other partials turns alike and does no harm.
    int lag = (int) Math.round(rateHz / partialsHz[0]);
    int hop = size / 2;
    int count = Math.max(0, (note.frames() - size - lag) / hop);
    double[] sums = new double[count];
    double[] weights = new double[count];
    double[] window = Fourier.hann(size);
    for (double hertz : Arrays.copyOf(partialsHz, Math.min(MOST_PARTIALS, partialsHz.length))) {
      double turn = 2 * Math.PI * hertz / rateHz;
      double[] cosine =
          IntStream.range(0, size).mapToDouble(t -> window[t] * Math.cos(turn * t)).toArray();
      double[] sine =
          IntStream.range(0, size).mapToDouble(t -> -window[t] * Math.sin(turn * t)).toArray();
      for (int j = 0; j < count; j++) {
        Complex advance = Complex.ZERO;
        for (int c = 0; c < note.channelCount(); c++) {
          advance =
              advance.add(
                  bin(note.channel(c), j * hop + lag, cosine, sine)
                      .multiply(bin(note.channel(c), j * hop, cosine, sine).conjugate()));
        }
        sums[j] +=
            advance.norm()
                * advance.multiply(new Complex(0, -turn * lag).exp()).getArgument()
                / (turn * lag);
        weights[j] += advance.norm();
      }
    }
    double floor = FLOOR * Arrays.stream(weights).max().orElse(0);
    return new PitchTrack(
        IntStream.range(0, count)
            .mapToDouble(j -> ((double) j * hop + (size + lag) / 2.0) / rateHz)
            .toArray(),
        IntStream.range(0, count)
            .mapToDouble(
                j -> weights[j] > floor ? Notes.cents(1 + sums[j] / weights[j], 1) : Double.NaN)
            .toArray());
  }

  private static Complex bin(double[] samples, int start, double[] cosine, double[] sine) {
    double real = 0;
    double imaginary = 0;
    for (int t = 0; t < cosine.length; t++) {
      real += samples[start + t] * cosine[t];
      imaginary += samples[start + t] * sine[t];
    }
    return new Complex(real, imaginary);
  }
}
