package org.monochord.core.study;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;

/** The folders of a study that hold recordings, which cannot be made again. */
@API(status = API.Status.INTERNAL)
public final class TakeFolders {
  private static final List<String> NAMES = List.of("takes", "passes");

  private TakeFolders() {}

  /** Tells whether a folder is one of them, or lies in one. */
  public static boolean include(Path folder) {
    Path study = folder.getParent();
    return study != null
        && ((NAMES.stream().anyMatch(folder::endsWith) && Study.exists(study)) || include(study));
  }
}
