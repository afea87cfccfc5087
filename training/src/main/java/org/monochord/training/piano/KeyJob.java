package org.monochord.training.piano;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.monochord.analysis.piano.DamperFall;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.resume.FinishedParts;

/** The fit of one key: which of its takes go in, and the one-key model that comes out. */
final class KeyJob implements FinishedParts.Job {
  /** More would leave too few bytes, and too little memory, for each. */
  private static final int MOST_VELOCITIES = 16;

  private static final double MOST_SILENT_TRIM_DB = 3;

  /**
   * A sampler's default is 40. Far less than that is an adjustment of single layers, not a curve.
   */
  private static final double LEAST_TRACKING_DB = 20;

  private static final double MOST_TRACKING_DB = 60;
  private final Study study;
  private final PianoFit.Settings settings;
  private final int note;
  private final List<Take> candidates;
  private final List<Take> heldOut;

  KeyJob(Study study, PianoFit.Settings settings, int note, List<Take> takes) {
    this.study = study;
    this.settings = settings;
    this.note = note;
    Set<Integer> keptBack =
        settings
            .holdOut()
            .among(takes.stream().map(PianoNote::velocityOf).collect(Collectors.toSet()));
    heldOut = takes.stream().filter(take -> keptBack.contains(PianoNote.velocityOf(take))).toList();
    candidates = takes.stream().filter(take -> !heldOut.contains(take)).toList();
  }

  int note() {
    return note;
  }

  /** What the job needs of the heap at most, with takes of the greatest length and rate. */
  long heapBytes() {
    return (100
            + 32L
                * Math.min(MOST_VELOCITIES, candidates.size())
                * candidates.stream().mapToInt(Take::channels).max().orElse(1))
        << 20;
  }

  /** Changes whenever the recipe or its settings do. */
  @Override
  public String settingsFingerprint() {
    return Checksums.ofText(Json.toText(settings.provenance(List.of(), List.of())));
  }

  @Override
  public String name() {
    return String.valueOf(note);
  }

  /** Changes whenever the takes do, as when a damaged one is restored. It reads them all. */
  @Override
  public String takesFingerprint() {
    return Checksums.ofText(
        Json.toText(
            List.of(candidates, heldOut, candidates.stream().map(study::isIntact).toList())));
  }

  PianoModel run(Progress progress) {
    if (candidates.isEmpty()) {
      throw new InputException("All its takes are held out. Hold out fewer velocities.");
    }
    List<String> warnings = new ArrayList<>();
    KeyTakes takes = withChannels(choose(warnings), warnings);
    KeyVoice voice = settings.recipe().fit(takes, settings.seed(), progress);
    if (!voice.arrays().values().stream().allMatch(KeyJob::isFinite)) {
      throw new InputException("The fit diverged. Check the takes, or lower the learning rate.");
    }
    if (voice.channelCount() <= takes.furtherChannels().size()) {
      warnings.add(
          "Only channel 1 of " + Notes.name(note) + " was fitted: this recipe has one microphone.");
    }
    warnOfTrims(voice, warnings);
    double damping =
        Statistics.median(
            takes.takes().stream()
                .flatMapToDouble(take -> DamperFall.of(take.note()).stream())
                .toArray());
    List<String> fitted = takes.takes().stream().map(take -> take.note().take()).toList();
    StiffString string = takes.string();
    PianoKey key =
        new PianoKey(
            note,
            string.fundamentalHz(),
            string.inharmonicity(),
            takes.takes().stream().map(take -> take.note().velocity()).toList(),
            fitted,
            heldOut.stream().map(Take::id).toList(),
            warnings,
            Double.isNaN(damping) ? null : damping);
    return PianoModel.of(provenance(fitted), key, voice);
  }

  private KeyTakes withChannels(List<MeasuredNote> notes, List<String> warnings) {
    KeyChannels channels = new KeyChannels(study, candidates, notes);
    warnings.addAll(channels.warnings());
    SimpleRegression tracking = new SimpleRegression();
    for (Take take : channels.takes()) {
      tracking.addData(
          Math.log10(PianoNote.velocityOf(take)), Objects.requireNonNullElse(take.gainDb(), 0.0));
    }
    return new KeyTakes(
        note,
        channels.notes(),
        channels.further(),
        tracking.getSlope() > LEAST_TRACKING_DB
            ? Math.min(MOST_TRACKING_DB, tracking.getSlope())
            : 0);
  }

  private void warnOfTrims(KeyVoice voice, List<String> warnings) {
    for (KeyVoice.ModalLayer layer : voice.modalLayers()) {
      if (Math.abs(layer.trimDb()) > MOST_SILENT_TRIM_DB) {
        warnings.add(
            Text.format(
                "%s at velocity %d was trimmed by %+.1f dB, so that the key grows louder with"
                    + " velocity. Check the takes' order and their levels.",
                Notes.name(note), layer.velocity(), layer.trimDb()));
      }
    }
  }

  /**
   * One take for each velocity: the last imported that has the right pitch. If no take has it, the
   * piano may be tuned so, and the takes are fitted as they sound.
   */
  private List<MeasuredNote> choose(List<String> warnings) {
    Map<Integer, MeasuredNote> right = new TreeMap<>();
    Map<Integer, MeasuredNote> wrong = new TreeMap<>();
    List<String> wrongPitches = new ArrayList<>();
    Set<Integer> wanted = spreadVelocities(warnings);
    for (int i = candidates.size() - 1; i >= 0; i--) {
      Take take = candidates.get(i);
      int velocity = PianoNote.velocityOf(take);
      if (right.containsKey(velocity)) {
        warnings.add(take.id() + " was left out: a later take has the same velocity.");
      } else if (wanted.contains(velocity)) {
        try {
          MeasuredNote measured = MeasuredNote.of(PianoNote.read(study, take));
          measured.wrongPitch().ifPresent(wrongPitches::add);
          measured.clipping().ifPresent(warnings::add);
          (measured.wrongPitch().isEmpty() ? right : wrong).putIfAbsent(velocity, measured);
        } catch (InputException e) {
          warnings.add(e.getMessage() + " It was left out.");
        }
      }
    }
    if (right.isEmpty() && wrong.isEmpty()) {
      throw new InputException("It has no usable take. " + warnings.get(warnings.size() - 1));
    }
    String fate =
        right.isEmpty()
            ? " No take of the key has the right pitch, so it is fitted as it sounds."
            : " It was left out.";
    wrongPitches.forEach(warning -> warnings.add(warning + fate));
    return List.copyOf((right.isEmpty() ? wrong : right).values());
  }

  private Set<Integer> spreadVelocities(List<String> warnings) {
    List<Integer> all = candidates.stream().map(PianoNote::velocityOf).distinct().sorted().toList();
    if (all.size() <= MOST_VELOCITIES) {
      return Set.copyOf(all);
    }
    warnings.add(
        Text.format(
            "%s has %d velocities; %d of them, evenly spread, were fitted.",
            Notes.name(note), all.size(), MOST_VELOCITIES));
    return IntStream.range(0, MOST_VELOCITIES)
        .mapToObj(i -> all.get(Math.round(i * (all.size() - 1f) / (MOST_VELOCITIES - 1))))
        .collect(Collectors.toSet());
  }

  private Provenance provenance(List<String> fitted) {
    return settings.provenance(
        candidates.stream().filter(take -> fitted.contains(take.id())).toList(), heldOut);
  }

  private static boolean isFinite(NumericArray array) {
    return Arrays.stream(array.values()).allMatch(Double::isFinite);
  }
}
