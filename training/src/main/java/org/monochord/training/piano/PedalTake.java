package org.monochord.training.piano;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.BetweenPartials;
import org.monochord.analysis.scores.NoteEnvelope;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.Sympathy;
import org.monochord.models.sound.OpenStrings;
import org.monochord.models.sound.SympatheticBank;

/**
 * A take that was played with the pedal down, beside the model's note. All three figures are the
 * power {@link BetweenPartials between the partials}, relative to the note's level.
 *
 * @param dry the model's, with its open strings silent
 * @param ring what those add at a coupling of 1 per second
 */
@API(status = API.Status.INTERNAL)
public record PedalTake(Take take, double measured, double dry, double ring) {
  private static final double SECONDS = 2.7;

  /** A hundredth of a real piano's ring, and a hundred times it, in power. */
  private static final double WEAKEST_PER_SECOND = 0.04;

  private static final double STRONGEST_PER_SECOND = 4;
  private static final int STEPS = 200;

  /** Measures some takes, and warns of those that cannot be used. */
  public static List<PedalTake> measure(
      PianoModel model, Study study, List<Take> takes, Consumer<String> warnings) {
    List<PedalTake> measured = new ArrayList<>();
    for (Take take : takes) {
      try {
        measured.add(of(model, take, PianoNote.read(study, take)));
      } catch (InputException e) {
        warnings.accept(take.id() + " says nothing about the pedal. " + e.getMessage());
      }
    }
    return measured;
  }

  private static PedalTake of(PianoModel model, Take take, PianoNote real) {
    if (model.key(real.note()).isEmpty()) {
      throw new InputException("Its key was not fitted to a take without the pedal.");
    }
    if (real.sound().seconds() - real.onsetSeconds() < BetweenPartials.END_SECONDS) {
      throw new InputException("It must ring for " + BetweenPartials.END_SECONDS + " s.");
    }
    MeasuredNote.of(real)
        .wrongPitch()
        .ifPresent(
            doubt -> {
              throw new InputException(doubt);
            });
    double pitchHz = model.voiceOf(real.note()).partialsHz(real.velocity())[0];
    Signal dry =
        model
            .render(Keystroke.of(real.note(), real.velocity()), SECONDS, NoteEnvelope.RATE_HZ)
            .select(0);
    Signal ring =
        SympatheticBank.ringOf(
            new OpenStrings(1, model.playable().openStrings().keys()), real.note(), dry);
    int onset = (int) (model.playable().leadInSeconds(real.note(), real.velocity()) * dry.rateHz());
    PianoNote played = new PianoNote("model", real.note(), real.velocity(), dry, 0, onset, SECONDS);
    PianoNote rung = new PianoNote("ring", real.note(), real.velocity(), ring, 0, onset, SECONDS);
    return new PedalTake(
        take,
        BetweenPartials.power(real, pitchHz) / level(real),
        BetweenPartials.power(played, pitchHz) / level(played),
        BetweenPartials.power(rung, pitchHz) / level(played));
  }

  private static double level(PianoNote note) {
    return Math.pow(10, NoteEnvelope.of(note).levelDb() / 10);
  }

  /** The model's level between the partials, less the take's. */
  public double errorDb(double couplingPerSecond) {
    return 10 * Math.log10((dry + couplingPerSecond * couplingPerSecond * ring) / measured);
  }

  /** The coupling with the least squared error in dB, or the default if the takes give none. */
  public static Sympathy fit(List<PedalTake> takes, List<String> warnings) {
    List<String> doubts = new ArrayList<>(warnings);
    if (!takes.isEmpty()) {
      int best =
          Collections.min(
              IntStream.rangeClosed(0, STEPS).boxed().toList(),
              Comparator.comparingDouble(
                  step ->
                      takes.stream()
                          .mapToDouble(take -> Math.pow(take.errorDb(couplingAt(step)), 2))
                          .sum()));
      if (best > 0 && best < STEPS) {
        return new Sympathy(
            couplingAt(best), takes.stream().map(each -> each.take().id()).toList(), doubts);
      }
      doubts.add(
          "The pedalled takes have "
              + (best == 0 ? "no more" : "far more")
              + " between their partials than the other takes, so the resonance keeps its default."
              + " Check the pedal column, and the noise of the takes.");
    }
    return new Sympathy(Sympathy.DEFAULT.couplingPerSecond(), List.of(), doubts);
  }

  private static double couplingAt(int step) {
    return WEAKEST_PER_SECOND
        * Math.pow(STRONGEST_PER_SECOND / WEAKEST_PER_SECOND, (double) step / STEPS);
  }
}
