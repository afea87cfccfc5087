package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.signal.Signal;

/**
 * The spectral lines of a note, from windows of several lengths: upper partials show only early,
 * and close ones only in a long window. What sounded before the note is set aside.
 *
 * @param own the note's lines in rising order
 * @param earlier those that the lead-in holds too
 */
@API(status = API.Status.INTERNAL)
public record Lines(List<SpectralLine> own, List<SpectralLine> earlier) {
  /** How much of a note the windows see. */
  public static final double SECONDS = 2.2;

  private static final double LONG_SECONDS = 1.5;
  private static final double[] SHORT_SECONDS = {0.35, 0.09};
  private static final double RISE_SECONDS = 0.03;
  private static final double LATE_FROM_SECONDS = 0.4;
  private static final double LEAST_LEAD_SECONDS = 0.02;
  private static final double MOST_LEAD_SECONDS = 0.5;

  /** The pick scrapes, and the first wave is on its way, for this long before the onset. */
  private static final double GUARD_SECONDS = 0.01;

  /** A line is the note's only if it is this many times as strong as before the onset. */
  private static final double GROWTH = 2;

  /** How far the tuning of one string may differ between notes. */
  private static final double MOST_SHIFT = 0.03;

  /** Finds the lines of a note from its onset. The lead-in, which ends there, may be empty. */
  public static Lines of(Signal note, Signal leadIn) {
    int rateHz = note.rateHz();
    int frames = (int) Math.min(note.frames(), SECONDS * rateHz);
    WindowedSpectrum longest = falling(note, (int) Math.min(frames, LONG_SECONDS * rateHz));
    List<SpectralLine> early = longest.lines();
    int skipped = (int) Math.min(frames / 4.0, LATE_FROM_SECONDS * rateHz);
    List<SpectralLine> late = WindowedSpectrum.hann(note, skipped, frames - skipped).lines();
    Predicate<SpectralLine> foreign = soundedIn(leadIn);
    Lines lines =
        new Lines(without(early, foreign), without(early, foreign.negate()))
            .with(longest.heard(without(late, foreign)), 1);
    for (double shorter : SHORT_SECONDS) {
      if (2 * shorter * rateHz < frames) {
        List<SpectralLine> brief = falling(note, (int) (shorter * rateHz)).lines();
        lines = lines.with(longest.heard(without(brief, foreign)), 1);
      }
    }
    return lines;
  }

  /** Returns how many times higher another note of the same string is tuned. */
  public double tuningOf(Lines other) {
    Marks marks = new Marks(own, SpectralLine::evidence);
    int reach = (int) (MOST_SHIFT / Marks.STEP);
    double[] products = new double[2 * reach + 1];
    for (SpectralLine line : other.own) {
      int place = Marks.place(line.hertz()) + reach;
      for (int i = 0; i < products.length; i++) {
        products[i] += line.evidence() * marks.at(place - i);
      }
    }
    int best =
        IntStream.range(0, products.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> products[i]))
            .orElseThrow();
    return products[best] == 0 ? 1 : Math.exp((best - reach) * Marks.STEP);
  }

  /** Returns these lines with those of another note, which is tuned so many times higher. */
  public Lines plus(Lines other, double tuning) {
    return with(other.own, tuning);
  }

  /** Each of the others confirms the strongest line that it cannot be told from, or joins them. */
  private Lines with(List<SpectralLine> others, double tuning) {
    List<SpectralLine> all = new ArrayList<>(own);
    for (SpectralLine other : others) {
      SpectralLine line = other.times(1 / tuning);
      double reachHz = Math.max(1.5 * line.widthHz(), 5e-4 * line.hertz());
      int same = -1;
      for (int i = firstFrom(own, line.hertz() - reachHz);
          i < own.size() && own.get(i).hertz() < line.hertz() + reachHz;
          i++) {
        same = same < 0 || own.get(i).weight() > own.get(same).weight() ? i : same;
      }
      if (same >= 0) {
        all.set(same, all.get(same).confirmedBy(line));
      } else {
        all.add(line);
      }
    }
    all.sort(Comparator.comparingDouble(SpectralLine::hertz));
    return new Lines(all, earlier);
  }

  /** Returns the index of the first of some rising lines that is not below a frequency. */
  static int firstFrom(List<SpectralLine> lines, double hertz) {
    int low = 0;
    int high = lines.size();
    while (low < high) {
      int middle = (low + high) / 2;
      if (lines.get(middle).hertz() < hertz) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static WindowedSpectrum falling(Signal note, int frames) {
    return WindowedSpectrum.falling(
        note, frames, Math.min(RISE_SECONDS * note.rateHz(), frames / 4.0));
  }

  private static Predicate<SpectralLine> soundedIn(Signal leadIn) {
    int end = leadIn.frames() - (int) (GUARD_SECONDS * leadIn.rateHz());
    int frames = (int) Math.min(end, MOST_LEAD_SECONDS * leadIn.rateHz());
    if (frames < LEAST_LEAD_SECONDS * leadIn.rateHz()) {
      return line -> false;
    }
    WindowedSpectrum lead =
        WindowedSpectrum.hann(leadIn.slice(end - frames, frames).centred(), 0, frames);
    return line -> {
      // A short lead-in has more noise in each bin, which must not pass for a faint line.
      double before = lead.amplitudeAt(line.hertz());
      return line.amplitude() < GROWTH * before && before > lead.noiseAmplitudeAt(line.hertz());
    };
  }

  private static List<SpectralLine> without(
      List<SpectralLine> lines, Predicate<SpectralLine> unwanted) {
    return lines.stream().filter(unwanted.negate()).toList();
  }
}
