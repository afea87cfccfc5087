package org.monochord.viewer.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.FontMetrics;
import java.awt.GraphicsEnvironment;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.Objects;
import javax.swing.text.StyleContext;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;

/** Draws a chart as a PDF of one page, in vectors, with its font embedded. */
@API(status = API.Status.INTERNAL)
public final class Pdf {
  /** PDFBox carries this font, which has the widths of Arial. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private Pdf() {}

  /** The font that a chart must have for its text to stay text. */
  public static Font font(int size) {
    try (InputStream in = fontFile()) {
      Font own = Font.createFont(Font.TRUETYPE_FONT, in);
      GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(own);
      // This way of naming it lets the system's fonts supply any letter that it lacks.
      return new StyleContext().getFont(own.getFamily(), Font.PLAIN, size);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Lays the chart out in an area, and puts that on a page with so many points to each unit. */
  public static byte[] of(JFreeChart chart, Rectangle2D area, double pointsPerUnit) {
    float scale = (float) pointsPerUnit;
    try (PDDocument document = new PDDocument();
        InputStream in = fontFile();
        Lettering lettering = new Lettering(PDType0Font.load(document, in))) {
      PdfBoxGraphics2D canvas =
          new PdfBoxGraphics2D(document, (float) area.getWidth(), (float) area.getHeight());
      canvas.setFontTextDrawer(lettering);
      TextUtils.setUseDrawRotatedStringWorkaround(false);
      chart.draw(canvas, area);
      canvas.dispose();
      PDPage page =
          new PDPage(
              new PDRectangle(scale * (float) area.getWidth(), scale * (float) area.getHeight()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(scale, scale));
        content.drawForm(canvas.getXFormObject());
      }
      document.getDocumentInformation().setCreator("Monochord");
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream fontFile() {
    return Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT), FONT);
  }

  /** Text with a letter that the font lacks is drawn as outlines. */
  private static final class Lettering extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    Lettering(PDFont embedded) {
      this.embedded = embedded;
    }

    @Override
    protected boolean hasDynamicFontMapping() {
      return true;
    }

    @Override
    protected PDFont mapFont(Font font, IFontTextDrawerEnv env) {
      return embedded;
    }

    @Override
    public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv env) {
      return env.getCalculationGraphics().getFontMetrics(font);
    }

    @Override
    public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env)
        throws IOException {
      try {
        for (char letter = text.first(); letter != CharacterIterator.DONE; letter = text.next()) {
          embedded.encode(String.valueOf(letter));
        }
        return true;
      } catch (IllegalArgumentException lacking) {
        return false;
      } finally {
        text.first();
      }
    }
  }
}
