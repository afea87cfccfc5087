package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.series.LawFit;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Warp;

/**
 * The free modes that some notes of one string share, up to two for each partial and a few strays,
 * and each note's clock.
 */
public final class Ringing {
  /** For this long a hard pluck may buzz on the frets; the ringing is what follows. */
  public static final double ATTACK_SECONDS = 0.25;

  /** The partials that say most about time set the clocks. */
  private static final int TIMING_PARTIALS = 16;

  /** The upper partials that together hold less than this share of the energy are dropped. */
  private static final double NEGLIGIBLE_SHARE = 1e-7;

  /** A glide that turns the first partial by less than this, in radians, is noise. */
  private static final double LEAST_GLIDE = 0.01;

  /** 100 dB in a minute. */
  private static final double MOST_LEAST_DECAY = 0.2;

  private final List<Note> notes;
  private final double f0Hz;
  private LawFit searched;
  private List<Frames> frames = List.of();
  private List<Weights> weights;
  private List<Partial> partials;

  /** By partial: the share of its energy that only a second mode can explain. */
  private double[] beating = new double[0];

  /** Any further mode of a partial is a stray. */
  private int planes = 2;

  private Ringing(List<Note> notes, double f0Hz, List<Partial> partials, List<Clock> clocks) {
    this.notes = notes;
    this.f0Hz = f0Hz;
    this.partials = partials;
    searched = new LawFit(f0Hz, 0, 0, Double.POSITIVE_INFINITY);
    weights = Collections.nCopies(notes.size(), Weights.FIRST);
    cut(clocks);
  }

  /** Measures some notes: steps 1 to 5 of docs/strings.md. The task is advanced by four. */
  public static Ringing of(List<Note> notes, Progress.Task task) {
    List<Clock> firstClocks = notes.parallelStream().map(Note::firstClock).toList();
    Ringing ringing = cutAlong(SharedSeries.of(notes, firstClocks), notes, firstClocks);
    task.advance(1);
    if (notes.size() > 1) {
      ringing.tuneToOne();
    }
    // The clocks settle on the strongest partials, and only then can the others be found.
    ringing.search(ringing.timing());
    ringing.settle();
    task.advance(1);
    ringing.search(ringing.timing());
    ringing.reweigh();
    ringing.settle();
    task.advance(1);
    ringing.search(ringing.partials);
    ringing.settle();
    ringing.simplify();
    ringing.addStrays();
    ringing.letDie();
    task.advance(1);
    return ringing.finished();
  }

  /** Cuts the notes into the partials of a series, which have no modes yet. */
  private static Ringing cutAlong(SharedSeries series, List<Note> notes, List<Clock> clocks) {
    Ringing ringing =
        new Ringing(
            notes,
            series.law().f0Hz(),
            IntStream.range(0, series.centresHz().length)
                .mapToObj(
                    n ->
                        new Partial(
                            n, new Complex[0], series.centresHz()[n], series.law().f0Hz(), 1e-9))
                .toList(),
            IntStream.range(0, notes.size())
                .mapToObj(k -> clocks.get(k).times(series.tunings()[k]))
                .toList());
    ringing.searched = series.law();
    return ringing;
  }

  /** Fits one note's clock to the modes of a given string, which stay as they are. */
  public static Ringing ofString(Note note, Clock start, ModeTable poles) {
    double f0Hz = ModeTable.hertz(poles.at(0, 0));
    List<Partial> fixed =
        IntStream.range(0, poles.partials())
            .mapToObj(
                n -> new Partial(n, poles.partial(n), ModeTable.hertz(poles.at(n, 0)), f0Hz, 1e-6))
            .toList();
    Ringing ringing = new Ringing(List.of(note), f0Hz, fixed, List.of(start));
    for (int pass = 0; pass < 2; pass++) {
      ringing.cut(ringing.tuned(ringing.timing()).refined(ModeFit.Free.CLOCKS, 20).clocks());
      ringing.reweigh();
    }
    return ringing.finished();
  }

  /** Fits one of the notes by itself, over any span, with up to so many modes for each partial. */
  public Ringing alone(int note, double seconds, int modes) {
    Ringing own =
        new Ringing(
            List.of(notes.get(note).lasting(seconds)), f0Hz, partials, List.of(clock(note)));
    own.searched = searched;
    own.planes = modes;
    own.weights = List.of(weights.get(note));
    weights.get(note).applyTo(own.frames.get(0));
    ModeSearch search = new ModeSearch(own.frames);
    own.partials =
        partials.stream()
            .map(search::refined)
            .map(
                partial ->
                    modes > 2 && partial.poles().length < modes ? search.grown(partial) : partial)
            .toList();
    if (modes > 2) {
      own.settle();
    }
    return own.finished();
  }

