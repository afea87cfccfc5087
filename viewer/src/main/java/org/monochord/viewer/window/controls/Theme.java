package org.monochord.viewer.window.controls;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Font;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.Charts;

/** The light and the dark look, and the colours that painting code takes from the current one. */
public enum Theme {
  LIGHT,
  DARK;

  /** The light look's colours, for a figure that is saved from the dark one. */
  private static final Map<String, Color> IN_PRINT =
      Map.of(
          "Monochord.paper",
          Color.WHITE,
          "Monochord.rule",
          new Color(0xD0D4D9),
          "Monochord.muted",
          new Color(0x44494F),
          "Label.foreground",
          Color.BLACK);

  /** The font of the figure that is being saved, if one is. It belongs to the event thread. */
  private static @Nullable Font printing;

  /** Each colour of the report's charts, and its stand-in on dark paper. */
  private static final Map<Color, Color> ON_DARK =
      Map.of(
          Charts.MEASURED,
          new Color(0xE4E6E9),
          Charts.MODEL,
          new Color(0x4BA9E8),
          Charts.RESIDUAL,
          new Color(0xF08235),
          Charts.BASELINE,
          new Color(0x25BE92),
          Charts.color(5),
          new Color(0xF0E442));

  /**
   * Makes the fonts and the colour files known. It reads files, so call it before the event thread
   * starts.
   */
  public static void prepare() {
    FlatInterFont.install();
    FlatLaf.setPreferredFontFamily(FlatInterFont.FAMILY);
    FlatLaf.setPreferredSemiboldFontFamily(FlatInterFont.FAMILY_SEMIBOLD);
    FlatLaf.registerCustomDefaultsSource(Theme.class.getPackageName());
  }

  public static Theme current() {
    return FlatLaf.isLafDark() && printing == null ? DARK : LIGHT;
  }

  /** Does some painting in the colours for white paper, whatever the theme. */
  public static <T> T inPrint(Font font, Supplier<T> painting) {
    printing = font;
    try {
      return painting.get();
    } finally {
      printing = null;
    }
  }

  public void install() {
    FlatLaf.setup(this == DARK ? new FlatDarkLaf() : new FlatLightLaf());
    FlatLaf.updateUI();
  }

  /** Returns this theme's version of a chart colour of either theme. */
  public Color ink(Color color) {
    for (Map.Entry<Color, Color> pair : ON_DARK.entrySet()) {
      if (color.equals(pair.getKey()) || color.equals(pair.getValue())) {
        return this == DARK ? pair.getValue() : pair.getKey();
      }
    }
    return color;
  }

  public static Color paper() {
    return color("Monochord.paper");
  }

  public static Color rule() {
    return color("Monochord.rule");
  }

  public static Color muted() {
    return color("Monochord.muted");
  }

  public static Color text() {
    return color("Label.foreground");
  }

  public static Color accent() {
    return current().ink(Charts.MODEL);
  }

  public static Color warning() {
    return current().ink(Charts.RESIDUAL);
  }

  public static Color faded(Color color, int alpha) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha);
  }

  /** The window's font, some points larger or smaller. */
  public static Font font(int change) {
    Font base = printing == null ? UIManager.getFont("Label.font") : printing;
    return base.deriveFont(base.getSize2D() + UIScale.scale(change));
  }

  public static Font headingFont() {
    return printing == null ? UIManager.getFont("semibold.font") : font(1);
  }

  /** A plain colour: Swing would replace the look's own kind whenever the theme changes. */
  private static Color color(String key) {
    return printing != null
        ? Objects.requireNonNull(IN_PRINT.get(key))
        : new Color(UIManager.getColor(key).getRGB());
  }
}
