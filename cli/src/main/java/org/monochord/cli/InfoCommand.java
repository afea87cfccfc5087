package org.monochord.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.ReadingOptions;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.audio.AudioInfo;
import org.monochord.core.rig.Rig;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Logbook;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyLog;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.Provenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "info",
    footer = {"%nExample:", "  monochord info pluck-1.wav --json"},
    description = "Describes an audio file, a study or a model, and names a study's damaged takes.")
final class InfoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "An audio file, a study folder or a model file.")
  private Path path;

  @Mixin private ReadingOptions reading;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Option(
      names = "--log",
      description = "Print a study's log: each recording, import, exclusion, fit and comparison.")
  private boolean log;

  record StudyInfo(
      Instrument instrument,
      @Nullable Rig rig,
      List<Take> takes,
      List<Take> excluded,
      Logbook logbook) {}

  record ModelInfo(Instrument instrument, Provenance provenance, JsonNode model) {}

  @Override
  public void run() {
    Console console = Console.of(spec);
    if (log) {
      describe(StudyLog.of(Study.inspect(path).folder()), console);
    } else if (Files.isDirectory(path)) {
      describe(Study.inspect(path), console);
    } else if (ModelFile.looksLikeOne(path) && !path.toString().matches("(?is).*\\.npz")) {
      describe(ModelFile.read(path), console);
    } else {
      describe(AudioFiles.info(path, reading.reading(console::warn)), console);
    }
  }

  private void describe(StudyLog history, Console console) {
    history.warnings().forEach(console::warn);
    if (json) {
      console.json(history.entries());
      return;
    }
    if (history.entries().isEmpty()) {
      console.line("Nothing is logged yet. The log begins with the next recording, import or fit.");
    }
    for (StudyLog.Entry entry : history.entries()) {
      console.line(
          "%s  %-10s  %s  (Monochord %s)",
          entry.localTime(), entry.event(), entry.subject(), entry.version());
      Stream.of(entry.settingsInWords(), Objects.toString(entry.score(), ""))
          .filter(detail -> !detail.isEmpty())
          .forEach(detail -> console.line("    %s", detail));
    }
  }

  private void describe(AudioInfo audio, Console console) {
    if (json) {
      console.json(audio);
      return;
    }
    console.line(
        "format    %s%nrate      %d Hz%nchannels  %d",
        audio.format(), audio.rate(), audio.channels());
    console.line(
        "frames    %d (%.3f s)%npeak      %.7g%nrms       %.7g",
        audio.frames(), audio.seconds(), audio.peak(), audio.rms());
    console.read(audio.read(), "");
  }

  private void describe(Study study, Console console) {
    for (Take take : study.takes()) {
      try {
        study.requireIntact(take);
      } catch (InputException damaged) {
        console.warn(String.valueOf(damaged.getMessage()));
      }
    }
    Rig rig = study.rig();
    if (json) {
      console.json(
          new StudyInfo(study.instrument(), rig, study.takes(), study.excluded(), study.logbook()));
      return;
    }
    console.line("A %s study of %s.", study.instrument(), Text.count(study.takes().size(), "take"));
    if (rig != null && !rig.pickupPositions().isEmpty()) {
      console.line(
          "Pickups at %s.",
          rig.pickupPositions().stream()
              .map(p -> Text.format("%.3f", p))
              .collect(Collectors.joining(", ")));
    }
    for (Take take : study.takes()) {
      console.line(
          "  %-20s %s, %d Hz, %.2f s, from %s",
          take.id(),
          Text.count(take.channels(), "channel"),
          take.rateHz(),
          (double) take.frames() / take.rateHz(),
          take.source()
              + (take.transpose() == null
                  ? ""
                  : Text.format(", transposed by %+d", take.transpose())));
      console.read(take.read(), "    ");
    }
    study.logbook().remarks().forEach((take, text) -> console.line("Note on %s: %s", take, text));
    if (!study.logbook().silent().isEmpty()) {
      console.line("Too soft to sound: %s.", String.join(", ", study.logbook().silent()));
    }
    if (!study.excluded().isEmpty()) {
      console.line(
          "Excluded: %s.",
          study.excluded().stream().map(Take::id).collect(Collectors.joining(", ")));
    }
  }

  private void describe(ModelFile model, Console console) {
    Provenance provenance = model.provenance();
    if (json) {
      console.json(
          new ModelInfo(model.instrument(), provenance, model.description(JsonNode.class)));
      return;
    }
    console.line(
        "A %s model: recipe %s, seed %d, Monochord %s.",
        model.instrument(), provenance.recipe(), provenance.seed(), provenance.programVersion());
    provenance.settings().forEach((name, value) -> console.line("  %s: %s", name, value));
    long heldOut = provenance.takes().stream().filter(Provenance.Source::heldOut).count();
    console.line(
        "Fitted to %s, with %d held out.",
        Text.count(provenance.takes().size() - heldOut, "take"), heldOut);
    InstrumentCommands.of(model.instrument()).info().accept(model, console);
  }
}
