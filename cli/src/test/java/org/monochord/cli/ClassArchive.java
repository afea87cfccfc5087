package org.monochord.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.SharedData;

/**
 * An archive of the classes that {@code record} loads, which takes a third off each child's start.
 */
final class ClassArchive {
  private static final Predicate<String> JAR = entry -> entry.endsWith(".jar");

  private ClassArchive() {}

  /** A JVM that cannot use the archive starts without it. */
  static List<String> options() {
    Path archive = Once.folder("classes", ClassArchive::dump).resolve("classes.jsa");
    return List.of(
        "-Xlog:disable", "-XX:SharedArchiveFile=" + archive, "-cp", classPath(entry -> true));
  }

  private static void dump(Path folder) throws IOException, InterruptedException {
    Path loaded = folder.resolve("loaded");
    Jvm.run(
        Jvm.of(
            List.of("-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=" + loaded),
            Main.class,
            "record",
            "string",
            folder.resolve("study"),
            "--rig",
            SharedData.projectRoot().resolve("cli/src/test/resources/format-1/string-rig.toml"),
            "--takes",
            1));
    Jvm.run(
        Jvm.of(
                List.of(
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=" + loaded,
                    "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa"),
                    "-cp",
                    classPath(JAR)),
                Main.class)
            .directory(folder.toFile()));
  }

  /** Only jars can be archived, and they must come first. */
  private static String classPath(Predicate<String> wanted) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(wanted)
        .sorted(Comparator.comparing(entry -> !JAR.test(entry)))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
