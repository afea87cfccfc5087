package org.monochord.cli.rigs;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.LoopbackCheck;
import org.monochord.acquisition.RigCheck;
import org.monochord.acquisition.WiringCheck;
import org.monochord.cli.support.Console;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.study.Loopback;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code check}. */
@Command(
    name = "check",
    sortOptions = false,
    description = {
      "Opens each part of a rig, shows levels and the noise floor, and names dead, clipped, noisy,"
          + " humming or duplicated channels. Keep still for a second, then play your loudest."
          + " Exits with 1 if it finds a fault."
    },
    footer = {"%nExample:", "  monochord check rig-config/simulated-string.toml --strike"})
@API(status = API.Status.INTERNAL)
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RIG", description = "A rig file, or the name of a shipped one.")
  private Path rigFile;

  @Option(names = "--seconds", paramLabel = "S", description = "How long to listen (default: 5).")
  private double seconds = 5;

  @Option(
      names = "--strike",
      description =
          "Home and pluck once, or play one loud note. Without this nothing moves unasked.")
  private boolean strike;

  @Option(
      names = "--wiring",
      description = "Tap each pickup in turn, and see which input answers, and the crosstalk.")
  private boolean wiring;

  @Option(
      names = "--loopback",
      description =
          "Play a hiss from every output, and find the true rate, bits, delay and mixing of each"
              + " input that is patched to one. Turn loudspeakers off first.")
  private boolean loopback;

  @Option(
      names = "--output",
      paramLabel = "DEVICE",
      description = "The audio output for --loopback (default: the input's own interface).")
  private @Nullable String output;

  @Mixin private DeviceOptions devices;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Override
  public Integer call() {
    Console console = Console.of(spec);
    if (Stream.of(strike, wiring, loopback).filter(given -> given).count() > 1) {
      throw new InputException(
          "--strike, --wiring and --loopback are separate checks. Give one of them.");
    }
    if (output != null && !loopback) {
      throw new InputException("Only the loopback plays. Add --loopback, or leave out --output.");
    }
    if (wiring) {
      return checkWiring(console);
    }
    if (loopback) {
      return checkLoopback(console);
    }
    RigCheck.Report report =
        RigCheck.run(
            devices.load(rigFile),
            seconds,
            strike,
            levels ->
                console
                    .err()
                    .println(
                        levels.stream()
                            .map(level -> Text.format("%5s", decibels(level)))
                            .collect(Collectors.joining(" ", "Level (dBFS RMS)", ""))),
            question -> Operator.confirms(question, console));
    if (json) {
      console.json(report);
    } else {
      print(report, console);
    }
    return report.isGood() ? 0 : 1;
  }

  private int checkWiring(Console console) {
    WiringCheck.Report report = new WiringCheck(devices.load(rigFile)).run(console.err()::println);
    if (json) {
      console.json(report);
    } else {
      console.line("pickup  expected  answered  crosstalk (dB)");
      for (WiringCheck.Tap tap : report.taps()) {
        console.line(
            "%6d  %8d  %8s  %14s",
            tap.pickup(),
            tap.expected(),
            Objects.toString(tap.answered(), "none"),
            tap.crosstalkDb() == null ? "" : decibels(tap.crosstalkDb()));
      }
      console.line(
          "%s",
          report.faults().isEmpty()
              ? "Each pickup answers on its own input."
              : String.join("\n", report.faults()));
    }
    return report.faults().isEmpty() ? 0 : 1;
  }

  private int checkLoopback(Console console) {
    LoopbackCheck.Report report =
        LoopbackCheck.run(devices.load(rigFile), output, console.err()::println);
    if (json) {
      console.json(report);
    } else {
      print(report, console);
    }
    return report.faults().isEmpty() ? 0 : 1;
  }

  private static void print(LoopbackCheck.Report report, Console console) {
    console.line("Input: %s%nOutput: %s", report.input(), report.output());
    if (!report.inputs().isEmpty()) {
      console.line(
          "input  output  rate (Hz)  bits  delay (frames)  gain (dB)  noise (dB)  crosstalk (dB)");
    }
    for (Loopback.Input input : report.inputs()) {
      console.line(
          "%5d  %6d  %9d  %4d  %14.2f  %9.1f  %10s  %14s",
          input.number(),
          input.output(),
          input.rateHz(),
          input.bits(),
          input.delayFrames(),
          input.gainDb(),
          decibels(input.noiseDb()),
          input.crosstalkDb() == null ? "none heard" : decibels(input.crosstalkDb()));
    }
    report.notes().forEach(note -> console.line("%s", note));
    console.line(
        "%s", report.faults().isEmpty() ? "No fault found." : String.join("\n", report.faults()));
  }

  private static void print(RigCheck.Report report, Console console) {
    report.parts().forEach(part -> console.line("%s", part));
    console.line("channel  noise floor   peak  (dBFS)");
    for (RigCheck.Channel channel : report.channels()) {
      console.line(
          "%7d  %11s  %5s",
          channel.number(), decibels(channel.noiseFloorDb()), decibels(channel.peakDb()));
    }
    for (RigCheck.Channel channel : report.channels()) {
      channel.faults().forEach(fault -> console.line("Channel %d is %s.", channel.number(), fault));
    }
    report.faults().forEach(fault -> console.line("%s", fault));
    if (report.isGood()) {
      console.line("No fault found.");
    }
  }

  private static String decibels(double level) {
    return level <= -200 ? "-inf" : Long.toString(Math.round(level));
  }
}
