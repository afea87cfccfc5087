package org.monochord.testkit;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntConsumer;

/** Two pseudo-terminals joined by socat: a port for the product, and its far end for a test. */
public final class SerialCable implements AutoCloseable {
  private final Path port;
  private final Path farEnd;
  private final Process socat;
  private final OutputStream out;

  public SerialCable(Path folder) throws IOException {
    port = folder.resolve("port");
    farEnd = folder.resolve("far-end");
    socat =
        new ProcessBuilder(
                SharedData.program("socat"),
                "pty,raw,echo=0,link=" + port,
                "pty,raw,echo=0,link=" + farEnd)
            .start();
    Eventually.holds("socat", () -> Files.exists(port) && Files.exists(farEnd));
    out = new FileOutputStream(farEnd.toFile());
  }

  public Path port() {
    return port;
  }

  /** Hands each byte that the product sends to a listener, on another thread. */
  public void listen(IntConsumer listener) throws IOException {
    InputStream in = new FileInputStream(farEnd.toFile());
    Thread thread =
        new Thread(
            () -> {
              try (in) {
                for (int next = in.read(); next >= 0; next = in.read()) {
                  listener.accept(next);
                }
              } catch (IOException | UncheckedIOException unplugged) {
                // That is how a pseudo-terminal ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  /** Sends text to the product a byte at a time, so that its reads are partial. */
  public synchronized void send(String text) {
    try {
      for (byte next : text.getBytes(StandardCharsets.ISO_8859_1)) {
        out.write(next);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isPluggedIn() {
    return socat.isAlive();
  }

  public void unplug() {
    socat.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    unplug();
    out.close();
  }
}
