package org.monochord.cli;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a Unix shell and a UTF-8 locale do for paths, and Windows leaves to the program. */
final class WindowsPaths {
  private WindowsPaths() {}

  /** Replaces each argument that has a * in its last name by the files that match, in order. */
  static String[] expanded(String... args) {
    return Arrays.stream(args).flatMap(WindowsPaths::expand).toArray(String[]::new);
  }

  /** Says why a text is no path. */
  static String whyInvalid(String text, String reason) {
    if (text.contains("?")) {
      return "'"
          + text
          + "' has a ? in it. Java on Windows puts one for each letter outside the system's code"
          + " page. Rename the file or folder, or turn on \"Use Unicode UTF-8\" in the Region"
          + " settings. The only wildcard is *";
    }
    return text.contains("*")
        ? "no file matches '" + text + "'. A * may stand in the file's name, not in its folder's"
        : "'" + text + "' is not a path: " + reason;
  }

  private static Stream<String> expand(String argument) {
    int nameAt = 1 + Math.max(argument.lastIndexOf('/'), argument.lastIndexOf('\\'));
    String folder = argument.substring(0, nameAt);
    String name = argument.substring(nameAt);
    if (argument.startsWith("-") || !name.contains("*")) {
      return Stream.of(argument);
    }
    Pattern wanted =
        Pattern.compile(
            Arrays.stream(name.split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    String[] names = new File(folder.isEmpty() ? "." : folder).list();
    List<String> found =
        Arrays.stream(Objects.requireNonNullElse(names, new String[0]))
            // A Mac leaves a hidden ._take.wav beside each take.wav.
            .filter(file -> !file.startsWith(".") && wanted.matcher(file).matches())
            .sorted(String.CASE_INSENSITIVE_ORDER)
            .map(file -> folder + file)
            .toList();
    return found.isEmpty() ? Stream.of(argument) : found.stream();
  }
}
