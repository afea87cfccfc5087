import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Stands in for a virus scanner: until it is killed, it has each file open nearly all the time. */
final class Scanner {
  private static final int HOLD_MILLIS = 1000;
  private static final int GAP_MILLIS = 50;

  public static void main(String[] files) {
    for (String file : files) {
      new Thread(() -> scan(file)).start();
    }
    System.out.println("started");
  }

  private static void scan(String file) {
    for (boolean held = false; ; pause(GAP_MILLIS)) {
      // This class opens a file as most Windows programs do, so that it cannot be replaced.
      try (InputStream in = new FileInputStream(file)) {
        in.readAllBytes();
        if (!held) {
          System.out.println("held " + file);
          held = true;
        }
        pause(HOLD_MILLIS);
      } catch (IOException notYet) {
        // The study is still to be made.
      }
    }
  }

  private static void pause(int millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
