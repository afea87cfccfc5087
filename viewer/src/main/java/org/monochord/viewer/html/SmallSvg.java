package org.monochord.viewer.html;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.monochord.core.Text;

/** Shrinks a plot for a report, which may hold a thousand. */
final class SmallSvg {
  private static final Pattern PNG = Pattern.compile("data:image/png;base64,([^\"]*)");

  /** What the root says already, or changes nothing. The first clip is the whole picture. */
  private static final Pattern NEEDLESS =
      Pattern.compile(
          " clip-path=\"url\\(#clipPath1\\)\"| xml:space=\"preserve\"|"
              + " text-rendering=\"optimizeLegibility\"|\n"
              + "(?=/?>)|(?<!fill-opacity=\"1\") font-family=\"[^\"]*\"");

  private static final Pattern FINE_PLACE =
      Pattern.compile("( (?:[xy][12]?|width|height)=\"-?\\d+\\.\\d)\\d+");
  private static final Pattern LONG_LINE = Pattern.compile(" d=\"M([-\\d. L]{2000,})\"");

  /** A colour scale is drawn as a stack of some ninety strips. */
  private static final Pattern STRIPS = Pattern.compile("(?:<rect fill=\"rgb[^>]*>){40,}+");

  private static final Pattern STRIP =
      Pattern.compile(
          "fill=\"([^\"]*)\" height=\"([\\d.]+)\" stroke=\"none\" (width=\"[^\"]*\" x=\"[^\"]*\")"
              + " y=\"([\\d.]+)\"");
  private static final int GRADIENT_STEPS = 12;
  private static final float JPEG_QUALITY = 0.6f;

  private SmallSvg() {}

  static boolean holdsPicture(String svg) {
    return svg.contains("<image ");
  }

  static String of(String svg) {
    String plain = FINE_PLACE.matcher(NEEDLESS.matcher(svg).replaceAll("")).replaceAll("$1");
    String thin =
        LONG_LINE.matcher(plain).replaceAll(line -> " d=\"" + thinned(line.group(1)) + "\"");
    String smooth = STRIPS.matcher(thin).replaceAll(strips -> gradient(strips.group()));
    return PNG.matcher(smooth).replaceAll(png -> "data:image/jpeg;base64," + jpeg(png.group(1)));
  }

  /** Keeps the highest and the lowest point of each column of pixels, as steps from the last. */
  private static String thinned(String line) {
    long[] tenths =
        Stream.of(line.strip().split("[ L]+"))
            .mapToLong(number -> Math.round(10 * Double.parseDouble(number)))
            .toArray();
    StringBuilder path = new StringBuilder("M" + tenths[0] / 10.0 + " " + tenths[1] / 10.0 + "l");
    int last = 0;
    for (int from = 2, to; from < tenths.length; from = to) {
      int lowest = from;
      int highest = from;
      for (to = from; to < tenths.length && tenths[to] / 10 == tenths[from] / 10; to += 2) {
        lowest = tenths[to + 1] < tenths[lowest + 1] ? to : lowest;
        highest = tenths[to + 1] > tenths[highest + 1] ? to : highest;
      }
      for (int kept : IntStream.of(lowest, highest).sorted().distinct().toArray()) {
        path.append(step(tenths[kept] - tenths[last]))
            .append(step(tenths[kept + 1] - tenths[last + 1]));
        last = kept;
      }
    }
    return path.toString();
  }

  /**
   * Returns one gradient for strips that are stacked from the bottom up, and any others as they
   * are.
   */
  private static String gradient(String strips) {
    List<MatchResult> all = STRIP.matcher(strips).results().toList();
    if (all.size() < GRADIENT_STEPS
        || all.stream().anyMatch(strip -> !strip.group(3).equals(all.get(0).group(3)))) {
      return strips;
    }
    double top = Double.parseDouble(all.get(all.size() - 1).group(4));
    double bottom =
        Double.parseDouble(all.get(0).group(4)) + Double.parseDouble(all.get(0).group(2));
    StringBuilder stops = new StringBuilder();
    for (int k = 0; k <= GRADIENT_STEPS; k++) {
      stops.append(
          Text.format(
              "<stop offset=\"%.2f\" stop-color=\"%s\"/>",
              (double) k / GRADIENT_STEPS,
              all.get(k * (all.size() - 1) / GRADIENT_STEPS).group(1)));
    }
    return Text.format(
        "<linearGradient id=\"scale\" x2=\"0\" y1=\"1\">%s</linearGradient><rect"
            + " fill=\"url(#scale)\" stroke=\"none\" %s y=\"%.1f\" height=\"%.1f\"/>",
        stops, all.get(0).group(3), top, bottom - top);
  }

  private static String step(long tenths) {
    long size = Math.abs(tenths);
    return (tenths < 0 ? "-" : " ")
        + (size % 10 == 0
            ? String.valueOf(size / 10)
            : (size < 10 ? "" : String.valueOf(size / 10)) + "." + size % 10);
  }

  /** A spectrogram is noisy, and takes five times the room without loss. */
  private static String jpeg(String png) {
    try {
      BufferedImage picture =
          ImageIO.read(
              new ByteArrayInputStream(
                  Base64.getMimeDecoder().decode(png.replaceAll("&#\\w+;", ""))));
      BufferedImage opaque =
          new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_RGB);
      opaque.getGraphics().drawImage(picture, 0, 0, null);
      ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
      ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
      JPEGImageWriteParam settings = new JPEGImageWriteParam(Locale.ROOT);
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(JPEG_QUALITY);
      settings.setOptimizeHuffmanTables(true);
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(jpeg)) {
        writer.setOutput(out);
        writer.write(null, new IIOImage(opaque, null, null), settings);
      } finally {
        writer.dispose();
      }
      return Base64.getEncoder().encodeToString(jpeg.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
