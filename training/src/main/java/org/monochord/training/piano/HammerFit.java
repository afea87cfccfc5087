package org.monochord.training.piano;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.NoteEnvelope;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.HammerLaw;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.Touch;

/**
 * Fits the hammers of a whole piano to those of its keys that have several takes, so that the keys
 * with one take can learn from them.
 */
@API(status = API.Status.INTERNAL)
public final class HammerFit {
  /** Seven numbers need no more, and each key costs three renders. */
  private static final int MOST_KEYS = 10;

  /** How far each of the law's numbers is taken to differ from piano to piano. A guess. */
  private static final double[] SPREADS = {5, 1, 0.15, 0.4, 0.1, 0.03, 0.15};

  /** What straying by one spread costs, in dB of one key's envelope error. */
  private static final double STRAYING_DB = 0.1;

  private static final double MOST_SPREADS = 3;
  private static final double FINEST_STEP = 0.03;

  /** The range of levels grows towards the treble, so near keys count for more. */
  private static final double TOUCH_REACH_SEMITONES = 18;

  /** A key's softest, middle and loudest take, as the model plays them. */
  private record Sample(PianoKey key, Touch touch, List<Blow> blows) {}

  private record Blow(double db, NoteEnvelope envelope) {}

  private HammerFit() {}

  /** Returns the model as it is if it has no key with a hammer and two takes. */
  public static PianoModel refit(PianoModel model) {
    List<PianoKey> several =
        model.keys().stream().filter(key -> key.velocities().size() > 1).toList();
    int count = Math.min(MOST_KEYS, several.size());
    List<Sample> samples =
        IntStream.range(0, count)
            .mapToObj(i -> several.get((2 * i + 1) * several.size() / (2 * count)))
            .flatMap(key -> sample(key, model.voice(key)).stream())
            .toList();
    if (samples.isEmpty()) {
      return model;
    }
    HammerLaw law = law(samples);
    return model.withHammers(note -> new Hammer(law, touch(samples, note)));
  }

  private static Optional<Sample> sample(PianoKey key, KeyVoice voice) {
    if (Double.isNaN(voice.blowDb(Touch.MEZZO_FORTE))) {
      return Optional.empty();
    }
    List<Integer> all = key.velocities();
    List<Blow> blows =
        IntStream.of(0, all.size() / 2, all.size() - 1)
            .distinct()
            .map(all::get)
            .mapToObj(velocity -> new Blow(voice.blowDb(velocity), envelope(key, voice, velocity)))
            .toList();
    return Optional.of(new Sample(key, Touch.of(voice::blowDb), blows));
  }

  private static NoteEnvelope envelope(PianoKey key, KeyVoice voice, int velocity) {
    int onset = (int) (voice.onsetSeconds(velocity) * NoteEnvelope.RATE_HZ);
    Signal sound =
        voice.render(
            Set.of(Part.values()), velocity, onset + NoteEnvelope.FRAMES, NoteEnvelope.RATE_HZ);
    return NoteEnvelope.of(
        new PianoNote("render", key.note(), velocity, sound, 0, onset, sound.seconds()));
  }

  private static Touch touch(List<Sample> samples, int note) {
    return Touch.of(
        velocity -> {
          double sum = 0;
          double weights = 0;
          for (Sample sample : samples) {
            double away = (sample.key().note() - note) / TOUCH_REACH_SEMITONES;
            double weight = Math.exp(-away * away / 2);
            sum += weight * sample.touch().blowDb(velocity);
            weights += weight;
          }
          return sum / weights;
        });
  }

  /** A compass search, since the error is a sum of absolute values and has no smooth gradient. */
  private static HammerLaw law(List<Sample> samples) {
    double[] best = new double[SPREADS.length];
    double least = cost(samples, best);
    for (double step = 1; step > FINEST_STEP; ) {
      double before = least;
      for (int move = 0; move < 2 * best.length; move++) {
        double[] tried = best.clone();
        tried[move / 2] += move % 2 == 0 ? step : -step;
        double cost = Math.abs(tried[move / 2]) > MOST_SPREADS ? least : cost(samples, tried);
        if (cost < least) {
          least = cost;
          best = tried;
        }
      }
      step = least < before ? step : step / 2;
    }
    return lawAt(best);
  }

  private static HammerLaw lawAt(double[] spreads) {
    double[] numbers = HammerLaw.TYPICAL.numbers();
    Arrays.setAll(numbers, i -> numbers[i] + spreads[i] * SPREADS[i]);
    return HammerLaw.of(numbers);
  }

  /** Each take is predicted from each one beside it. */
  private static double cost(List<Sample> samples, double[] spreads) {
    HammerLaw law = lawAt(spreads);
    double cost = STRAYING_DB * Arrays.stream(spreads).map(spread -> spread * spread).sum();
    for (Sample sample : samples) {
      List<Blow> blows = sample.blows();
      double pitchHz = sample.key().fundamentalHz();
      for (int k = 1; k < blows.size(); k++) {
        cost +=
            (errorDb(law, pitchHz, blows.get(k - 1), blows.get(k))
                    + errorDb(law, pitchHz, blows.get(k), blows.get(k - 1)))
                / (2 * (blows.size() - 1));
      }
    }
    return cost;
  }

  private static double errorDb(HammerLaw law, double pitchHz, Blow from, Blow to) {
    double[] gainsDb = new double[NoteEnvelope.BANDS];
    Arrays.setAll(
        gainsDb, b -> law.changeDb(NoteEnvelope.centreHz(b), pitchHz, from.db(), to.db()));
    return to.envelope().errorDb(from.envelope().filtered(gainsDb));
  }
}
