package org.monochord.viewer.window.plots;

import java.awt.Color;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.controls.Theme;

/** The versions of a sound that the window sets against one another. */
public enum Source {
  MEASURED("Measured"),
  MODEL("Model"),
  RESIDUAL("Residual"),
  SECOND_MODEL("Model 2"),
  SECOND_RESIDUAL("Residual 2");

  private final String label;

  Source(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public Color color() {
    return switch (this) {
      case MEASURED -> Charts.GREY;
      case MODEL -> Theme.accent();
      case RESIDUAL -> Theme.warning();
      case SECOND_MODEL -> Theme.current().ink(Charts.BASELINE);
      case SECOND_RESIDUAL -> Charts.CEILING;
    };
  }

  public boolean isResidual() {
    return this == RESIDUAL || this == SECOND_RESIDUAL;
  }
}
