package org.monochord.viewer.window.frame;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes the files that are dropped on the window. */
final class FileDrop extends TransferHandler {
  private final Consumer<List<Path>> onDrop;

  FileDrop(Consumer<List<Path>> onDrop) {
    this.onDrop = onDrop;
  }

  @Override
  public boolean canImport(TransferSupport drop) {
    boolean files = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    // A move would have the file manager delete the originals.
    if (files && drop.isDrop()) {
      if ((drop.getSourceDropActions() & COPY) == 0) {
        return false;
      }
      drop.setDropAction(COPY);
    }
    return files;
  }

  @Override
  public boolean importData(TransferSupport drop) {
    try {
      List<?> files =
          (List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
      onDrop.accept(files.stream().map(file -> ((File) file).toPath()).toList());
      return true;
    } catch (UnsupportedFlavorException | IOException e) {
      return false;
    }
  }
}
