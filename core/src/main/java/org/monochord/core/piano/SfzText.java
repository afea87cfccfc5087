package org.monochord.core.piano;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.io.TextFiles;

/** Turns an SFZ file into plain lines: comments dropped, #include read and #define applied. */
final class SfzText {
  private static final int MAX_INCLUDE_DEPTH = 16;
  private static final int MAX_INCLUDES = 20_000;
  private static final int MAX_VARIABLE_LENGTH = 100;

  /** A defined value may hold spaces. It ends at the next opcode, header or directive. */
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "#include\\s*+\"([^\"]*+)\"|#define\\s++(\\$\\w++)\\s++(\\S++(?:\\s++(?!\\w++=|<|#)\\S++){0,20})");

  private static final Pattern VARIABLE = Pattern.compile("\\$\\w{1," + MAX_VARIABLE_LENGTH + "}");

  /**
   * Part of a line.
   *
   * @param origin its file and line number, for messages
   */
  record Line(String origin, String text) {}

  private final Path instrument;
  private final FileFinder finder;
  private final Consumer<Line> reader;
  private final Map<String, String> variables = new HashMap<>();
  private long characters;
  private int includes;

  private SfzText(Path instrument, Consumer<Line> reader) {
    this.instrument = instrument;
    this.finder = new FileFinder(instrument);
    this.reader = reader;
  }

  static void read(Path instrument, Consumer<Line> reader) {
    new SfzText(instrument, reader).include(instrument, 0);
  }

  private void include(Path file, int depth) {
    String text = TextFiles.read(file);
    count(text.length());
    int number = 0;
    for (String line : withoutComments(text).lines().toList()) {
      String origin = file + ", line " + ++number;
      Matcher directive = DIRECTIVE.matcher(line);
      int done = 0;
      while (directive.find()) {
        reader.accept(new Line(origin, expand(line.substring(done, directive.start()))));
        done = directive.end();
        if (directive.group(1) == null) {
          variables.put(directive.group(2), expand(directive.group(3).strip()));
        } else if (depth >= MAX_INCLUDE_DEPTH || ++includes > MAX_INCLUDES) {
          throw new InputException(
              Text.format(
                  "%s: #include goes past the limit of %d levels or %d files. Check that no file"
                      + " includes itself.",
                  origin, MAX_INCLUDE_DEPTH, MAX_INCLUDES));
        } else {
          String name = expand(directive.group(1));
          include(
              InputException.at(origin, () -> finder.findAny(spellings(name, file))), depth + 1);
        }
      }
      reader.accept(new Line(origin, expand(line.substring(done))));
    }
  }

  /** A path that starts with a slash is tried as it stands, and from the instrument's folder. */
  static Stream<String> rootedOrNot(String path) {
    String relative = path.replaceFirst("^[/\\\\]+", "");
    return path.startsWith("\\") ? Stream.of(relative, path) : Stream.of(path, relative);
  }

  /** Most players look beside the instrument, and some beside the file that includes. */
  private static List<String> spellings(String name, Path including) {
    return Stream.concat(
            rootedOrNot(name), Stream.of(including.toAbsolutePath().getParent() + "/" + name))
        .toList();
  }

  private String expand(String text) {
    return VARIABLE.matcher(text).replaceAll(use -> Matcher.quoteReplacement(valueOf(use.group())));
  }

  /** The longest defined name wins, since text may follow a name directly: $KEYv1.wav. */
  private String valueOf(String word) {
    for (int end = word.length(); end > 1; end--) {
      String value = variables.get(word.substring(0, end));
      if (value != null) {
        count(value.length());
        return value + word.substring(end);
      }
    }
    return word;
  }

  private void count(int more) {
    characters += more;
    if (characters > TextFiles.MAX_BYTES) {
      throw new InputException(
          instrument
              + " grows past the limit of 16 MB with its #include and #define lines. Import a"
              + " part of it.");
    }
  }

  /** Keeps every line break, so that line numbers stay true. */
  private static String withoutComments(String text) {
    StringBuilder kept = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      boolean block = text.startsWith("/*", at);
      if (block || text.startsWith("//", at)) {
        int close = text.indexOf(block ? "*/" : "\n", at + 2);
        int end = close < 0 ? text.length() : close + (block ? 2 : 0);
        text.substring(at, end).chars().filter(c -> c == '\n').forEach(c -> kept.append('\n'));
        kept.append(' ');
        at = end;
      } else {
        kept.append(text.charAt(at++));
      }
    }
    return kept.toString();
  }
}
