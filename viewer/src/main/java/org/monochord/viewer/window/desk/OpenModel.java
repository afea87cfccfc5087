package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import org.monochord.core.study.Instrument;
import org.monochord.models.file.ModelFile;
import org.monochord.viewer.window.controls.Ui;

/** A model that the window has read, and the file that it came from. */
public record OpenModel(Path path, ModelFile file) {
  public static OpenModel read(Path path) {
    return new OpenModel(path, ModelFile.read(path));
  }

  public Instrument instrument() {
    return file.instrument();
  }

  public String name() {
    return Ui.nameOf(path);
  }

  /** The name and the recipe. */
  public String title() {
    return name() + " (" + file.provenance().recipe() + ")";
  }
}
