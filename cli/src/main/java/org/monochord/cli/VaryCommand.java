package org.monochord.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.InputException;
import org.monochord.models.strings.Variation;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "vary",
    footer = {
      "%nExample:",
      "  monochord vary cello.model -o taut.model --tension 1.21 --stiffness 3"
    },
    description =
        "Makes the model of a changed string. Each F is a factor on the model's own value.",
    sortOptions = false)
final class VaryCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "NEW",
      required = true,
      description = "The model file to write.")
  private Path output;

  @Option(
      names = "--tension",
      paramLabel = "F",
      description = "F0 goes with its root, and B and the glide with its inverse.")
  private double tension = 1;

  @Option(
      names = "--length",
      paramLabel = "F",
      description = "F0 goes with its inverse, and B with its inverse square. Not for a piano.")
  private double length = 1;

  @Option(
      names = "--mass",
      paramLabel = "F",
      description = "The mass of a metre. F0 goes with its inverse root. Not for a piano.")
  private double mass = 1;

  @Option(
      names = "--stiffness",
      paramLabel = "F",
      description = "The bending stiffness EI. B goes with it.")
  private double stiffness = 1;

  @Option(names = "--damping", paramLabel = "F", description = "Multiplies every decay rate.")
  private double damping = 1;

  @Option(
      names = "--pickups",
      split = ",",
      paramLabel = "POSITION",
      description = "A new position for each pickup, as fractions of the length, such as 0.1,0.25.")
  private @Nullable List<Double> pickups;

  @Override
  public void run() {
    Variation change =
        new Variation(
            tension,
            length,
            mass,
            stiffness,
            damping,
            Objects.requireNonNullElse(pickups, List.of()));
    if (Stream.of("--tension", "--length", "--mass", "--stiffness", "--damping", "--pickups")
        .noneMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
      throw new InputException(
          "Nothing is to be changed. Give --tension, --length, --mass, --stiffness, --damping or"
              + " --pickups.");
    }
    Outputs.requireModel(spec, output);
    Console console = Console.of(spec);
    console.warned(Workflow.vary(file, change, output)).forEach(line -> console.line("%s", line));
  }
}
