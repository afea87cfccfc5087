package org.monochord.viewer.window.desk;

import com.formdev.flatlaf.util.SystemFileChooser;
import java.awt.Component;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Asks for files with the desktop's own dialog, starting where the last one ended. */
public final class FileDialogs {
  private final Component parent;
  private File folder = Path.of("").toAbsolutePath().toFile();

  FileDialogs(Component parent) {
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
    return chosen(chooser, chooser.showSaveDialog(parent)).stream().findFirst();
  }

  private SystemFileChooser chooser(String title) {
    SystemFileChooser chooser = new SystemFileChooser(folder);
    chooser.setDialogTitle(title);
    return chooser;
  }

  private List<Path> open(SystemFileChooser chooser) {
    return chosen(chooser, chooser.showOpenDialog(parent));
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
