package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import org.monochord.core.Text;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.desk.OpenModel;

/** The scores of the open take, model by model, and the warnings about it. */
final class FactSheet {
  private FactSheet() {}

  static JComponent of(List<OpenModel> models, List<TakeResult> results) {
    Form sheet = new Form();
    for (int index = 0; index < results.size(); index++) {
      sheet.with(new JSeparator());
      if (index < models.size()) {
        sheet.with(Ui.note(models.get(index).title()));
      }
      JPanel group = Ui.clear(new GridLayout(0, 1));
      for (TakeResult.Fact fact : results.get(index).facts()) {
        if (fact.value().isEmpty()) {
          group = Ui.clear(new GridLayout(0, 1, 0, UIScale.scale(2)));
          group.add(Ui.heading(fact.name()));
          sheet.with(group);
        } else {
          group.add(Ui.line(Ui.muted(fact.name()), Ui.named(Ui.label(fact.value()), fact.name())));
        }
      }
    }
    List<String> warnings =
        results.stream().flatMap(result -> result.warnings().stream()).distinct().toList();
    if (!warnings.isEmpty()) {
      sheet.with(new JSeparator()).with(Ui.heading(Text.count(warnings.size(), "warning")));
      warnings.forEach(warning -> sheet.with(Ui.note(Messages.worded(warning))));
    }
    JScrollPane pane = Ui.scrolling(sheet);
    sheet.setBorder(new ScaledEmptyBorder(0, 0, 0, 2));
    return pane;
  }
}
