package org.monochord.training.frets;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.monochord.analysis.frets.FretSound;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.notes.Pitches;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.frets.FittedFret;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.frets.PluckLevels;
import org.monochord.models.strings.StringModel;
import org.monochord.training.resume.FinishedParts;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.StringRecipe;

/** Fits one fret as a string, to all its takes that are not held out. */
record FretJob(Neck neck, Fret fret, List<Take> takes, StringRecipe recipe, long seed)
    implements FinishedParts.Job {
  /** A fit holds each take's first seconds several times over, as doubles. */
  private static final long BYTES_PER_SAMPLE = 64;

  @Override
  public String name() {
    return "string" + neck.strings().indexOf(fret.string()) + "-" + fret.note();
  }

  @Override
  public String settingsFingerprint() {
    return Checksums.ofText(
        Json.toText(List.of(recipe.name(), seed, Version.current(), neck.rig())));
  }

  @Override
  public String takesFingerprint() {
    return Checksums.ofText(
        Json.toText(List.of(takes, takes.stream().map(neck.study()::isIntact).toList())));
  }

  long heapBytes() {
    return BYTES_PER_SAMPLE
        * takes.stream()
            .mapToLong(take -> (long) take.channels() * Math.min(take.frames(), 6 * take.rateHz()))
            .sum();
  }

  /** Returns a model of this fret alone. */
  FretsModel run() {
    List<String> warnings = new ArrayList<>();
    Map<Take, PluckSound> sounds = new LinkedHashMap<>();
    takes.forEach(
        take ->
            FretSound.read(neck.study(), take, warnings::add)
                .ifPresent(read -> sounds.put(take, read.sound())));
    List<Take> usable = List.copyOf(sounds.keySet());
    if (usable.isEmpty()) {
      throw new InputException(String.join(" ", warnings));
    }
    if (usable.size() > Rig.MAX_PLUCKS) {
      warnings.add(
          Text.format("Only the first %d takes of %s were fitted.", Rig.MAX_PLUCKS, fret.name()));
    }
    Study string = neck.asString(fret, usable.subList(0, Math.min(usable.size(), Rig.MAX_PLUCKS)));
    StringFit.Fitted fitted = StringFit.run(string, recipe, "none", seed, Progress.NONE);
    warnings.addAll(fitted.warnings());
    StringModel model = fitted.model();
    List<Take> plucks =
        model.description().plucks().stream()
            .map(
                pluck ->
                    usable.stream()
                        .filter(take -> take.id().equals(pluck.take()))
                        .findFirst()
                        .orElseThrow())
            .toList();
    FittedFret described =
        new FittedFret(
            fret,
            plucks.stream().map(Neck::velocityOf).toList(),
            fitted.snrDb(),
            warnings,
            model.description());
    if (Math.abs(described.cents()) > 2 * Pitches.TOLERANCE_CENTS) {
      throw new InputException(
          Text.format(
              "Its string was found at %.1f Hz, which is not its note.",
              model.description().f0Hz()));
    }
    return FretsModel.of(
        model.provenance(),
        List.of(new FretsModel.Part(described, model, levels(model, plucks, sounds))),
        List.of(),
        List.of());
  }

  private List<List<PluckLevels>> levels(
      StringModel model, List<Take> plucks, Map<Take, PluckSound> sounds) {
    List<List<PluckLevels>> byPickup =
        Stream.<List<PluckLevels>>generate(ArrayList::new).limit(plucks.get(0).channels()).toList();
    for (int k = 0; k < plucks.size(); k++) {
      Take take = plucks.get(k);
      PluckSound sound = Objects.requireNonNull(sounds.get(take));
      Signal note =
          neck.study()
              .read(take)
              .slice(sound.onsetFrame(), (int) (sound.ringingSeconds() * take.rateHz()))
              .centred();
      for (int p = 0; p < byPickup.size(); p++) {
        byPickup.get(p).add(PluckLevels.measured(model, k, p, note.select(p)));
      }
    }
    return byPickup;
  }
}
