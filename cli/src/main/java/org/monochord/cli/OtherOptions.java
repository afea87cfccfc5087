package org.monochord.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;
import picocli.CommandLine.Model.CommandSpec;

/** Refuses the options of other instruments, which would otherwise be ignored in silence. */
final class OtherOptions {
  private OtherOptions() {}

  /** Returns the mixin that is named after an instrument, and refuses the options of the others. */
  static <T> T own(CommandSpec command, Instrument instrument, Class<T> type) {
    refuse(command, instrument);
    return type.cast(
        Objects.requireNonNull(command.mixins().get(instrument.toString())).userObject());
  }

  /** Throws if an option was given from the mixin that is named after another instrument. */
  static void refuse(CommandSpec command, Instrument actual) {
    Arrays.stream(Instrument.values())
        .filter(other -> other != actual && command.mixins().containsKey(other.toString()))
        .forEach(other -> refuse(command, other.toString(), actual.toString()));
  }

  static void refuse(CommandSpec command, String mixin, String actual) {
    refuse(
        command,
        Objects.requireNonNull(command.mixins().get(mixin)).options().stream()
            .map(option -> option.longestName())
            .toList(),
        actual);
  }

  static void refuse(CommandSpec command, List<String> options, String actual) {
    options.stream()
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  name
                      + " does not apply to a "
                      + actual
                      + ". See `"
                      + command.qualifiedName()
                      + " --help`.");
            });
  }
}
