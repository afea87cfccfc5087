import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.monochord.analysis.piano.AttackMatch;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.NoteEnvelope;
import org.monochord.core.notes.KeySet;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.HammerFit;

/**
 * The envelope error of notes that were not recorded, beside what a sample player makes of the same
 * takes: a crossfade between two of them, the nearest beyond them, and for another key the nearest
 * key's, resampled.
 *
 * <p>Arguments: {@code velocities STUDY KEYS MODEL...}, or {@code plans STUDY KEYS ONE THREE} with a
 * model of all keys at one velocity and a model of them at three. KEYS may be {@code all}.
 */
public final class FewNotes {
  private static final int RATE_HZ = NoteEnvelope.RATE_HZ;

  /** Enough for a take that is played half an octave faster. */
  private static final int FRAMES = 6 * RATE_HZ;

  /** The plans are scored at these velocities. The second is the one that they record. */
  private static final List<Integer> VELOCITIES = List.of(40, 76, 108);

  /** The keys that a plan may record at three velocities. */
  private static final List<Integer> RICHER_KEYS = List.of(33, 57, 69, 81, 93);

  private final Study study;
  private final KeySet keys;
  private final Map<String, PianoNote> notes = new HashMap<>();
  private final Map<String, NoteEnvelope> envelopes = new HashMap<>();

  private FewNotes(Study study, KeySet keys) {
    this.study = study;
    this.keys = keys;
  }

  public static void main(String[] args) {
    KeySet keys = args[2].equals("all") ? KeySet.all() : KeySet.parse(args[2]);
    FewNotes few = new FewNotes(Study.open(Path.of(args[1])), keys);
    List<PianoModel> models =
        Arrays.stream(args).skip(3).map(file -> PianoModel.read(Path.of(file))).toList();
    System.out.printf("%-52s notes  model  baseline  ratio  level%n", "Mean errors in dB, held out");
    if (args[0].equals("plans")) {
      few.plans(models.get(0), models.get(1));
    } else {
      models.forEach(few::velocities);
    }
  }

  private void velocities(PianoModel model) {
    print(
        "Fitted at " + model.keys().get(0).velocities(),
        model,
        take -> model.key(take.note()).isPresent());
  }

  private void plans(PianoModel one, PianoModel three) {
    print(
        "Every 6th key: the others, at the recorded velocity",
        plan(one, 6, List.of()),
        take -> (take.note() - 21) % 6 != 0 && take.velocity().equals(VELOCITIES.get(1)));
    for (int step : new int[] {12, 6, 3}) {
      for (List<PianoModel> richer : List.of(List.<PianoModel>of(), List.of(three))) {
        PianoModel model = plan(one, step, richer);
        int takes = model.keys().stream().mapToInt(key -> key.velocities().size()).sum();
        String label = "Every %d keys, %d takes: ".formatted(step, takes);
        // A key with three takes would flatter the figure for those with one.
        print(
            label + "keys with one take",
            model,
            take ->
                VELOCITIES.contains(take.velocity())
                    && model.key(take.note()).filter(key -> key.fitted().size() == 1).isPresent());
        print(
            label + "other keys",
            model,
            take -> VELOCITIES.contains(take.velocity()) && model.key(take.note()).isEmpty());
      }
    }
  }

  /** What a fit of some keys gives. Five of them may come from a richer model. */
  private static PianoModel plan(PianoModel one, int step, List<PianoModel> richer) {
    List<PianoModel> keys = new ArrayList<>();
    for (int note = 21; note <= 108; note += step) {
      int wanted = note;
      PianoModel from =
          richer.stream()
              .filter(model -> RICHER_KEYS.contains(wanted))
              .findFirst()
              .orElse(one);
      PianoKey key = from.key(note).orElseThrow();
      keys.add(PianoModel.of(from.provenance(), key, from.voice(key)));
    }
    return HammerFit.refit(PianoModel.join(keys, List.of()).withHammers(note -> Hammer.TYPICAL));
  }

  private void print(String label, PianoModel model, Predicate<Take> chosen) {
    DoubleSummaryStatistics ours = new DoubleSummaryStatistics();
    DoubleSummaryStatistics theirs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics level = new DoubleSummaryStatistics();
    for (Take take : study.notes()) {
      PianoKey source = model.keyFor(take.note());
      if (keys.contains(take.note()) && chosen.test(take) && !source.fitted().contains(take.id())) {
        NoteEnvelope real = envelopes.computeIfAbsent(take.id(), id -> NoteEnvelope.of(note(id)));
        NoteEnvelope played =
            envelope(model.render(Keystroke.of(take.note(), take.velocity()), 4.1, RATE_HZ));
        ours.accept(real.errorDb(played));
        level.accept(Math.abs(played.levelDb() - real.levelDb()));
        theirs.accept(real.errorDb(baseline(source, take.note(), take.velocity())));
      }
    }
    if (ours.getCount() > 0) {
      System.out.printf(
          "%-52s %5d %6.2f %9.2f %6.3f %6.2f%n",
          label,
          ours.getCount(),
          ours.getAverage(),
          theirs.getAverage(),
          ours.getSum() / theirs.getSum(),
          level.getAverage());
    }
  }

  private NoteEnvelope baseline(PianoKey source, int note, int velocity) {
    List<Integer> fitted = source.velocities();
    int above = (int) Math.min(fitted.size() - 1, fitted.stream().filter(v -> v < velocity).count());
    boolean between = above > 0 && velocity < fitted.get(above);
    String name = source.fitted().get(above) + " " + note + " " + (between ? velocity : 0);
    return envelopes.computeIfAbsent(
        name,
        unused -> {
          PianoNote loud = note(source.fitted().get(above));
          Signal sound =
              between
                  ? crossfade(note(source.fitted().get(above - 1)), loud, velocity)
                  : loud.sound();
          double speed = Math.pow(2, (note - source.note()) / 12.0);
          return envelope(
              speed == 1 ? sound : sound.map(samples -> Resampler.read(samples, 0, speed, FRAMES)));
        });
  }

  private static Signal crossfade(PianoNote soft, PianoNote loud, int velocity) {
    double share = (double) (velocity - soft.velocity()) / (loud.velocity() - soft.velocity());
    double apartSeconds =
        loud.onsetSeconds()
            - soft.onsetSeconds()
            - AttackMatch.of(loud.sound(), loud.onsetSeconds(), soft.sound(), soft.onsetSeconds())
                .lagSeconds();
    Signal lined = soft.sound().map(s -> Resampler.read(s, -apartSeconds * RATE_HZ, 1, FRAMES));
    return lined
        .times((1 - share) / lined.rms())
        .plus(loud.sound().times(share / loud.sound().rms()));
  }

  private PianoNote note(String id) {
    return notes.computeIfAbsent(
        id,
        unused -> {
          Take take = study.notes().stream().filter(t -> t.id().equals(id)).findFirst().get();
          Signal sound = study.read(take).select(0);
          return PianoNote.of(
              id,
              take.note(),
              take.velocity(),
              sound.slice(0, 6 * sound.rateHz()).resampled(RATE_HZ).slice(0, FRAMES));
        });
  }

  private static NoteEnvelope envelope(Signal sound) {
    return NoteEnvelope.of(PianoNote.of("sound", 60, 64, sound));
  }
}
