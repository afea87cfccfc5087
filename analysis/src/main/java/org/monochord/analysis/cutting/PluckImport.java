package org.monochord.analysis.cutting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.audio.Contents;
import org.monochord.core.audio.Reading;
import org.monochord.core.notes.Notes;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.Expected;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;

/**
 * Plucks that are ready to join a string study. They can be shown first, and are stored all or
 * none.
 */
@API(status = API.Status.INTERNAL)
public final class PluckImport implements AutoCloseable {
  /**
   * What to import.
   *
   * @param recordings the files of each recording, one or side by side
   * @param channels the pickups' channels as the user chose them, from 1; may be empty
   * @param rigChannels those that the rig file lists; may be empty
   * @param note the string's MIDI note, if the user gives it
   */
  public record Request(
      List<List<Path>> recordings,
      @Nullable Rig rig,
      List<Integer> channels,
      List<Integer> rigChannels,
      Reading reading,
      @Nullable Integer note) {}

  /** A take to be, and where it lies in its recording. */
  public record Planned(
      String name, String source, double fromSeconds, double toSeconds, double pitchHz) {}

  /**
   * What will be stored of one recording.
   *
   * @param levelsDb its loudness, at equal steps
   * @param read how a table or a workspace was read
   */
  public record Preview(
      String source,
      double seconds,
      double stepSeconds,
      double[] levelsDb,
      List<Integer> channels,
      List<Planned> takes,
      @Nullable Contents read) {}

  private record Piece(Tracks tracks, PluckCutter.Cut cut, String name, boolean isWhole) {
    double seconds(long frame) {
      return frame / tracks.ownRateHz();
    }

    String span() {
      return Text.format("%.2f to %.2f s", seconds(cut.from()), seconds(cut.to()));
    }

    String source() {
      return isWhole ? tracks.source() : tracks.source() + ", " + span();
    }

    String label() {
      return isWhole ? tracks.name() : tracks.name() + " from " + span();
    }

    PluckSound sound() {
      return Objects.requireNonNull(cut.sound());
    }
  }

  private final Path folder;
  private final Request request;
  private final Consumer<String> warnings;
  private final List<Tracks> opened = new ArrayList<>();
  private final List<Loudness> heard = new ArrayList<>();
  private List<Piece> pieces = List.of();

  /** The note that the user gives now, or gave for the study's earlier takes. */
  private @Nullable Integer note;

  private PickupChoice pickups = new PickupChoice(List.of(), Rig.assumed(1));

  private PluckImport(Path folder, Request request) {
    this.folder = folder;
    this.request = request;
    warnings = request.reading().warnings();
  }

  /** Reads and judges the recordings, and writes nothing. */
  public static PluckImport prepare(Path folder, Request request, Progress progress) {
    PluckImport plucks = new PluckImport(folder, request);
    try {
      plucks.plan(progress);
      return plucks;
    } catch (RuntimeException e) {
      plucks.close();
      throw e;
    }
  }

  public List<Preview> previews() {
    return heard.stream()
        .map(
            loudness -> {
              Tracks tracks = loudness.tracks();
              return new Preview(
                  tracks.source(),
                  tracks.frames() / tracks.ownRateHz(),
                  loudness.blockFrames() / tracks.ownRateHz(),
                  Arrays.stream(Loudness.windows(loudness.of(pickups.channels(), false)))
                      .map(power -> 10 * Math.log10(power / pickups.channels().size() + 1e-12))
                      .toArray(),
                  pickups.channels().stream().map(channel -> channel + 1).toList(),
                  pieces.stream()
                      .filter(piece -> piece.tracks().equals(tracks))
                      .map(
                          piece ->
                              new Planned(
                                  piece.name(),
                                  piece.source(),
                                  piece.seconds(piece.cut().from()),
                                  piece.seconds(piece.cut().to()),
                                  piece.sound().pitchHz()))
                      .toList(),
                  read(tracks));
            })
        .toList();
  }