  /** Returns the law of the series along which the partials were looked for. */
  public LawFit searched() {
    return searched;
  }

  public int notes() {
    return notes.size();
  }

  public int count() {
    return partials.size();
  }

  /** Returns a partial's poles in 1/s of steady time: none if it is lost in the noise. */
  public Complex[] poles(int partial) {
    return Arrays.stream(partials.get(partial).poles()).limit(planes).toArray(Complex[]::new);
  }

  /** Returns the share of a strong partial's energy that one mode leaves and two explain. */
  public double beating(int partial) {
    return partial < beating.length ? beating[partial] : 0;
  }

  /** Returns the pole beside a partial that belongs to neither plane, if it has one. */
  public Optional<Complex> stray(int partial) {
    return Arrays.stream(partials.get(partial).poles()).skip(planes).findFirst();
  }

  /** Returns the standard error of each of a partial's poles, in 1/s. */
  public double[] errors(int partial) {
    return Arrays.copyOf(PoleErrors.of(partials.get(partial), frames), poles(partial).length);
  }

  /**
   * Returns the share by which the settled pitch is open. A slow glide can hardly be told from a
   * higher tuning, so the part of it that the notes do not outlast is a guess.
   */
  public double tuningError() {
    return frames.stream()
            .mapToDouble(own -> own.clock().warp().tuningAt(own.seconds(own.count()) / 2) - 1)
            .average()
            .orElseThrow()
        / 2;
  }

  /** Returns the slowest and the fastest decay that the fit allows a partial, in 1/s. */
  public double[] decayBounds(int partial) {
    return new double[] {partials.get(partial).leastDecay(), partials.get(partial).mostDecay()};
  }

  public Clock clock(int note) {
    return frames.get(note).clock();
  }

  public Note note(int index) {
    return notes.get(index);
  }

  /** Returns a note's partials, weighted as they were fitted. */
  public Frames frames(int note) {
    return frames.get(note);
  }

  /**
   * Returns the share of a note's weighted energy that the modes leave, beyond white noise of a
   * level.
   */
  public double misfit(int note, double noiseRms) {
    Frames own = frames.get(note);
    return Math.max(
        0,
        1
            - partials.stream()
                .mapToDouble(partial -> own.energy(partial.index()) - partial.in(own, null).cost)
                .sum()
            - own.noiseEnergy(noiseRms));
  }

  /** Returns what a note shows of any modes of a partial, with its moments weighted as fitted. */
  public ModalCoordinates coordinates(int note, int partial, Complex[] poles) {
    return withStray(note, partial, poles).after(stray(partial).isPresent() ? 1 : 0);
  }

  /** The same, with the partial's stray mode before them. */
  public ModalCoordinates withStray(int note, int partial, Complex[] poles) {
    Complex[] all =
        Stream.concat(stray(partial).stream(), Arrays.stream(poles)).toArray(Complex[]::new);
    return ModalCoordinates.of(frames.get(note), partial, all, partials.get(partial).ridge());
  }

  private void addStrays() {
    List<Partial> grown = StraySearch.grown(partials, frames, searched.inharmonicity());
    if (!grown.isEmpty()) {
      replace(grown);
      settle();
    }
  }

  private Ringing finished() {
    IntStream.range(0, notes.size()).forEach(k -> weights.get(k).applyToAttack(frames.get(k)));
    return this;
  }

  private List<Partial> timing() {
    return partials.stream()
        .sorted(
            Comparator.comparingDouble(
                partial ->
                    -partial.centreHz()
                        * frames.stream().mapToDouble(own -> own.energy(partial.index())).sum()))
        .limit(TIMING_PARTIALS)
        .toList();
  }

  /** Looks for some partials' modes afresh. */
  private void search(List<Partial> some) {
    ModeSearch search = new ModeSearch(frames);
    replace(some.parallelStream().map(search::afresh).toList());
  }

  private void replace(List<Partial> changed) {
    List<Partial> all = new ArrayList<>(partials);
    changed.forEach(partial -> all.set(partial.index(), partial));
    partials = all;
  }

