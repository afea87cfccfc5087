package org.monochord.viewer.window.plots;

import java.awt.Color;
import org.monochord.viewer.window.controls.Theme;

/** The three versions of a sound that the window sets against one another. */
public enum Source {
  MEASURED("Measured"),
  MODEL("Model"),
  RESIDUAL("Residual");

  /** Grey, so that the model's line stands out where it is drawn over the measurement. */
  private static final Color GREY = new Color(0x9AA0A8);

  private final String label;

  Source(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public Color color() {
    return switch (this) {
      case MEASURED -> GREY;
      case MODEL -> Theme.accent();
      case RESIDUAL -> Theme.warning();
    };
  }
}
