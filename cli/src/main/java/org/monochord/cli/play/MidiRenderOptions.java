package org.monochord.cli.play;

import java.nio.file.Path;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.RenderOptions;
import org.monochord.core.Text;
import org.monochord.models.file.ModelFile;
import org.monochord.models.play.Piece;
import org.monochord.models.play.PieceRenderer;
import org.monochord.models.sound.Playable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code render} of a MIDI file, for either instrument. */
@API(status = API.Status.INTERNAL)
public final class MidiRenderOptions {
  @Option(
      names = "--midi",
      paramLabel = "FILE",
      description = "Play a standard MIDI file of type 0 or 1; a string is stopped to each note.")
  private @Nullable Path midi;

  @Mixin private EngineOptions engine;

  public boolean isWanted() {
    return midi != null;
  }

  public void run(ModelFile file, RenderOptions options, Console console) {
    Piece piece = Piece.read(Objects.requireNonNull(midi));
    Playable model = engine.playable(file);
    int rateHz = options.rateHz(model.rateHz());
    PieceRenderer.Settings settings =
        new PieceRenderer.Settings(
            options.seconds(PieceRenderer.secondsOf(piece, model)), rateHz, engine.voices());
    PieceRenderer.Result result =
        PieceRenderer.render(model, piece, options.output(), settings, console.progress());
    result.warnings().forEach(console::warn);
    console.line(
        "Wrote %s: %.3f s at %d Hz, %s, at most %d at once, peak %.4g.",
        options.output(),
        result.seconds(),
        rateHz,
        Text.count(result.notes(), "note"),
        result.mostVoices(),
        result.peak());
  }
}
