package org.monochord.models.piano;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.monochord.models.strings.Variation;

/** A fitted piano: a voice for each key, all of one recipe. Immutable. */
public final class PianoModel {

  private static final double LONGEST_SECONDS = 600;

  private static final int MOST_RESONANCE = 10;
  private static final String CHORD_PREFIX = "chords_";

  private final ModelFile file;
  private final Description description;
  private final @Nullable PianoKeys playable;
  private final int channelCount;

  /** A key that the fit had to give up on. */
  public record Failure(int note, String reason) {}

  /** The {@code model} field of {@code model.json}. */
  record Description(
      List<PianoKey> keys,
      List<Failure> failedKeys,
      @Nullable FittedChords chords,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Sympathy sympathy) {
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
    playable =
        keys().isEmpty()
            ? null
            : new PianoKeys(this, keys(), sympathy().map(Sympathy::couplingPerSecond).orElse(0.0));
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
                new Description(List.of(key), List.of(), null, null),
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
            Instrument.PIANO,
            provenance,
            new Description(List.of(), List.of(), chords, null),
            arrays));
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
    Sympathy sympathy =
        models.stream().flatMap(model -> model.sympathy().stream()).findFirst().orElse(null);
    return of(
        ModelFile.of(
                Instrument.PIANO,
                provenance,
                new Description(keys, failures, chords, sympathy),
                arrays)
            .needingVersion(
                models.stream().mapToInt(model -> model.file.formatVersion()).max().orElse(1)));
  }

  /** These keys, with the reasons why none of the study's chords could be fitted. */
  public PianoModel withChordWarnings(List<String> warnings) {
    Description noted =
        new Description(
            keys(),
            failures(),
            new FittedChords(List.of(), List.of(), warnings),
            description.sympathy());
    return with(provenance(), noted, file.arrays());
  }

  /** This model with other hammers, by note, for keys that have one. */
  @API(status = API.Status.INTERNAL)
  public PianoModel withHammers(IntFunction<Hammer> hammers) {
    Map<String, NumericArray> arrays = new TreeMap<>(file.arrays());
    for (PianoKey key : keys()) {
      arrays.computeIfPresent(
          prefix(key.note()) + Hammer.ARRAY, (name, old) -> hammers.apply(key.note()).array());
    }
    return with(provenance(), description, arrays);
  }

  /** This model, knowing of more takes that its fit used or kept back. */
  @API(status = API.Status.INTERNAL)
  public PianoModel withTakes(List<Provenance.Source> more) {
    Provenance old = provenance();
    List<Provenance.Source> all = Stream.concat(old.takes().stream(), more.stream()).toList();
    return with(
        new Provenance(old.recipe(), old.settings(), old.seed(), old.programVersion(), all),
        description,
        file.arrays());
  }

  PianoModel withKeys(
      Provenance provenance, List<PianoKey> keys, Function<PianoKey, KeyVoice> voices) {
    Map<String, NumericArray> arrays = new TreeMap<>(file.arrays());
    for (PianoKey key : keys()) {
      voices.apply(key).arrays().forEach((name, own) -> arrays.put(prefix(key.note()) + name, own));
    }
    return with(
        provenance,
        new Description(keys, failures(), description.chords(), description.sympathy()),
        arrays);
  }

  private PianoModel with(
      Provenance provenance, Description described, Map<String, NumericArray> arrays) {
    return of(
        ModelFile.of(Instrument.PIANO, provenance, described, arrays)
            .needingVersion(described.sympathy() == null ? file.formatVersion() : 3));
  }

  @API(status = API.Status.INTERNAL)
  public PianoModel withSympathy(Sympathy sympathy) {
    return with(
        provenance(),
        new Description(keys(), failures(), description.chords(), sympathy),
        file.arrays());
  }

  /**
   * A model of format 1 or 2 has none, and its open strings are silent unless they are asked for.
   */
  @API(status = API.Status.INTERNAL)
  public Optional<Sympathy> sympathy() {
    return Optional.ofNullable(description.sympathy());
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

  /** The same, with the model's sympathetic resonance, or else the default, times a factor. */
  @API(status = API.Status.INTERNAL)
  public Playable playable(double resonance) {
    if (!(resonance >= 0 && resonance <= MOST_RESONANCE)) {
      throw new InputException(
          Text.format(
              "A resonance of %s is out of range. Give a factor from 0 to %d.",
              resonance, MOST_RESONANCE));
    }
    return playableKeys()
        .coupled(resonance * sympathy().orElse(Sympathy.DEFAULT).couplingPerSecond());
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

  /** The voice of any key, fitted or derived. */
  @API(status = API.Status.INTERNAL)
  public KeyVoice voiceOf(int note) {
    return key(note).map(this::voice).orElseGet(() -> playableKeys().voiceOf(note));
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
    List<String> warnings = new ArrayList<>(Variation.warningsFor(provenance()));
    warnings.addAll(chords().warnings());
    keys().forEach(key -> warnings.addAll(key.warnings()));
    sympathy().ifPresent(sympathy -> warnings.addAll(sympathy.warnings()));
    failures()
        .forEach(key -> warnings.add(Notes.name(key.note()) + " was not fitted. " + key.reason()));
    return warnings;
  }
}
