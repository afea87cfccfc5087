package org.monochord.viewer.window.plots;

import java.awt.image.BufferedImage;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.monochord.core.io.AtomicFiles;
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
      FigureSize.ask(desk, this == PNG)
          .ifPresent(size -> Saving.ask(desk, fileName, () -> onWhite(plot.getChart(), size)));
    }
  }

  private Saving.Writing onWhite(JFreeChart chart, FigureSize size) {
    try {
      return Theme.inPrint(
          () -> {
            ChartLook.apply(chart);
            if (this == SVG) {
              String text = size.svg(chart);
              return (file, progress) -> AtomicFiles.writeText(file, text);
            }
            BufferedImage image = size.image(chart);
            return (file, progress) -> AtomicFiles.write(file, out -> size.write(image, out));
          });
    } finally {
      ChartLook.apply(chart);
    }
  }
}
