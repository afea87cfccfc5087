package org.monochord.models.play;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.Voice;

/** Plays a {@link Piece} into a float WAV file as it goes, at the level of the recordings. */
@API(status = API.Status.INTERNAL)
public final class PieceRenderer {
  /** The voice limit, unless another is given. */
  public static final int DEFAULT_VOICES = 256;

  /** In this time the slowest damper takes a note down by 90 dB. */
  private static final double TAIL_SECONDS = 1;

  /** A key with no damper rings on for this long. */
  private static final double UNDAMPED_SECONDS = 4;

  /** Notes that start within this time are one chord, even if it is strummed. */
  private static final double CHORD_SECONDS = 0.08;

  /** Keeps the file under 2 GB, past which many programs misread WAV. */
  private static final int MOST_FRAMES = 500_000_000;

  /**
   * How to render.
   *
   * @param seconds the length; {@link #secondsOf} gives the whole piece
   * @param voices how many notes may sound at once
   */
  public record Settings(double seconds, int rateHz, int voices) {}

  /**
   * What was rendered.
   *
   * @param notes how many were struck
   * @param mostVoices the most that sounded at once
   */
  public record Result(
      double seconds, int notes, int mostVoices, double peak, List<String> warnings) {}

  private final Playable model;
  private final Piece piece;
  private final int rateHz;
  private final Mix mix;
  private final Consumer<Message> keyboard;
  private final List<Piece.Event> events;
  private final double[][] block;
  private int eventsDone;
  private long framesDone;
  private int notes;
  private double peak;

  private PieceRenderer(Playable model, Piece piece, Settings settings) {
    this.model = model;
    this.piece = piece;
    rateHz = Playable.requireRate(settings.rateHz());
    mix = new Mix(settings.voices(), model.channelCount(), rateHz, false, model.openStrings());
    block = new double[model.channelCount()][Voice.MOST_FRAMES];
    keyboard = Keyboard.allChannels(model, Double.POSITIVE_INFINITY, mix, this::restOfChord);
    events = new ArrayList<>(piece.events());
    // The player lets go of keys and pedals at the end. A fade or a bend stays as it is.
    for (int channel = 0; channel < Message.CHANNELS; channel++) {
      for (int controller : new int[] {Message.SUSTAIN, Message.SOSTENUTO, Message.ALL_NOTES_OFF}) {
        events.add(
            new Piece.Event(
                piece.seconds(), new Message(Message.CONTROL | channel, controller, 0)));
      }
    }
  }

  /** Returns the length of a piece with the time that its last notes take to die away. */
  public static double secondsOf(Piece piece) {
    return piece.seconds() + TAIL_SECONDS;
  }

  /** The same, for an instrument some of whose keys may have no damper. */
  @API(status = API.Status.INTERNAL)
  public static double secondsOf(Piece piece, Playable model) {
    return piece.events().stream()
        .filter(
            event ->
                event.message().isStrike()
                    && model.hasNote(event.message().number())
                    && model.damperDecayPerSecond(event.message().number()) == 0)
        .mapToDouble(event -> event.seconds() + UNDAMPED_SECONDS)
        .reduce(secondsOf(piece), Math::max);
  }

  public static Result render(
      Playable model, Piece piece, Path output, Settings settings, Progress progress) {
    PieceRenderer renderer = new PieceRenderer(model, piece, settings);
    int rateHz = settings.rateHz();
    int frames = frames(settings.seconds(), rateHz, MOST_FRAMES / model.channelCount());
    AtomicFiles.prepare(output);
    renderer.fill(new double[model.channelCount()][renderer.mix.latency()], renderer.mix.latency());
    try (Progress.Task task = progress.begin("Rendering", frames / rateHz)) {
      AudioFiles.write(
          output,
          rateHz,
          model.channelCount(),
          frames,
          (samples, count) -> {
            long secondsBefore = renderer.heardSeconds();
            renderer.fill(samples, count);
            task.advance(renderer.heardSeconds() - secondsBefore);
          });
    }
    return new Result(
        (double) frames / rateHz,
        renderer.notes,
        renderer.mix.mostAtOnce(),
        renderer.peak,
        renderer.warnings(settings));
  }

  private long heardSeconds() {
    return (framesDone - mix.latency()) / rateHz;
  }

  private static int frames(double seconds, int rateHz, int most) {
    if (!(seconds > 0 && seconds * rateHz <= most)) {
      throw new InputException(
          Text.format(
              "A length of %.1f s is out of range. At %d Hz, give --seconds above 0 and up to %d.",
              seconds, rateHz, most / rateHz));
    }
    return (int) Math.max(1, Math.round(seconds * rateHz));
  }

  /** Blocks end at each event, so that it takes effect on its own sample. */
  private void fill(double[][] samples, int count) {
    for (int done = 0; done < count; ) {
      while (nextEventFrame() <= framesDone) {
        play(events.get(eventsDone++).message());
      }
      int length =
          (int) Math.min(Math.min(block[0].length, count - done), nextEventFrame() - framesDone);
      mix.render(block, length);
      for (int c = 0; c < block.length; c++) {
        System.arraycopy(block[c], 0, samples[c], done, length);
        for (int i = 0; i < length; i++) {
          double size = Math.abs(block[c][i]);
          peak = size > peak ? size : peak;
        }
      }
      done += length;
      framesDone += length;
    }
  }

  private List<Integer> restOfChord() {
    double end = events.get(eventsDone - 1).seconds() + CHORD_SECONDS;
    return events.subList(eventsDone, Math.min(events.size(), eventsDone + Message.NOTES)).stream()
        .filter(event -> event.seconds() <= end && event.message().isStrike())
        .map(event -> event.message().number())
        .toList();
  }

  private long nextEventFrame() {
    return eventsDone == events.size()
        ? Long.MAX_VALUE
        : Math.round(events.get(eventsDone).seconds() * rateHz);
  }

  private void play(Message message) {
    keyboard.accept(message);
    // However many notes start together, only as many as may sound are kept in memory.
    mix.admit();
    notes += message.isStrike() && model.hasNote(message.number()) ? 1 : 0;
  }

  private List<String> warnings(Settings settings) {
    List<String> warnings = new ArrayList<>(piece.warnings());
    long missing = piece.notes().filter(note -> !model.hasNote(note)).count();
    if (missing > 0) {
      warnings.add("Left out " + Text.count(missing, "note") + " beyond the model's range.");
    }
    if (piece.drumNotes() > 0) {
      warnings.add(
          "Left out " + Text.count(piece.drumNotes(), "note") + " on channel 10, the drums.");
    }
    if (mix.stolen() > 0) {
      warnings.add(
          Text.format(
              "Faded out %s early, to keep to %s. Give more --voices to hear them all.",
              Text.count(mix.stolen(), "note"), Text.count(settings.voices(), "voice")));
    }
    if (peak > 1) {
      warnings.add(
          Text.format(
              "The peak is %.1f dB above full scale. The float file holds it whole; turn it down"
                  + " before converting it to integers.",
              20 * Math.log10(peak)));
    }
    return warnings;
  }
}
