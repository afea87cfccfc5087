package org.monochord.acquisition.device;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.monochord.core.Text;

/** The GRBL 1.1 protocol: one line at a time, and any sign of trouble ends in an exception. */
final class Grbl {
  private static final byte SOFT_RESET = 0x18;
  private static final byte STATUS_QUERY = '?';
  private static final Pattern GREETING = Pattern.compile("(?i)Grbl(HAL)? \\d\\S*");
  private static final Pattern TROUBLE = Pattern.compile("(?i)(error|ALARM):\\s*(.*)");
  private static final Pattern HALTED = Pattern.compile("<(Hold|Door|Alarm|Sleep|Check).*");

  /** An Arduino's boot loader takes up to two seconds. */
  private static final double BOOT_SECONDS = 2.5;

  /** Boards that start a network or read a card first take several times as long. */
  private static final double SLOWEST_BOOT_SECONDS = 15;

  private static final double STATUS_SECONDS = 2;
  private static final double QUERY_SECONDS = 0.25;
  private static final double SETTLE_SECONDS = 0.2;

  private final SerialLink link;
  private final Runnable checkStop;

  /** The codes of the alarms that the board gave before it was first told to home. */
  private final Set<String> startAlarms = new LinkedHashSet<>();

  private Firmware firmware = Firmware.GRBL;
  private boolean limitPressed;
  private boolean homingBegun;

  Grbl(SerialLink link, Runnable checkStop) {
    this.link = link;
    this.checkStop = checkStop;
  }

  /** Waits for the greeting and returns the firmware's name. A board that stays silent is reset. */
  String greet(double timeoutSeconds) {
    double until = now() + Math.min(SLOWEST_BOOT_SECONDS, 2 * timeoutSeconds);
    double seconds = Math.min(BOOT_SECONDS, timeoutSeconds);
    Optional<String> name = awaitGreeting(seconds, checkStop);
    while (name.isEmpty() && now() < until) {
      link.write(SOFT_RESET);
      name = awaitGreeting(Math.min(2 * seconds, Math.max(seconds, until - now())), checkStop);
    }
    if (name.isEmpty()) {
      throw new RigException(
          "No GRBL controller answers on "
              + link.name()
              + ". Check the port, the baud rate and the board's power.");
    }
    // Start-up messages follow, or a second greeting if our reset crossed the board's own.
    for (double settled = now() + SETTLE_SECONDS; now() < settled; ) {
      readAtStart();
    }
    // A grblHAL can be built to greet as this version of GRBL, which knows no $I+.
    if (name.get().equals("Grbl 1.1f")
        && complaints().isEmpty()
        && ask("$I+", timeoutSeconds).contains("[FIRMWARE:grblHAL]")) {
      firmware = Firmware.GRBL_HAL;
      return "GrblHAL 1.1f";
    }
    return firmware == Firmware.FLUID_NC ? name.get().replace("Grbl", "FluidNC") : name.get();
  }

  /** What the board said of alarms and limit switches as it started, but for a wish to be homed. */
  List<String> complaints() {
    List<String> complaints = new ArrayList<>();
    startAlarms.stream()
        .filter(code -> !firmware.asksForHoming(code))
        .forEach(code -> complaints.add("ALARM:" + code + ": " + firmware.alarm(code)));
    if (limitPressed) {
      complaints.add(
          "an alarm: a limit switch is pressed. Free the carriage, and check the switch's wiring");
    }
    return complaints;
  }

  boolean asksForHoming() {
    return startAlarms.stream().anyMatch(firmware::asksForHoming);
  }

  /** Asks the board whether it would lengthen the solenoid's pulse, and says so if it would. */
  Optional<String> coolantDelayFault(double timeoutSeconds) {
    List<String> replies = new ArrayList<>();
    firmware.coolantDelayQueries().forEach(query -> replies.addAll(ask(query, timeoutSeconds)));
    return replies.stream().flatMap(line -> firmware.coolantDelayFault(line).stream()).findFirst();
  }

  /** Returns the lines that answer a query. An error only means that the board does not know it. */
  private List<String> ask(String query, double timeoutSeconds) {
    double until = now() + timeoutSeconds;
    requireCalmSoFar(until);
    link.write((query + "\n").getBytes(StandardCharsets.US_ASCII));
    List<String> replies = new ArrayList<>();
    while (now() < until) {
      String line = link.readLine().orElse("");
      if (line.equals("ok") || line.startsWith("error:")) {
        return replies;
      }
      requireCalm(line, "at `" + query + "`");
      replies.add(line);
      checkStop.run();
    }
    throw timeOut(query, timeoutSeconds);
  }

