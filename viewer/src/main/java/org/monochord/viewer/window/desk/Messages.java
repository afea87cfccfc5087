package org.monochord.viewer.window.desk;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.InputException;
import org.monochord.core.Warning;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;

/** The part of the status bar that shows an error or warnings until it is dismissed. */
public final class Messages extends JPanel {
  private static final int MOST_WARNINGS = 200;

  private final JLabel kind = Ui.heading("");
  private final Paragraph text = new Paragraph("");

  Messages() {
    super(new BorderLayout(UIScale.scale(12), 0));
    Ui.padded(Ui.named(this, "Message"), 2, 10);
    add(kind, BorderLayout.WEST);
    add(Ui.lines(2, text));
    add(
        Ui.row(
            Ui.small(Ui.button("Show all", this::showAll)),
            Ui.small(Ui.button("Dismiss", this::clear))),
        BorderLayout.EAST);
    clear();
  }

  /** Says what went wrong in words for the user, never with a stack trace. */
  public static String explain(Throwable failure) {
    if (System.getenv("MONOCHORD_DEBUG") != null) {
      failure.printStackTrace(System.err);
    }
    if (failure instanceof OutOfMemoryError) {
      return "Monochord ran out of memory. Close the second model, or start with more, such as"
          + " JAVA_OPTS=-Xmx4g.";
    }
    if (failure instanceof InvalidPathException path) {
      return path.getInput() + " cannot be the name of a file. Choose another.";
    }
    boolean expected =
        failure instanceof InputException
            || failure instanceof RigException
            || failure instanceof UncheckedIOException;
    return expected
        ? String.valueOf(failure.getMessage())
        : "This failed because of a fault in Monochord ("
            + failure
            + "). Your files are as they were. Start with MONOCHORD_DEBUG=1 to see where.";
  }

  /** A message with its remedy in the window's words, where the command line names a flag. */
  public static String worded(String message) {
    Warning warning = Warning.of(message);
    return warning.remedy() == null
        ? message
        : warning.text()
            + switch (warning.remedy()) {
              case AS_TRACKS ->
                  " If each file is one pickup, import them as the pickups of one pluck.";
              case AS_PLUCKS -> " If each file is a pluck, import them as plucks.";
              case CHOOSE_CHANNELS -> " Name the pickups' channels in the import form.";
              case GIVE_RATE -> " Give the sample rate in the import form.";
              case CHOOSE_VARIABLE -> " Name the arrays or columns to take in the import form.";
              case GIVE_NOTE -> " If you know the note, give it in the import form.";
              case RESCUE -> " To keep what is there, tick Rescue in the import form.";
              case TRANSPOSE -> " Transpose the notes in the import form.";
              case CHOOSE_MICROPHONE -> " Name another microphone in the import form.";
              case EXCLUDE -> " Select each odd take in the list, and press Exclude.";
              default -> "";
            };
  }

  public void error(String message) {
    show("Error", "error", worded(message));
  }

  public void warn(List<String> warnings) {
    if (!warnings.isEmpty()) {
      int more = warnings.size() - MOST_WARNINGS;
      show(
          warnings.size() == 1 ? "Warning" : warnings.size() + " warnings",
          "warning",
          warnings.stream()
                  .limit(MOST_WARNINGS)
                  .map(Messages::worded)
                  .collect(Collectors.joining("\n"))
              + (more > 0 ? "\nAnd " + more + " more." : ""));
    }
  }

  public void clear() {
    setVisible(false);
  }

  private void showAll() {
    JScrollPane pane = Ui.lines(16, new Paragraph(text.getText().replace("\n", "\n\n")));
    pane.setPreferredSize(new Dimension(UIScale.scale(600), pane.getPreferredSize().height));
    JOptionPane.showMessageDialog(getRootPane(), pane, kind.getText(), JOptionPane.PLAIN_MESSAGE);
  }

  private void show(String title, String style, String message) {
    Ui.styled(this, style);
    kind.setText(title);
    text.setText(message);
    setVisible(true);
  }
}
