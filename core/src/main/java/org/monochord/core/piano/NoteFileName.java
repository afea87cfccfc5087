package org.monochord.core.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.monochord.core.InputException;
import org.monochord.core.notes.Notes;

/** Reads the note and the velocity out of a name such as C4_v80.wav, 060-080.wav or mf.Db3.aiff. */
final class NoteFileName {
  private static final Pattern VELOCITY = labelled("velocity|vel|vl|v|level|layer");
  private static final Pattern NOTE_NUMBER = labelled("note|key|midi|pitch|n");
  private static final Pattern REPEAT = labelled("rr|take|mic|ch");
  private static final Pattern NOTE_NAME =
      Pattern.compile("(?<![a-z])([a-g][#♯sb♭]?(?:-1|\\d))(?!\\d)");

  /** The MAPS database's single notes: the loudness, the pedal and the MIDI note. */
  private static final Pattern MAPS =
      Pattern.compile("maps_isol_(?:no|lg)_([pmf])_s[01]_m(\\d+)_.*");

  private static final Pattern NOISE =
      Pattern.compile(
          "(?<![a-z])(rel|releases?|rt|noises?|keyoff|damper)(?![a-z])|^(pedal|harm[lsv])");

  /** Stands for the velocity of a name that gives none. */
  static final int NO_VELOCITY = 0;

  private static final Pattern DYNAMIC =
      Pattern.compile("(?<![a-z0-9])(p{1,3}|mp|mf|f{1,3})(?![a-z0-9])");
  private static final Pattern NUMBER = Pattern.compile("(?<![a-z0-9])(\\d+)(?![a-z0-9])");
  private static final List<String> DYNAMICS =
      List.of("ppp", "pp", "p", "mp", "mf", "f", "ff", "fff");

  /** What is left of the name once the pieces read so far are blanked out. */
  private String rest;

  private NoteFileName(String name) {
    rest = name.substring(0, name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
  }

  static NoteFile parse(Path file) {
    NoteFileName name = new NoteFileName(FileFinder.nameOf(file));
    Matcher maps = MAPS.matcher(name.rest);
    if (maps.matches()) {
      name.rest =
          "note" + maps.group(2) + " " + maps.group(1).replace("m", "mf").replaceFirst("^f$", "ff");
    }
    name.take(REPEAT);
    List<String> velocities = name.take(VELOCITY);
    List<String> notes = name.take(NOTE_NUMBER);
    notes.addAll(name.take(NOTE_NAME));
    if (velocities.isEmpty()) {
      for (String dynamic : name.take(DYNAMIC)) {
        int velocity = Math.min(Notes.MIDI_MAX, 16 * (DYNAMICS.indexOf(dynamic) + 1));
        velocities.add(Integer.toString(velocity));
      }
    }
    List<String> numbers = name.take(NUMBER);
    if (notes.isEmpty() && numbers.size() == (velocities.isEmpty() ? 2 : 1)) {
      notes.add(numbers.remove(0));
    }
    List<Integer> distinct = notes.stream().map(Notes::parse).distinct().toList();
    if (velocities.isEmpty() && distinct.size() == 1) {
      // In 060_C4_080 the first number only repeats the note.
      if (numbers.size() == 2 && Notes.find(numbers.get(0)).orElse(-1) == distinct.get(0)) {
        numbers.remove(0);
      }
      velocities.addAll(numbers);
    }
    if (distinct.size() != 1 || velocities.size() > 1) {
      throw new InputException(
          "The name does not give one note and one velocity. Name it like C4_v80.wav, move it"
              + " away, or list the files in a CSV file.");
    }
    return new NoteFile(
        file.toString(),
        file,
        distinct.get(0),
        velocities.isEmpty() ? NO_VELOCITY : Notes.parseVelocity(velocities.get(0)));
  }

  /** Tells whether the name is that of a release or a pedal noise. */
  static boolean isNoise(Path file) {
    return NOISE.matcher(new NoteFileName(FileFinder.nameOf(file)).rest).find();
  }

  private static Pattern labelled(String labels) {
    return Pattern.compile("(?<![a-z])(?:" + labels + ")[ _=-]?(\\d+)");
  }

  private List<String> take(Pattern piece) {
    List<String> found = new ArrayList<>();
    piece.matcher(rest).results().forEach(match -> found.add(match.group(1)));
    rest = piece.matcher(rest).replaceAll(" ");
    return found;
  }
}
