package org.monochord.acquisition.device;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/** A serial port that fails loudly: an unplugged one still claims to be open. */
final class SerialLink implements AutoCloseable {
  /** The shortest time-out that the library has; longer ones may fire early. */
  private static final int READ_MILLIS = 100;

  private static final int LONGEST_LINE = 256;
  private static final long DRAIN_NANOS = 100_000_000;

  private final SerialPort port;
  private final String name;
  private final byte[] received = new byte[LONGEST_LINE];
  private final StringBuilder partial = new StringBuilder();
  private final Deque<String> lines = new ArrayDeque<>();

  private SerialLink(SerialPort port, String name) {
    this.port = port;
    this.name = name;
  }

  /** Opens a port given by its path, or by its number or a part of its name in the list. */
  static SerialLink open(String given, int baud) {
    String choice = Devices.callOutName(given);
    boolean isPath = choice.matches("(?i)COM\\d+|.*[/\\\\].*");
    String name =
        isPath ? choice : Devices.choose(Devices.serialPorts(), choice, "serial port").name();
    SerialPort port = find(name);

    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, 0);
    if (!port.openPort()) {
      throw new InputException(
          Text.format(
              "The serial port %s will not open at %d baud (system error %d). Close other programs"
                  + " that use it; on Linux, join the group dialout.",
              name, baud, port.getLastErrorCode()));
    }
    return new SerialLink(port, name);
  }

  String name() {
    return name;
  }

  /** Reads what arrives within a tenth of a second, and returns how many bytes that is. */
  int read(byte[] buffer) {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw unplugged();
    }
    return count;
  }

  void write(byte... bytes) {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw unplugged();
    }
  }

  /** Returns the next line that is not blank, if one is complete within a tenth of a second. */
  Optional<String> readLine() {
    if (lines.isEmpty()) {
      receive();
    }
    return Optional.ofNullable(lines.poll());
  }

  /** Tells whether something has arrived that was not read yet. */
  boolean hasInput() {
    return !lines.isEmpty() || port.bytesAvailable() != 0;
  }

  @Override
  public void close() {
    // Closing discards what has not left yet, and the last bytes are those that make a rig safe.
    long until = System.nanoTime() + DRAIN_NANOS;
    boolean interrupted = Thread.interrupted();
    while (System.nanoTime() < until) {
      LockSupport.parkNanos(until - System.nanoTime());
    }
    port.closePort();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static SerialPort find(String name) {
    String missing =
        "The serial port "
            + name
            + " does not exist. Plug the device in; `monochord devices` lists the ports.";
    // Given a path that is not there, the library would try the same name under /dev.
    if (name.contains("/") && !Files.exists(Path.of(name))) {
      throw new InputException(missing);
    }
    SerialLibrary.load();
    try {
      return SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new InputException(missing, e);
    }
  }

  private void receive() {
    int count = read(received);
    for (int i = 0; i < count; i++) {
      if (received[i] == '\n' || received[i] == '\r') {
        if (!partial.toString().isBlank()) {
          lines.add(partial.toString().strip());
        }
        partial.setLength(0);
      } else if (received[i] >= ' ' && partial.length() < LONGEST_LINE) {
        partial.append((char) received[i]);
      }
    }
  }

  private RigException unplugged() {
    return new RigException(
        "The serial port "
            + name
            + " was unplugged. Check that nothing was left switched on, and plug it in again.");
  }
}
