package org.monochord.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.Workers;
import org.monochord.testkit.Jvm;

class StagedFolderTest {
  @TempDir Path folder;

  /** Exits as Ctrl-C would, while two workers keep writing. */
  static final class Interrupted {
    private Interrupted() {}

    public static void main(String[] args) {
      // Another hook, such as a rig's, gives the workers time to write again after the sweep.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> LockSupport.parkNanos(300_000_000)));
      try {
        StagedFolder.write(Path.of(args[0]), Interrupted::writeForever);
      } catch (CancellationException stopped) {
        // Any other exception is printed, which fails the test.
      }
    }

    private static Path writeForever(Path staging) {
      AtomicFiles.writeText(staging.resolve("index.html"), "new");
      Workers.forEach(
          List.of("plots/a", "plots/b"),
          2,
          count -> {},
          name -> {
            new Thread(() -> System.exit(0)).start();
            while (!Thread.currentThread().isInterrupted()) {
              AtomicFiles.writeText(staging.resolve(name), "plot");
              LockSupport.parkNanos(20_000_000);
            }
          });
      return staging;
    }
  }

  @Test
  void anExitLeavesTheEarlierFilesAndNothingElse() throws IOException, InterruptedException {
    Path index = Files.writeString(folder.resolve("index.html"), "old");
    Jvm.Ended child = Jvm.run(Jvm.of(List.of(), Interrupted.class, folder));
    assertThat(child.exitCode()).as(child.output()).isZero();
    assertThat(folder.toFile().list()).containsExactly("index.html");
    assertThat(index).hasContent("old");
    assertThat(child.output()).doesNotContain("Exception");
  }

  @Test
  void whatAKillLeftIsSweptAndARunningCommandIsLeftAlone() {
    Path dead = folder.resolve(".writing-" + UUID.randomUUID());
    AtomicFiles.writeText(dead.resolve("plots/a.svg"), "half");
    AtomicFiles.writeText(folder.resolve(".writing-notes/mine.txt"), "mine");
    StagedFolder.write(
        folder,
        outer -> {
          AtomicFiles.writeText(outer.resolve("a.csv"), "a");
          return StagedFolder.write(folder, inner -> write(inner, "b"));
        });
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".writing-notes", ".monochord-files", "a.csv", "pickups.csv");
  }

  @Test
  void aTableIsReplacedOnlyIfItsChecksumShowsItToBeOurs() {
    String ours = "pickup,position,gain\n1,0.1,1\n";
    for (String theirs : List.of("pickup,position\n1,0.091\n", ours.replace("0.1", "0.2"))) {
      write(folder, theirs);
      assertThatThrownBy(() -> StagedFolder.write(folder, staging -> write(staging, ours)))
          .hasMessageContaining("pickups.csv was not written by Monochord");
      assertThat(folder.resolve("pickups.csv")).hasContent(theirs);
    }
  }

  private static Path write(Path into, String text) {
    AtomicFiles.writeText(into.resolve("pickups.csv"), text);
    return into;
  }
}
