package org.monochord.models.frets;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.Provenance;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Voice;
import org.monochord.models.strings.StringModel;

/** A fitted instrument with frets: a string model for each fret that was fitted. Immutable. */
public final class FretsModel {
  private static final int FORMAT_VERSION = 3;

  /** The rows of each pluck's levels, pluck after pluck and pickup after pickup. */
  private static final String LEVELS = "levels_db";

  private final ModelFile file;
  private final Description description;
  private final Map<Fret, StringModel> unpacked = new ConcurrentHashMap<>();
  private final Map<Integer, Fretboard> boards = new ConcurrentHashMap<>();

  /**
   * The {@code model} field of {@code model.json}.
   *
   * @param pickupPositions fractions of the open string from the bridge; none if they are unknown
   * @param failures a sentence for each fret that the fit had to give up on
   */
  record Description(List<FittedFret> frets, List<Double> pickupPositions, List<String> failures) {
    Description {
      frets = frets.stream().sorted(Comparator.comparing(FittedFret::fret)).toList();
      pickupPositions = List.copyOf(pickupPositions);
      failures = List.copyOf(failures);
    }
  }

  /**
   * A fitted fret with its string.
   *
   * @param levels by pickup and pluck
   */
  public record Part(FittedFret fitted, StringModel string, List<List<PluckLevels>> levels) {}

  private FretsModel(ModelFile file) {
    this.file = file.require(Instrument.FRETS);
    description = file.description(Description.class);
    if (frets().isEmpty() || strings().size() > Neck.MOST_STRINGS) {
      throw file.damaged("it has no frets, or too many strings");
    }
  }

  public static FretsModel of(ModelFile file) {
    return new FretsModel(file);
  }

  public static FretsModel read(Path file) {
    return of(ModelFile.read(file));
  }

  public static FretsModel of(
      Provenance provenance,
      List<Part> parts,
      List<Double> pickupPositions,
      List<String> failures) {
    Description description =
        new Description(parts.stream().map(Part::fitted).toList(), pickupPositions, failures);
    Map<String, NumericArray> arrays = new TreeMap<>();
    for (Part part : parts) {
      String prefix = prefix(description.frets().indexOf(part.fitted));
      part.string.toFile().arrays().forEach((name, array) -> arrays.put(prefix + name, array));
      arrays.put(
          prefix + LEVELS,
          NumericArray.of(
                  part.levels.stream()
                      .flatMap(List::stream)
                      .flatMap(pluck -> pluck.rows().stream())
                      .toArray(double[][]::new))
              .storedAs(NumericArray.Precision.FLOAT32));
    }
    return of(
        ModelFile.of(Instrument.FRETS, provenance, description, arrays)
            .needingVersion(FORMAT_VERSION));
  }

  public ModelFile file() {
    return file;
  }

  public Provenance provenance() {
    return file.provenance();
  }

  /** Returns the fitted frets, string by string from the lowest. */
  public List<FittedFret> frets() {
    return description.frets();
  }

  public List<FittedFret> fretsOf(String string) {
    return frets().stream().filter(fitted -> fitted.fret().string().equals(string)).toList();
  }

  public Optional<FittedFret> fitted(Fret fret) {
    return fretsOf(fret.string()).stream()
        .filter(fitted -> fitted.fret().note() == fret.note())
        .findFirst();
  }

  /** Returns each string unstopped, the lowest first. */
  public List<Fret> strings() {
    return frets().stream()
        .map(FittedFret::fret)
        .map(fret -> fret.sounding(fret.openNote()))
        .distinct()
        .toList();
  }

  public List<Double> pickupPositions() {
    return description.pickupPositions();
  }

  public int pickupCount() {
    return frets().get(0).string().pickups().size();
  }

  /** Returns the highest rate that a fret was fitted at. */
  public int rateHz() {
    return frets().stream().mapToInt(fitted -> fitted.string().rateHz()).max().orElseThrow();
  }

  public List<String> failures() {
    return description.failures();
  }

  /** Returns what the fit noted, for whoever opens the model later. */
  public List<String> warnings() {
    return Stream.concat(
            frets().stream().flatMap(fitted -> fitted.warnings().stream()), failures().stream())
        .toList();
  }

  /** Unpacks the string of one of {@link #frets}. */
  public StringModel string(FittedFret fitted) {
    return unpacked.computeIfAbsent(
        fitted.fret(),
        fret -> {
          String prefix = prefix(frets().indexOf(fitted));
          return StringModel.of(file.part(Instrument.STRING, fitted.string(), prefix));
        });
  }

  public List<Part> parts() {
    return frets().stream()
        .map(fitted -> new Part(fitted, string(fitted), levels(fitted)))
        .toList();
  }

  /** Returns the levels of one of {@link #frets}, by pickup and pluck. */
  List<List<PluckLevels>> levels(FittedFret fitted) {
    List<double[]> rows = List.of(file.array(prefix(frets().indexOf(fitted)) + LEVELS).rows());
    int plucks = fitted.velocities().size();
    int each = PluckLevels.LATER_SECONDS.size() + 1;
    if (rows.size() != pickupCount() * plucks * each
        || rows.get(0).length == 0
        || rows.get(0).length > PluckLevels.MOST_PARTIALS) {
      throw file.damaged("the levels of " + fitted.fret().name() + " do not fit its plucks");
    }
    return IntStream.range(0, pickupCount())
        .mapToObj(
            p ->
                IntStream.range(p * plucks, (p + 1) * plucks)
                    .mapToObj(k -> PluckLevels.of(rows.subList(k * each, (k + 1) * each)))
                    .toList())
        .toList();
  }

  /** Returns the instrument as a pickup, counted from 0, hears it. */
  public Fretboard board(int pickup) {
    if (pickup < 0 || pickup >= pickupCount()) {
      throw new InputException(
          Text.format(
              "The model has no pickup %d. Give one from 1 to %d.", pickup + 1, pickupCount()));
    }
    return boards.computeIfAbsent(pickup, heard -> new Fretboard(this, heard));
  }

  /**
   * Renders a channel for each pickup, from the release, at the level of the recordings.
   *
   * @param turn chooses among the fitted plucks, in a circle
   * @param heldSeconds when the string is damped
   */
  public Signal render(
      Fret fret, double velocity, int turn, double heldSeconds, double seconds, int rateHz) {
    Playable.requireRate(rateHz);
    double longest =
        Math.floor(Math.min(600, (double) Signal.MAX_SAMPLES / pickupCount() / rateHz));
    if (!(seconds * rateHz >= 1 && seconds <= longest)) {
      throw new InputException(
          Text.format(
              "A length of %s s cannot be used. Give more than 0 and up to %.0f.",
              seconds, longest));
    }
    return Signal.of(
        rateHz,
        IntStream.range(0, pickupCount())
            .mapToObj(this::board)
            .map(
                board ->
                    new Voice(board.note(fret, velocity, turn).play(rateHz), rateHz)
                        .play(
                            (int) Math.round(seconds * rateHz),
                            (int) Math.ceil(heldSeconds * rateHz),
                            board.damperDecayPerSecond(fret.note())))
            .toArray(double[][]::new));
  }

  private static String prefix(int index) {
    return Text.format("fret%03d_", index);
  }
}
