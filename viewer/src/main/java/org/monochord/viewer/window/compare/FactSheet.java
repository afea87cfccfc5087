package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Tiles;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Messages;

/**
 * The open take's scores, a tile for each group and in it a column for each model; and its
 * warnings.
 */
final class FactSheet {
  private FactSheet() {}

  static List<String> warningsOf(List<TakeResult> results) {
    return results.stream().flatMap(result -> result.warnings().stream()).distinct().toList();
  }

  static JComponent of(List<TakeResult> results) {
    Map<String, Map<String, String[]>> groups = new LinkedHashMap<>();
    for (int model = 0; model < results.size(); model++) {
      String heading = "";
      for (TakeResult.Fact fact : results.get(model).facts()) {
        if (fact.value().isEmpty()) {
          heading = fact.name();
        } else {
          groups.computeIfAbsent(heading, any -> new LinkedHashMap<>())
                  .computeIfAbsent(fact.name(), any -> new String[results.size()])[model] =
              fact.value();
        }
      }
    }
    Tiles tiles = new Tiles();
    groups.forEach((heading, facts) -> tiles.add(tile(heading, facts, results.size())));
    Form sheet = Ui.padded(new Form().with(tiles), 2, 0);
    warningsOf(results).forEach(warning -> sheet.with(Ui.warning(Messages.worded(warning))));
    return sheet;
  }

  private static JPanel tile(String heading, Map<String, String[]> facts, int models) {
    JPanel grid = Ui.clear(new GridBagLayout());
    for (int model = 0; models > 1 && model < models; model++) {
      put(grid, Ui.muted(TakeTabs.nameOf(model)), model + 1, 0);
    }
    int row = 1;
    for (Map.Entry<String, String[]> fact : facts.entrySet()) {
      put(grid, Ui.muted(fact.getKey()), 0, row);
      for (int model = 0; model < models; model++) {
        String value = fact.getValue()[model];
        put(
            grid,
            value == null ? Ui.muted("–") : Ui.named(Ui.label(value), fact.getKey()),
            model + 1,
            row);
      }
      row++;
    }
    JPanel left = Ui.clear(new FlowLayout(FlowLayout.LEADING, 0, 0));
    left.add(grid);
    JPanel tile = Ui.styled(new JPanel(new BorderLayout()), "tile");
    tile.add(Ui.heading(heading), BorderLayout.NORTH);
    tile.add(left);
    return tile;
  }

  private static void put(JPanel grid, JLabel label, int column, int row) {
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = column;
    place.gridy = row;
    place.anchor = column == 0 ? GridBagConstraints.LINE_START : GridBagConstraints.LINE_END;
    place.insets = UIScale.scale(new Insets(5, column == 0 ? 0 : 14, 0, 0));
    grid.add(label, place);
  }
}
