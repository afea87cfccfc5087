package org.monochord.core;

/** What a user can do about a warning or an error. The window has its own words for each. */
public enum Remedy {
  AS_TRACKS("If each file is one pickup, add --tracks."),
  AS_PLUCKS("Leave out --tracks if each file is a pluck."),
  CHOOSE_CHANNELS("Choose the pickups' channels with --channels."),
  GIVE_RATE("Give the sample rate with --rate."),
  CHOOSE_VARIABLE("Name the arrays or columns to take with --variable."),
  GIVE_NOTE("If you know the note, import it again with --note."),
  RESCUE("To keep what is there, add --rescue."),
  TRANSPOSE("Correct the notes with --transpose."),
  CHOOSE_MICROPHONE("Choose another with --microphone."),
  SKIP_SCREENING("To keep every listener, add --no-screening."),
  EXCLUDE("Set the odd takes aside with `monochord exclude`."),
  HOLD_OUT_MORE(
      "For a longer test, fit with more in --hold-out, or name fitted takes with --takes.");

  private final String commandLine;

  Remedy(String commandLine) {
    this.commandLine = commandLine;
  }

  /** The sentence for the command line, which ends any message that has this remedy. */
  @Override
  public String toString() {
    return commandLine;
  }
}
