package org.monochord.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The refusals are those of the JDK on Windows; {@code .ci/windows} meets real ones. */
class RenamesTest {
  private static final Path INDEX = Path.of("study.json");
  private final Deque<IOException> refusals = new ArrayDeque<>();

  @Test
  void aReaderIsOutwaited() throws IOException {
    refusals.addAll(
        List.of(new AccessDeniedException("a"), new FileSystemException("a", "b", "in use")));
    Renames.outwait(this::attempt, INDEX, Duration.ofMinutes(1));
    assertThat(refusals).isEmpty();
  }

  @Test
  void aReaderThatStaysIsNamed() {
    refusals.add(new AccessDeniedException("a"));
    assertThatThrownBy(() -> Renames.outwait(this::attempt, INDEX, Duration.ofNanos(-1)))
        .hasMessageContaining("study.json is held open by another program");
  }

  @Test
  void aLastingFaultIsNotWaitedFor() {
    refusals.add(new NoSuchFileException("a"));
    assertThatThrownBy(() -> Renames.outwait(this::attempt, INDEX, Duration.ofMinutes(1)))
        .isInstanceOf(NoSuchFileException.class);
  }

  private void attempt() throws IOException {
    if (!refusals.isEmpty()) {
      throw refusals.remove();
    }
  }
}
