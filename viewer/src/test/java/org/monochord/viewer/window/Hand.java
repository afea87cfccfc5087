package org.monochord.viewer.window;

import java.awt.AWTEvent;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * The X server's own mouse and keys. Each call returns when the window has had its event: {@link
 * Robot#waitForIdle} can stall for seconds under Xvfb.
 */
final class Hand {
  private final Robot robot;
  private final BlockingQueue<Integer> arrived = new LinkedBlockingQueue<>();
  private Point place = new Point(-1, -1);

  Hand(Robot robot) {
    this.robot = robot;
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(
            event -> arrived.add(event.getID()),
            AWTEvent.MOUSE_EVENT_MASK
                | AWTEvent.MOUSE_MOTION_EVENT_MASK
                | AWTEvent.MOUSE_WHEEL_EVENT_MASK
                | AWTEvent.KEY_EVENT_MASK);
  }

  void moveTo(int x, int y) {
    if (!place.equals(new Point(x, y))) {
      place = new Point(x, y);
      send(() -> robot.mouseMove(x, y), MouseEvent.MOUSE_MOVED, MouseEvent.MOUSE_DRAGGED);
    }
  }

  void pressButton() {
    send(() -> robot.mousePress(InputEvent.BUTTON1_DOWN_MASK), MouseEvent.MOUSE_PRESSED);
  }

  void releaseButton() {
    send(() -> robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK), MouseEvent.MOUSE_RELEASED);
  }

  void turnWheel(int notches) {
    send(() -> robot.mouseWheel(notches), MouseEvent.MOUSE_WHEEL);
  }

  /**
   * Presses some keys together and lets go at once: one that was held for a slow window would
   * repeat.
   */
  void strike(int... keys) {
    send(
        () -> {
          Arrays.stream(keys).forEach(robot::keyPress);
          IntStream.range(0, keys.length).forEach(i -> robot.keyRelease(keys[keys.length - 1 - i]));
        },
        KeyEvent.KEY_RELEASED);
  }

  /** An event may fall outside the window, so the wait is bounded. */
  private void send(Runnable input, Integer... kinds) {
    arrived.clear();
    input.run();
    try {
      Integer kind;
      do {
        kind = arrived.poll(3, TimeUnit.SECONDS);
      } while (kind != null && !List.of(kinds).contains(kind));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    // A click is posted just after its release, under the lock that this waits for.
    Toolkit.getDefaultToolkit().sync();
    Pilot.drain();
  }
}
