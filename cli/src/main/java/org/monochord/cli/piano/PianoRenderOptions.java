package org.monochord.cli.piano;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.RenderOptions;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.Part;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code render} for a piano model, with the options that only a piano has. */
@API(status = API.Status.INTERNAL)
public final class PianoRenderOptions implements RenderOptions.OfInstrument {

  @Option(
      names = "--part",
      paramLabel = "harmonic|transient|noise",
      description = "Piano: render one part alone.")
  private @Nullable Part part;

  @Mixin private ChordRenderOptions chord;

  @Override
  public void run(ModelFile model, RenderOptions options, Console console) {
    run(PianoModel.of(model), options, console);
  }

  public void run(PianoModel model, RenderOptions options, Console console) {
    String note = options.note();
    String velocity = options.velocity();
    double heldSeconds = options.heldSeconds();
    if (chord.isAsked()) {
      if (note != null || part != null) {
        throw new InputException(
            "--note and --part are for one note, not a chord. Leave them out.");
      }
      chord.run(model, velocity, heldSeconds, options, console);
      return;
    }
    if (note == null || velocity == null) {
      throw new InputException(
          "A piano model needs a note and a velocity, such as --note C4 --velocity 80.");
    }
    Keystroke stroke =
        Keystroke.of(Notes.parse(note), Notes.parseVelocity(velocity)).releasedAt(heldSeconds);
    PianoKey key = model.keyFor(stroke.note());
    int rateHz = options.rateHz(model.rateHz());
    Signal sound =
        model.render(part == null ? stroke : stroke.only(part), options.seconds(), rateHz);
    AudioFiles.write(options.output(), sound);
    if (key.note() != stroke.note()) {
      console.warn(
          Notes.name(stroke.note())
              + " was not fitted; it is derived from "
              + Notes.name(key.note())
              + ".");
    }
    if (Notes.frequencyHz(stroke.note()) >= rateHz / 2.0) {
      console.warn("The note lies above half the rate, so only its knock is heard. Raise --rate.");
    }
    if (Double.isFinite(heldSeconds) && model.playable().damperDecayPerSecond(stroke.note()) == 0) {
      console.warn(
          Notes.name(stroke.note()) + " has no damper, so it rings on after it is let go.");
    }
    if (Double.isFinite(heldSeconds) && heldSeconds >= options.seconds()) {
      console.warn("The render ends before the key is let go. Give more --seconds to hear it.");
    }
    console.line(
        "Wrote %s: %.3f s at %d Hz, peak %.4g.",
        options.output(), sound.seconds(), rateHz, sound.peak());
  }
}
