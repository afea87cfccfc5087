package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jfree.chart.JFreeChart;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.viewer.chart.Svg;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/**
 * The size of a saved figure on paper, and its resolution. Its text is 8 to 10 points at any size.
 */
record FigureSize(double widthMm, double heightMm, int dotsPerInch) {
  private static final double MM_PER_INCH = 25.4;

  /** What a chart takes for an inch when it lays itself out. */
  private static final double PIXELS_PER_INCH = 96;

  private static final double MOST_PIXELS = 40e6;

  /** The last that was chosen. It belongs to the event thread. */
  private static FigureSize usual = new FigureSize(170, 110, 300);

  FigureSize {
    if (!(Math.min(widthMm, heightMm) >= 40
        && Math.max(widthMm, heightMm) <= 1000
        && dotsPerInch >= 50
        && dotsPerInch <= 2400)) {
      throw new InputException(
          "A figure is from 40 to 1000 mm each way, at 50 to 2400 dots per inch. Choose another"
              + " size.");
    }
    if (widthMm * heightMm * Math.pow(dotsPerInch / MM_PER_INCH, 2) > MOST_PIXELS) {
      throw new InputException(
          "A figure may have up to 40 million pixels. Lower the resolution, or save it as SVG.");
    }
  }

  /** Asks the user. A drawing has no resolution, and is not asked for one. */
  static Optional<FigureSize> ask(Desk desk, boolean raster) {
    JTextField width = Ui.named(Ui.field(""), "Width (mm)");
    JTextField height = Ui.named(Ui.field(""), "Height (mm)");
    JTextField dots = Ui.named(Ui.field(""), "Dots per inch");
    width.setText(Text.plain(usual.widthMm));
    height.setText(Text.plain(usual.heightMm));
    dots.setText(String.valueOf(usual.dotsPerInch));
    Form form = new Form();
    form.fields(raster ? new JComponent[] {width, height, dots} : new JComponent[] {width, height});
    form.with(Ui.muted("A journal's column is about 85 mm wide, and its page 170."));
    JPanel sized = Ui.around(form);
    sized.setPreferredSize(new Dimension(UIScale.scale(400), form.getPreferredSize().height));
    if (!desk.dialogs.accept("Size of the figure", sized, "Choose the file…")) {
      return Optional.empty();
    }
    FigureSize chosen =
        new FigureSize(
            Typed.number(width.getText(), "the width"),
            Typed.number(height.getText(), "the height"),
            raster
                ? Typed.count(dots.getText(), "the resolution", usual.dotsPerInch)
                : (int) PIXELS_PER_INCH);
    usual = raster ? chosen : usual;
    return Optional.of(chosen);
  }

  BufferedImage image(JFreeChart chart) {
    return chart.createBufferedImage(
        (int) Math.round(widthMm / MM_PER_INCH * dotsPerInch),
        (int) Math.round(heightMm / MM_PER_INCH * dotsPerInch),
        laidOut(widthMm),
        laidOut(heightMm),
        null);
  }

  String svg(JFreeChart chart) {
    return Svg.of(chart, laidOut(widthMm), laidOut(heightMm))
        .replaceFirst(" width=\"\\d+\"", " width=\"" + Text.plain(widthMm) + "mm\"")
        .replaceFirst(" height=\"\\d+\"", " height=\"" + Text.plain(heightMm) + "mm\"");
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

  private static int laidOut(double mm) {
    return UIScale.scale((int) Math.round(mm / MM_PER_INCH * PIXELS_PER_INCH));
  }
}
