package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Sound;
import org.monochord.models.strings.ModalNote;
import org.monochord.models.strings.StoppedString;

/** A model of frets as one pickup hears it. It knows which strings can play each note. */
public final class Fretboard implements Playable {
  /** No string is played above this fret, unless it was recorded there. */
  private static final int USUAL_HIGHEST_FRET = 24;

  /** The lowest string also plays this many semitones under its open note, as if tuned down. */
  private static final int DROPPED_SEMITONES = 2;

  /**
   * A fret this near to a fitted one is as good as that. Each further one costs as much as many.
   */
  private static final int NEAR_FRETS = 2;

  private static final double COST_OF_A_FAR_FRET = 5;

  private final FretsModel model;
  private final List<FrettedString> strings;
  private final int chosen;
  private final int turn;

  Fretboard(FretsModel model, int pickup) {
    this(
        model,
        model.strings().stream().map(open -> new FrettedString(model, open, pickup)).toList(),
        -1,
        0);
  }

  private Fretboard(FretsModel model, List<FrettedString> strings, int chosen, int turn) {
    this.model = model;
    this.strings = strings;
    this.chosen = chosen;
    this.turn = turn;
  }

  @Override
  public int rateHz() {
    return model.rateHz();
  }

  @Override
  public boolean hasNote(int note) {
    return !fingerings(note).isEmpty();
  }

  /** The lowest fret is preferred, unless it lies far from those that were fitted. */
  @Override
  public List<Fingering> fingerings(int note) {
    List<Fingering> ways = new ArrayList<>();
    for (int s = 0; s < strings.size(); s++) {
      FrettedString string = strings.get(s);
      int fret = note - string.open().note();
      if (fret >= (s == 0 ? -DROPPED_SEMITONES : 0)
          && fret <= highestFret(s)
          && note <= Notes.MIDI_MAX) {
        ways.add(
            new Fingering(
                s,
                fret + COST_OF_A_FAR_FRET * Math.max(0, string.fretsToNearest(note) - NEAR_FRETS)));
      }
    }
    return ways;
  }

  /** Returns the highest fret of a string, which is counted from 0. */
  public int highestFret(int string) {
    return Math.max(USUAL_HIGHEST_FRET, strings.get(string).highestFitted());
  }

  @Override
  public Playable on(int string, int otherTurn) {
    return new Fretboard(model, strings, string, otherTurn);
  }

  /** Returns where a note is played when no other sounds. */
  public Fret usualFret(int note) {
    return fingerings(note).stream()
        .min(Comparator.comparingDouble(Fingering::cost))
        .map(way -> strings.get(way.string()).open().sounding(note))
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "No string of the model reaches %s. Choose a note from %s to %s.",
                        Notes.name(note),
                        Notes.name(notes().min().orElseThrow()),
                        Notes.name(notes().max().orElseThrow()))));
  }

  /**
   * Returns where a string plays a note.
   *
   * @param name the string's name or, failing that, its number from the highest
   */
  public Fret fretOn(String name, int note) {
    List<String> names = strings.stream().map(string -> string.open().string()).toList();
    int index =
        IntStream.concat(
                IntStream.range(0, names.size())
                    .filter(s -> names.get(s).equalsIgnoreCase(name.strip())),
                IntStream.range(0, names.size())
                    .filter(s -> name.strip().equals(String.valueOf(names.size() - s))))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        Text.format(
                            "The model has no string \"%s\". Choose one of %s.",
                            name, String.join(", ", names))));
    Fret open = strings.get(index).open();
    if (fingerings(note).stream().noneMatch(way -> way.string() == index)) {
      throw new InputException(
          Text.format(
              "String %s cannot play %s: it reaches from %s to %s. Choose another string, or none.",
              open.string(),
              Notes.name(note),
              Notes.name(open.note()),
              Notes.name(open.note() + highestFret(index))));
    }
    return open.sounding(note);
  }

  /** Returns any fret at any velocity. Each turn takes the next of the fitted plucks. */
  public ModalNote note(Fret fret, double velocity, int ownTurn) {
    return stringOf(fret).note(fret.note(), velocity, ownTurn);
  }

  @Override
  public int turns(int note, double velocity) {
    Fret fret = usualFret(note);
    return model
        .fitted(fret)
        .map(fitted -> stringOf(fret).recorded(fitted).plucksNear(velocity))
        .orElse(1);
  }

  @Override
  public Sound strike(int note, double velocity, int rateHz) {
    return note(
            chosen < 0 ? usualFret(note) : strings.get(chosen).open().sounding(note),
            velocity,
            turn)
        .play(rateHz);
  }

  @Override
  public double damperDecayPerSecond(int note) {
    return StoppedString.DAMPING_PER_SECOND;
  }

  @Override
  public boolean bends() {
    return true;
  }

  private FrettedString stringOf(Fret fret) {
    return strings.stream()
        .filter(string -> string.open().string().equals(fret.string()))
        .findFirst()
        .orElseThrow(() -> new InputException("The model has no string " + fret.string() + "."));
  }

  private IntStream notes() {
    return IntStream.rangeClosed(0, Notes.MIDI_MAX).filter(this::hasNote);
  }
}
