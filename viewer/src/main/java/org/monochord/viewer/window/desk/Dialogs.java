package org.monochord.viewer.window.desk;

import com.formdev.flatlaf.util.SystemFileChooser;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;

/**
 * Asks questions, and asks for files with the desktop's own dialog, starting where the last one
 * ended.
 */
public final class Dialogs {
  private final Component parent;
  private File folder = Path.of("").toAbsolutePath().toFile();

  Dialogs(Component parent) {
    this.parent = parent;
  }

  public Optional<Path> file(String title) {
    return open(chooser(title)).stream().findFirst();
  }

  public List<Path> files(String title) {
    SystemFileChooser chooser = chooser(title);
    chooser.setMultiSelectionEnabled(true);
    return open(chooser);
  }

  public Optional<Path> folder(String title) {
    SystemFileChooser chooser = chooser(title);
    chooser.setFileSelectionMode(SystemFileChooser.DIRECTORIES_ONLY);
    return open(chooser).stream().findFirst();
  }

  /** Asks for a name to write to. The dialog itself asks before a file is replaced. */
  public Optional<Path> save(String title, String suggestedName) {
    SystemFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(folder, suggestedName));
    return chosen(chooser, chooser.showSaveDialog(SwingUtilities.getRoot(parent))).stream()
        .findFirst();
  }

  /** Asks a question. Enter and Escape both answer no. */
  public boolean confirm(String title, String question, String yes, String no) {
    JScrollPane text = Ui.lines(4, new Paragraph(question));
    text.setPreferredSize(new Dimension(UIScale.scale(420), text.getPreferredSize().height));
    return ask(title, text, yes, no, no);
  }

  /** Shows a form until it is accepted or cancelled. */
  public boolean accept(String title, JComponent form, String yes) {
    JPanel sized = Ui.around(form);
    sized.setPreferredSize(new Dimension(UIScale.scale(460), form.getPreferredSize().height));
    return ask(title, sized, yes, "Cancel", yes);
  }

  private boolean ask(String title, JComponent content, String yes, String no, String usual) {
    return JOptionPane.showOptionDialog(
            SwingUtilities.getRoot(parent),
            content,
            title,
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.PLAIN_MESSAGE,
            null,
            new String[] {yes, no},
            usual)
        == 0;
  }

  private SystemFileChooser chooser(String title) {
    SystemFileChooser chooser = new SystemFileChooser(folder);
    chooser.setDialogTitle(title);
    return chooser;
  }

  private List<Path> open(SystemFileChooser chooser) {
    return chosen(chooser, chooser.showOpenDialog(SwingUtilities.getRoot(parent)));
  }

  private List<Path> chosen(SystemFileChooser chooser, int answer) {
    if (answer != SystemFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    List<File> files =
        chooser.isMultiSelectionEnabled()
            ? List.of(chooser.getSelectedFiles())
            : List.of(chooser.getSelectedFile());
    folder = Objects.requireNonNullElse(files.get(0).getParentFile(), folder);
    return files.stream().map(File::toPath).toList();
  }
}
