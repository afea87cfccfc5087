package org.monochord.viewer.html;

import static org.monochord.viewer.html.Html.escape;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Svg;

/**
 * An HTML page that opens offline, with its pictures, audio and scripts in folders beside it. Every
 * string that it is given is text, never markup.
 */
@API(status = API.Status.INTERNAL)
public final class Page {
  /** The width in pixels of a plot that fills the page; two of half this width share a row. */
  public static final int WIDTH = 1120;

  private static final String PLAYERS_END = "</div>\n";
  private static final double LOUDEST = 0.99;
  private static final int OPEN_WARNINGS = 3;

  /** A figure, and its baselines in brackets. */
  private static final Pattern BRACKETED = Pattern.compile("([-+.\\de]+) (\\([-+.\\de, ]+\\))");

  private static final int SCOPE_HEIGHT = 400;
  private static final int LEAST_LANE_HEIGHT = 70;
  private static final int TALLEST_LANE_HEIGHT = 150;

  /** The tools, the readout and the time axis of a scope. */
  private static final int AROUND_LANES_HEIGHT = 96;

  private final Path folder;
  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Frame frame;

  /** Where the latest row of players ends, and the gain that all of that row share. */
  private int playersEnd = -1;

  private double playersGain = 1;

  public Page(Path folder, String title) {
    frame = new Frame(folder);
    this.folder = folder;
    this.title = title;
  }

  /** Adds a heading of level 2 or below. */
  public Page heading(int level, String text) {
    return element("h" + level, text);
  }

  /** Adds the heading of a take, to which {@link #anchor} leads. */
  @API(status = API.Status.INTERNAL)
  public Page takeHeading(int level, String text, String takeId) {
    body.append(
        Text.format(
            "<h%1$d id=\"%2$s\">%3$s</h%1$d>\n",
            level, escape(anchor(takeId).substring(1)), escape(text)));
    return this;
  }

  /** Returns what leads to a take on this page or, after its file's name, on another. */
  @API(status = API.Status.INTERNAL)
  public static String anchor(String takeId) {
    return "#take-" + takeId;
  }

