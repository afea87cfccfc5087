package org.monochord.core.notes;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/** MIDI notes and velocities as people write them. C4 is note 60, and A4 is 440 Hz. */
@API(status = API.Status.INTERNAL)
public final class Notes {
  /** The highest MIDI note, and the highest velocity. */
  public static final int MIDI_MAX = 127;

  private static final List<String> NAMES =
      List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

  /** "Es" and "Bs" are left out: nobody means E sharp by the first, and Germans mean E flat. */
  private static final Pattern NAME =
      Pattern.compile("([A-G])\\s?([#♯]|(?<=[CDFGA])S|[B♭])?\\s?(-1|\\d)");

  /** Spreadsheets write 60 as 60.0, 60,00 or 6E+01 too. Three decimals would read as thousands. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,9}([.,](?!\\d{3}$)\\d{0,20})?([eE][+-]?\\d{1,2})?");

  private Notes() {}

  /** Reads a note such as 60, C4, F#3, Fs3 or Gb3, in either letter case. */
  public static int parse(String text) {
    return find(text)
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "\"%s\" is not a note. Write a name such as C4, F#3 or Bb2, or a MIDI"
                            + " number from 0 to 127.",
                        text)));
  }

  /** Returns the note that a text stands for, if it stands for one. */
  public static OptionalInt find(String text) {
    Matcher name = NAME.matcher(plain(text));
    OptionalInt note = name.matches() ? OptionalInt.of(numberOf(name)) : wholeNumber(text);
    return note.stream().filter(number -> number >= 0 && number <= MIDI_MAX).findFirst();
  }

  /** Reads a velocity: a whole number from 1 to 127. */
  public static int parseVelocity(String text) {
    return wholeNumber(text).stream()
        .filter(velocity -> velocity >= 1 && velocity <= MIDI_MAX)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "\"" + text + "\" is not a velocity. Write a whole number from 1 to 127."));
  }

  /** Returns a name such as C4 or F#3. */
  public static String name(int note) {
    return NAMES.get(Math.floorMod(note, 12)) + (Math.floorDiv(note, 12) - 1);
  }

  /** Returns the frequency in equal temperament. */
  public static double frequencyHz(int note) {
    return 440 * Math.pow(2, (note - 69) / 12.0);
  }

  /** Returns how many cents a frequency lies above a reference. */
  public static double cents(double frequencyHz, double referenceHz) {
    return 1200 * Math.log(frequencyHz / referenceHz) / Math.log(2);
  }

  /** Folds letter case and the full-width forms that East Asian keyboards type. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toUpperCase(Locale.ROOT);
  }

  private static int numberOf(Matcher name) {
    String accidental = name.group(2);
    int shift = accidental == null ? 0 : "B♭".contains(accidental) ? -1 : 1;
    return 12 * (Integer.parseInt(name.group(3)) + 1) + NAMES.indexOf(name.group(1)) + shift;
  }

  private static OptionalInt wholeNumber(String text) {
    if (!NUMBER.matcher(plain(text)).matches()) {
      return OptionalInt.empty();
    }
    double value = Double.parseDouble(plain(text).replace(',', '.'));
    return value == (int) value ? OptionalInt.of((int) value) : OptionalInt.empty();
  }

  /** A typical B for a piano's key (Renault, Mignot and Roebel, DDSP-Piano). */
  public static double typicalInharmonicity(double note) {
    return Math.exp(0.0926 * note - 13.64) + Math.exp(-0.0847 * note - 5.82);
  }
}