  public StudyWriter.Result store(Progress progress) {
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.STRING);
        Progress.Task task = progress.begin("Importing", pieces.size())) {
      for (Piece piece : pieces) {
        writer.add(
            piece.name(),
            piece.source(),
            piece.tracks().take(piece.cut().from(), piece.cut().to(), pickups.channels()),
            note);
        writer.describeLast(read(piece.tracks()), 0);
        task.advance(1);
      }
      // Another import may have changed the study since it was looked at.
      return writer.commitChecked(study -> admit(Destination.of(folder, study)));
    }
  }

  @Override
  public void close() {
    opened.forEach(Tracks::close);
  }

  private @Nullable Contents read(Tracks tracks) {
    return tracks.contents().map(all -> all.select(pickups.channels())).orElse(null);
  }

  private void plan(Progress progress) {
    Destination destination =
        Destination.of(folder, Study.exists(folder) ? Study.inspect(folder) : null);
    if (request.recordings().isEmpty() || request.recordings().size() > Rig.MAX_PLUCKS) {
      throw new InputException(
          request.recordings().isEmpty()
              ? "There is nothing to import. Give at least one recording."
              : "A string study holds up to "
                  + Rig.MAX_PLUCKS
                  + " plucks. Split them between studies.");
    }
    Rig rig = destination.rigWith(request.rig());
    note = request.note() == null ? destination.note() : request.note();
    for (List<Path> files : request.recordings()) {
      Tracks tracks = Tracks.open(files, request.reading());
      opened.add(tracks);
      heard.add(new Loudness(tracks, channelsOf(tracks), progress));
      if (tracks.isResampled()) {
        warnings.accept(
            Text.format(
                "%s is at %.8g Hz, and its takes are resampled to %d Hz.",
                tracks.name(), tracks.ownRateHz(), tracks.rateHz()));
      }
    }
    // One pickup may come as mono in one file, and as stereo in the next.
    int width = heard.stream().mapToInt(loudness -> loudness.channels().size()).min().orElseThrow();
    List<Loudness> narrowest =
        heard.stream().filter(loudness -> loudness.channels().size() == width).toList();
    for (Loudness other : heard) {
      int live =
          other.channels().size()
              - (other.channels().size() == width
                  ? 0
                  : SpareChannels.of(other).tailMap(width).size());
      if (live != width && (rig == null || rig.pickupCount() == width)) {
        boolean first = heard.get(0).channels().size() == width;
        Tracks odd = first ? other.tracks() : narrowest.get(0).tracks();
        throw PickupChoice.mismatch(
            odd, odd.channels(), Rig.assumed(first ? width : live), Map.of());
      }
    }
    pickups = PickupChoice.of(narrowest, request, rig, destination.study() != null, warnings);
    pieces = withoutMishaps(heard.stream().flatMap(this::cut).toList(), destination);
    requireNote();
    admit(destination);
    pieces.forEach(piece -> piece.sound().cautions(piece.label()).forEach(warnings));
    pieces.forEach(
        piece ->
            piece
                .sound()
                .shortcoming()
                .ifPresent(
                    words ->
                        warnings.accept(
                            piece.label()
                                + " "
                                + words
                                + ". A fit "
                                + (piece.sound().isDouble()
                                    ? "leaves it out beside good takes."
                                    : "uses it up to there."))));
  }

  private void requireNote() {
    PluckSound first = pieces.get(0).sound();
    if (request.note() != null && !Expected.told(note).includes(first.series().pitchHz())) {
      throw new InputException(
          Text.format(
              "%s sounds at %.1f Hz, and holds no series of partials near %s (%.1f Hz). Check the"
                  + " note; C4 is 60.",
              pieces.get(0).label(),
              first.pitchHz(),
              Notes.name(request.note()),
              Notes.frequencyHz(request.note())));
    }
  }

  private List<Integer> channelsOf(Tracks tracks) {
    for (int number : request.channels()) {
      if (number > tracks.channels()) {
        throw new InputException(
            Text.format(
                "%s has %s, so it has no channel %d. %s",
                tracks.name(),
                Text.count(tracks.channels(), "channel"),
                number,
                Remedy.CHOOSE_CHANNELS));
      }
    }
    return request.channels().isEmpty()
        ? IntStream.range(0, tracks.channels()).boxed().toList()
        : request.channels().stream().map(number -> number - 1).toList();
  }

  private Stream<Piece> cut(Loudness loudness) {
    Tracks tracks = loudness.tracks();
    List<Piece> found = new ArrayList<>();
    List<String> spans = new ArrayList<>();
    for (PluckCutter.Cut cut : PluckCutter.of(loudness, pickups.channels(), Expected.told(note))) {
      boolean whole = cut.from() == 0 && cut.to() == tracks.frames();
      Piece piece =
          new Piece(
              tracks,
              cut,
              whole
                  ? tracks.stem()
                  : tracks.stem().substring(0, Math.min(56, tracks.stem().length()))
                      + "-"
                      + (spans.size() + 1),
              whole);
      found.add(piece);
      if (cut.sound() != null && !whole) {
        spans.add(piece.span());
      }
    }
    if (!spans.isEmpty()) {
      warnings.accept(
          tracks.name()
              + " was cut into "
              + Text.count(spans.size(), "take")
              + ": "
              + String.join(", ", spans)
              + ".");
    }
    return found.stream();
  }

  /** A slip while playing is named and left out. A wrong file refuses the whole import. */
  private List<Piece> withoutMishaps(List<Piece> all, Destination destination) {
    List<Piece> plucks = all.stream().filter(piece -> piece.cut().sound() != null).toList();
    for (Piece piece : all) {
      NoPluck fault = piece.cut().fault();
      if (fault != null
          && (plucks.isEmpty()
              || (!fault.isMishap()
                  && plucks.stream().noneMatch(other -> other.tracks().equals(piece.tracks()))))) {
        throw new InputException(piece.label() + " " + fault.getMessage(), fault);
      }
      if (fault != null) {
        warnings.accept(
            piece.label()
                + " "
                + String.valueOf(fault.getMessage()).replaceFirst("\\. .*", "")
                + ". It was left out.");
      }
    }
    PluckSound usual =
        destination
            .pluck(note)
            .orElseGet(
                () ->
                    plucks.stream()
                        .map(Piece::sound)
                        .max(
                            Comparator.comparingLong(
                                one ->
                                    plucks.stream()
                                        .filter(other -> agree(one, other.sound()))
                                        .count()))
                        .orElseThrow());
    List<Piece> good = plucks.stream().filter(piece -> agree(usual, piece.sound())).toList();
    if (good.size() < 2 || 2 * good.size() <= plucks.size()) {
      plucks.forEach(piece -> requirePitch(piece, usual));
    }
    plucks.stream()
        .filter(piece -> !good.contains(piece))
        .forEach(piece -> warnings.accept(otherPitch(piece, usual) + " It was left out."));
    return good;
  }

  /** Throws unless the plucks belong in the study as it is now, and returns its rig. */
  private Rig admit(Destination destination) {
    int rateHz = destination.rateHz().orElse(pieces.get(0).tracks().rateHz());
    for (Piece piece : pieces) {
      if (piece.tracks().rateHz() != rateHz) {
        throw new InputException(
            Text.format(
                "%s is at %d Hz, and the study's rate is %d Hz. Convert it, or import it into a new"
                    + " study.",
                piece.tracks().name(), piece.tracks().rateHz(), rateHz));
      }
    }
    Rig rig =
        destination.study() == null
            ? pickups.rig()
            : Objects.requireNonNull(destination.rigWith(request.rig()));
    if (rig.pickupCount() != pickups.channels().size()) {
      throw PickupChoice.mismatch(pieces.get(0).tracks(), pickups.channels().size(), rig, Map.of());
    }
    destination.pluck(note).ifPresent(usual -> pieces.forEach(piece -> requirePitch(piece, usual)));
    destination.requireRoom(pieces.stream().map(Piece::source).toList());
    return rig;
  }

  private static boolean agree(PluckSound one, PluckSound other) {
    return one.hasPitch(other.pitchHz()) || other.hasPitch(one.pitchHz());
  }

  private static void requirePitch(Piece piece, PluckSound usual) {
    if (!agree(usual, piece.sound())) {
      throw new InputException(
          otherPitch(piece, usual)
              + " A study is one string at one pitch: import it into a new study.");
    }
  }

  private static String otherPitch(Piece piece, PluckSound usual) {
    return Text.format(
        "%s has a pitch of %.1f Hz, and the study's is %.1f Hz.",
        piece.label(), piece.sound().pitchHz(), usual.pitchHz());
  }
}
