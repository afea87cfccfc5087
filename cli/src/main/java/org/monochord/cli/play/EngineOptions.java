package org.monochord.cli.play;

import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.models.file.ModelFile;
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
      description = "MIDI on a string: the pickup that is heard (default: 1).")
  private @Nullable Integer pickup;

  int voices() {
    return voices;
  }

  Playable playable(ModelFile model) {
    if (pickup != null && !model.instrument().isPlucked()) {
      throw new InputException(
          "--pickup does not apply to a " + model.instrument() + ". Leave it out.");
    }
    return Workflow.playable(model, pickup == null ? 0 : pickup - 1);
  }
}
