package org.monochord.viewer.window;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.nio.file.Path;
import java.util.Arrays;

/** What a file manager hands to a window. */
record DraggedFiles(Path... files) implements Transferable {
  @Override
  public DataFlavor[] getTransferDataFlavors() {
    return new DataFlavor[] {DataFlavor.javaFileListFlavor};
  }

  @Override
  public boolean isDataFlavorSupported(DataFlavor flavor) {
    return DataFlavor.javaFileListFlavor.equals(flavor);
  }

  @Override
  public Object getTransferData(DataFlavor flavor) {
    return Arrays.stream(files).map(Path::toFile).toList();
  }
}
