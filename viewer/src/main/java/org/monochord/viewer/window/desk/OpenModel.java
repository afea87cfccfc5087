package org.monochord.viewer.window.desk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.monochord.core.study.Instrument;
import org.monochord.models.file.ModelFile;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Pairing;
import org.monochord.workflow.Workflow;

/** A model that the window has read, and the file that it came from. */
public record OpenModel(Path path, ModelFile file, Outcome<?> opened) {
  public static OpenModel read(Path path) {
    ModelFile file = ModelFile.read(path);
    return new OpenModel(path, file, Workflow.of(file.instrument()).open(file));
  }

  /** The model's parameters, if they are of this type. */
  public <M> Optional<M> as(Class<M> type) {
    return Optional.<Object>of(opened.result()).filter(type::isInstance).map(type::cast);
  }

  /** What legends call some models. */
  public static List<String> namesOf(List<OpenModel> models) {
    return Pairing.namesOf(models.stream().map(OpenModel::path).toList());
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
