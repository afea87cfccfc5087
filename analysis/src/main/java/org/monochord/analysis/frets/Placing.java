package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Neck;
import org.monochord.core.notes.Notes;
import org.monochord.core.piano.NoteFile;
import org.monochord.core.study.NeckPlace;

/** Gives each take of a study its string and fret, from what the user says and from its sound. */
final class Placing {
  private static final int HIGHEST_FRET = NeckPlace.HIGHEST_FRET;

  private Placing() {}

  /**
   * What is known of a take.
   *
   * @param origin names it in a message
   * @param stiffness measures it, which is needed only if some take has no string
   */
  record Claim(
      String origin,
      int note,
      @Nullable String string,
      @Nullable Integer fret,
      Supplier<Optional<Stiffness>> stiffness) {
    /** A fret alone names the string too: it is the one that is open so many semitones lower. */
    static Claim of(
        NoteFile file, int note, @Nullable Integer fret, Optional<Stiffness> stiffness) {
      String string =
          !file.string().isBlank()
              ? file.string().strip()
              : fret == null ? null : Notes.name(note - fret);
      return new Claim(file.origin(), note, string, fret, () -> stiffness);
    }
  }

  /** Returns a place for each claim, in their order. */
  static List<NeckPlace> of(List<Claim> claims) {
    // The first spelling of a name stands for all its letter cases.
    Map<String, List<Claim>> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    claims.stream()
        .filter(claim -> claim.string != null)
        .forEach(
            claim ->
                named
                    .computeIfAbsent(String.valueOf(claim.string), name -> new ArrayList<>())
                    .add(claim));
    boolean guessing = claims.stream().anyMatch(claim -> claim.string == null);
    List<StringGrouping.Guess> guesses =
        StringGrouping.of(
            claims.stream()
                .map(
                    claim ->
                        new StringGrouping.Member(
                            claim.note,
                            guessing ? claim.stiffness.get().orElse(null) : null,
                            claim.string == null
                                ? null
                                : Objects.requireNonNull(named.get(claim.string)).get(0).string))
                .toList());
    if (guesses.stream().map(StringGrouping.Guess::string).distinct().count() > Neck.MOST_STRINGS) {
      throw new InputException(
          "The notes lie on more than "
              + Neck.MOST_STRINGS
              + " strings, the limit. Check the column string, or add one.");
    }
    List<NeckPlace> places = new ArrayList<>();
    for (Claim claim : claims) {
      StringGrouping.Guess guess = guesses.get(places.size());
      int fret = claim.note - openNote(guess, named.getOrDefault(guess.string(), List.of()));
      if (fret < 0 || fret > HIGHEST_FRET) {
        throw new InputException(
            Text.format(
                "%s: %s would lie at fret %d of string %s, and frets run from 0 to %d. Give it"
                    + " another string.",
                claim.origin, Notes.name(claim.note), fret, guess.string(), HIGHEST_FRET));
      }
      places.add(
          new NeckPlace(
              guess.string(),
              fret,
              claim.string == null,
              claim.string == null ? guess.doubt() : null));
    }
    return places;
  }

  /** A string is open at the note that its frets say, or its name, or else at its lowest take. */
  private static int openNote(StringGrouping.Guess guess, List<Claim> given) {
    List<Claim> fretted = given.stream().filter(claim -> claim.fret != null).toList();
    for (Claim claim : fretted) {
      if (openNote(claim) != openNote(fretted.get(0))) {
        throw new InputException(
            Text.format(
                "%s: %s at fret %d makes string %s open at %s, but %s makes it open at %s. Correct"
                    + " the note, the string or the fret.",
                claim.origin,
                Notes.name(claim.note),
                claim.note - openNote(claim),
                guess.string(),
                Notes.name(openNote(claim)),
                fretted.get(0).origin,
                Notes.name(openNote(fretted.get(0)))));
      }
    }
    if (!fretted.isEmpty()) {
      return openNote(fretted.get(0));
    }
    return Notes.find(guess.string()).stream()
        .filter(
            note ->
                Character.isLetter(guess.string().charAt(0))
                    && note <= guess.openNote()
                    && note >= guess.openNote() - HIGHEST_FRET / 2)
        .findFirst()
        .orElse(guess.openNote());
  }

  private static int openNote(Claim claim) {
    return claim.note - Objects.requireNonNull(claim.fret);
  }
}
