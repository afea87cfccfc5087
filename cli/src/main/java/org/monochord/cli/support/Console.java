package org.monochord.cli.support;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.Contents;
import org.monochord.core.io.Json;
import org.monochord.core.study.StudyWriter;
import org.monochord.core.study.Take;
import org.monochord.workflow.Outcome;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command speaks: results on one stream, progress and warnings on the other. */
@API(status = API.Status.INTERNAL)
public record Console(PrintWriter out, PrintWriter err) {
  public static Console of(CommandSpec command) {
    return new Console(command.commandLine().getOut(), command.commandLine().getErr());
  }

  /** Prints a line of results. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void line(String pattern, Object... values) {
    out.println(Text.format(pattern, values));
  }

  /** Prints aligned columns: so many of words at the left, and then numbers at the right. */
  public void table(List<String> header, List<List<String>> rows, int wordColumns) {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    String pattern =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    (column < wordColumns ? "%-" : "%")
                        + all.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow()
                        + "s")
            .collect(Collectors.joining("  "));
    all.forEach(row -> line(pattern, row.toArray()));
  }

  public void json(Object value) {
    out.println(Json.toText(value));
  }

  public void warn(String message) {
    err.println("Warning: " + message);
  }

  /** Prints a step's warnings, and returns its result. */
  public <T> T warned(Outcome<T> outcome) {
    outcome.warnings().forEach(warning -> warn(warning.toString()));
    return outcome.result();
  }

  public Progress progress() {
    return new ProgressBars(err);
  }

  @Deprecated
  public void imported(StudyWriter.Result result) {
    imported(Outcome.of(result, result.warnings()));
  }

  /** Prints how a table or a workspace was read, if it was one. */
  public void read(@Nullable Contents contents, String indent) {
    if (contents != null) {
      contents.sentences().forEach(sentence -> line("%s%s", indent, sentence));
    }
  }

  /** Prints what an import did. */
  public void imported(Outcome<StudyWriter.Result> outcome) {
    StudyWriter.Result result = warned(outcome);
    Set<String> told = new HashSet<>();
    for (Take take : result.added()) {
      if (take.read() != null && told.add(take.source().replaceFirst(", [\\d.]+ to .* s$", ""))) {
        line("Read from %s:", take.source());
        read(take.read(), "  ");
      }
    }
    line(
        "Imported %s into %s, which now has %d.",
        Text.count(result.added().size(), "take"),
        result.study().folder(),
        result.study().takes().size());
  }
}
