package org.monochord.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with a call in the user's words, where picocli would use a programmer's. */
final class WrongCalls {
  private WrongCalls() {}

  /** Makes a command and those below it read numbers and paths with these messages. */
  static CommandLine withConverters(CommandLine command) {
    String whole = "a whole number. Write it in digits alone";
    return command
        .registerConverter(Path.class, WrongCalls::path)
        .registerConverter(double.class, WrongCalls::decimal)
        .registerConverter(Double.class, WrongCalls::decimal)
        .registerConverter(int.class, text -> parse(text, Integer::valueOf, whole))
        .registerConverter(Integer.class, text -> parse(text, Integer::valueOf, whole))
        .registerConverter(long.class, text -> parse(text, Long::valueOf, whole));
  }

  /** Reads {@code help fit} as {@code fit --help}. */
  static String[] withHelpLast(String... args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  static String describe(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    List<String> unmatched = command.getUnmatchedArguments();
    String word = unmatched.isEmpty() ? "" : unmatched.get(0);
    if (!command.getSubcommands().isEmpty() && !word.startsWith("-") && e.getArgSpec() == null) {
      return (unmatched.isEmpty() ? "A command is missing" : "\"" + word + "\" is not a command")
          + ". After `"
          + command.getCommandSpec().qualifiedName()
          + "` comes one of: "
          + String.join(", ", command.getSubcommands().keySet())
          + ".";
    }
    if (e instanceof UnmatchedArgumentException extra && !extra.isUnknownOption()) {
      return "\""
          + extra.getUnmatched().get(0)
          + "\" is one argument too many. Put a path or a list with spaces in quotes.";
    }
    return String.valueOf(e.getMessage());
  }

  /** An empty path, as from a shell variable that is not set, would mean the current folder. */
  private static Path path(String text) {
    if (text.isBlank()) {
      throw new TypeConversionException(
          "the path is empty. For the current folder, write a full stop");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(WindowsPaths.whyInvalid(text, e.getReason()) + ".");
    }
  }

  private static Double decimal(String text) {
    return parse(
        text, Double::valueOf, "a number. Write it with a decimal point and no unit, such as 0.5");
  }

  private static <T> T parse(String text, Function<String, T> parser, String wanted) {
    try {
      return parser.apply(text.strip());
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not " + wanted + ".");
    }
  }
}
