package org.monochord.models.piano.refined;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Fourier;
import org.monochord.models.piano.Fades;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/**
 * What the modes leave of the attack, as the first terms of a Fourier series over a short frame
 * around the strike. Unlike samples or a DCT, the terms can be turned in phase along with the
 * modes, and rendered at any rate.
 *
 * @param terms the complex amplitude at 0, 5, 10 ... Hz
 */
@API(status = API.Status.INTERNAL)
public record Transient(List<Complex> terms) {
  /** The length of the frame. */
  public static final double SECONDS = 0.2;

  private static final double BEFORE_STRIKE_SECONDS = 0.02;
  private static final double GATE_SECONDS = 0.008;
  private static final double FADE_OUT_SECONDS = 0.06;

  /** Copies the list. */
  public Transient {
    terms = List.copyOf(terms);
  }

  /** Takes the given number of terms from what the modes leave of a note. */
  public static Transient of(double[] residual, int rate, double strikeSeconds, int termCount) {
    Frame frame = Frame.at(strikeSeconds, rate);
    double[] spectrum = new double[frame.length()];
    for (int i = frame.from(); i < frame.to(residual.length); i++) {
      double fadeOut = Fades.rise((SECONDS - frame.seconds(i)) / FADE_OUT_SECONDS);
      spectrum[i] = fadeOut * residual[frame.first() + i];
    }
    new Fourier(frame.length()).forward(spectrum);
    List<Complex> terms = new ArrayList<>();
    for (int k = 0; k < termCount; k++) {
      terms.add(
          k > 0 && k < frame.length() / 2
              ? new Complex(spectrum[2 * k], spectrum[2 * k + 1])
                  .multiply(frame.turn(k).conjugate())
                  .multiply(2.0 / frame.length())
              : Complex.ZERO);
    }
    return new Transient(terms);
  }

  /** The transient alone, in a note of the given length. */
  public double[] render(double strikeSeconds, int frames, int rate) {
    return play(strikeSeconds, Transposition.NONE, rate).take(frames);
  }

  /** A transposed transient only runs faster or slower: stretching its terms would smear it. */
  Sound play(double strikeSeconds, Transposition moved, int rate) {
    List<DampedSine> sines = new ArrayList<>(terms.size());
    for (int k = 1; k < terms.size(); k++) {
      sines.add(
          new DampedSine(
              moved.speed() * k / SECONDS, 0, terms.get(k).multiply(moved.gainAt(k / SECONDS))));
    }
    double framesPerSecond = rate / moved.speed();
    double startFrame = (strikeSeconds - BEFORE_STRIKE_SECONDS) * framesPerSecond;
    int first = Math.max(0, (int) Math.ceil(startFrame));
    int length = (int) Math.max(0, Math.ceil(startFrame + SECONDS * framesPerSecond) - first);
    double[] sound = SineBank.of(sines, (first - startFrame) / rate, rate).take(length);
    for (int i = 0; i < length; i++) {
      double seconds = (first + i - startFrame) / framesPerSecond;
      double fromEdge = seconds < SECONDS / 2 ? seconds : SECONDS - seconds;
      sound[i] *= Fades.rise(fromEdge / GATE_SECONDS);
    }
    return Sound.of(sound).delayed(first);
  }

  /** The index of the first term at or above a frequency, or the count if there is none. */
  int termAt(double frequencyHz) {
    return (int) Math.min(terms.size(), Math.ceil(frequencyHz * SECONDS));
  }

  /** The frame on a note's samples; its first sample comes a fraction of a sample late. */
  private record Frame(int first, int length, double lateSeconds, int rate) {
    static Frame at(double strikeSeconds, int rate) {
      double start = strikeSeconds - BEFORE_STRIKE_SECONDS;
      int first = (int) Math.ceil(start * rate);
      return new Frame(
          first, 2 * (int) Math.round(SECONDS * rate / 2), (double) first / rate - start, rate);
    }

    int from() {
      return Math.max(0, -first);
    }

    int to(int noteFrames) {
      return Math.min(length, noteFrames - first);
    }

    double seconds(int index) {
      return lateSeconds + (double) index / rate;
    }

    Complex turn(int term) {
      return new Complex(0, 2 * Math.PI * term / SECONDS * lateSeconds).exp();
    }
  }
}
