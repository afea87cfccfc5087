package org.monochord.viewer.window.plots;

import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Function;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.jfree.chart.JFreeChart;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.viewer.chart.Pdf;
import org.monochord.viewer.chart.Svg;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/**
 * How a saved figure is to look on paper.
 *
 * @param fontPoints the size of the axes' labels and of the legend
 * @param dashed whether series differ by dash as well as by colour
 */
record FigureStyle(
    double widthMm,
    double heightMm,
    int dotsPerInch,
    double fontPoints,
    boolean titled,
    boolean dashed) {
  private static final double MM_PER_INCH = 25.4;
  private static final double POINTS_PER_INCH = 72;
  private static final double MOST_PIXELS = 40e6;

  /** A chart needs this many lines of text each way for its axes and its legend. */
  private static final int LEAST_LINES = 10;

  /** The last that was chosen. It belongs to the event thread. */
  private static FigureStyle usual = new FigureStyle(170, 110, 300, 9, true, true);

  FigureStyle {
    if (!(Math.min(widthMm, heightMm) >= 40
        && Math.max(widthMm, heightMm) <= 1000
        && dotsPerInch >= 50
        && dotsPerInch <= 2400)) {
      throw new InputException(
          "A figure is from 40 to 1000 mm each way, at 50 to 2400 dots per inch. Choose another"
              + " size.");
    }
    if (!(fontPoints >= 4
        && LEAST_LINES * fontPoints / POINTS_PER_INCH * MM_PER_INCH
            <= Math.min(widthMm, heightMm))) {
      throw new InputException(
          "The font must have 4 points or more, and leave room for the plot. Change its size, or"
              + " enlarge the figure.");
    }
  }

  /** Asks the user. A drawing has no resolution, and is not asked for one. */
  static Optional<FigureStyle> ask(Desk desk, boolean raster) {
    JTextField width = field("Width (mm)", usual.widthMm);
    JTextField height = field("Height (mm)", usual.heightMm);
    JTextField font = field("Font (points)", usual.fontPoints);
    JTextField dots = field("Dots per inch", usual.dotsPerInch);
    JCheckBox title = Ui.check("With the title", usual.titled, () -> {});
    JCheckBox dashes = Ui.check("Series differ by dash too", usual.dashed, () -> {});
    Form form = new Form();
    form.fields(
        raster
            ? new JComponent[] {width, height, font, dots}
            : new JComponent[] {width, height, font});
    form.with(Ui.muted("A journal's column is about 85 mm wide, and its page 170."));
    form.with(Ui.row(title, dashes));
    if (!desk.dialogs.accept("The figure on paper", form, "Choose the file…")) {
      return Optional.empty();
    }
    FigureStyle chosen =
        new FigureStyle(
            Typed.number(width.getText(), "the width"),
            Typed.number(height.getText(), "the height"),
            Typed.count(dots.getText(), "the resolution", usual.dotsPerInch),
            Typed.number(font.getText(), "the font's size"),
            title.isSelected(),
            dashes.isSelected());
    if (raster
        && (double) chosen.dots(chosen.widthMm) * chosen.dots(chosen.heightMm) > MOST_PIXELS) {
      throw new InputException(
          "A figure may have up to 40 million pixels. Lower the resolution, or save it as PDF.");
    }
    usual = chosen;
    return Optional.of(chosen);
  }

  private static JTextField field(String name, double value) {
    JTextField field = Ui.named(Ui.field(""), name);
    field.setText(Text.plain(value));
    return field;
  }

  /** Dresses a plot for white paper while it is drawn, whatever the theme. */
  <T> T drawing(PlotPanel plot, Font font, Function<JFreeChart, T> draw) {
    JFreeChart chart = plot.getChart();
    RenderingHints hints = (RenderingHints) chart.getRenderingHints().clone();
    Runnable undash = dashed ? plot.dash() : () -> {};
    try {
      // Whole pixels would misplace the letters once the figure is scaled.
      chart
          .getRenderingHints()
          .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      chart.getTitle().setVisible(titled);
      return Theme.inPrint(
          font,
          () -> {
            ChartLook.apply(chart);
            return draw.apply(chart);
          });
    } finally {
      undash.run();
      chart.getTitle().setVisible(true);
      chart.setRenderingHints(hints);
      ChartLook.apply(chart);
    }
  }

  BufferedImage image(JFreeChart chart) {
    return chart.createBufferedImage(
        dots(widthMm), dots(heightMm), laidOut(widthMm), laidOut(heightMm), null);
  }

  String svg(JFreeChart chart) {
    return Svg.of(chart, (int) Math.round(laidOut(widthMm)), (int) Math.round(laidOut(heightMm)))
        .replaceFirst(" width=\"\\d+\"", " width=\"" + Text.plain(widthMm) + "mm\"")
        .replaceFirst(" height=\"\\d+\"", " height=\"" + Text.plain(heightMm) + "mm\"");
  }

  byte[] pdf(JFreeChart chart) {
    return Pdf.of(
        chart, new Rectangle2D.Double(0, 0, laidOut(widthMm), laidOut(heightMm)), pointsPerPixel());
  }

  /** Writes a PNG that carries its resolution, so that it is placed at its size. */
  void write(BufferedImage image, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String perMetre = String.valueOf(Math.round(1000 * dotsPerInch / MM_PER_INCH));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(resolution);
    metadata.mergeTree(root.getNodeName(), root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private int dots(double mm) {
    return (int) Math.round(mm / MM_PER_INCH * dotsPerInch);
  }

  /** A chart is laid out in the window's pixels, and then scaled until its font has the size. */
  private double laidOut(double mm) {
    return mm / MM_PER_INCH * POINTS_PER_INCH / pointsPerPixel();
  }

  private double pointsPerPixel() {
    return fontPoints / Theme.font(-1).getSize2D();
  }
}
