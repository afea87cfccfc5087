package org.monochord.cli;

import java.nio.file.Path;
import org.monochord.cli.frets.FretRenderOptions;
import org.monochord.cli.piano.PianoRenderOptions;
import org.monochord.cli.play.MidiRenderOptions;
import org.monochord.cli.strings.StringRenderOptions;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.cli.support.RenderOptions;
import org.monochord.core.study.Instrument;
import org.monochord.models.file.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "render",
    footer = {
      "%nExample:",
      "  monochord render data/cello.model -o pluck.wav --pluck 0.2",
      "  monochord render data/grand.model -o c4.wav --note C4 --velocity 80",
      "  monochord render data/grand.model -o piece.wav --midi piece.mid"
    },
    description = "Plays a model into a WAV file, at the level of the recordings.",
    sortOptions = false)
final class RenderCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Mixin private RenderOptions options;
  @Mixin StringRenderOptions string;
  @Mixin FretRenderOptions frets;
  @Mixin PianoRenderOptions piano;
  @Mixin private MidiRenderOptions midi;

  @Override
  public void run() {
    Outputs.requireWav(spec, options.output());
    ModelFile model = ModelFile.read(file);
    Console console = Console.of(spec);
    if (midi.isWanted() || !model.instrument().hasNotes()) {
      OtherOptions.refuse(
          spec,
          RenderOptions.OF_A_NOTE,
          midi.isWanted() ? "MIDI file" : model.instrument().toString());
    }
    if (midi.isWanted()) {
      for (Instrument instrument : Instrument.values()) {
        OtherOptions.refuse(spec, instrument.toString(), "MIDI file");
      }
      midi.run(model, options, console);
      return;
    }
    OtherOptions.refuse(spec, "midi", "render without --midi");
    OtherOptions.own(spec, model.instrument(), RenderOptions.OfInstrument.class)
        .run(model, options, console);
  }
}
