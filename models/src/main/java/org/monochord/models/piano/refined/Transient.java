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

  /**
   * The engine reads the frame from this many points: over three to a period of the highest term.
   */
  private static final int POINTS = 16_384;

  private static final double THIRD = 1.0 / 3;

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
    return Sound.sum(
        Share.all(strikeSeconds, moved).stream().map(share -> play(share, rate)).toList());
  }

  private Sound play(Share share, int rate) {
    Transposition moved = share.moved();
    List<DampedSine> sines = new ArrayList<>(terms.size());
    for (int k = 1; k < terms.size(); k++) {
      if (share.has(k)) {
        sines.add(
            new DampedSine(
                moved.speed() * k / SECONDS, 0, terms.get(k).multiply(moved.gainAt(k / SECONDS))));
      }
    }
    double framesPerSecond = rate / moved.speed();
    double startFrame = (share.strikeSeconds() - BEFORE_STRIKE_SECONDS) * framesPerSecond;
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

  /** Adds the same to the start of a note, faster and less exactly: one FFT, read by cubics. */
  static void addTo(
      double[] note, double[] terms, double strikeSeconds, Transposition moved, int rate) {
    Share.all(strikeSeconds, moved).forEach(share -> addTo(note, terms, share, rate));
  }

  private static void addTo(double[] note, double[] terms, Share share, int rate) {
    Transposition moved = share.moved();
    // A knock has few terms, and needs fewer points.
    double[] points =
        new double
            [Math.min(
                POINTS,
                16 * Integer.highestOneBit((int) Math.min(POINTS, share.toHz() * SECONDS + 1)))];
    for (int k = 1;
        k < Math.min(terms.length, points.length) / 2 && moved.speed() * k / SECONDS < rate / 2.0;
        k++) {
      double gain = share.has(k) ? moved.gainAt(k / SECONDS) * points.length / 2 : 0;
      points[2 * k] = gain * terms[2 * k];
      points[2 * k + 1] = gain * terms[2 * k + 1];
    }
    new Fourier(points.length).inverse(points);
    double length = SECONDS * rate / moved.speed();
    double start = (share.strikeSeconds() - BEFORE_STRIKE_SECONDS) / SECONDS * length;
    double gate = length * GATE_SECONDS / SECONDS;
    double step = points.length / length;
    for (int i = Math.max(0, (int) Math.ceil(start)),
            end = (int) Math.min(note.length, Math.ceil(start + length));
        i < end;
        i++) {
      double since = i - start;
      note[i] +=
          cubic(points, since * step)
              * (since < gate
                  ? Fades.rise(since / gate)
                  : length - since < gate ? Fades.rise((length - since) / gate) : 1);
    }
  }

  /** When it is over, from the start of the note. */
  static double endSeconds(double strikeSeconds, Transposition moved) {
    return Share.all(strikeSeconds, moved).stream()
        .mapToDouble(
            share ->
                (share.strikeSeconds() - BEFORE_STRIKE_SECONDS + SECONDS) / share.moved().speed())
        .max()
        .orElseThrow();
  }

  /** The terms in a range of frequency, which run at one pace: the strings', or the knock's. */
  private record Share(double strikeSeconds, Transposition moved, double fromHz, double toHz) {
    static List<Share> all(double strikeSeconds, Transposition moved) {
      Share strings =
          new Share(strikeSeconds, moved, moved.knockBelowHz(), Double.POSITIVE_INFINITY);
      Transposition still =
          new Transposition(moved.from(), moved.from(), moved.gain(), moved.colour());
      return moved.knockBelowHz() == 0
          ? List.of(strings)
          : List.of(
              strings, new Share(strikeSeconds / moved.speed(), still, 0, moved.knockBelowHz()));
    }

    boolean has(int term) {
      return term >= fromHz * SECONDS && term < toHz * SECONDS;
    }
  }

  private static double cubic(double[] points, double place) {
    int at = (int) place;
    double x = place - at;
    double before = points[(at - 1) & (points.length - 1)];
    double here = points[at & (points.length - 1)];
    double next = points[(at + 1) & (points.length - 1)];
    double after = points[(at + 2) & (points.length - 1)];
    return here
        + x
            * (next
                - before * THIRD
                - here * 0.5
                - after * THIRD * 0.5
                + x
                    * ((before + next) / 2
                        - here
                        + x * ((after - before) * THIRD * 0.5 + (here - next) / 2)));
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
