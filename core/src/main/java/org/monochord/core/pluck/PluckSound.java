package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.core.series.Expected;
import org.monochord.core.series.Lines;
import org.monochord.core.series.NoteSeries;
import org.monochord.core.signal.Clipping;
import org.monochord.core.signal.Signal;

/**
 * A take that holds a pluck.
 *
 * @param onsetFrame where the first wave reaches a pickup
 * @param series its partials, with F0, B and any doubt about them
 * @param ringingSeconds for how long after the onset the string rings freely
 * @param end what ends that
 * @param clippedSamples how many each pickup has
 */
@API(status = API.Status.INTERNAL)
public record PluckSound(
    int onsetFrame,
    NoteSeries series,
    double ringingSeconds,
    End end,
    List<Integer> clippedSamples) {
  /** An attack that follows sooner than this is a slip of the pick, not the next pluck. */
  public static final double DOUBLE_PLUCK_SECONDS = 0.5;

  /** Nothing later than this after the onset is looked at. */
  public static final double LONGEST_SECONDS = 5;

  private static final double LOWEST_HZ = 25;
  private static final double HIGHEST_HZ = 2000;
  private static final double SILENT_RANGE = 1e-7;
  private static final double SHORTEST_SECONDS = 0.1;

  /** A second attack is placed to within this much. */
  private static final double SLACK_SECONDS = 0.02;

  private static final int LOWEST_RATE_HZ = 8000;
  private static final int HIGHEST_RATE_HZ = 384_000;
  private static final int LEAST_FRAMES_PER_PERIOD = 16;

  /** A knock falls by so much in this time. So may a banjo, but it has a series of partials. */
  private static final double KNOCK_SECONDS = 0.25;

  private static final double KNOCK_DB = 22;
  private static final int FEWEST_PARTIALS = 4;
  private static final double LEAST_SHARE = 0.4;

  /** A body's resonance is gone within this many periods, even if it is the only line. */
  private static final double KNOCK_PERIODS = 80;

  /** What ends the free ringing. */
  public enum End {
    TAKE_ENDS,
    DAMPED,
    PLUCKED_AGAIN
  }

  public static PluckSound of(Signal take) throws NoPluck {
    return of(take, Expected.NOTHING);
  }

  /** Judges a take of which the note may be known. A sound of that note is never a knock. */
  public static PluckSound of(Signal take, Expected expected) throws NoPluck {
    requireSound(take);
    int rateHz = take.rateHz();
    int onset = Onset.frame(take);
    double seconds = Math.min(LONGEST_SECONDS, (double) (take.frames() - onset) / rateHz);
    if (seconds < SHORTEST_SECONDS) {
      throw new NoPluck(
          false,
          Text.format(
              "is cut short: it ends %.0f ms after its onset. Record at least %.1f s of the pluck.",
              1000 * seconds, SHORTEST_SECONDS));
    }
    int lead = Math.min(onset, rateHz / 2);
    Signal sound = take.slice(onset - lead, lead + (int) (seconds * rateHz)).centred();
    Signal leadIn = sound.slice(0, lead);
    NoteSeries series = seriesOf(sound.slice(lead, sound.frames() - lead), leadIn, expected);
    // The waveform repeats a little faster than its first partial.
    double earlyHz = series.law().partialHz(3) / 3 * series.glide().tuningAt(SHORTEST_SECONDS);
    OptionalDouble again = Repluck.seconds(sound, lead, earlyHz);

    double alone =
        Math.max(SHORTEST_SECONDS, again.orElse(seconds + SLACK_SECONDS) - SLACK_SECONDS);
    Signal note = sound.slice(lead, (int) (alone * rateHz));
    Damping damping = new Damping(note, earlyHz);
    OptionalDouble damped = damping.seconds();
    if (lead < 2 * rateHz / earlyHz && isSteady(note)) {
      throw new NoPluck(
          false,
          Text.format(
              "holds no pluck, only a steady tone or hum at %.0f Hz. Record the pluck again.",
              earlyHz));
    }
    double ringing = Math.max(SHORTEST_SECONDS, damped.orElse(alone));
    boolean isDouble =
        again.isPresent() && (damped.isEmpty() || again.getAsDouble() < DOUBLE_PLUCK_SECONDS);
    return new PluckSound(
        onset,
        // What follows may be another note, and a damper bends the pitch.
        ringing < Math.min(seconds, Lines.SECONDS)
            ? NoteSeries.measure(sound.slice(lead, (int) (ringing * rateHz)), leadIn, expected)
                .orElse(series)
            : series,
        ringing,
        isDouble ? End.PLUCKED_AGAIN : damped.isPresent() ? End.DAMPED : End.TAKE_ENDS,
        Clipping.counts(take.slice(onset, (int) (seconds * rateHz))));
  }

  /** Returns where the first partial settles, as far as the note lasts. */
  public double pitchHz() {
    return series.pitchHz() * series.glide().tuningAt(0.6 * ringingSeconds);
  }

  /** Tells whether this may be a pluck of a string that settles at a pitch. */
  public boolean hasPitch(double otherHz) {
    // A note that ends early has not settled, and a hard pluck starts up to 70 cents sharp.
    return Math.abs(Notes.cents(pitchHz(), otherHz))
        <= Pitches.TOLERANCE_CENTS * (ringingSeconds < 1 && pitchHz() > otherHz ? 1.5 : 1);
  }

  /** Returns a warning each for a pitch that is in doubt, a second string and clipping. */
  public List<String> cautions(String name) {
    return Stream.of(
            series.doubt().map(words -> name + " " + words + ". " + Remedy.GIVE_NOTE),
            series.company().map(words -> name + " " + words + ". Mute the other strings."),
            Clipping.warning(name, clippedSamples))
        .flatMap(Optional::stream)
        .toList();
  }

  public boolean isDouble() {
    return end == End.PLUCKED_AGAIN && ringingSeconds < DOUBLE_PLUCK_SECONDS;
  }

  /** Says what cuts the note short, in words that follow the take's name. */
  public Optional<String> shortcoming() {
    if (end == End.PLUCKED_AGAIN) {
      return Optional.of(
          Text.format(
              "%s after %.2f s",
              isDouble() ? "is a double pluck: a second attack comes" : "is plucked again",
              ringingSeconds + SLACK_SECONDS));
    }
    // Later than this is the end of a sample or of a take, not a fault.
    return end == End.DAMPED && ringingSeconds < 3
        ? Optional.of(
            Text.format("is a note of %.1f Hz, damped after %.2f s", pitchHz(), ringingSeconds))
        : Optional.empty();
  }

  private static NoteSeries seriesOf(Signal note, Signal leadIn, Expected expected) throws NoPluck {
    boolean dies = new Damping(note, LOWEST_HZ).fallenDb(KNOCK_SECONDS) > KNOCK_DB;
    NoteSeries series =
        NoteSeries.measure(note, leadIn, expected).orElseThrow(() -> dies ? knock() : onlyNoise());
    double pitchHz = series.pitchHz();
    boolean isSeries = series.partials().size() >= FEWEST_PARTIALS && series.share() > LEAST_SHARE;
    if (dies
        && !isSeries
        && !expected.includes(pitchHz)
        && new Damping(note, pitchHz).fallenDb(KNOCK_PERIODS / pitchHz) > KNOCK_DB) {
      throw knock();
    }
    double highestHz = Math.min(HIGHEST_HZ, (double) note.rateHz() / LEAST_FRAMES_PER_PERIOD);
    if (dies && (pitchHz < LOWEST_HZ || pitchHz > highestHz)) {
      throw knock();
    }
    if (pitchHz < LOWEST_HZ) {
      throw new NoPluck(
          false,
          Text.format(
              "sounds at %.1f Hz, below the limit of %.0f Hz. Record a higher string.",
              pitchHz, LOWEST_HZ));
    }
    if (pitchHz > highestHz) {
      throw new NoPluck(
          false,
          Text.format(
              "sounds at %.0f Hz, above the limit of %.0f Hz at its rate. Record a lower string.",
              pitchHz, highestHz));
    }
    return series;
  }

  private static NoPluck onlyNoise() {
    return new NoPluck(
        false,
        "holds only noise: no pitch was found. Check the pickups and record the pluck again.");
  }

  private static NoPluck knock() {
    return new NoPluck(
        true,
        "is a knock or a click, not a pluck: nothing goes on ringing. Record the pluck again.");
  }

  private static void requireSound(Signal signal) throws NoPluck {
    if (signal.rateHz() < LOWEST_RATE_HZ || signal.rateHz() > HIGHEST_RATE_HZ) {
      throw new NoPluck(
          false,
          Text.format(
              "is at %d Hz; a string study takes %d to %d Hz. Convert it.",
              signal.rateHz(), LOWEST_RATE_HZ, HIGHEST_RATE_HZ));
    }
    boolean silent =
        IntStream.range(0, signal.channelCount())
            .mapToObj(c -> Arrays.stream(signal.channel(c)).summaryStatistics())
            .allMatch(range -> range.getMax() - range.getMin() < SILENT_RANGE);
    if (silent) {
      throw new NoPluck(
          false, "is silent. Check the input and its gain, and record the pluck again.");
    }
  }

  private static boolean isSteady(Signal signal) {
    int half = signal.frames() / 2;
    return signal.seconds() >= 0.5
        && signal.slice(half, half).energy() > 0.97 * signal.slice(0, half).energy();
  }
}
