package org.monochord.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.EnvelopeError;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    footer = {"%nExample:", "  monochord score measured.wav model.wav --json"},
    description = "Scores one audio file against another, with no alignment or gain.")
final class ScoreCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "REFERENCE", description = "The recording.")
  private Path referenceFile;

  @Parameters(index = "1", paramLabel = "TEST", description = "What is compared with it.")
  private Path testFile;

  @Option(
      names = "--windows",
      split = ",",
      paramLabel = "SIZE",
      description = "Window sizes of the STFT loss (default: 256,512,1024,2048,4096).")
  private @Nullable List<Integer> windows;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  record Result(@JsonUnwrapped Scores scores, @JsonUnwrapped EnvelopeError envelope) {}

  @Override
  public void run() {
    Console console = Console.of(spec);
    Signal reference = AudioFiles.read(referenceFile);
    Signal test = AudioFiles.read(testFile);
    Scores scores =
        Scores.of(reference, test, windows == null ? StftLoss.DEFAULT_WINDOWS : windows);
    if (reference.frames() != test.frames()) {
      console.warn(
          Text.format(
              "The files have %d and %d frames; the shorter was scored as going on in silence.",
              reference.frames(), test.frames()));
    }
    EnvelopeError envelope = EnvelopeError.of(reference, test);
    if (json) {
      console.json(new Result(scores, envelope));
    } else {
      console.line(
          "snr_db          %.2f%nstft_loss       %.4f%nrms_loss        %.4g%nlsd_db          %.2f",
          scores.snrDb(), scores.stftLoss(), scores.rmsLoss(), scores.lsdDb());
      console.line(
          Double.isNaN(envelope.envelopeDb())
              ? "envelope_db     - (a file has no attack with 0.1 s after it)"
              : "envelope_db     %.2f%nlevel_error_db  %+.2f",
          envelope.envelopeDb(),
          envelope.levelErrorDb());
    }
  }
}
