package org.monochord.models.play;

/**
 * A MIDI channel message.
 *
 * @param status the kind in the high four bits, the channel in the low four
 * @param number the note or the controller
 * @param value the velocity or the controller's position; 0 in a message that has none
 * @param string the one to play a note on, counted from 0, or {@link #ANY_STRING}
 */
record Message(int status, int number, int value, int string) {
  static final int ANY_STRING = -1;
  static final int NOTE_OFF = 0x80;
  static final int NOTE_ON = 0x90;
  static final int CONTROL = 0xB0;

  static final int BEND = 0xE0;
  static final int SUSTAIN = 64;
  static final int SOSTENUTO = 66;
  static final int SOFT = 67;
  static final int ALL_SOUND_OFF = 120;
  static final int RESET_CONTROLLERS = 121;
  static final int ALL_NOTES_OFF = 123;

  static final int CHANNELS = 16;
  static final int NOTES = 128;

  /** A message as MIDI has it. */
  Message(int status, int number, int value) {
    this(status, number, value, ANY_STRING);
  }

  /** Returns how many bytes follow a channel message's status. */
  static int dataBytes(int status) {
    return (status & 0xE0) == 0xC0 ? 1 : 2;
  }

  /** Counted from 0. */
  int channel() {
    return status & 0x0F;
  }

  /** Returns a number for the note that differs from channel to channel. */
  int key() {
    return channel() * NOTES + number;
  }

  boolean isStrike() {
    return (status & 0xF0) == NOTE_ON && value > 0;
  }

  boolean isRelease() {
    return (status & 0xF0) == NOTE_OFF || ((status & 0xF0) == NOTE_ON && value == 0);
  }

  boolean isControl() {
    return (status & 0xF0) == CONTROL;
  }

  boolean isBend() {
    return (status & 0xF0) == BEND;
  }
}
