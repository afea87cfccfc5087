package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.Line;
import org.monochord.core.Statistics;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/**
 * The takes of one fret, measured and averaged.
 *
 * @param stiffness none if B could not be measured
 * @param levelsDb for each channel, the level of every partial at the attack
 */
record MeasuredFret(
    Fret fret,
    List<String> takes,
    double firstHz,
    Optional<Stiffness> stiffness,
    List<NeckAnalysis.Partial> partials,
    List<double[]> levelsDb) {
  private static final int MOST_PARTIALS = 40;
  private static final double HIGHEST_HZ = 7000;
  private static final double HIGHEST_SHARE_OF_RATE = 0.45;

  /** A decay is the slope of the level over this time, or this fall, whichever ends first. */
  private static final double DECAY_SECONDS = 2;

  private static final double DECAY_DB = 30;
  private static final double STEP_SECONDS = 0.1;

  /** A level this near to a partial's lowest may be the noise. */
  private static final double ABOVE_LOWEST_DB = 3;

  private static final double DB_PER_NEPER = 20 / Math.log(10);

  /** A take is held a few times over, as doubles. */
  static long heapBytes(Study study) {
    return 48
            * study.takes().stream()
                .mapToLong(take -> (long) take.frames() * take.channels())
                .max()
                .orElse(1)
        + 1;
  }

  private record Pluck(String id, PluckSound sound, Signal note) {}

  /** Returns nothing if every take is spoilt. */
  static Optional<MeasuredFret> of(Neck neck, Fret fret, Consumer<String> warnings) {
    List<Pluck> plucks = new ArrayList<>();
    for (Take take : neck.takesAt(fret)) {
      FretSound.read(neck.study(), take, warnings)
          .ifPresent(
              read -> {
                int frames =
                    (int)
                        (Math.min(DECAY_SECONDS + 2 * STEP_SECONDS, read.sound().ringingSeconds())
                            * take.rateHz());
                plucks.add(
                    new Pluck(
                        take.id(),
                        read.sound(),
                        read.signal().slice(read.sound().onsetFrame(), frames).centred()));
              });
    }
    return plucks.isEmpty() ? Optional.empty() : Optional.of(of(fret, plucks));
  }

  private static MeasuredFret of(Fret fret, List<Pluck> plucks) {
    List<Stiffness> known =
        plucks.stream()
            .flatMap(pluck -> Stiffness.of(pluck.sound.series().law()).stream())
            .toList();
    Optional<Stiffness> stiffness =
        known.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Stiffness(Stiffness.middle(known), Statistics.median(known, Stiffness::error)));
    double firstHz = Statistics.median(plucks, pluck -> pluck.sound.pitchHz());
    double inharmonicity =
        stiffness.map(own -> Math.exp(own.log()) * firstHz * firstHz).orElse(0.0);
    int rateHz = plucks.stream().mapToInt(pluck -> pluck.note.rateHz()).min().orElseThrow();
    BandLevels bands =
        BandLevels.of(
            Pitches.f0Hz(firstHz, inharmonicity),
            inharmonicity,
            MOST_PARTIALS,
            Math.min(HIGHEST_HZ, HIGHEST_SHARE_OF_RATE * rateHz));
    List<List<double[]>> tracks = plucks.stream().map(pluck -> track(bands, pluck.note)).toList();
    double[] levelsDb = BandLevels.mean(tracks.stream().map(track -> track.get(0)).toList());
    List<NeckAnalysis.Partial> partials = new ArrayList<>();
    for (int n = 0; n < levelsDb.length; n++) {
      int index = n;
      long showing =
          plucks.stream()
              .filter(
                  pluck ->
                      pluck.sound.series().partials().stream()
                          .anyMatch(seen -> seen.number() == index + 1))
              .count();
      if (2 * showing >= plucks.size()) {
        partials.add(
            new NeckAnalysis.Partial(
                n + 1,
                bands.partialsHz()[n],
                levelsDb[n],
                Statistics.median(tracks, track -> decayPerSecond(track, index))));
      }
    }
    List<double[]> byChannel =
        IntStream.range(0, plucks.get(0).note.channelCount())
            .mapToObj(
                c ->
                    BandLevels.mean(
                        plucks.stream().map(pluck -> bands.atDb(pluck.note.select(c), 0)).toList()))
            .toList();
    return new MeasuredFret(
        fret, plucks.stream().map(Pluck::id).toList(), firstHz, stiffness, partials, byChannel);
  }

  double inharmonicity() {
    return stiffness.map(own -> Math.exp(own.log()) * firstHz * firstHz).orElse(Double.NaN);
  }

  double f0Hz() {
    return stiffness.isEmpty() ? firstHz : Pitches.f0Hz(firstHz, inharmonicity());
  }

  double cents() {
    return Notes.cents(firstHz, Notes.frequencyHz(fret.note()));
  }

  /** Returns the partials' levels at each step of time. */
  private static List<double[]> track(BandLevels bands, Signal note) {
    int steps = (int) Math.max(1, 1 + (note.seconds() - bands.windowSeconds()) / STEP_SECONDS);
    return IntStream.range(0, steps)
        .mapToObj(step -> bands.atDb(note, step * STEP_SECONDS))
        .toList();
  }

  private static double decayPerSecond(List<double[]> track, int partial) {
    double[] levels = track.stream().mapToDouble(frame -> frame[partial]).toArray();
    double lowest = Arrays.stream(levels).min().orElseThrow();
    double floor =
        Math.max(
            levels[0] - DECAY_DB,
            levels[0] - lowest > 3 * ABOVE_LOWEST_DB ? lowest + ABOVE_LOWEST_DB : lowest);
    // The last step above the floor, so that the trough of a beat does not end the span.
    int count =
        Math.max(
            2,
            1
                + IntStream.range(0, levels.length)
                    .filter(step -> levels[step] >= floor)
                    .max()
                    .orElse(0));
    if (count > levels.length) {
      return Double.NaN;
    }
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    return -Line.through(
                IntStream.range(0, count).mapToDouble(step -> step * STEP_SECONDS).toArray(),
                Arrays.copyOf(levels, count),
                weights)
            .slope()
        / DB_PER_NEPER;
  }
}
