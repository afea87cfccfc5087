package org.monochord.viewer.window.plots;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.text.TextUtils;
import org.monochord.core.Progress;
import org.monochord.core.io.AtomicFiles;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;

/**
 * The ways to save a plot. It is drawn on the event thread, which owns it, and written on another.
 */
public enum PlotFile {
  PNG("Save plot as PNG…") {
    @Override
    Writing capture(PlotPanel plot) {
      BufferedImage image =
          plot.getChart()
              .createBufferedImage(
                  PNG_SCALE * plot.getWidth(),
                  PNG_SCALE * plot.getHeight(),
                  plot.getWidth(),
                  plot.getHeight(),
                  null);
      return png(image);
    }
  },
  SVG("Save plot as SVG…") {
    @Override
    Writing capture(PlotPanel plot) {
      SVGGraphics2D canvas = svgCanvas();
      canvas.setSVGCanvasSize(plot.getSize());
      plot.getChart().draw(canvas, new Rectangle(plot.getSize()));
      return (file, progress) ->
          AtomicFiles.write(
              file,
              out -> {
                StringWriter text = new StringWriter();
                canvas.stream(text, false);
                // A viewer that lacks the window's font must not fall back on a serif.
                out.write(
                    text.toString()
                        .replaceAll(
                            "font-family=\"[^\"]*\"",
                            "font-family=\"Inter, Helvetica, Arial, sans-serif\"")
                        .getBytes(StandardCharsets.UTF_8));
              });
    }
  },
  CSV("Save numbers as CSV…") {
    @Override
    Writing capture(PlotPanel plot) {
      return plot.numbers()::write;
    }
  };

  /** Twice the pixels of the screen, for print. */
  private static final int PNG_SCALE = 2;

  private final String command;

  /** A plot that has been captured, and waits to be written. */
  public interface Writing {
    void to(Path file, Progress progress);
  }

  PlotFile(String command) {
    this.command = command;
  }

  public String command() {
    return command;
  }

  abstract Writing capture(PlotPanel plot);

  public static Writing png(BufferedImage image) {
    return (file, progress) ->
        AtomicFiles.write(file, out -> out.write(ChartUtils.encodeAsPNG(image)));
  }

  public void save(PlotPanel plot, Desk desk) {
    ask(desk, plot.fileName(), () -> capture(plot));
  }

  /** Asks for a file of this kind, and writes what is then captured. */
  public void ask(Desk desk, String suggestedName, Supplier<Writing> capture) {
    String extension = "." + name().toLowerCase(Locale.ROOT);
    desk.dialogs
        .save("Save as " + name(), suggestedName + extension)
        .ifPresent(
            chosen -> {
              Writing writing = capture.get();
              desk.jobs.start(
                  "Saving",
                  job -> {
                    // The dialog has not asked about a name that gets its extension here.
                    Path file =
                        Ui.nameOf(chosen).toLowerCase(Locale.ROOT).endsWith(extension)
                            ? chosen
                            : FreeNames.of(Path.of(chosen + extension));
                    writing.to(file, job);
                    return file;
                  },
                  file -> desk.status.say("Saved " + file));
            });
  }

  private static SVGGraphics2D svgCanvas() {
    // Otherwise the labels of vertical axes become outlines, which cannot be edited or searched.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultNSInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation()
                  .createDocument("http://www.w3.org/2000/svg", "svg", null));
      context.setComment("Made by Monochord");
      context.setImageHandler(
          new ImageHandlerBase64Encoder() {
            @Override
            public void encodeImage(RenderedImage image, OutputStream out)
                throws SVGGraphics2DIOException {
              try {
                ImageIO.write(image, "png", out);
              } catch (IOException e) {
                throw new SVGGraphics2DIOException(e);
              }
            }
          });
      return new SVGGraphics2D(context, false);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
