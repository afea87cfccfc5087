package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Logbook;
import org.monochord.core.study.NeckPlace;
import org.monochord.core.study.Study;

/** The takes to record, in order. A run records those that its study does not have yet. */
public final class Plan {
  private static final int MINOR_THIRD = 3;
  private static final int FIFTH = 7;

  /** What a plan records. */
  public enum Kind {
    STRING,
    /** Keys by velocities. */
    PIANO,
    /** Minor triads, each after its single notes. */
    CHORDS,
    /** Each string at each fret and velocity. */
    FRETS;

    /** Returns the kinds that a rig can record. */
    public static List<Kind> of(RigSetup setup) {
      return switch (setup.instrument()) {
        case STRING -> List.of(STRING);
        case PIANO -> List.of(PIANO, CHORDS);
        case FRETS -> List.of(FRETS);
      };
    }
  }

  private final RigSetup setup;
  private final Kind kind;
  private final List<Step> steps;
  private final boolean redo;

  private Plan(RigSetup setup, Kind kind, List<Step> steps, boolean redo) {
    this.setup = setup;
    this.kind = kind;
    this.steps = List.copyOf(steps);
    this.redo = redo;
  }

  /** Returns the plan in a rig file. */
  public static Plan of(RigSetup setup, Kind kind) {
    if (!Kind.of(setup).contains(kind)) {
      throw new InputException(
          Text.format(
              "This is a %s rig. Use `record %s`, or choose another rig.%s",
              setup.instrument(),
              setup.instrument(),
              kind == Kind.FRETS && setup.string() != null
                  ? " To record frets with it, add frets = [0, 3, 5] under [plan]."
                  : ""));
    }
    List<Step> steps =
        switch (kind) {
          case STRING -> plucks(setup, Objects.requireNonNull(setup.string()).takes());
          case FRETS -> frets(Objects.requireNonNull(setup.string()));
          case PIANO -> notes(Objects.requireNonNull(setup.piano()));
          case CHORDS -> chords(Objects.requireNonNull(setup.piano()));
        };
    return new Plan(setup, kind, steps, false);
  }

  public Kind kind() {
    return kind;
  }

  public List<Step> steps() {
    return steps;
  }

  /** Returns a plan of this many plucks, or of another plan's first steps. */
  public Plan withTakes(int count) {
    if (count < 1 || (kind == Kind.STRING && count > Rig.MAX_PLUCKS)) {
      throw new InputException(
          "Cannot record "
              + count
              + " takes. Ask for "
              + (kind == Kind.STRING ? "1 to " + Rig.MAX_PLUCKS : "1 or more")
              + ".");
    }
    return new Plan(
        setup,
        kind,
        kind == Kind.STRING
            ? plucks(setup, count)
            : steps.subList(0, Math.min(count, steps.size())),
        redo);
  }

  /** Returns a plan that records a step again. The old take is excluded once the new one is in. */
  public Plan redoing(Step step) {
    return redoing(List.of(step));
  }

  /** Returns a plan that records several steps again. */
  public Plan redoing(List<Step> again) {
    return new Plan(setup, kind, again.stream().distinct().toList(), true);
  }

  /**
   * Returns what is still to do: untried steps, then those that failed, the latest failure last.
   */
  List<Step> missingFrom(Study study) {
    List<String> failed = study.logbook().failed().stream().map(Logbook.Failure::step).toList();
    return steps.stream()
        .filter(
            step ->
                redo
                    || (step.takeIn(study).isEmpty()
                        && !study.logbook().silent().contains(step.id())))
        .sorted(Comparator.comparingInt(step -> failed.indexOf(step.id())))
        .toList();
  }

  private static List<Step> plucks(RigSetup setup, int count) {
    List<Double> positions = Objects.requireNonNull(setup.string()).pluckPositions();
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Step(
                    "pluck-" + (k + 1),
                    List.of(),
                    0,
                    positions.isEmpty() ? null : positions.get(k % positions.size())))
        .toList();
  }

  /** A string is finished before the next, and a fret before the next, to spare the operator. */
  private static List<Step> frets(RigSetup.StringRig rig) {
    RigSetup.FretPlan plan = Objects.requireNonNull(rig.frets());
    List<Integer> strings =
        plan.openNotes().isEmpty()
            ? List.of(
                (int)
                    Math.round(
                        Notes.cents(Objects.requireNonNull(rig.pitchHz()), Notes.frequencyHz(0))
                            / 100))
            : plan.openNotes();
    List<Double> positions = rig.pluckPositions();
    List<Step> steps = new ArrayList<>();
    for (int open : strings) {
      for (int fret : plan.frets()) {
        NeckPlace place = new NeckPlace(Notes.name(open), fret, false, null);
        for (int velocity : plan.velocities()) {
          for (int k = 0; k < rig.takes(); k++) {
            String id =
                Text.format(
                    "%s-fret%d-v%d-%d", place.string().replace('#', 's'), fret, velocity, k + 1);
            steps.add(
                new Step(
                    id,
                    List.of(open + fret),
                    velocity,
                    positions.isEmpty() ? null : positions.get(k % positions.size()),
                    place,
                    false));
          }
        }
      }
    }
    return steps;
  }

  private static List<Step> notes(RigSetup.PianoRig piano) {
    Set<Step> steps = new LinkedHashSet<>();
    RigSetup.ExtraNotes extra = piano.extra();
    for (int key : piano.keys()) {
      piano.velocities().forEach(velocity -> steps.add(Step.keys(List.of(key), velocity)));
    }
    for (int key : extra.keys()) {
      extra.velocities().forEach(velocity -> steps.add(Step.keys(List.of(key), velocity)));
    }
    // The louder the note, the further the open strings ring above the room's noise.
    int loudest =
        Stream.concat(piano.velocities().stream(), extra.velocities().stream())
            .reduce(1, Math::max);
    for (int key : extra.pedalKeys()) {
      steps.add(Step.keys(List.of(key), loudest));
      steps.add(Step.keys(List.of(key), loudest).pedalled());
    }
    return List.copyOf(steps);
  }

  private static List<Step> chords(RigSetup.PianoRig piano) {
    Set<Step> steps = new LinkedHashSet<>();
    for (int root : piano.chordRoots()) {
      List<Integer> triad = List.of(root, root + MINOR_THIRD, root + FIFTH);
      for (int velocity : piano.chordVelocities()) {
        triad.forEach(note -> steps.add(Step.keys(List.of(note), velocity)));
        steps.add(Step.keys(triad, velocity));
      }
    }
    return List.copyOf(steps);
  }
}
