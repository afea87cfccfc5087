package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.monochord.core.Statistics;
import org.monochord.core.Text;

/**
 * What the frets of one string have in common, and which of them depart from it. The limits are
 * about three times what the frets of the real strings in docs/results.md usually differ by.
 */
final class StringLaw {
  /** With fewer frets, the odd one cannot be told from the rest. */
  private static final int FEWEST_FRETS = 3;

  private static final double ODD_CENTS = 12;
  private static final double ODD_STIFFNESS = Math.log(1.25);

  /** At a dead spot the neck takes the energy of one of the lowest partials. */
  private static final int DEAD_PARTIALS = 2;

  private static final double DEAD_RATIO = 2.5;
  private static final double DEAD_EXCESS_PER_SECOND = 1;
  private static final double DEAD_WITHIN_DB = 20;
  private static final int NEAREST_PARTIALS = 4;

  private final List<MeasuredFret> frets;

  StringLaw(List<MeasuredFret> frets) {
    this.frets = frets;
  }

  double inharmonicityPerHz2() {
    List<Stiffness> known = stiffnesses();
    return known.isEmpty() ? Double.NaN : Math.exp(Stiffness.middle(known));
  }

  /** Returns words that follow the note's name. */
  List<String> odditiesOf(MeasuredFret one) {
    if (frets.size() < FEWEST_FRETS) {
      return List.of();
    }
    List<String> found = new ArrayList<>();
    double cents = one.cents() - usualCents(one.fret().number());
    if (Math.abs(cents) > ODD_CENTS) {
      found.add(
          Text.format(
              "is %.0f cents %s than the line through its string's frets",
              Math.abs(cents), cents > 0 ? "sharper" : "flatter"));
    }
    one.stiffness()
        .ifPresent(
            own -> {
              double off = own.log() - Math.log(inharmonicityPerHz2());
              if (Math.abs(off) > ODD_STIFFNESS + 2 * own.error()) {
                found.add(
                    Text.format(
                        "has %.2f times the B / F0² of its string, and may lie on another",
                        Math.exp(off)));
              }
            });
    double loudestDb =
        one.partials().stream().mapToDouble(NeckAnalysis.Partial::levelDb).max().orElse(0);
    for (NeckAnalysis.Partial partial : one.partials()) {
      double usual = usualDecay(partial.frequencyHz(), one);
      if (partial.number() <= DEAD_PARTIALS
          && partial.levelDb() > loudestDb - DEAD_WITHIN_DB
          && partial.decayPerSecond()
              > Math.max(DEAD_RATIO * usual, usual + DEAD_EXCESS_PER_SECOND)) {
        found.add(
            Text.format(
                "is a dead spot: partial %d, at %.0f Hz, decays at %.1f/s, where the other frets"
                    + " have %.1f/s",
                partial.number(), partial.frequencyHz(), partial.decayPerSecond(), usual));
      }
    }
    return found;
  }

  /** A saddle that is out of place makes the error grow along the neck, so the law is a line. */
  private double usualCents(int fret) {
    // The median slope is not swayed by one odd fret, except among three.
    double slope =
        frets.size() == FEWEST_FRETS
            ? 0
            : Statistics.median(
                frets.stream()
                    .flatMapToDouble(
                        one ->
                            frets.stream()
                                .filter(other -> other.fret().number() > one.fret().number())
                                .mapToDouble(
                                    other ->
                                        (other.cents() - one.cents())
                                            / (other.fret().number() - one.fret().number())))
                    .toArray());
    return Statistics.median(frets, one -> one.cents() + slope * (fret - one.fret().number()));
  }

  private double usualDecay(double hertz, MeasuredFret without) {
    return Statistics.median(
        frets.stream()
            .filter(other -> !other.fret().equals(without.fret()))
            .flatMap(other -> other.partials().stream())
            .sorted(
                Comparator.comparingDouble(
                    partial -> Math.abs(Math.log(partial.frequencyHz() / hertz))))
            .limit(NEAREST_PARTIALS)
            .toList(),
        NeckAnalysis.Partial::decayPerSecond);
  }

  private List<Stiffness> stiffnesses() {
    return frets.stream().flatMap(one -> one.stiffness().stream()).toList();
  }
}
