package org.monochord.models.frets;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.ModalNote;

/** One string at every fret, as one pickup hears it. */
final class FrettedString {

  /**
   * A fret is derived from so many of the nearest. The work grows with the cube of their number.
   */
  private static final int MOST_NEIGHBOURS = 7;

  /**
   * Frets are tuned to each other at this time after the release. Where they end up is less sure,
   * since a fit can trade it against a slow glide.
   */
  private static final double TUNED_SECONDS = 0.5;

  private final FretsModel model;
  private final Fret open;
  private final int pickup;
  private final List<FittedFret> fitted;
  private final Map<Fret, RecordedFret> recorded = new ConcurrentHashMap<>();
  private final Map<List<RecordedFret>, FretRegression> regressions = new ConcurrentHashMap<>();

  private final Map<Double, Decays> decays = new ConcurrentHashMap<>();

  FrettedString(FretsModel model, Fret open, int pickup) {
    this.model = model;
    this.open = open;
    this.pickup = pickup;
    fitted = model.fretsOf(open.string());
  }

  Fret open() {
    return open;
  }

  int highestFitted() {
    return fitted.get(fitted.size() - 1).fret().number();
  }

  int fretsToNearest(int note) {
    return fitted.stream().mapToInt(one -> distance(one, note)).min().orElseThrow();
  }

  ModalNote note(int note, double velocity, int turn) {
    Fret fret = open.sounding(note);
    Optional<FittedFret> own = model.fitted(fret);
    if (own.isPresent()) {
      return recorded(own.get()).note(velocity, turn);
    }
    List<RecordedFret> neighbours = neighbours(note, velocity);
    return hears(fret) && !neighbours.isEmpty()
        ? derived(note, velocity, turn, neighbours)
        : ModalNote.of(List.of(), Warp.NONE, new Ramp(0, 0));
  }

  /** The levels and the decays come from all the neighbours; the phases and the glide from one. */
  private ModalNote derived(int note, double velocity, int turn, List<RecordedFret> neighbours) {
    RecordedFret nearest =
        Collections.min(neighbours, Comparator.comparingInt(one -> distance(one.fitted(), note)));
    BandLevels bands = bandsOf(note, neighbours, nearest.fitted());
    double[] partialsHz = bands.partialsHz();
    PluckLevels levels =
        regressions
            .computeIfAbsent(neighbours, FretRegression::new)
            .predict(note, partialsHz, velocity);
    ModalNote pluck = nearest.note(velocity, turn);
    double[] phases = nearest.phases(pluck);
    Decays shapes = decays.computeIfAbsent(bands.windowSeconds(), Decays::new);
    List<DampedSine> modes =
        IntStream.range(0, partialsHz.length)
            .boxed()
            .flatMap(
                n -> shapes.modes(levels, n, partialsHz[n], phases[n % phases.length]).stream())
            .toList();
    double ratio = partialsHz[0] / nearest.partialsHz()[0];
    return ModalNote.of(
        modes,
        pluck.warp(),
        new Ramp(pluck.release().startSeconds() / ratio, pluck.release().seconds() / ratio));
  }

  /** B goes with the square of F0. No partial lies above all that the neighbours have. */
  private BandLevels bandsOf(int note, List<RecordedFret> neighbours, FittedFret gliding) {
    double firstHz =
        Notes.frequencyHz(note) * Math.pow(2, (centsAt(note) - glideCents(gliding)) / 1200);
    double inharmonicity =
        firstHz
            * firstHz
            * Statistics.median(
                fitted, one -> one.string().inharmonicity() / Math.pow(one.string().f0Hz(), 2));
    double topHz =
        neighbours.stream()
            .mapToDouble(one -> one.partialsHz()[one.partialsHz().length - 1])
            .max()
            .orElseThrow();
    return BandLevels.of(
        Pitches.f0Hz(firstHz, inharmonicity),
        inharmonicity,
        PluckLevels.MOST_PARTIALS,
        Math.max(firstHz, topHz) + firstHz / 2);
  }

  /** The intonation runs straight between fitted frets, and stays as it is beyond them. */
  private double centsAt(int note) {
    FittedFret below = fitted.get(0);
    for (FittedFret above : fitted) {
      if (above.fret().note() > note) {
        int span = above.fret().note() - below.fret().note();
        double share = span == 0 ? 0 : (double) (note - below.fret().note()) / span;
        return soundingCents(below) + share * (soundingCents(above) - soundingCents(below));
      }
      below = above;
    }
    return soundingCents(below);
  }

  private static double soundingCents(FittedFret one) {
    return one.cents() + glideCents(one);
  }

  private static double glideCents(FittedFret one) {
    return Statistics.median(
        one.string().plucks(), pluck -> Notes.cents(pluck.warp().tuningAt(TUNED_SECONDS), 1));
  }

  /** Frets that were fitted at about this velocity are preferred to those that would be scaled. */
  private List<RecordedFret> neighbours(int note, double velocity) {
    List<RecordedFret> near =
        fitted.stream()
            .filter(one -> hears(one.fret()))
            .sorted(Comparator.comparingInt(one -> distance(one, note)))
            .limit(MOST_NEIGHBOURS)
            .sorted(Comparator.comparing(FittedFret::fret))
            .map(this::recorded)
            .toList();
    List<RecordedFret> alike = near.stream().filter(one -> one.spans(velocity)).toList();
    return 2 * alike.size() >= near.size() ? alike : near;
  }

  /** Tells whether the pickup lies under the part of the string that vibrates. */
  private boolean hears(Fret fret) {
    return model.pickupPositions().size() <= pickup
        || model.pickupPositions().get(pickup) < fret.length();
  }

  RecordedFret recorded(FittedFret one) {
    return recorded.computeIfAbsent(one.fret(), fret -> new RecordedFret(model, one, pickup));
  }

  private static int distance(FittedFret one, int note) {
    return Math.abs(one.fret().note() - note);
  }
}
