package org.monochord.viewer.window.frame;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JPanel;
import org.monochord.core.study.Instrument;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.imports.ImportForm;

/** The first view: the ways to begin and the recent files, or the import form. */
final class StartView extends JPanel {
  private static final int COLUMN_WIDTH = 470;

  private final Desk desk;
  private final Opener opener;
  private final Form recent = new Form();
  private final JPanel welcome = Ui.clear(new GridBagLayout());

  StartView(Desk desk, Opener opener) {
    super(new BorderLayout());
    this.desk = desk;
    this.opener = opener;
    Form begin =
        new Form()
            .with(Ui.section("Begin"))
            .with(
                way(
                    Ui.primary("Try the demo", () -> opener.demo(Instrument.STRING)),
                    "Simulate a string, fit it and compare."))
            .with(
                way(
                    Ui.button("Try a piano demo", () -> opener.demo(Instrument.PIANO)),
                    "The same for three keys of a piano."))
            .with(way(Ui.button("Open study…", opener::chooseStudy), "A folder of takes."))
            .with(
                way(
                    Ui.button("Open model…", opener::chooseModel),
                    "A fitted string, guitar or piano."))
            .with(
                way(
                    Ui.button("Import recordings…", opener::chooseRecordings),
                    "Audio files, a CSV list or an SFZ."))
            .with(
                way(
                    Ui.button("New string study…", () -> opener.createStudy(Instrument.STRING)),
                    "Record plucks through the pickups."))
            .with(
                way(
                    Ui.button("New piano study…", () -> opener.createStudy(Instrument.PIANO)),
                    "Record notes played over MIDI."));
    JPanel cards = Ui.clear(new GridLayout(1, 2, UIScale.scale(16), 0));
    cards.add(Ui.card(begin));
    cards.add(Ui.card(Ui.scrolling(recent)));
    cards.setPreferredSize(
        new Dimension(
            UIScale.scale(2 * COLUMN_WIDTH), begin.getPreferredSize().height + UIScale.scale(30)));
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = 0;
    place.fill = GridBagConstraints.HORIZONTAL;
    welcome.add(Ui.styled(Ui.label("Monochord"), "title"), place);
    welcome.add(
        Ui.muted(
            "Record a string, a guitar or a piano, fit a playable model, and see how close it is."),
        place);
    place.insets = UIScale.scale(new Insets(20, 0, 0, 0));
    welcome.add(cards, place);
    welcome.add(
        Ui.muted(
            "You can also drop a study, a model, a rig file or recordings anywhere in this"
                + " window."),
        place);
    add(welcome);
    opener.onRecordings(
        files -> {
          Ui.fill(this, new ImportForm(desk, files, () -> Ui.fill(this, welcome)));
          desk.goTo(View.START);
        });
    desk.onPreferences(this::listRecent);
    listRecent();
  }

  private static JPanel way(JButton button, String explanation) {
    button.setPreferredSize(UIScale.scale(new Dimension(160, 32)));
    JPanel line = Ui.around(Ui.padded(Ui.muted(explanation), 0, 4));
    line.add(button, BorderLayout.WEST);
    return line;
  }

  private void listRecent() {
    recent.removeAll();
    recent.with(Ui.section("Recent"));
    for (String text : desk.preferences().recent()) {
      Path path = Path.of(text);
      JButton open = Ui.tool(new JButton());
      open.putClientProperty("html.disable", true);
      open.setText(Ui.nameOf(path));
      open.addActionListener(event -> opener.open(List.of(path)));
      JPanel line = Ui.around(Ui.muted(String.valueOf(path.getParent())));
      line.add(open, BorderLayout.WEST);
      recent.with(line);
    }
    if (desk.preferences().recent().isEmpty()) {
      recent.with(Ui.note("The studies and models that you open will be listed here."));
    }
    recent.revalidate();
    recent.repaint();
  }
}
