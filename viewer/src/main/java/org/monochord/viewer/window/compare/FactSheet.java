package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.UIScale;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.desk.OpenModel;

/** The warnings about the open take, and its scores in a column for each model. */
final class FactSheet {
  private FactSheet() {}

  static List<String> warningsOf(List<TakeResult> results) {
    return results.stream().flatMap(result -> result.warnings().stream()).distinct().toList();
  }

  static JComponent of(List<OpenModel> models, List<TakeResult> results) {
    List<Form> columns = List.of(new Form(), new Form());
    for (int index = 0; index < results.size(); index++) {
      List<JPanel> groups = groupsOf(results.get(index));
      if (results.size() > 1) {
        columns.get(index).with(Ui.note(TakeTabs.nameOf(index) + ": " + models.get(index).title()));
      }
      for (int g = 0; g < groups.size(); g++) {
        columns.get(results.size() > 1 ? index : 2 * g / groups.size()).with(groups.get(g));
      }
    }
    JPanel table = Ui.clear(new GridLayout(1, 0, UIScale.scale(40), 0));
    columns.forEach(table::add);
    Form sheet = Ui.padded(new Form().with(table), 4, 8);
    warningsOf(results).forEach(warning -> sheet.with(Ui.warning(Messages.worded(warning))));
    return Ui.scrolling(sheet);
  }

  private static List<JPanel> groupsOf(TakeResult result) {
    List<JPanel> groups = new ArrayList<>();
    for (TakeResult.Fact fact : result.facts()) {
      if (fact.value().isEmpty()) {
        groups.add(Ui.clear(new GridLayout(0, 1)));
      }
      groups
          .get(groups.size() - 1)
          .add(
              fact.value().isEmpty()
                  ? Ui.heading(fact.name())
                  : Ui.line(Ui.muted(fact.name()), Ui.named(Ui.label(fact.value()), fact.name())));
    }
    return groups;
  }
}
