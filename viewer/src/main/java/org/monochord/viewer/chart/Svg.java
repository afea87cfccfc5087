package org.monochord.viewer.chart;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;
import org.monochord.core.Text;

/** Draws a chart as SVG, with its text as text. */
@API(status = API.Status.INTERNAL)
public final class Svg {
  private static final Pattern PATH = Pattern.compile(" d=\"[^\"]*\"");
  private static final Pattern FINE_DIGITS = Pattern.compile("(\\.\\d)\\d+");

  private Svg() {}

  /** Lays the chart out in so many pixels, of which an inch has 96. */
  public static String of(JFreeChart chart, int width, int height) {
    SVGGraphics2D canvas = canvas();
    canvas.setSVGCanvasSize(new Dimension(width, height));
    chart.draw(canvas, new Rectangle(width, height));
    StringWriter text = new StringWriter();
    try {
      canvas.stream(text, false);
    } catch (SVGGraphics2DIOException e) {
      throw new UncheckedIOException(e);
    }
    return PATH.matcher(text.toString())
        .replaceAll(path -> FINE_DIGITS.matcher(path.group()).replaceAll("$1"))
        .replaceAll("\n +", "\n")
        .replaceFirst("<svg ", Text.format("<svg viewBox=\"0 0 %d %d\" ", width, height))
        // A viewer that lacks the font must not fall back on a serif.
        .replaceAll(
            "font-family=\"[^\"]*\"",
            "font-family=\"Inter, DejaVu Sans, Helvetica, Arial, sans-serif\"");
  }

  private static SVGGraphics2D canvas() {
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
