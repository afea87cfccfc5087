package org.monochord.models.piano.refined;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Inner products of layers in one band, over its modes and its part of the transient. It is all in
 * doubles, since a model waits for this before its first note.
 */
final class BandProducts {
  private final int firstMode;
  private final int firstTerm;
  private final int endTerm;
  private final int count;

  /** The integral of one mode's conjugate times another. */
  private final double[] real;

  private final double[] imaginary;

  BandProducts(
      List<Mode> modes,
      int firstMode,
      int firstTerm,
      int endTerm,
      double fromSeconds,
      double toSeconds) {
    this.firstMode = firstMode;
    this.firstTerm = firstTerm;
    this.endTerm = endTerm;
    count = modes.size();
    real = new double[count * count];
    imaginary = new double[count * count];
    double[] from = at(modes, fromSeconds);
    double[] to = at(modes, toSeconds);
    for (int i = 0; i < 2 * count; i += 2) {
      for (int j = 0; j < 2 * count; j += 2) {
        double re =
            to[i] * to[j] + to[i + 1] * to[j + 1] - from[i] * from[j] - from[i + 1] * from[j + 1];
        double im =
            to[i] * to[j + 1] - to[i + 1] * to[j] - from[i] * from[j + 1] + from[i + 1] * from[j];
        double decay = -modes.get(i / 2).decayPerSecond() - modes.get(j / 2).decayPerSecond();
        double turn =
            2 * Math.PI * (modes.get(j / 2).frequencyHz() - modes.get(i / 2).frequencyHz());
        double size = decay * decay + turn * turn;
        real[(i * count + j) / 2] = (re * decay + im * turn) / size;
        imaginary[(i * count + j) / 2] = (im * decay - re * turn) / size;
      }
    }
  }

  Complex of(FlatLayer left, FlatLayer right) {
    double sumRe = 0;
    double sumIm = 0;
    double[] a = left.terms();
    double[] b = right.terms();
    for (int i = 2 * firstTerm; i < 2 * endTerm; i += 2) {
      sumRe += Transient.SECONDS * (a[i] * b[i] + a[i + 1] * b[i + 1]);
      sumIm += Transient.SECONDS * (a[i] * b[i + 1] - a[i + 1] * b[i]);
    }
    a = left.amplitudes();
    b = right.amplitudes();
    for (int i = 0; i < count; i++) {
      double re = 0;
      double im = 0;
      for (int j = 0, at = 2 * firstMode; j < count; j++, at += 2) {
        re += real[i * count + j] * b[at] - imaginary[i * count + j] * b[at + 1];
        im += real[i * count + j] * b[at + 1] + imaginary[i * count + j] * b[at];
      }
      int own = 2 * (firstMode + i);
      sumRe += a[own] * re + a[own + 1] * im;
      sumIm += a[own] * im - a[own + 1] * re;
    }
    return new Complex(sumRe, sumIm);
  }

  private static double[] at(List<Mode> modes, double seconds) {
    double[] parts = new double[2 * modes.size()];
    for (int i = 0; i < modes.size(); i++) {
      double size = Math.exp(-modes.get(i).decayPerSecond() * seconds);
      double angle = 2 * Math.PI * modes.get(i).frequencyHz() * seconds;
      parts[2 * i] = size * Math.cos(angle);
      parts[2 * i + 1] = size * Math.sin(angle);
    }
    return parts;
  }
}
