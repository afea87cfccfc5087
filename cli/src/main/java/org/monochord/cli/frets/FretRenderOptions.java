package org.monochord.cli.frets;

import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.RenderOptions;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.frets.FretsModel;
import picocli.CommandLine.Option;

/** {@code render} for frets. */
public final class FretRenderOptions implements RenderOptions.OfInstrument {
  @Option(
      names = "--string",
      paramLabel = "NAME",
      description =
          "Frets: the string to play the note on, by its name or its number from the highest"
              + " (default: the one with the lowest fret near the fitted ones).")
  private @Nullable String string;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description =
          "Frets: which of the fitted plucks to play, counted from 1 and in a circle (default: 1).")
  private int repeat = 1;

  @Override
  public void run(ModelFile file, RenderOptions options, Console console) {
    FretsModel model = FretsModel.of(file);
    if (options.note() == null || options.velocity() == null) {
      throw new InputException(
          "A model of frets needs a note and a velocity, such as --note A2 --velocity 80.");
    }
    if (repeat < 1 || !(options.heldSeconds() >= 0)) {
      throw new InputException("--repeat counts from 1, and --release from 0 s. Correct it.");
    }
    int note = Notes.parse(options.note());
    Fret fret =
        string == null ? model.board(0).usualFret(note) : model.board(0).fretOn(string, note);
    Signal sound =
        model.render(
            fret,
            Notes.parseVelocity(options.velocity()),
            repeat - 1,
            options.heldSeconds(),
            options.seconds(),
            options.rateHz(model.rateHz()));
    AudioFiles.write(options.output(), sound);
    console.line(
        "Wrote %s: %s on %s (%s), %s, %.3f s at %d Hz, peak %.4g.",
        options.output(),
        Notes.name(note),
        fret.name(),
        model.fitted(fret).isPresent() ? "fitted" : "derived",
        Text.count(sound.channelCount(), "channel"),
        sound.seconds(),
        sound.rateHz(),
        sound.peak());
  }
}
