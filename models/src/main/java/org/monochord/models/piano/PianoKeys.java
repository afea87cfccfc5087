package org.monochord.models.piano;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.monochord.core.notes.Notes;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.OpenStrings;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Strike;
import org.monochord.models.sound.Transposition;

/**
 * All the keys of a piano. One that was not fitted is its nearest fitted neighbour, moved to the
 * tuning, inharmonicity and levels of partials that lie between those of the fitted keys on either
 * side.
 */
final class PianoKeys implements Playable {
  private static final int A0 = 21;
  private static final int C8 = 108;

  /** Typical rates, not fitted ones: a damper is slowest in the bass. */
  private static final double MIDDLE_C_DAMPING_PER_SECOND = 22;

  private static final double SEMITONES_TO_DOUBLE_DAMPING = 36;

  /** F6. The keys above it have no dampers. */
  private static final int HIGHEST_DAMPED = 89;

  /** Rules for the soft pedal: its loss, and where it begins to dull the sound. */
  private static final double SOFT_DB = -3;

  private static final double SOFT_CORNER_HZ = 1000;

  /** A partial that the neighbour all but lacks is not raised out of its noise. */
  private static final double MOST_COLOUR_DB = 15;

  /** Higher partials die too soon to be heard in sympathy. */
  private static final double HIGHEST_OPEN_HZ = 5000;

  private final PianoModel model;
  private final Tuning tuning;
  private final double couplingPerSecond;
  private final int channel;
  private final List<PianoKey> keys;
  private final Map<Integer, KeyVoice> voices;
  private final Map<Integer, PartialLevels> levels = new ConcurrentHashMap<>();
  private final Map<Integer, PianoKeys> channels = new ConcurrentHashMap<>();
  private final Map<Integer, DerivedKey> derived = new ConcurrentHashMap<>();
  private final double[] damping;

  PianoKeys(PianoModel model, List<PianoKey> keys, double couplingPerSecond) {
    this(model, keys, couplingPerSecond, 0, new ConcurrentHashMap<>());
  }

  private PianoKeys(
      PianoModel model,
      List<PianoKey> keys,
      double couplingPerSecond,
      int channel,
      Map<Integer, KeyVoice> voices) {
    this.couplingPerSecond = couplingPerSecond;
    this.model = model;
    this.keys = keys;
    this.channel = channel;
    this.voices = voices;
    tuning = new Tuning(Tuning.trusted(keys));
    List<PianoKey> heard = keys.stream().filter(key -> key.damperDecayPerSecond() != null).toList();
    damping =
        IntStream.rangeClosed(0, Notes.MIDI_MAX)
            .mapToDouble(note -> damping(note, heard))
            .toArray();
  }

  /** Its own key if it was fitted, or else the nearest whose pitch is not in doubt. */
  PianoKey keyFor(int note) {
    return keys.stream()
        .filter(key -> key.note() == note)
        .findFirst()
        .orElseGet(() -> tuning.nearest(note));
  }

  @Override
  public int channelCount() {
    return channel > 0 ? 1 : model.channelCount();
  }

  @Override
  public PianoKeys channel(int index) {
    return index == 0
        ? this
        : channels.computeIfAbsent(
            index, other -> new PianoKeys(model, keys, couplingPerSecond, other, voices));
  }

  PianoKeys coupled(double otherPerSecond) {
    return new PianoKeys(model, keys, otherPerSecond, channel, voices);
  }

  /** Strings with no damper rang in every take, so the notes hold their share already. */
  @Override
  public OpenStrings openStrings() {
    return new OpenStrings(
        couplingPerSecond,
        IntStream.rangeClosed(A0, C8)
            .filter(note -> damping[note] > 0)
            .mapToObj(note -> new OpenStrings.Key(note, openPartialsHz(note), damping[note]))
            .toList());
  }

  private double[] openPartialsHz(int note) {
    Transposition.Series series =
        model.key(note).map(Tuning::seriesOf).orElseGet(() -> tuning.seriesAt(note));
    return IntStream.rangeClosed(1, (int) (HIGHEST_OPEN_HZ / Notes.frequencyHz(A0)))
        .mapToDouble(series::partialHz)
        .takeWhile(hz -> hz < HIGHEST_OPEN_HZ)
        .toArray();
  }

  @Override
  public boolean ringsThroughRepeats() {
    return true;
  }

  @Override
  public int rateHz() {
    return voice(model.keys().get(0)).rateHz();
  }

  @Override
  public boolean hasNote(int note) {
    return (note >= A0 && note <= C8) || model.key(note).isPresent();
  }

  @Override
  public Sound strike(int note, double velocity, int rateHz) {
    return strike(Keystroke.of(note, velocity), rateHz);
  }

  Sound strike(Keystroke stroke, int rateHz) {
    PianoKey source = model.keyFor(stroke.note());
    return voice(source)
        .play(
            stroke.parts(),
            stroke.velocity(),
            moved(source, stroke.note(), stroke.velocity()),
            rateHz);
  }

