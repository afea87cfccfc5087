package org.monochord.viewer.html;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Svg;

/**
 * An HTML page that opens offline: no script, and its pictures and audio in folders beside it.
 * Every string that it is given is text, never markup.
 */
@API(status = API.Status.INTERNAL)
public final class Page {
  /** The width in pixels of a plot that fills the page; two of half this width share a row. */
  public static final int WIDTH = 1120;

  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1124px; margin: 2em auto; padding: 0 1em; }
      h2 { border-top: 1px solid #ccc; padding-top: 0.8em; margin-top: 1.6em; }
      table { border-collapse: collapse; margin: 0.8em 0; font-variant-numeric: tabular-nums; }
      th, td { padding: 0.25em 0.7em; border-bottom: 1px solid #ddd; text-align: right; }
      th:first-child, td:first-child { text-align: left; }
      figure { display: inline-block; margin: 0.6em 0; vertical-align: top; max-width: 100%; }
      figcaption { color: #555; font-size: 0.9em; padding: 0 0.8em; }
      img { max-width: 100%; height: auto; }
      audio { margin-right: 1.5em; }
      .verdict { background: #eaf3f9; border-left: 4px solid #0072b2; padding: 0.1em 0.8em; }
      nav ul { columns: 14em; }
      .warning { background: #fff4e0; border-left: 4px solid #e69f00; padding: 0.4em 0.8em; }
      """;

  /** No text can spell it, since all text is escaped. */
  private static final String CONTENTS = "<nav/>";

  private static final Pattern SECTION = Pattern.compile("<h2>([^<]*)</h2>");

  private final Path folder;
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(Path folder, String title) {
    this.folder = folder;
    this.title = title;
  }

  /** Adds a heading of level 2 or below. */
  public Page heading(int level, String text) {
    return element("h" + level, text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Opens the page with its main findings, and then a list of its sections. */
  @API(status = API.Status.INTERNAL)
  public Page verdict(List<String> sentences) {
    body.append("<div class=\"verdict\">\n");
    sentences.forEach(this::paragraph);
    body.append("</div>\n" + CONTENTS);
    return this;
  }

  public Page warning(String text) {
    body.append("<p class=\"warning\">").append(escape(text)).append("</p>\n");
    return this;
  }

  /** Adds a link to a file, given relative to the page. */
  public Page link(String text, String file) {
    body.append("<a href=\"")
        .append(escape(file))
        .append("\">")
        .append(escape(text))
        .append("</a> &nbsp;\n");
    return this;
  }

  public Page table(List<String> header, List<List<String>> rows) {
    body.append("<table>\n");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    body.append("</table>\n");
    return this;
  }

  public Page figure(Figure figure, int width, int height) {
    return figure(figure.name(), figure.chart(), width, height, figure.caption());
  }

  /** Draws a chart to {@code plots/NAME.png} at once, and shows it with a caption. */
  public Page figure(String name, JFreeChart chart, int width, int height, String caption) {
    String file = "plots/" + name + ".png";
    Charts.writePng(folder.resolve(file), chart, width, height);
    return picture(file, chart, width, height, caption);
  }

  @API(status = API.Status.INTERNAL)
  public Page plot(Figure figure, int width, int height) {
    return plot(figure.name(), figure.chart(), width, height, figure.caption());
  }

  /** The same as {@code plots/NAME.svg}, which is sharp at any zoom. */
  @API(status = API.Status.INTERNAL)
  public Page plot(String name, JFreeChart chart, int width, int height, String caption) {
    String file = "plots/" + name + ".svg";
    AtomicFiles.writeText(folder.resolve(file), Svg.of(chart, width, height));
    return picture(file, chart, width, height, caption);
  }

  private Page picture(String file, JFreeChart chart, int width, int height, String caption) {
    body.append(
        Text.format(
            "<figure style=\"width:%dpx\"><img src=\"%s\" width=\"%d\" height=\"%d\""
                + " alt=\"%s\"><figcaption>%s</figcaption></figure\n"
                + ">",
            width,
            escape(file),
            width,
            height,
            escape(chart.getTitle().getText()),
            escape(caption)));
    return this;
  }

  /** Writes a signal to {@code audio/NAME.wav} at once, and shows a player for it. */
  public Page audio(String name, String label, Signal signal) {
    String file = "audio/" + name + ".wav";
    AudioFiles.write(folder.resolve(file), signal);
    return player(file, label);
  }

  /**
   * Adds a player of what a model leaves of a recording, mixed to mono and raised to the
   * recording's peak.
   */
  @API(status = API.Status.INTERNAL)
  public Page residual(String name, Signal measured, Signal model) {
    Signal residual = measured.mixed().minus(model.mixed());
    double gain =
        residual.peak() > 0 ? Math.min(0.99, measured.mixed().peak()) / residual.peak() : 1;
    String file = "audio/" + name + ".wav";
    AudioFiles.writeIntegers(folder.resolve(file), residual.times(gain), 16);
    return player(file, Text.format("Residual, magnified by %+.0f dB", 20 * Math.log10(gain)));
  }

  private Page player(String file, String label) {
    body.append(
        Text.format(
            "<figure><figcaption>%s</figcaption><audio controls preload=\"none\""
                + " src=\"%s\"></audio></figure>\n",
            escape(label), escape(file)));
    return this;
  }

  /** Adds all that another page of the same folder holds, but not its title. */
  public Page append(Page section) {
    body.append(section.body);
    return this;
  }

  /** Writes the page into its folder, and returns its path. */
  public Path write(String fileName) {
    Path file = folder.resolve(fileName);
    AtomicFiles.writeText(
        file,
        Text.format(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%1$s</title>
            <style>
            %2$s</style>
            </head>
            <body>
            <h1>%1$s</h1>
            %3$s</body>
            </html>
            """,
            escape(title), STYLE, withContents()));
    return file;
  }

  private String withContents() {
    List<String> links = new ArrayList<>();
    String linked =
        SECTION
            .matcher(body)
            .replaceAll(
                heading -> {
                  String id = "section-" + (links.size() + 1);
                  links.add(Text.format("<li><a href=\"#%s\">%s</a></li>", id, heading.group(1)));
                  return "<h2 id=\"" + id + "\">$1</h2>";
                });
    return linked.replace(
        CONTENTS, "<nav><p>Contents</p><ul>" + String.join("\n", links) + "</ul></nav>\n");
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private Page element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
