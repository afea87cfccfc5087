package org.monochord.acquisition.device;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Transmitter;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;

/** Bytes from a keyboard: through a MIDI port, a serial port, or a device file or named pipe. */
@API(status = API.Status.INTERNAL)
public final class MidiInput implements AutoCloseable {
  private static final int MIDI_BAUD = 31_250;
  private static final int CHUNK_BYTES = 256;
  private static final Pattern SERIAL_PATH =
      Pattern.compile("(?i)COM\\d+|/dev/(tty|pts/|cu\\.|rfcomm).*");

  private final String name;
  private final Listening listening;
  private final Runnable release;
  private final CompletableFuture<Void> end = new CompletableFuture<>();

  /** Passes bytes on, and returns when the input has ended. */
  @FunctionalInterface
  private interface Listening {
    void run(ObjIntConsumer<byte[]> receiver, Future<Void> end) throws Exception;
  }

  private MidiInput(String name, Listening listening, Runnable release) {
    this.name = name;
    this.listening = listening;
    this.release = release;
  }

  /**
   * Opens an input.
   *
   * @param choice a path, or the number or part of the name of a MIDI port; with a baud rate, of a
   *     serial port
   */
  public static MidiInput open(String choice, @Nullable Integer baud) {
    if (baud != null && baud <= 0) {
      throw new InputException(
          "A rate of " + baud + " baud cannot be used. MIDI's own is " + MIDI_BAUD + ".");
    }
    if (baud != null || isSerial(choice)) {
      return onSerial(SerialLink.open(choice, baud == null ? MIDI_BAUD : baud));
    }
    // The name of a port may hold a slash, but does not start with one.
    return choice.matches("\\.{0,2}/.*") || new File(choice).exists()
        ? onFile(Path.of(choice))
        : onPort(Devices.midiInput(choice));
  }

  public String name() {
    return name;
  }

  /**
   * Starts to pass on what arrives, from another thread: an array, and how much of it is filled.
   */
  public void listen(ObjIntConsumer<byte[]> receiver) {
    Thread thread =
        new Thread(
            () -> {
              try {
                listening.run(receiver, end);
                end.complete(null);
              } catch (Exception e) {
                end.completeExceptionally(e);
              }
            },
            "monochord-midi");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Returns whether the input has ended, as a pipe does when its writer closes it.
   *
   * @throws RigException if it has failed
   */
  public boolean hasEnded() {
    try {
      end.getNow(null);
      return end.isDone();
    } catch (CompletionException e) {
      throw new RigException(
          "The MIDI input " + name + " has stopped. Check its cable, and start again.", e);
    }
  }

  @Override
  public void close() {
    end.complete(null);
    release.run();
  }

  /** A terminal that is read as a plain file would hold bytes back until a line ends. */
  private static boolean isSerial(String choice) {
    try {
      return SERIAL_PATH.matcher(choice).matches()
          || SERIAL_PATH.matcher(new File(choice).getCanonicalPath()).matches();
    } catch (IOException notAPath) {
      return false;
    }
  }

  private static MidiInput onSerial(SerialLink link) {
    return new MidiInput(
        link.name(),
        (receiver, end) -> {
          byte[] bytes = new byte[CHUNK_BYTES];
          while (!end.isDone()) {
            receiver.accept(bytes, link.read(bytes));
          }
        },
        link::close);
  }

  private static MidiInput onFile(Path file) {
    if (!Files.isReadable(file)) {
      throw new InputException(
          "The MIDI input "
              + file
              + (Files.exists(file)
                  ? " may not be read. On Linux, join the group audio."
                  : " does not exist. Plug the device in; `monochord devices` lists the ports."));
    }
    if (Files.isRegularFile(file) || Files.isDirectory(file)) {
      throw new InputException(
          file + " is not a device or a pipe. To hear a MIDI file, use `monochord render --midi`.");
    }
    // Opening a pipe waits for its writer, so that too is left to the listening thread.
    return new MidiInput(
        file.toString(),
        (receiver, end) -> {
          try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] bytes = new byte[CHUNK_BYTES];
            for (int count = 0; count >= 0 && !end.isDone(); count = in.read(bytes)) {
              receiver.accept(bytes, count);
            }
          }
        },
        () -> {});
  }

  private static MidiInput onPort(MidiDevice device) {
    String name = device.getDeviceInfo().getName();
    try {
      device.open();
      Transmitter transmitter = device.getTransmitter();
      return new MidiInput(
          name,
          (receiver, end) -> {
            transmitter.setReceiver(new Forwarder(receiver));
            end.get();
          },
          device::close);
    } catch (MidiUnavailableException e) {
      device.close();
      throw new InputException(
          "The MIDI input " + name + " will not open. Close other programs that use it.", e);
    }
  }

  private record Forwarder(ObjIntConsumer<byte[]> receiver) implements Receiver {
    @Override
    public void send(MidiMessage message, long timeStamp) {
      receiver.accept(message.getMessage(), message.getLength());
    }

    @Override
    public void close() {}
  }
}
