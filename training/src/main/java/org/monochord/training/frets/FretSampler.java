package org.monochord.training.frets;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;

/** The baselines for a take that was not fitted. Each starts at its attack, and has channel 1. */
record FretSampler(Neck neck, Provenance provenance, double seconds) {
  private static final double LEVEL_SECONDS = 1;

  /**
   * Returns what a sampler of the fitted takes would play: the nearest fret's next louder take,
   * resampled, and scaled to the level between that and the next softer one.
   */
  Optional<Signal> sampled(Take take) {
    Fret wanted = Fret.of(take);
    int velocity = Neck.velocityOf(take);
    return neck.fretsOf(wanted.string()).stream()
        .filter(fret -> !fittedAt(fret).isEmpty())
        .min(Comparator.comparingInt(fret -> Math.abs(fret.note() - wanted.note())))
        .map(
            fret -> {
              List<Take> layers = fittedAt(fret);
              Take louder =
                  layers.stream()
                      .filter(one -> Neck.velocityOf(one) >= velocity)
                      .findFirst()
                      .orElse(layers.get(layers.size() - 1));
              double speed = Notes.frequencyHz(wanted.note()) / Notes.frequencyHz(fret.note());
              Signal sample = read(louder, speed * seconds).times(gain(layers, louder, velocity));
              // The same samples at a higher rate are the same sound played faster.
              return Signal.of((int) Math.round(speed * sample.rateHz()), sample.channel(0));
            });
  }

  /** Returns the next real pluck of the same fret and velocity. */
  Optional<Signal> repeat(Take take) {
    List<Take> repeats =
        neck.takesAt(Fret.of(take)).stream()
            .filter(
                other ->
                    Neck.velocityOf(other) == Neck.velocityOf(take) && neck.study().isIntact(other))
            .toList();
    return repeats.size() < 2
        ? Optional.empty()
        : Optional.of(read(repeats.get((repeats.indexOf(take) + 1) % repeats.size()), seconds));
  }

  private double gain(List<Take> layers, Take louder, int velocity) {
    int high = Neck.velocityOf(louder);
    return layers.stream()
        .filter(one -> Neck.velocityOf(one) < velocity && velocity < high)
        .reduce((softer, next) -> next)
        .map(
            softer ->
                Math.pow(
                    read(softer, LEVEL_SECONDS).rms() / read(louder, LEVEL_SECONDS).rms(),
                    (double) (high - velocity) / (high - Neck.velocityOf(softer))))
        // Beyond the layers it is scaled as the model is.
        .orElse((double) velocity / high);
  }

  /** The softest comes first. */
  private List<Take> fittedAt(Fret fret) {
    return neck.takesAt(fret).stream()
        .filter(take -> provenance.wasFittedTo(take) && neck.study().isIntact(take))
        .sorted(Comparator.comparingInt(Neck::velocityOf))
        .toList();
  }

  private Signal read(Take take, double length) {
    return FretEvaluation.fromOnset(
            neck.study().read(take).centred(), 0, (int) (length * take.rateHz()))
        .select(0);
  }
}
