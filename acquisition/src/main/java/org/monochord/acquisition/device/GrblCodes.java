package org.monochord.acquisition.device;

/** What GRBL 1.1's error and alarm codes mean for a rig, and their cures. */
final class GrblCodes {
  private GrblCodes() {}

  static String error(String code) {
    return switch (code) {
      case "5" -> "homing is disabled. Fit limit switches, and enable it with $22=1";
      case "8" -> "it is not idle. Let it come to rest";
      case "9" -> "it is locked. Set home = true, which unlocks it";
      case "15" -> "the move would leave its travel. Check min_mm and max_mm";
      case "20" -> "it does not support the command. Check the axis letters and the firmware";
      case "22" -> "it has no feed rate. Check feed_mm_per_minute";
      default -> "it refused the command. Look the code up in its firmware's manual";
    };
  }

  static String alarm(String code) {
    return switch (code) {
      case "1" -> "a hard limit switch was hit. Free the carriage, and check min_mm and max_mm";
      case "2" -> "the move would pass a soft limit. Check min_mm and max_mm against its travel";
      case "3" -> "it was reset while moving. Check its power supply";
      case "6", "7", "8" -> "homing failed. Check the limit switches and the pull-off distance";
      case "9" ->
          "homing failed, since it found no limit switch. A stock GRBL homes Z first, even on a rig"
              + " with no Z axis: set HOMING_CYCLE_0 and HOMING_CYCLE_1 in its config.h to your own"
              + " axes and flash it again, as docs/rigs.md shows. If that is done, check the"
              + " switches";
      default -> "it has locked itself. Look the code up in its firmware's manual";
    };
  }
}
