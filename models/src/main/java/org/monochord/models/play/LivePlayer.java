package org.monochord.models.play;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.sound.sampled.Mixer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.Playable;
import org.monochord.models.strings.StoppedString;
import org.monochord.models.strings.StringModel;

/**
 * Plays a model through the sound output. Any thread may play it. Each note is made ready before
 * the audio thread is given it, and that thread only mixes and writes.
 */
public final class LivePlayer implements AutoCloseable {
  /** Enough notes for the JIT to compile the engine before anyone is listening. */
  private static final int WARM_UP_NOTES = 256;

  private static final int WARM_UP_BLOCKS_PER_NOTE = 8;
  private static final int WARM_UP_VOICES = 16;
  private static final long MOST_WAIT_MILLIS = 2000;

  /** A recorded note may wait 15 ms for its attack, which a player would feel as delay. */
  private static final double LEAD_IN_SECONDS = 0.002;

  /**
   * How to play.
   *
   * @param bufferFrames the size of the device's buffer to ask for
   * @param voices how many notes may sound at once
   * @param gainDb 0 is the level of the recordings
   */
  public record Settings(int rateHz, int bufferFrames, int voices, double gainDb) {
    /** For keys that are clicked, in a program that does other work too. */
    public static final Settings RELAXED =
        new Settings(48_000, 2048, PieceRenderer.DEFAULT_VOICES, 0);

    public Settings {
      Playable.requireRate(rateHz);
      if (!(Math.abs(gainDb) <= 100)) {
        throw new InputException(
            "A gain of " + gainDb + " dB is out of range. Give one from -100 to 100.");
      }
    }
  }

  /**
   * What was played.
   *
   * @param dropOuts how often the sound came later than the buffer could cover
   * @param clippedFrames how many frames were beyond full scale
   */
  public record Summary(
      double seconds, int notes, int mostVoices, int dropOuts, long clippedFrames) {}

