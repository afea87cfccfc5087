package org.monochord.cli;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.monochord.cli.frets.FretCommands;
import org.monochord.cli.piano.PianoAnalyze;
import org.monochord.cli.piano.PianoCompareOptions;
import org.monochord.cli.piano.PianoInfo;
import org.monochord.cli.strings.StringAnalyze;
import org.monochord.cli.strings.StringCompare;
import org.monochord.cli.support.Console;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;
import org.monochord.workflow.Workflow;

/**
 * What the commands print for one instrument. Those that have options for each instrument, {@code
 * fit} and {@code render}, find theirs by {@link OtherOptions#own}.
 */
record InstrumentCommands(Analyze analyze, Compare compare, BiConsumer<ModelFile, Console> info) {
  /** Measures a study. */
  @FunctionalInterface
  interface Analyze {
    void run(Study study, boolean json, Console console);
  }

  /** Writes a report. */
  @FunctionalInterface
  interface Compare {
    void run(ModelFile model, Study study, Path folder, Console console);
  }

  static InstrumentCommands of(Instrument instrument) {
    return of(instrument, new PianoCompareOptions());
  }

  static InstrumentCommands of(Instrument instrument, PianoCompareOptions piano) {
    return switch (instrument) {
      case STRING ->
          new InstrumentCommands(
              StringAnalyze::run,
              (model, study, folder, console) ->
                  StringCompare.run(StringModel.of(model), study, folder, console),
              (model, console) -> console.warned(Workflow.STRING.open(model)));
      case FRETS ->
          new InstrumentCommands(FretCommands::analyze, FretCommands::compare, FretCommands::info);
      case PIANO ->
          new InstrumentCommands(
              PianoAnalyze::run,
              piano::run,
              (model, console) -> PianoInfo.print(PianoModel.of(model), console));
    };
  }
}