  /** Lists the pages of its kind among the contents: their files in order, by their names. */
  @API(status = API.Status.INTERNAL)
  public Page siblings(String kind, Map<String, String> files) {
    frame.setSiblings(kind, files);
    return this;
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Opens the page with its main findings. */
  @API(status = API.Status.INTERNAL)
  public Page verdict(List<String> sentences) {
    body.append("<div class=\"verdict\">\n");
    sentences.forEach(this::paragraph);
    body.append("</div>\n");
    return this;
  }

  public Page warning(String text) {
    body.append("<p class=\"warning\">").append(escape(text)).append("</p>\n");
    return this;
  }

  /** Many warnings would bury the page, so all but the first few are folded away. */
  public Page warnings(List<String> texts) {
    int open = texts.size() > OPEN_WARNINGS + 1 ? OPEN_WARNINGS : texts.size();
    texts.subList(0, open).forEach(this::warning);
    if (open < texts.size()) {
      body.append("<details>")
          .append(Html.element("summary", texts.size() - open + " more warnings"));
      texts.subList(open, texts.size()).forEach(this::warning);
      body.append("</details>\n");
    }
    return this;
  }

  /** Adds a link to a file, given relative to the page. */
  public Page link(String text, String file) {
    body.append(Html.link(text, file, " class=\"link\"")).append('\n');
    return this;
  }

  public Page table(List<String> header, List<List<String>> rows) {
    return table(header, rows, -1, text -> "");
  }

  /** Adds a table whose cells in one column are links, to where a function says from their text. */
  @API(status = API.Status.INTERNAL)
  public Page table(
      List<String> header, List<List<String>> rows, int linked, UnaryOperator<String> targets) {
    body.append("<div class=\"wide\"><table class=\"sortable\"><thead><tr>");
    header.forEach(name -> body.append(Html.element("th", name)));
    body.append("</tr></thead><tbody>\n");
    for (List<String> row : rows) {
      body.append("<tr>");
      for (int column = 0; column < row.size(); column++) {
        String text = row.get(column);
        body.append("<td>")
            .append(
                column == linked
                    ? Html.link(text, targets.apply(text), "")
                    : BRACKETED.matcher(escape(text)).replaceAll("$1 <small>$2</small>"))
            .append("</td>");
      }
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
    return this;
  }

  /** Adds a map of cells. Each is a link to where a function says, unless that is blank. */
  @API(status = API.Status.INTERNAL)
  public Page map(CellChart cells, String caption, Function<CellChart.Cell, String> targets) {
    body.append(CellMap.of(cells, caption, targets));
    return this;
  }

  /** Writes samples to {@code audio/NAME-samples.js} at once, and shows them in a scope. */
  @API(status = API.Status.INTERNAL)
  public Page waveforms(String name, Waveforms waveforms, String caption) {
    String file = "audio/" + name + "-samples.js";
    AtomicFiles.writeText(folder.resolve(file), waveforms.script());
    int lanes = Math.max(2, waveforms.channels());
    int height = Math.max(LEAST_LANE_HEIGHT, Math.min(TALLEST_LANE_HEIGHT, SCOPE_HEIGHT / lanes));
    // The room is kept, or a link would miss its take once the scopes above it had opened.
    body.append(
        Text.format(
            "<figure class=\"scope\" data-samples=\"%s\" data-lane=\"%s\" data-time=\"%s\""
                + " data-lane-height=\"%d\"><div style=\"min-height:%dpx\"><noscript>The waveforms"
                + " need JavaScript.</noscript></div><figcaption>%s Drag to zoom, drag with Shift"
                + " to pan, and double-click for the whole. The wheel zooms with"
                + " Ctrl.</figcaption></figure>\n",
            escape(file),
            escape(waveforms.lane()),
            escape(waveforms.timeLabel()),
            height,
            lanes * height + AROUND_LANES_HEIGHT,
            escape(caption)));
    return this;
  }

  public Page figure(Figure figure, int width, int height) {
    return figure(figure.name(), figure.chart(), width, height, figure.caption());
  }

  /** Draws a chart to {@code plots/NAME.png} at once, and shows it with a caption. */
  public Page figure(String name, JFreeChart chart, int width, int height, String caption) {
    String file = "plots/" + name + ".png";
    Charts.writePng(folder.resolve(file), chart, width, height);
    return picture(file, "", chart, width, height, caption);
  }

  @API(status = API.Status.INTERNAL)
  public Page plot(Figure figure, int width, int height) {
    return plot(figure.name(), figure.chart(), width, height, figure.caption());
  }

  /** The same as {@code plots/NAME.svg}, which is sharp at any zoom. */
  @API(status = API.Status.INTERNAL)
  public Page plot(String name, JFreeChart chart, int width, int height, String caption) {
    String file = "plots/" + name + ".svg";
    String svg = SmallSvg.of(Svg.of(chart, width, height));
    AtomicFiles.writeText(folder.resolve(file), svg);
    return picture(
        file, SmallSvg.holdsPicture(svg) ? " class=\"photo\"" : "", chart, width, height, caption);
  }

  private Page picture(
      String file, String attributes, JFreeChart chart, int width, int height, String caption) {
    // No space may follow a figure, or the last of a row would drop out of it.
    body.append(
        Text.format(
            "<figure style=\"width:%.1f%%\"><img%s src=\"%s\" width=\"%d\" height=\"%d\""
                + " loading=\"lazy\" alt=\"%s\"><figcaption>%s</figcaption></figure\n"
                + ">",
            Math.min(100, Math.floor(1000.0 * width / WIDTH) / 10),
            attributes,
            escape(file),
            width,
            height,
            escape(chart.getTitle().getText()),
            escape(caption)));
    return this;
  }

  /**
   * Writes a signal to {@code audio/NAME.wav} at once, and shows a player for it. A browser would
   * take many channels for surround sound and clip volts, so those get a mix to play, at one gain
   * with the players before it.
   */
  public Page audio(String name, String label, Signal signal) {
    String file = "audio/" + name + ".wav";
    AudioFiles.write(folder.resolve(file), signal);
    Signal mix = signal.mixed();
    if (playersEnd != body.length()) {
      playersGain = mix.peak() > 1 ? 0.5 / mix.peak() : 1;
    }
    if (signal.channelCount() == 1 && playersGain == 1) {
      return player(file, label, signal, "");
    }
    String mixFile = "audio/" + name + "-mix.wav";
    AudioFiles.write(folder.resolve(mixFile), mix.times(playersGain));
    return player(
        mixFile,
        label
            + (playersGain == 1 ? "" : Text.format(", at %+.0f dB", 20 * Math.log10(playersGain))),
        signal,
        " · " + Html.link(Text.count(signal.channelCount(), "channel"), file, " download"));
  }

  /**
   * Adds a player of what a model leaves of a recording, mixed to mono and raised to the
   * recording's peak.
   */
  @API(status = API.Status.INTERNAL)
  public Page residual(String name, Signal measured, Signal model) {
    Signal residual = measured.mixed().minus(model.mixed());
    double gain =
        residual.peak() > 0 ? Math.min(LOUDEST, measured.mixed().peak()) / residual.peak() : 1;
    String file = "audio/" + name + ".wav";
    AudioFiles.writeIntegers(folder.resolve(file), residual.times(gain), 16);
    return player(
        file, Text.format("Residual, at %+d dB", Math.round(20 * Math.log10(gain))), residual, "");
  }

  private Page player(String file, String label, Signal signal, String more) {
    if (playersEnd == body.length()) {
      body.setLength(playersEnd - PLAYERS_END.length());
    } else {
      body.append("<div class=\"players\">");
    }
    body.append(
            Text.format(
                "<figure><figcaption>%1$s, %2$.1f s%3$s</figcaption><audio controls"
                    + " preload=\"none\" aria-label=\"%1$s\" src=\"%4$s\"></audio></figure>\n",
                escape(label), signal.seconds(), more, escape(file)))
        .append(PLAYERS_END);
    playersEnd = body.length();
    return this;
  }

  /** Adds all that another page of the same folder holds, but not its title. */
  public Page append(Page section) {
    body.append(section.body);
    return this;
  }

  /**
   * Writes the page into its folder, and returns its path. It links at its top to the CSV and JSON
   * files that are there by then.
   */
  public Path write(String fileName) {
    Path file = folder.resolve(fileName);
    AtomicFiles.prepare(file);
    AtomicFiles.writeText(file, frame.around(title, body.toString(), fileName));
    return file;
  }

  private Page element(String tag, String text) {
    body.append(Html.element(tag, text)).append('\n');
    return this;
  }
}
