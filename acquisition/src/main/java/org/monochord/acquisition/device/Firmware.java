package org.monochord.acquisition.device;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.monochord.core.Text;

/** The firmwares that speak GRBL 1.1: what their codes mean for a rig, and the cures. */
enum Firmware {
  GRBL,
  GRBL_HAL,
  FLUID_NC;

  private static final Pattern COOLANT_DELAY =
      Pattern.compile("(?i)\\$(673|/coolant/delay_ms)=(\\d+\\.?\\d*)");

  /** Tells whether an alarm means only "home me", as after every start with the homing lock on. */
  boolean asksForHoming(String alarm) {
    // GRBL has no alarm 11, so a board that sends one is a grblHAL that greets as GRBL.
    return alarm.equals(this == FLUID_NC ? "14" : "11");
  }

  /** The lines that make the board tell its coolant delay. They change nothing. */
  List<String> coolantDelayQueries() {
    return switch (this) {
      case GRBL -> List.of();
      // Some builds leave $673 out of the list. Where it is unknown, its error blocks all G-code
      // until the next $ command, so the list comes second.
      case GRBL_HAL -> List.of("$673", "$$");
      case FLUID_NC -> List.of("$/coolant/delay_ms");
    };
  }

  /** Finds in a reply a delay for which the board would hold the solenoid on after {@code M8}. */
  Optional<String> coolantDelayFault(String reply) {
    Matcher setting = COOLANT_DELAY.matcher(reply);
    if (!setting.lookingAt() || Double.parseDouble(setting.group(2)) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "The controller has a coolant delay of %s s. It would hold the solenoid on for that"
                + " much longer at each pluck, which can burn it out. Set %s.",
            Text.plain(Double.parseDouble(setting.group(2)) / (this == FLUID_NC ? 1000 : 1)),
            this == FLUID_NC
                ? "delay_ms: 0 under coolant: in its config.yaml"
                : "$673=0 in a serial terminal"));
  }

  String error(String code) {
    return switch (code) {
      case "5" -> "homing is disabled. Fit limit switches, and " + enablingHoming();
      case "8" -> "it is not idle. Let it come to rest";
      case "9" -> "it is locked. Set home = true, which unlocks it";
      case "15" -> "the move would leave its travel. Check min_mm and max_mm";
      case "20" -> "it does not support the command. Check the axis letters and the firmware";
      case "22" -> "it has no feed rate. Check feed_mm_per_minute";
      default -> "it refused the command. Look the code up in its firmware's manual";
    };
  }

  String alarm(String code) {
    return switch (code) {
      case "1" -> "a hard limit switch was hit. Free the carriage, and check min_mm and max_mm";
      case "2" -> "the move would pass a soft limit. Check min_mm and max_mm against its travel";
      case "3" -> "it was reset while moving. Check its power supply";
      case "6", "7" ->
          "homing failed, since a reset or the door switch broke it off. Check both, and the power";
      case "8" ->
          "homing failed, since a limit switch stayed pressed. Check its wiring, and raise "
              + (this == FLUID_NC ? "the motor's pulloff_mm in config.yaml" : "the pull-off, $27");
      case "9" ->
          "homing failed, since it found no limit switch. "
              + choosingAxes()
              + ". If that is done, check the switches";
      default ->
          ownAlarm(code).orElse("it has locked itself. Look the code up in its firmware's manual");
    };
  }

  /** From 10 on, each firmware has its own numbers. */
  private Optional<String> ownAlarm(String code) {
    if (asksForHoming(code)) {
      return Optional.of("an axis is still not homed. " + choosingAxes());
    }
    return Optional.ofNullable(
        switch (this) {
          case GRBL -> null;
          case GRBL_HAL ->
              switch (code) {
                case "10" -> "its emergency stop is pressed. Release it, or invert it with $14";
                case "12" -> "a limit switch is pressed. Free the carriage, or invert it with $5";
                case "17" -> "a motor's driver reports a fault. Check its power and its wiring";
                case "18" -> "homing failed, since it is set up wrongly. " + choosingAxes();
                default -> null;
              };
          case FLUID_NC ->
              switch (code) {
                case "11" -> "a control pin was on at the start. Check control: in config.yaml";
                case "12" ->
                    "homing failed, since it cannot tell which limit switch is pressed. Push the"
                        + " carriage off the switch";
                default -> null;
              };
        });
  }

  private String enablingHoming() {
    return this == FLUID_NC
        ? "give each axis a homing: section with cycle: 1 in config.yaml"
        : "enable it with $22=1";
  }

  private String choosingAxes() {
    return switch (this) {
      case GRBL ->
          "A stock GRBL homes Z first, even on a rig with no Z axis: set HOMING_CYCLE_0 and"
              + " HOMING_CYCLE_1 in its config.h to your own axes and flash it again, as"
              + " docs/rigs.md shows";
      case GRBL_HAL ->
          "grblHAL homes the axes of $44, $45 and $46, and by default Z first: set $44=3 for X and"
              + " Y, or $44=1 for X alone, and the other two to 0";
      case FLUID_NC ->
          "FluidNC homes each axis by its homing: section in config.yaml: give cycle: 1 to the"
              + " rig's own axes alone, and check positive_direction and max_travel_mm";
    };
  }
}
