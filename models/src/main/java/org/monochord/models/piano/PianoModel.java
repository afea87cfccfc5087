package org.monochord.models.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.paper.ChordNetwork;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Voice;

/** A fitted piano: a voice for each key, all of one recipe. Immutable. */
public final class PianoModel {

  private static final double LONGEST_SECONDS = 600;

  private static final String CHORD_PREFIX = "chords_";

  private final ModelFile file;
  private final Description description;
  private final @Nullable PianoKeys playable;
  private final int channelCount;

  /** A key that the fit had to give up on. */
  public record Failure(int note, String reason) {}

  /** The {@code model} field of {@code model.json}. */
  record Description(List<PianoKey> keys, List<Failure> failedKeys, @Nullable FittedChords chords) {
    Description {
      keys = keys.stream().sorted(Comparator.comparingInt(PianoKey::note)).toList();
      failedKeys = List.copyOf(failedKeys);
    }
  }

  private PianoModel(ModelFile file) {
    this.file = file.require(Instrument.PIANO);
    this.description = file.description(Description.class);
    if (description.keys().isEmpty() && chords().takes().isEmpty()) {
      throw file.damaged("it has no keys");
    }
    channelCount =
        file.arrays().keySet().stream()
            .filter(name -> name.matches("key\\d+_layers_\\d{1,2}"))
            .mapToInt(name -> Integer.parseInt(name.substring(name.lastIndexOf('_') + 1)))
            .reduce(1, Math::max);
    playable = keys().isEmpty() ? null : new PianoKeys(this, keys());
  }

  public static PianoModel read(Path file) {
    return of(ModelFile.read(file));
  }

  public static PianoModel of(ModelFile file) {
    return new PianoModel(file);
  }

  /** A model of one key. */
  public static PianoModel of(Provenance provenance, PianoKey key, KeyVoice voice) {
    Map<String, NumericArray> arrays = new TreeMap<>();
    voice.arrays().forEach((name, array) -> arrays.put(prefix(key.note()) + name, array));
    return of(
        ModelFile.of(
                Instrument.PIANO,
                provenance,
                new Description(List.of(key), List.of(), null),
                arrays)
            .needingVersion(
                Math.max(voice.formatVersion(), key.damperDecayPerSecond() == null ? 1 : 2)));
  }

  /** A model of chords alone. */
  public static PianoModel of(Provenance provenance, FittedChords chords, ChordNetwork network) {
    Map<String, NumericArray> arrays = new TreeMap<>();
    network
        .arrays()
        .forEach((name, values) -> arrays.put(CHORD_PREFIX + name, NumericArray.of(values)));
    return of(
        ModelFile.of(
            Instrument.PIANO, provenance, new Description(List.of(), List.of(), chords), arrays));
  }

  /** Joins models of different keys, and one of chords, all from one fit. */
  public static PianoModel join(List<PianoModel> models, List<Failure> failures) {
    Map<String, NumericArray> arrays = new TreeMap<>();
    models.forEach(model -> arrays.putAll(model.file.arrays()));
    Provenance any = models.get(0).provenance();
    Provenance provenance =
        new Provenance(
            any.recipe(),
            any.settings(),
            any.seed(),
            any.programVersion(),
            models.stream().flatMap(model -> model.provenance().takes().stream()).toList());
    List<PianoKey> keys = models.stream().flatMap(model -> model.keys().stream()).toList();
    FittedChords chords =
        models.stream()
            .map(model -> model.description.chords())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return of(
        ModelFile.of(Instrument.PIANO, provenance, new Description(keys, failures, chords), arrays)
            .needingVersion(
                models.stream().mapToInt(model -> model.file.formatVersion()).max().orElse(1)));
  }

  /** These keys, with the reasons why none of the study's chords could be fitted. */
  public PianoModel withChordWarnings(List<String> warnings) {
    Description noted =
        new Description(keys(), failures(), new FittedChords(List.of(), List.of(), warnings));
    return of(
        ModelFile.of(Instrument.PIANO, provenance(), noted, file.arrays())
            .needingVersion(file.formatVersion()));
  }

  public FittedChords chords() {
    return Objects.requireNonNullElse(description.chords(), FittedChords.NONE);
  }

