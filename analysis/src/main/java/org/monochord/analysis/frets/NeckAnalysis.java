package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Workers;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;

/**
 * What was measured along the neck: the content of {@code analyze --json}. A distance is a fraction
 * of the open string's length, from the bridge. A figure that could not be measured is NaN.
 *
 * @param lengthMm the open string's length, if the rig gives it
 * @param pickupGuessed whether the pickup was told from the pluck only by staying in its place
 */
public record NeckAnalysis(
    Instrument instrument,
    @Nullable Double lengthMm,
    boolean pickupGuessed,
    List<NeckString> strings,
    List<String> warnings) {
  private static final double MOST_PLUCK_RATIO = 1.6;

  /**
   * One string.
   *
   * @param inharmonicityPerHz2 B / F0², the median over its frets
   * @param pickupDistances one for each channel
   */
  public record NeckString(
      String name,
      int openNote,
      double inharmonicityPerHz2,
      List<Double> pickupDistances,
      double pluckDistance,
      List<Stop> frets) {}

  /**
   * One fret, over all its takes.
   *
   * @param cents how far the settled first partial lies above equal temperament
   * @param pickupDistance that of the first pickup, as this fret alone has it
   * @param oddities how it falls off its string's law
   */
  public record Stop(
      int fret,
      int note,
      String name,
      List<String> takes,
      double f0Hz,
      double cents,
      double inharmonicity,
      double pickupDistance,
      double pluckDistance,
      List<Partial> partials,
      List<String> oddities) {
    /** Returns the decay of a partial, which is counted from 1. */
    public double decayPerSecond(int number) {
      return partials.stream()
          .filter(partial -> partial.number == number)
          .mapToDouble(Partial::decayPerSecond)
          .findFirst()
          .orElse(Double.NaN);
    }
  }

  /** One partial, with its level at the attack in dBFS. */
  public record Partial(int number, double frequencyHz, double levelDb, double decayPerSecond) {}

  /** Measures all the takes of a study. One that is spoilt is named, and left out. */
  public static NeckAnalysis of(Study study, Progress progress) {
    Neck neck = Neck.of(study);
    Map<Fret, List<String>> problems = new ConcurrentSkipListMap<>();
    Map<Fret, MeasuredFret> measured = new ConcurrentSkipListMap<>();
    try (Progress.Task task = progress.begin("Analysing frets", neck.takes().size())) {
      Workers.forEach(
          List.copyOf(neck.takes().keySet()),
          Workers.within(MeasuredFret.heapBytes(study)),
          task,
          fret -> {
            List<String> own = new ArrayList<>();
            MeasuredFret.of(neck, fret, own::add).ifPresent(found -> measured.put(fret, found));
            problems.put(fret, own);
          });
    }
    List<String> warnings =
        new ArrayList<>(problems.values().stream().flatMap(List::stream).toList());
    if (measured.isEmpty()) {
      throw new InputException("No take could be measured. " + warnings.get(0));
    }
    List<List<MeasuredFret>> byString =
        neck.strings().stream()
            .map(
                name ->
                    measured.values().stream()
                        .filter(one -> one.fret().string().equals(name))
                        .toList())
            .filter(frets -> !frets.isEmpty())
            .toList();
    List<BridgeDistances> distances = BridgeDistances.of(byString, neck.rig().pickupPositions());
    List<NeckString> strings = new ArrayList<>();
    for (List<MeasuredFret> frets : byString) {
      strings.add(string(frets, distances.get(strings.size()), warnings));
    }
    DoubleSummaryStatistics plucks =
        strings.stream()
            .mapToDouble(NeckString::pluckDistance)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (plucks.getMax() > MOST_PLUCK_RATIO * plucks.getMin()) {
      warnings.add(
          Text.format(
              "The strings put the pluck from %.0f%% to %.0f%% of their length from the bridge."
                  + " Unless the hand moved so far, the distances are unsure: two pickups that are"
                  + " switched on together leave notches that pass for a pluck's.",
              100 * plucks.getMin(), 100 * plucks.getMax()));
    }
    long doubtful =
        study.takes().stream()
            .filter(take -> Objects.requireNonNull(take.place()).doubt() != null)
            .count();
    if (doubtful > 0) {
      warnings.add(
          Text.format(
              "The string of %s is in doubt. Check %s, and import it to settle them.",
              Text.count(doubtful, "take"), study.derived(FretImport.GROUPING)));
    }
    return new NeckAnalysis(
        Instrument.FRETS,
        neck.rig().lengthMm(),
        neck.rig().pickupPositions().isEmpty(),
        strings,
        warnings);
  }

  private static NeckString string(
      List<MeasuredFret> frets, BridgeDistances distances, List<String> warnings) {
    StringLaw law = new StringLaw(frets);
    List<Stop> stops = new ArrayList<>();
    for (MeasuredFret one : frets) {
      Fret fret = one.fret();
      List<String> oddities = law.odditiesOf(one);
      oddities.forEach(
          words ->
              warnings.add(
                  Text.format("%s (%s) %s.", Notes.name(fret.note()), fret.name(), words)));
      BridgeDistances own = distances.refinedOn(one);
      stops.add(
          new Stop(
              fret.number(),
              fret.note(),
              Notes.name(fret.note()),
              one.takes(),
              one.f0Hz(),
              one.cents(),
              one.inharmonicity(),
              own.pickups().get(0),
              own.pluck(),
              one.partials(),
              oddities));
    }
    Fret first = frets.get(0).fret();
    return new NeckString(
        first.string(),
        first.openNote(),
        law.inharmonicityPerHz2(),
        distances.pickups(),
        distances.pluck(),
        stops);
  }
}
