package org.monochord.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A GRBL 1.1h controller at the end of a {@link SerialCable}, as unkind as the firmware. A reset
 * zeroes its count wherever the carriage stands, lines wait in a queue and are carried out even
 * when the cable is gone, and dwells are rounded up to 50 ms. A test can change its replies.
 */
public final class ScriptedGrbl {
  /** What a board says when it starts. */
  public static final String GREETING =
      "\r\nGrbl 1.1h ['$' for help]\r\n[MSG:'$H'|'$X' to unlock]\r\n";

  /** Stands for the soft reset among the {@link #received} lines. */
  public static final String RESET = "<reset>";

  private static final Pattern TARGET = Pattern.compile("([XYZ])(-?[0-9.]+)");
  private static final String AXES = "XYZ";
  private static final int DWELL_STEP_MILLIS = 50;
  private static final int MOVE_STEPS = 10;
  private final List<String> received = new CopyOnWriteArrayList<>();
  private final List<Double> visitedMm = new CopyOnWriteArrayList<>();
  private final List<Double> pulseSeconds = new CopyOnWriteArrayList<>();
  private final Map<String, Supplier<String>> script = new ConcurrentHashMap<>();
  private final ExecutorService firmware =
      Executors.newSingleThreadExecutor(
          job -> {
            Thread thread = new Thread(job, "firmware");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicInteger resets = new AtomicInteger();
  private final AtomicInteger queued = new AtomicInteger();
  private final double[] trueMm = new double[AXES.length()];
  private final double[] countedMm = new double[AXES.length()];
  private volatile SerialCable cable;
  private volatile boolean solenoidOn;
  private volatile String state = "Idle";
  private volatile boolean homesZFirst;
  private volatile int moveMillis;
  private volatile Runnable plucked = () -> {};
  private double dwelt;

  public ScriptedGrbl(SerialCable cable) throws IOException {
    this.cable = cable;
    plugInto(cable);
  }

  /** Connects the same board, where it stands, to a cable. */
  public void plugInto(SerialCable other) throws IOException {
    cable = other;
    StringBuilder line = new StringBuilder();
    other.listen(next -> accept(next, line));
  }

  /** Replies to lines that start so, or to {@link #RESET}, with this in place of the usual. */
  public ScriptedGrbl on(String start, Supplier<String> reply) {
    script.put(start, reply);
    return this;
  }

  /** Sets what status reports say, such as "Hold:0". */
  public void setState(String state) {
    this.state = state;
  }

  /** Makes this a stock build, which looks for a Z switch first. */
  public void homeZFirst() {
    homesZFirst = true;
  }

  public void setMoveMillis(int millis) {
    moveMillis = millis;
  }

  /** Runs this whenever the solenoid comes on. */
  public void whenPlucked(Runnable action) {
    plucked = action;
  }

  /** Restarts the board, as a brown-out or the opening of an Arduino's port does. */
  public void restart() {
    reset();
    say(GREETING);
  }

  /** Moves the carriages to their zero by hand. */
  public synchronized void pushToZero() {
    Arrays.fill(trueMm, 0);
  }

  /** Where the first carriage really is. */
  public synchronized double positionMm() {
    return trueMm[0];
  }

  /** Every place where a carriage has really been. */
  public List<Double> visitedMm() {
    return List.copyOf(visitedMm);
  }

  /** How long the board itself held each pulse. */
  public List<Double> pulseSeconds() {
    return List.copyOf(pulseSeconds);
  }

  public List<String> received() {
    return List.copyOf(received);
  }

  public boolean isSolenoidOn() {
    return solenoidOn;
  }

  /** Tells whether every line that has arrived is carried out. */
  public boolean isAtRest() {
    return queued.get() == 0;
  }

  private void accept(int next, StringBuilder line) {
    switch (next) {
      case '?' -> say(status());
      case 0x18 -> {
        line.setLength(0);
        reset();
        received.add(RESET);
        say(reply(RESET, GREETING));
      }
      // The firmware takes a carriage return for a line of its own, too.
      case '\n', '\r' -> {
        String command = line.toString();
        line.setLength(0);
        int era = resets.get();
        queued.incrementAndGet();
        firmware.execute(
            () -> {
              try {
                execute(command, era);
              } finally {
                queued.decrementAndGet();
              }
            });
      }
      default -> line.append((char) next);
    }
  }

  private synchronized void reset() {
    resets.incrementAndGet();
    solenoidOn = false;
    Arrays.fill(countedMm, 0);
  }

  private synchronized String status() {
    return String.format(
        Locale.ROOT,
        "<%s|MPos:%.3f,%.3f,%.3f|FS:0,0|Ov:100,100,100>\r\n",
        state,
        countedMm[0],
        countedMm[1],
        countedMm[2]);
  }

  private void execute(String command, int era) {
    if (!unlessReset(
        era,
        () -> {
          received.add(command);
          switchSolenoid(command);
        })) {
      return;
    }
    String usual = "ok\r\n";
    if (command.equals("$H")) {
      if (homesZFirst) {
        usual = "ALARM:9\r\nok\r\n";
      } else {
        unlessReset(
            era,
            () -> {
              pushToZero();
              Arrays.fill(countedMm, 0);
              state = state.equals("Alarm") ? "Idle" : state;
            });
      }
    } else if (state.equals("Alarm")) {
      usual = "error:9\r\n";
    } else if (command.startsWith("G4 P")) {
      dwell(Float.parseFloat(command.substring(4)));
    } else if (command.contains("G1 ")) {
      move(command, era);
    }
    String reply = reply(command, usual);
    if (resets.get() == era) {
      say(reply);
    }
  }

  private void switchSolenoid(String command) {
    if (command.equals("M8") && !state.equals("Alarm")) {
      solenoidOn = true;
      dwelt = 0;
      plucked.run();
    }
    // A controller that is held queues M9 and does not run it.
    if (command.equals("M9") && state.equals("Idle") && solenoidOn) {
      pulseSeconds.add(dwelt);
      solenoidOn = false;
    }
  }

  private void dwell(float seconds) {
    int millis = DWELL_STEP_MILLIS * (int) Math.ceil(1000 / DWELL_STEP_MILLIS * seconds);
    dwelt += millis / 1000.0;
    pause(millis);
  }

  private void move(String command, int era) {
    for (MatchResult target : TARGET.matcher(command).results().toList()) {
      int axis = AXES.indexOf(target.group(1));
      double stepMm = (Double.parseDouble(target.group(2)) - countedMm[axis]) / MOVE_STEPS;
      for (int step = 0; step < MOVE_STEPS; step++) {
        pause(moveMillis / MOVE_STEPS);
        unlessReset(
            era,
            () -> {
              countedMm[axis] += stepMm;
              trueMm[axis] += stepMm;
              visitedMm.add(trueMm[axis]);
            });
      }
    }
  }

  private synchronized boolean unlessReset(int era, Runnable action) {
    if (resets.get() == era) {
      action.run();
    }
    return resets.get() == era;
  }

  private String reply(String command, String usual) {
    return script.entrySet().stream()
        .filter(entry -> command.startsWith(entry.getKey()))
        .findFirst()
        .map(entry -> entry.getValue().get())
        .orElse(usual);
  }

  private void say(String text) {
    try {
      cable.send(text);
    } catch (UncheckedIOException unplugged) {
      // The board goes on with its queue.
    }
  }

  private static void pause(int millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
