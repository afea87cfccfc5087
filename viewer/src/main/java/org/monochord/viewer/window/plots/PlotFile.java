package org.monochord.viewer.window.plots;

import java.awt.Font;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apiguardian.api.API;
import org.monochord.core.io.AtomicFiles;
import org.monochord.viewer.chart.Pdf;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Saving;

/**
 * The ways to save a plot. It is drawn on the event thread, which owns it, and written on another.
 */
@API(status = API.Status.INTERNAL)
public enum PlotFile {
  PNG("Save plot as PNG…"),
  SVG("Save plot as SVG…"),
  PDF("Save plot as PDF…"),
  CSV("Save numbers as CSV…");

  private final String command;

  PlotFile(String command) {
    this.command = command;
  }

  public String command() {
    return command;
  }

  public void save(PlotPanel plot, Desk desk) {
    String fileName = plot.fileName() + "." + name().toLowerCase(Locale.ROOT);
    if (this == CSV) {
      Saving.ask(desk, fileName, () -> plot.numbers()::write);
    } else {
      FigureStyle.ask(desk, this == PNG)
          .ifPresent(style -> Saving.ask(desk, fileName, () -> draw(plot, style)));
    }
  }

  Saving.Writing draw(PlotPanel plot, FigureStyle style) {
    Font usual = Theme.font(0);
    if (this == PNG) {
      BufferedImage image = style.drawing(plot, usual, style::image);
      return (file, progress) -> AtomicFiles.write(file, out -> style.write(image, out));
    }
    byte[] bytes =
        this == PDF
            ? style.drawing(plot, Pdf.font(usual.getSize()), style::pdf)
            : style.drawing(plot, usual, style::svg).getBytes(StandardCharsets.UTF_8);
    return (file, progress) -> AtomicFiles.write(file, out -> out.write(bytes));
  }
}
