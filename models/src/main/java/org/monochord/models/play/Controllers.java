package org.monochord.models.play;

/** The volume, the expression and the pitch wheel of one MIDI channel. Any thread may read them. */
final class Controllers {
  private static final int DATA_ENTRY = 6;
  private static final int VOLUME = 7;
  private static final int EXPRESSION = 11;
  private static final int OTHER_PARAMETER_LOW = 98;
  private static final int OTHER_PARAMETER_HIGH = 99;
  private static final int PARAMETER_LOW = 100;
  private static final int PARAMETER_HIGH = 101;

  /** General MIDI starts at this volume, so it stands for the level of the recordings. */
  private static final int USUAL_VOLUME = 100;

  private static final int FULL = 127;
  private static final int WHEEL_AT_REST = 1 << 13;
  private static final int MOST_BEND_SEMITONES = 12;

  private int volume = USUAL_VOLUME;
  private int expression = FULL;
  private int wheel = WHEEL_AT_REST;
  private int bendSemitones = 2;

  /** The registered parameter that data entry sets. With both halves 0 it is the wheel's range. */
  private int parameterLow = FULL;

  private int parameterHigh = FULL;
  private volatile double gain = 1;
  private volatile double pitchRatio = 1;

  double gain() {
    return gain;
  }

  double pitchRatio() {
    return pitchRatio;
  }

  void accept(Message message) {
    if (message.isBend()) {
      wheel = message.value() << 7 | message.number();
    } else if (message.isControl()) {
      control(message.number(), message.value());
    }
    // General MIDI gives each 40 log10 of its share, in decibels.
    gain = Math.pow((double) volume / USUAL_VOLUME * expression / FULL, 2);
    pitchRatio = Math.pow(2, bendSemitones / 12.0 * (wheel - WHEEL_AT_REST) / WHEEL_AT_REST);
  }

  private void control(int controller, int value) {
    switch (controller) {
      case VOLUME -> volume = value;
      case EXPRESSION -> expression = value;
      case PARAMETER_LOW -> parameterLow = value;
      case PARAMETER_HIGH -> parameterHigh = value;
      case OTHER_PARAMETER_LOW, OTHER_PARAMETER_HIGH -> parameterLow = FULL;
      case DATA_ENTRY -> {
        if (parameterLow == 0 && parameterHigh == 0) {
          bendSemitones = Math.min(MOST_BEND_SEMITONES, value);
        }
      }
      case Message.RESET_CONTROLLERS -> {
        expression = FULL;
        wheel = WHEEL_AT_REST;
        parameterLow = FULL;
      }
      default -> {}
    }
  }
}