  private final Settings settings;
  private final SoundOutput output;
  private final Mix mix;
  private final int channels;
  private final Consumer<Message> keyboard;
  private final MidiBytes cable = new MidiBytes(this::play);
  private final ExecutorService keys =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> daemon(task, "monochord-keys"),
          new ThreadPoolExecutor.DiscardPolicy());
  private final Thread audio = daemon(this::mixAndWrite, "monochord-audio");
  private final AtomicInteger notes = new AtomicInteger();
  private volatile boolean closed;
  private volatile @Nullable RuntimeException failure;
  private long framesWritten;

  private LivePlayer(Playable model, Settings settings, Mix mix, SoundOutput output) {
    this.settings = settings;
    this.mix = mix;
    channels = model.channelCount();
    this.output = output;
    keyboard = Keyboard.allChannels(model, LEAD_IN_SECONDS, mix);
  }

  /** Opens the default output for a piano; see {@link #open(Playable, Settings)}. */
  public static LivePlayer open(PianoModel piano) {
    return open(piano.playable(), Settings.RELAXED);
  }

  /** Opens the default output for a string, heard at its first pickup. */
  public static LivePlayer open(StringModel string) {
    return open(new StoppedString(string, 0), Settings.RELAXED);
  }

  /**
   * Opens the default output and makes every key ready, which takes a second or two.
   *
   * @throws InputException if there is no sound output
   */
  public static LivePlayer open(Playable model, Settings settings) {
    return start(model, settings, null);
  }

  /** The same with a chosen output. */
  public static LivePlayer open(Playable model, Settings settings, Mixer device) {
    return start(model, settings, device.getMixerInfo());
  }

  @SuppressWarnings("ThreadPriorityCheck") // Nothing relies on it; Windows and macOS honour it.
  private static LivePlayer start(Playable model, Settings settings, Mixer.@Nullable Info device) {
    Mix mix =
        new Mix(
            settings.voices(), model.channelCount(), settings.rateHz(), true, model.openStrings());
    SoundOutput output = SoundOutput.open(device, settings.rateHz(), settings.bufferFrames());
    try {
      warmUp(model, settings.rateHz(), output.blockFrames());
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
    LivePlayer player = new LivePlayer(model, settings, mix, output);
    player.audio.setPriority(Thread.MAX_PRIORITY);
    player.audio.start();
    return player;
  }

  /** Plays every key in silence, which also unpacks it and finds any damage. */
  private static void warmUp(Playable model, int rateHz, int blockFrames) {
    Mix mix = new Mix(WARM_UP_VOICES, model.channelCount(), rateHz, true, model.openStrings());
    Consumer<Message> keyboard = Keyboard.allChannels(model, LEAD_IN_SECONDS, mix);
    double[][] block = new double[model.channelCount()][blockFrames];
    for (int i = 0; i < WARM_UP_NOTES; i++) {
      int note = i % Message.NOTES;
      keyboard.accept(new Message(Message.NOTE_ON, note, 1 + i * 37 % 127));
      keyboard.accept(new Message(Message.NOTE_OFF, i % 2 == 0 ? note : 0, 0));
      for (int b = 0; b < WARM_UP_BLOCKS_PER_NOTE; b++) {
        mix.render(block, blockFrames);
      }
    }
  }

  /**
   * Strikes a MIDI note with a velocity from 1 to 127, and returns at once, as the next three do.
   */
  public void noteOn(int note, int velocity) {
    send(Message.NOTE_ON, note, velocity);
  }

  /** Plays a note on one string of a fretted instrument, counted from 0. */
  @API(status = API.Status.INTERNAL)
  public void pluck(int string, int note, int velocity) {
    Message message =
        new Message(
            Message.NOTE_ON,
            Objects.checkIndex(note, Message.NOTES),
            Objects.checkIndex(velocity, Message.NOTES),
            string);
    keys.execute(() -> perform(() -> play(message)));
  }

  public void noteOff(int note) {
    send(Message.NOTE_OFF, note, 0);
  }

  /** Presses or lifts the sustain pedal. */
  public void sustain(boolean pressed) {
    send(Message.CONTROL, Message.SUSTAIN, pressed ? 127 : 0);
  }

  /** Lets go of every key and pedal. */
  public void allNotesOff() {
    for (int channel = 0; channel < Message.CHANNELS; channel++) {
      send(Message.CONTROL | channel, Message.RESET_CONTROLLERS, 0);
      send(Message.CONTROL | channel, Message.ALL_NOTES_OFF, 0);
    }
  }

  /**
   * Plays the next bytes from a MIDI input, which need not be whole messages. It returns when their
   * notes are ready, so that a flood of them waits in the input and not in memory.
   */
  public void receive(byte[] bytes, int count) {
    perform(() -> cable.accept(bytes, count));
  }

  /** Returns the size of buffer that the device granted. */
  public int bufferFrames() {
    return output.bufferFrames();
  }

  /** Throws what has stopped the sound, if anything has. */
  public void check() {
    RuntimeException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }

  /** Returns what was played; the figures are final once this is closed. */
  public Summary summary() {
    return new Summary(
        (double) framesWritten / settings.rateHz(),
        notes.get(),
        mix.mostAtOnce(),
        output.dropOuts(),
        output.clippedFrames());
  }

  @Override
  public void close() {
    closed = true;
    keys.shutdownNow();
    try {
      audio.join(MOST_WAIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    output.close();
  }

  private void send(int status, int number, int value) {
    Message message =
        new Message(
            status,
            Objects.checkIndex(number, Message.NOTES),
            Objects.checkIndex(value, Message.NOTES));
    keys.execute(() -> perform(() -> play(message)));
  }

  private synchronized void perform(Runnable task) {
    try {
      if (failure == null && !closed) {
        task.run();
      }
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  private void play(Message message) {
    keyboard.accept(message);
    notes.addAndGet(message.isStrike() ? 1 : 0);
  }

  private void mixAndWrite() {
    double[][] block = new double[channels][output.blockFrames()];
    double gain = Math.pow(10, settings.gainDb() / 20);

    output.start();
    try {
      while (!closed) {
        mix.render(block, block[0].length);
        output.write(block[0], block[Math.min(1, channels - 1)], block[0].length, gain);
        framesWritten += block[0].length;
      }
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