  /** Asks for the board's state and position. */
  Optional<GrblStatus> status() {
    requireCalmSoFar(now() + STATUS_SECONDS);
    link.write(STATUS_QUERY);
    for (double until = now() + STATUS_SECONDS; now() < until; ) {
      String line = link.readLine().orElse("");
      if (line.startsWith("<")) {
        return Optional.of(GrblStatus.parse(line));
      }
      requireCalm(line, "while idle");
      checkStop.run();
    }
    return Optional.empty();
  }

  /**
   * Sends lines in one write, so that the board has all of them or none, and waits for each {@code
   * ok}.
   */
  void send(List<String> commands, double timeoutSeconds, Runnable meanwhile) {
    double until = now() + timeoutSeconds;
    requireCalmSoFar(until);
    homingBegun |= commands.contains("$H");
    // Two line ends would get two replies.
    link.write((String.join("\n", commands) + "\n").getBytes(StandardCharsets.US_ASCII));
    commands.forEach(command -> awaitOk(command, until, timeoutSeconds, meanwhile));
  }

  private void requireCalmSoFar(double until) {
    while (link.hasInput() && now() < until) {
      link.readLine().ifPresent(line -> requireCalm(line, "while idle"));
    }
  }

  private String readAtStart() {
    String line = link.readLine().orElse("");
    Matcher trouble = TROUBLE.matcher(line);
    if (trouble.matches() && trouble.group(1).equalsIgnoreCase("alarm")) {
      startAlarms.add(trouble.group(2));
    } else if (line.contains("FluidNC")) {
      firmware = Firmware.FLUID_NC;
    } else if (line.toLowerCase(Locale.ROOT).contains("grblhal")) {
      firmware = Firmware.GRBL_HAL;
    }
    limitPressed |= line.equalsIgnoreCase("[MSG:Check Limits]");
    return line;
  }

  private void awaitOk(String command, double until, double timeoutSeconds, Runnable meanwhile) {
    for (double nextQuery = now() + QUERY_SECONDS; now() < until; ) {
      String line = link.readLine().orElse("");
      if (line.equals("ok")) {
        return;
      }
      requireCalm(line, "at `" + command + "`");
      // A controller is in alarm until it has been homed.
      if (!command.equals("$H")) {
        requireRunning(line);
        if (now() >= nextQuery) {
          link.write(STATUS_QUERY);
          nextQuery = now() + QUERY_SECONDS;
        }
      }
      checkStop.run();
      meanwhile.run();
    }
    throw timeOut(command, timeoutSeconds);
  }

  private static RigException timeOut(String command, double timeoutSeconds) {
    return new RigException(
        Text.format(
            "Time-out: the controller did not answer `%s` within %.1f s. Check that nothing blocks"
                + " the rig; a slow move needs a longer timeout_seconds.",
            command, timeoutSeconds));
  }

  /** Stops all motion and cuts the solenoid. A feed hold would leave it on. */
  void reset() {
    link.write(SOFT_RESET);
    awaitGreeting(2 * SETTLE_SECONDS, () -> {});
    link.write("M9\n".getBytes(StandardCharsets.US_ASCII));
  }

  private Optional<String> awaitGreeting(double seconds, Runnable check) {
    for (double until = now() + seconds; now() < until; ) {
      Matcher greeting = GREETING.matcher(readAtStart());
      if (greeting.find()) {
        return Optional.of(greeting.group());
      }
      check.run();
    }
    return Optional.empty();
  }

  private void requireCalm(String line, String when) {
    Matcher trouble = TROUBLE.matcher(line);
    if (trouble.matches()) {
      String code = trouble.group(2);
      boolean error = trouble.group(1).equalsIgnoreCase("error");
      if (!error && !homingBegun && firmware.asksForHoming(code)) {
        startAlarms.add(code);
        return;
      }
      throw new RigException(
          Text.format(
              "The controller reported %s %s: %s.",
              line, when, error ? firmware.error(code) : firmware.alarm(code)));
    }
    // FluidNC only logs this, and stays locked.
    if (line.contains("No homing cycles defined")) {
      throw new RigException("The controller cannot home: " + firmware.error("5") + ".");
    }
    if (!line.startsWith("[") && GREETING.matcher(line).find()) {
      throw new RigException(
          "The controller was reset "
              + when
              + ", and has lost its position. Check its power supply; a solenoid needs a flyback"
              + " diode.");
    }
  }

  private static void requireRunning(String line) {
    Matcher halted = HALTED.matcher(line);
    if (halted.matches()) {
      throw new RigException(
          "The controller has halted in the state "
              + halted.group(1)
              + ". Check its hold button, door switch and limit switches.");
    }
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }
}
