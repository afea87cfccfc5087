package org.monochord.viewer.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.FileErrors;

/**
 * What surrounds a page's body: its contents, the links to its tables, its style and its scripts.
 */
final class Frame {
  static final String INDEX = "index.html";

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern HEADING =
      Pattern.compile("<h([23])(?: id=\"([^\"]*)\")?>([^<]*)</h\\1>");

  private final Path folder;
  private final Map<String, String> siblings = new LinkedHashMap<>();
  private String siblingsTitle = "";

  Frame(Path folder) {
    this.folder = folder;
  }

  void setSiblings(String title, Map<String, String> files) {
    siblingsTitle = title;
    siblings.putAll(files);
  }

  String around(String title, String body, String fileName) {

    List<String> contents = new ArrayList<>();
    StringBuilder linked = new StringBuilder();
    Matcher heading = HEADING.matcher(body);
    for (int number = 1; heading.find(); number++) {
      String id = Objects.requireNonNullElse(heading.group(2), "section-" + number);
      boolean minor = heading.group(1).equals("3");
      // A take under a heading of the first page is only a sample of another page.
      if (!minor || heading.group(2) == null || !fileName.equals(INDEX)) {
        contents.add(
            Text.format(
                "<a%s href=\"#%s\">%s</a>", minor ? " class=\"minor\"" : "", id, heading.group(3)));
      }
      heading.appendReplacement(
          linked, "<h$1 id=\"" + Matcher.quoteReplacement(id) + "\">$3</h$1>");
    }
    return Text.format(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%1$s</title>
        %2$s</head>
        <body>
        <nav aria-label="Contents">
        %3$s<a href="#top">Top</a>
        %4$s
        %5$s</nav>
        <main>
        <h1 id="top">%1$s</h1>
        %6$s%7$s</main>
        </body>
        </html>
        """,
        Html.escape(title),
        assets(body.contains("<figure class=\"scope\"")),
        body.contains("href=\"" + INDEX + "\"")
            ? Html.link("← The whole report", INDEX, "") + "\n" + neighbours(fileName)
            : "",
        String.join("\n", contents),
        siblingLinks(fileName),
        tableLinks(),
        heading.appendTail(linked));
  }

  private String neighbours(String own) {
    List<Map.Entry<String, String>> pages = List.copyOf(siblings.entrySet());
    int place = List.copyOf(siblings.values()).indexOf(own);
    String before =
        place > 0
            ? Html.link(
                "‹ " + pages.get(place - 1).getKey(),
                pages.get(place - 1).getValue(),
                " rel=\"prev\"")
            : "";
    String after =
        place + 1 < pages.size()
            ? Html.link(
                pages.get(place + 1).getKey() + " ›",
                pages.get(place + 1).getValue(),
                " rel=\"next\"")
            : "";
    return "<div class=\"pages\">" + before + after + "</div>\n";
  }

  private String siblingLinks(String own) {
    return siblings.isEmpty()
        ? ""
        : siblings.entrySet().stream()
            .map(
                page ->
                    Html.link(
                        page.getKey(),
                        page.getValue(),
                        page.getValue().equals(own) ? " aria-current=\"page\"" : ""))
            .collect(
                Collectors.joining(
                    "", Html.element("b", siblingsTitle) + "<div class=\"pages\">", "</div>\n"));
  }

  private String tableLinks() {
    try (Stream<Path> files = Files.list(folder)) {
      String links =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.matches("\\w[\\w-]*\\.(csv|json)"))
              .sorted()
              .map(name -> Html.link(name, name, ""))
              .collect(Collectors.joining(" "));
      return links.isEmpty() ? "" : "<p class=\"files\">Tables: " + links + "</p>\n";
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  /** Copies what the page needs into {@code assets}, and returns the tags that load it. */
  private String assets(boolean waveforms) {
    List<String> resources = new ArrayList<>(List.of("report.css", "report.js"));
    if (waveforms) {
      resources.addAll(
          0, List.of(UPLOT + "dist/uPlot.min.css", UPLOT + "dist/uPlot.iife.min.js", "scope.js"));
      copy(UPLOT + "LICENSE", "assets/uPlot-LICENSE.txt");
    }
    StringBuilder tags = new StringBuilder();
    for (String resource : resources) {
      String file = "assets/" + resource.substring(resource.lastIndexOf('/') + 1);
      copy(resource, file);
      tags.append(
          Text.format(
              file.endsWith(".css")
                  ? "<link rel=\"stylesheet\" href=\"%s\">\n"
                  : "<script defer src=\"%s\"></script>\n",
              file));
    }
    return tags.toString();
  }

  private void copy(String resource, String name) {
    Path file = folder.resolve(name);
    try (InputStream in =
        Objects.requireNonNull(Frame.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      if (!Files.isRegularFile(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
        AtomicFiles.write(file, out -> out.write(bytes));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