  /** Unpacks the chord network, which the model has if it was fitted to chords. */
  public Optional<ChordNetwork> chordNetwork() {
    if (chords().takes().isEmpty()) {
      return Optional.empty();
    }
    Map<String, double[]> arrays = new TreeMap<>();
    file.arrays()
        .forEach(
            (name, array) -> {
              if (name.startsWith(CHORD_PREFIX)) {
                arrays.put(name.substring(CHORD_PREFIX.length()), array.values());
              }
            });
    try {
      return Optional.of(new ChordNetwork(arrays));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw file.damaged("the arrays of its chord network do not fit together");
    }
  }

  public void write(Path path) {
    file.write(path);
  }

  public Provenance provenance() {
    return file.provenance();
  }

  /** The fitted keys, lowest first. A model of chords alone has none. */
  public List<PianoKey> keys() {
    return description.keys();
  }

  public List<Failure> failures() {
    return description.failedKeys();
  }

  public Optional<PianoKey> key(int note) {
    return keys().stream().filter(key -> key.note() == note).findFirst();
  }

  /**
   * The fitted key that plays a note: its own, or else the nearest, from which it is derived.
   *
   * @throws InputException if the note is neither fitted nor one of a piano's 88
   */
  public PianoKey keyFor(int note) {
    if (!playableKeys().hasNote(note)) {
      throw new InputException(
          Text.format(
              "A piano has no key %s. Choose one from A0 (21) to C8 (108).", Notes.name(note)));
    }
    return playableKeys().keyFor(note);
  }

  /** All 88 keys, for an engine to play. */
  public Playable playable() {
    return playableKeys();
  }

  /** How many microphones it plays. A key that has fewer repeats its last. */
  public int channelCount() {
    return channelCount;
  }

  /** The rate that the model was fitted at. */
  public int rateHz() {
    return playableKeys().rateHz();
  }

  /** Unpacks the voice of one of {@link #keys}. Keep it, to render a key many times. */
  public KeyVoice voice(PianoKey key) {
    String prefix = prefix(key.note());
    Function<String, NumericArray> arrays = name -> file.array(prefix + name);
    try {
      for (KeyVoice.Reader reader :
          ServiceLoader.load(KeyVoice.Reader.class, getClass().getClassLoader())) {
        if (reader.recipe().equals(provenance().recipe())) {
          return reader.read(arrays);
        }
      }
      throw file.damaged("its recipe, " + provenance().recipe() + ", is unknown");
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw file.damaged("the arrays of " + Notes.name(key.note()) + " do not fit together");
    }
  }

  /** Renders a note at the model's own rate. */
  public Signal render(Keystroke stroke, double seconds) {
    return render(stroke, seconds, rateHz());
  }

  /**
   * Renders any key, fitted or derived: a channel for each microphone, at the level of the
   * recordings.
   */
  public Signal render(Keystroke stroke, double seconds, int rateHz) {
    int frames = frames(seconds, rateHz);
    int heldFrames = (int) Math.ceil(stroke.heldSeconds() * rateHz);
    if ((long) frames * channelCount > Signal.MAX_SAMPLES) {
      throw new InputException(
          "So many channels of "
              + seconds
              + " s pass the limit for one sound. Give fewer seconds.");
    }
    return Signal.of(
        rateHz,
        IntStream.range(0, channelCount)
            .mapToObj(
                c ->
                    new Voice(playableKeys().channel(c).strike(stroke, rateHz), rateHz)
                        .play(
                            frames, heldFrames, playableKeys().damperDecayPerSecond(stroke.note())))
            .toArray(double[][]::new));
  }

  private PianoKeys playableKeys() {
    if (playable == null) {
      throw new InputException(
          "The model was fitted to chords alone, and has no key to play. Fit a study with single"
              + " notes too, or render a --chord from a recorded --sum.");
    }
    return playable;
  }

  static int frames(double seconds, int rateHz) {
    Playable.requireRate(rateHz);
    double longest = Math.min(LONGEST_SECONDS, Signal.MAX_SAMPLES / 2.0 / rateHz);
    if (!(seconds > 0 && seconds <= longest)) {
      throw new InputException(
          Text.format(
              "A length of %s s is out of range. At %d Hz, give one above 0 and up to %d.",
              seconds, rateHz, (int) longest));
    }
    return (int) Math.max(1, Math.round(seconds * rateHz));
  }

  private static String prefix(int note) {
    return Text.format("key%03d_", note);
  }

  /** What the fit noted, for whoever opens the model later. */
  @API(status = API.Status.INTERNAL)
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(chords().warnings());
    keys().forEach(key -> warnings.addAll(key.warnings()));
    failures()
        .forEach(key -> warnings.add(Notes.name(key.note()) + " was not fitted. " + key.reason()));
    return warnings;
  }
}