  /**
   * Tunes the notes to the modes of the longest. Modes that were fitted to notes a little out of
   * tune would each follow a note, and not a plane.
   */
  private void tuneToOne() {
    ModeSearch search =
        new ModeSearch(List.of(Collections.max(frames, Comparator.comparingInt(Frames::count))));
    List<Partial> own =
        timing().stream()
            .limit(TIMING_PARTIALS / 2)
            .map(partial -> search.grown(search.grown(partial)))
            .filter(partial -> partial.poles().length > 0)
            .toList();
    cut(tuned(own).refined(ModeFit.Free.CLOCKS, 10).clocks());
  }

  /** Moves the clocks together with the strongest partials, and cuts the frames anew. */
  private void settle() {
    List<Partial> timing = sounding();
    adopt(
        (notes.size() > 1 ? tuned(timing) : ModeFit.of(frames, timing))
            .refined(ModeFit.Free.BOTH, 20));
  }

  private List<Partial> sounding() {
    return timing().stream().filter(partial -> partial.poles().length > 0).toList();
  }

  private void adopt(ModeFit fit) {
    replace(fit.partials());
    // What all the clocks share belongs in the poles.
    double mean = fit.clocks().stream().mapToDouble(Clock::tuning).average().orElseThrow();
    partials = partials.stream().map(partial -> partial.times(mean)).toList();
    cut(fit.clocks().stream().map(clock -> clock.times(1 / mean)).toList());
    partials = partials.parallelStream().map(new ModeSearch(frames)::refined).toList();
  }

  /** Scans each note's tuning, since descent finds it only from a small part of a cent away. */
  private ModeFit tuned(List<Partial> timing) {
    List<Partial> strongest = timing.subList(0, Math.min(TIMING_PARTIALS / 2, timing.size()));
    List<Clock> clocks = new ArrayList<>();
    for (Frames own : frames) {
      Clock best = own.clock();
      double least = Double.POSITIVE_INFINITY;
      for (int step = -12; step <= 12; step++) {
        Clock trial = own.clock().times(1 + 8e-5 * step * (1 + Math.abs(step) / 4.0));
        double cost = new ModeFit(List.of(own), strongest, List.of(trial)).cost();
        if (cost < least) {
          least = cost;
          best = trial;
        }
      }
      clocks.add(best);
    }
    return new ModeFit(frames, timing, clocks);
  }

  private void reweigh() {
    List<Partial> timing = timing();
    weights = frames.stream().map(own -> Weights.of(own, timing)).toList();
    IntStream.range(0, notes.size()).forEach(k -> weights.get(k).applyTo(frames.get(k)));
  }

  private void cut(List<Clock> clocks) {
    double[] centresHz = partials.stream().mapToDouble(Partial::centreHz).toArray();
    frames =
        IntStream.range(0, notes.size())
            .parallel()
            .mapToObj(k -> new Frames(notes.get(k), clocks.get(k), centresHz))
            .toList();
    IntStream.range(0, notes.size()).forEach(k -> weights.get(k).applyTo(frames.get(k)));
  }

  /**
   * A mode that holds or grows is driven from outside, or is seen too briefly. In a model it must
   * not ring on for minutes, so it is held to a share of the string's usual decay.
   */
  private void letDie() {
    double usual =
        Statistics.median(
            timing().stream().flatMap(partial -> Arrays.stream(partial.poles())).toList(),
            pole -> -pole.getReal());
    double least = Math.min(MOST_LEAST_DECAY, usual / 4);
    ModeSearch search = new ModeSearch(frames);
    partials =
        partials.stream()
            .map(partial -> partial.holds() ? search.refined(partial.decayingBy(least)) : partial)
            .toList();
  }

  /** Drops a glide, a second plane and upper partials that only fit the noise. */
  private void simplify() {
    boolean glides =
        frames.stream()
            .anyMatch(
                own ->
                    2 * Math.PI * f0Hz * own.clock().warp().leadSeconds(own.seconds(own.count()))
                        > LEAST_GLIDE);
    if (!glides) {
      cut(
          frames.stream()
              .map(own -> new Clock(own.clock().originSeconds(), own.clock().tuning(), Warp.NONE))
              .toList());
      settle();
    }
    OnePlane plain = OnePlane.of(frames, sounding(), partials.size());
    beating = plain.beating();
    if (plain.suffices()) {
      partials = OnePlane.single(frames, partials);
      adopt(plain.fit());
    }
    int count = partials.size();
    for (double dropped = 0; count > SharedSeries.LEAST_PARTIALS; count--) {
      Partial top = partials.get(count - 1);
      dropped += top.with().cost(frames) - top.cost(frames);
      if (dropped > NEGLIGIBLE_SHARE * notes.size()) {
        break;
      }
    }
    partials = partials.subList(0, count);
  }
}