  @Override
  public Strike strike(
      int note, double velocity, double softness, double mostLeadInSeconds, Grid grid) {
    PianoKey source = model.keyFor(note);
    Transposition moved = moved(source, note, velocity);
    return voice(source)
        .strike(
            velocity,
            softness == 0 ? moved : softened(moved, note, softness),
            leadInSeconds(note, velocity) - mostLeadInSeconds,
            mostLeadInSeconds / 2,
            grid);
  }

  private static Transposition softened(Transposition moved, int note, double softness) {
    double cornerHz = Math.max(SOFT_CORNER_HZ, 2 * Notes.frequencyHz(note)) / moved.speed();
    return new Transposition(
        moved.from(),
        moved.to(),
        moved.gain() * Math.pow(10, softness * SOFT_DB / 20),
        hz ->
            moved.colour().applyAsDouble(hz)
                / Math.sqrt(1 + softness * hz * hz / (cornerHz * cornerHz)),
        moved.extraDecay(),
        moved.knockBelowHz());
  }

  private Transposition moved(PianoKey source, int note, double velocity) {
    if (source.note() == note) {
      return Transposition.NONE;
    }
    return Double.isNaN(voice(source).blowDb(velocity))
        ? derive(source, note, velocity)
        : derived.computeIfAbsent(note, this::derivedKey).at(velocity);
  }

  /** All microphones follow the first, which keeps their balance. */
  private DerivedKey derivedKey(int note) {
    PianoKey source = tuning.nearest(note);
    List<DerivedKey.Neighbour> neighbours = new ArrayList<>();
    for (PianoKey key : keys) {
      double weight = tuning.between(note, other -> other.note() == key.note() ? 1 : 0);
      if (weight > 0) {
        neighbours.add(
            key.note() == source.note() ? 0 : neighbours.size(),
            new DerivedKey.Neighbour(allChannels(key), Tuning.seriesOf(key), weight));
      }
    }
    return new DerivedKey(neighbours, tuning.seriesAt(note));
  }

  /** Any key as a voice of its own. */
  KeyVoice voiceOf(int note) {
    PianoKey source = model.keyFor(note);
    return new DerivedVoice(
        voice(source),
        velocity -> moved(source, note, velocity),
        other -> channel(other).voiceOf(note));
  }

  @Override
  public double leadInSeconds(int note, double velocity) {
    PianoKey source = model.keyFor(note);
    return voice(source).onsetSeconds(velocity) * Math.pow(2, (source.note() - note) / 12.0);
  }

  @Override
  public double damperDecayPerSecond(int note) {
    return damping[note];
  }

  /** A key's own rate, or else the typical one, scaled as the fitted dampers around it are. */
  private static double damping(int note, List<PianoKey> heard) {
    if (note > HIGHEST_DAMPED && heard.stream().noneMatch(key -> key.note() >= note)) {
      return 0;
    }
    return typicalDamping(note)
        * (heard.isEmpty()
            ? 1
            : Math.exp(
                new Tuning(heard)
                    .between(
                        note,
                        key ->
                            Math.log(
                                Objects.requireNonNull(key.damperDecayPerSecond())
                                    / typicalDamping(key.note())))));
  }

  private static double typicalDamping(int note) {
    return MIDDLE_C_DAMPING_PER_SECOND * Math.pow(2, (note - 60) / SEMITONES_TO_DOUBLE_DAMPING);
  }

  private KeyVoice voice(PianoKey key) {
    KeyVoice voice = allChannels(key);
    return voice.channel(Math.min(channel, voice.channelCount() - 1));
  }

  private KeyVoice allChannels(PianoKey key) {
    return voices.computeIfAbsent(key.note(), note -> model.voice(key));
  }

  /** For a key with no hammer: only the levels of its partials change, and its knock moves too. */
  private Transposition derive(PianoKey source, int note, double velocity) {
    PartialLevels own = levels(source);
    double gainDb =
        tuning.between(note, key -> levels(key).wholeDb(velocity)) - own.wholeDb(velocity);
    double[] colour = new double[PartialLevels.GROUPS];
    double colourDb = 0;
    for (int group = 0; group < colour.length; group++) {
      int chosen = group;
      double changeDb =
          tuning.between(note, key -> levels(key).levelDb(chosen, velocity))
              - own.levelDb(group, velocity)
              - gainDb;
      // A group that one of the keys is too high to have follows the group below it.
      colourDb =
          Double.isNaN(changeDb)
              ? colourDb
              : Math.max(-MOST_COLOUR_DB, Math.min(MOST_COLOUR_DB, changeDb));
      colour[group] = Math.pow(10, colourDb / 20);
    }
    return new Transposition(
        Tuning.seriesOf(source),
        tuning.seriesAt(note),
        Math.pow(10, gainDb / 20),
        own.through(colour));
  }

  private PartialLevels levels(PianoKey key) {
    return levels.computeIfAbsent(
        key.note(), note -> new PartialLevels(voice(key), Tuning.seriesOf(key)));
  }
}
