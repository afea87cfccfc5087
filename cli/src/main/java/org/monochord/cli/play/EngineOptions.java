package org.monochord.cli.play;

import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.play.PieceRenderer;
import org.monochord.models.sound.Playable;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Option;

/** The options that {@code render --midi} and {@code play} share. */
final class EngineOptions {
  @Option(
      names = "--voices",
      paramLabel = "N",
      description = "MIDI: past this many notes at once, the quietest fades out (default: 256).")
  private int voices = PieceRenderer.DEFAULT_VOICES;

  @Option(
      names = "--pickup",
      paramLabel = "N",
      description = "MIDI on a string or frets: the pickup that is heard (default: 1).")
  private @Nullable Integer pickup;

  @Option(
      names = "--resonance",
      paramLabel = "F",
      description =
          "MIDI on a piano: a factor from 0 to 10 on the ring of the open strings (default: 1, but"
              + " 0 for a model of format 1 or 2).")
  private @Nullable Double resonance;

  int voices() {
    return voices;
  }

  Playable playable(ModelFile model) {
    if (pickup != null && !model.instrument().isPlucked()) {
      throw new InputException(
          "--pickup does not apply to a " + model.instrument() + ". Leave it out.");
    }
    if (resonance != null) {
      if (model.instrument().isPlucked()) {
        throw new InputException(
            "--resonance does not apply to a " + model.instrument() + ". Leave it out.");
      }
      return PianoModel.of(model).playable(resonance);
    }
    return Workflow.playable(model, pickup == null ? 0 : pickup - 1);
  }
}
