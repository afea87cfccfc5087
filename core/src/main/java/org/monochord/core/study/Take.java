package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.audio.Contents;
import org.monochord.core.notes.Chord;

/**
 * One recording of a study.
 *
 * @param id the name of the take; its samples are in {@code takes/ID.wav}
 * @param source the name of the file or files that it came from
 * @param sha256 the checksum of its WAV file
 * @param note the MIDI note, for a piano
 * @param velocity the MIDI velocity, for a piano
 * @param notes the MIDI notes, lowest first, for a piano chord or the sum of its notes
 * @param sumOf the id of a chord, if this take is the sum of that chord's single notes
 * @param capture how it was recorded; absent for an imported take
 * @param gainDb how much louder its library plays it than it is stored
 * @param read how its table or workspace was read; absent for a sound file
 * @param transpose the semitones that the import added to its note
 * @param place its string and fret, in a study of frets
 * @param pedal true if it was played with the sustain pedal down, and else absent
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Take(
    String id,
    String source,
    String sha256,
    int rateHz,
    int channels,
    int frames,
    @Nullable Integer note,
    @Nullable Integer velocity,
    @Nullable List<Integer> notes,
    @Nullable String sumOf,
    @Nullable Capture capture,
    @Nullable Double gainDb,
    @Nullable Contents read,
    @Nullable Integer transpose,
    @Nullable NeckPlace place,
    @Nullable Boolean pedal) {
  /** Ids become file names, so they must not reach outside a folder. */
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]*");

  public Take {
    Objects.requireNonNull(source);
    Objects.requireNonNull(sha256);
    if (!ID.matcher(id).matches()
        || rateHz <= 0
        || channels <= 0
        || (gainDb != null && !(Math.abs(gainDb) <= 200))) {
      throw new IllegalArgumentException("Not a valid take: " + id);
    }
    notes = notes == null ? null : List.copyOf(notes);
  }

  /** A take from a sound file, with its note as it was listed. */
  public Take(
      String id,
      String source,
      String sha256,
      int rateHz,
      int channels,
      int frames,
      @Nullable Integer note,
      @Nullable Integer velocity,
      @Nullable List<Integer> notes,
      @Nullable String sumOf,
      @Nullable Capture capture,
      @Nullable Double gainDb) {
    this(
        id, source, sha256, rateHz, channels, frames, note, velocity, notes, sumOf, capture, gainDb,
        null, null, null, null);
  }

  /** A take that sounds as it is stored. */
  public Take(
      String id,
      String source,
      String sha256,
      int rateHz,
      int channels,
      int frames,
      @Nullable Integer note,
      @Nullable Integer velocity,
      @Nullable List<Integer> notes,
      @Nullable String sumOf,
      @Nullable Capture capture) {
    this(id, source, sha256, rateHz, channels, frames, note, velocity, notes, sumOf, capture, null);
  }

  /** What was played, for one of {@link Study#chords}. */
  public Chord chord() {
    if (notes == null || velocity == null) {
      throw new InputException(
          id + " has no notes or no velocity in study.json. Correct it there, or import it again.");
    }
    return new Chord(notes, velocity);
  }

  /** Tells whether a simulated rig made this take. */
  @JsonIgnore
  public boolean isSimulated() {
    return capture != null && capture.input().simulated();
  }

  Take named(String newId) {
    return new Take(
        newId, source, sha256, rateHz, channels, frames, note, velocity, notes, sumOf, capture,
        gainDb, read, transpose, place, pedal);
  }

  Take asSumOf(String chordId) {
    return new Take(
        id, source, sha256, rateHz, channels, frames, note, velocity, notes, chordId, capture,
        gainDb, read, transpose, place, pedal);
  }

  Take withOrigin(@Nullable Contents contents, int semitones) {
    return new Take(
        id,
        source,
        sha256,
        rateHz,
        channels,
        frames,
        note,
        velocity,
        notes,
        sumOf,
        capture,
        gainDb,
        contents,
        semitones == 0 ? null : semitones,
        place,
        pedal);
  }

  @API(status = API.Status.INTERNAL)
  public Take at(@Nullable NeckPlace other) {
    return new Take(
        id, source, sha256, rateHz, channels, frames, note, velocity, notes, sumOf, capture, gainDb,
        read, transpose, other, pedal);
  }

  /** Tells whether it was played with the sustain pedal down. */
  @JsonIgnore
  @API(status = API.Status.INTERNAL)
  public boolean isPedalled() {
    return Boolean.TRUE.equals(pedal);
  }

  Take withPedal(boolean down) {
    return new Take(
        id,
        source,
        sha256,
        rateHz,
        channels,
        frames,
        note,
        velocity,
        notes,
        sumOf,
        capture,
        gainDb,
        read,
        transpose,
        place,
        down ? Boolean.TRUE : null);
  }
}
