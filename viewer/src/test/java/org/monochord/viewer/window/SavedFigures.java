package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.monochord.viewer.window.plots.PlotPanel;

/** Saves plots of the take that {@link StringDay} has open, and reads the files. */
final class SavedFigures {
  private SavedFigures() {}

  static void check(Pilot pilot) throws IOException {
    pilot.tab("Spectrograms");
    pilot.menu("Save plot as SVG…");
    pilot.press("Choose the file…");
    pilot.answer(pilot.folder.resolve("plot.svg"));
    assertThat(Files.readString(pilot.folder.resolve("plot.svg")))
        .contains("width=\"170mm\"", "Residual (kHz)", "data:image/png;base64");

    pilot.tab("SNR");
    pilot.settle();
    PlotPanel overTime = pilot.all(PlotPanel.class).get(1);
    pilot.click(overTime, () -> StringDay.at(overTime, 500));
    pilot.menu("Save plot as PDF…");
    pilot.type("Font (points)", "7,5");
    pilot.press("With the title");
    pilot.look("figure-style");
    pilot.press("Choose the file…");
    pilot.answer(pilot.folder.resolve("snr"));
    try (PDDocument pdf = Loader.loadPDF(pilot.folder.resolve("snr.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth())
          .isCloseTo(170 / 25.4f * 72, within(0.01f));
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("Linear ceiling")
          .doesNotContain("pluck-3");
    }
    assertThat(overTime.getChart().getTitle().isVisible()).isTrue();
  }
}
