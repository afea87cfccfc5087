package org.monochord.viewer.window.desk;

/** The window's views, in the order of a day's work. */
public enum View {
  START("Start"),
  RECORD("Record"),
  MEASURE("Measure"),
  FIT("Fit"),
  COMPARE("Compare"),
  PLAY("Play");

  private final String title;

  View(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
