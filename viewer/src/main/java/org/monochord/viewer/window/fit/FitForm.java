package org.monochord.viewer.window.fit;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.file.Provenance;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.workflow.FitChoices;
import org.monochord.workflow.FitSettings;
import org.monochord.workflow.Recipe;
import org.monochord.workflow.Workflow;

/** The settings of a fit. */
final class FitForm {
  private static final String AUTO = "auto";
  private static final String NONE = "none";
  private static final String CHOSEN = "chosen";

  private final Form form = new Form();
  private final Choice<Recipe<?>> recipe;
  private final Paragraph recipeNote = Ui.note("");
  private final Choice<String> holdOut;
  private final JPanel candidates = Ui.clear(new GridLayout(0, 1));
  private final Map<String, JCheckBox> boxes = new LinkedHashMap<>();
  private final JTextField keys = Ui.field("all, or such as C3-B4,A1");
  private final JTextField epochs = Ui.field("");
  private final JTextField learningRate = Ui.field("");
  private final JTextField nodes = Ui.field("");
  private final JTextField seed = Ui.field(String.valueOf(Provenance.DEFAULT_SEED));
  private final JTextField output = Ui.field("");

  private final Study study;
  private final FitChoices choices;

  FitForm(Desk desk, Study study) {
    this.study = study;
    choices = Workflow.choicesFor(study);
    holdOut =
        new Choice<>("Hold out", this::holdOutName, List.of(AUTO, NONE, CHOSEN), this::showFields);
    recipe = new Choice<>("Recipe", Recipe::name, choices.recipes(), this::recipeChosen);
    form.with(Ui.section("Fit a model"))
        .with(
            Ui.note(
                Ui.nameOf(study.folder())
                    + " has "
                    + Text.count(
                        study.takes().size(), study.instrument().isPlucked() ? "pluck" : "take")
                    + "."));
    form.field("Recipe", recipe);
    form.with(recipeNote);
    form.field("Hold out as a test", holdOut);
    form.with(candidates);
    form.field("Keys", keys).setVisible(choices.hasKeys());
    form.field("Most epochs", epochs);
    form.field("Learning rate", learningRate);
    form.field("Nodes", nodes);
    form.field("Seed", seed);
    form.field(
        "Model file",
        output,
        Ui.line(
            output,
            Ui.button(
                "Choose…",
                () ->
                    desk.dialogs
                        .save("Name the model", Ui.nameOf(usualOutput()))
                        .ifPresent(path -> output.setText(path.toString())))));
    form.with(
        Ui.note(
            "It goes beside the study unless you give a full path. No file is replaced: a number is"
                + " added to the name."));
    listCandidates();
    recipeChosen();
  }

  JComponent component() {
    return Ui.scrolling(form);
  }

  FitSettings settings() {
    String held = holdOut.chosen().orElseThrow();
    if (held.equals(CHOSEN)) {
      held =
          boxes.entrySet().stream()
              .filter(box -> box.getValue().isSelected())
              .map(Map.Entry::getKey)
              .collect(Collectors.joining(","));
    }
    return new FitSettings(
        recipe.chosen().orElseThrow().name(),
        held.isEmpty() ? NONE : held,
        keys.getText().isBlank() ? KeySet.all() : KeySet.parse(keys.getText()),
        Typed.count(seed.getText(), "the seed", (int) Provenance.DEFAULT_SEED),
        isGiven(epochs) ? Typed.count(epochs.getText(), "the epochs", 0) : null,
        isGiven(learningRate) ? Typed.number(learningRate.getText(), "the learning rate") : null,
        isGiven(nodes) ? Typed.count(nodes.getText(), "the nodes", 0) : null);
  }

  /** Fills the form with the settings of a fit in the study's log. */
  void use(Map<String, String> options) {
    choices.recipes().stream()
        .filter(each -> each.name().equals(options.get("recipe")))
        .forEach(recipe::choose);
    String held = options.getOrDefault("hold-out", AUTO).strip();
    List<String> listed = List.of(held.split("\\s*,\\s*", -1));
    boolean usual = held.equalsIgnoreCase(AUTO) || held.equalsIgnoreCase(NONE);
    holdOut.choose(usual ? held.toLowerCase(Locale.ROOT) : CHOSEN);
    boxes.forEach((name, box) -> box.setSelected(listed.contains(name)));
    Map.of(
            "keys",
            keys,
            "epochs",
            epochs,
            "learning-rate",
            learningRate,
            "nodes",
            nodes,
            "seed",
            seed)
        .forEach((option, field) -> field.setText(options.getOrDefault(option, "")));
    recipeChosen();
    if (!usual && !boxes.keySet().containsAll(listed)) {
      throw new InputException(
          "That fit held out "
              + held
              + ", and the list does not have all of those. Tick what to hold out.");
    }
  }

  Path output() {
    return output.getText().isBlank()
        ? usualOutput()
        : usualOutput().resolveSibling(output.getText().strip());
  }

  private void listCandidates() {
    boolean brief = choices.candidates().stream().allMatch(name -> name.length() <= 3);
    candidates.setLayout(new GridLayout(0, brief ? 4 : 1));
    choices
        .candidates()
        .forEach(
            name -> {
              JCheckBox box = new JCheckBox(name);
              box.setOpaque(false);
              boxes.put(name, box);
              candidates.add(box);
            });
  }

  private void recipeChosen() {
    Recipe<?> chosen = recipe.chosen().orElseThrow();
    recipeNote.setText(chosen.note());
    hint(epochs, chosen.epochs());
    hint(learningRate, chosen.learningRate());
    hint(nodes, chosen.nodes());
    hint(output, Ui.nameOf(usualOutput()));
    showFields();
  }

  private void showFields() {
    candidates.setVisible(holdOut.chosen().orElseThrow().equals(CHOSEN));
  }

  private String holdOutName(String choice) {
    return switch (choice) {
      case AUTO -> choices.autoHoldOut();
      case NONE -> "Nothing";
      default -> "These " + choices.heldOutUnits();
    };
  }

  private static boolean isGiven(JTextField field) {
    return field.getParent().isVisible() && !field.getText().isBlank();
  }

  private Path usualOutput() {
    return study
        .folder()
        .toAbsolutePath()
        .normalize()
        .resolveSibling(
            Ui.nameOf(study.folder()) + "-" + recipe.chosen().orElseThrow().name() + ".model");
  }

  /** A setting that has no default is not one of this recipe's. */
  private static void hint(JTextField field, @Nullable Object usual) {
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, String.valueOf(usual));
    field.getParent().setVisible(usual != null);
  }
}
