package org.monochord.acquisition.device;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import org.monochord.core.InputException;
import org.monochord.core.rig.RigSetup;

/** A piano on a MIDI port, or on a serial port that carries MIDI bytes. */
final class MidiKeyboard implements Keyboard {
  private static final int SUSTAIN = 64;
  private static final int SOSTENUTO = 66;
  private static final int SOFT = 67;
  private static final int ALL_NOTES_OFF = 123;

  private final String description;
  private final int channel;
  private final Consumer<ShortMessage> output;
  private final Runnable closeLink;
  private List<Integer> held = List.of();

  private MidiKeyboard(
      String port, int channel, Consumer<ShortMessage> output, Runnable closeLink) {
    description = port + ", channel " + channel;
    this.channel = channel - 1;
    this.output = output;
    this.closeLink = closeLink;
  }

  static MidiKeyboard open(RigSetup.Midi midi) {
    MidiKeyboard keyboard = midi.baud() == null ? onPort(midi) : onSerial(midi, midi.baud());
    try {
      // A run that was killed may have left a key down.
      keyboard.releaseAll();
      return keyboard;
    } catch (RigException e) {
      keyboard.closeLink.run();
      throw e;
    }
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public void press(List<Integer> notes, int velocity) {
    held = notes;
    notes.forEach(note -> send(ShortMessage.NOTE_ON, note, velocity));
  }

  @Override
  public void release() {
    held.forEach(note -> send(ShortMessage.NOTE_OFF, note, 0));
    held = List.of();
  }

  @Override
  public void pedal(boolean down) {
    send(ShortMessage.CONTROL_CHANGE, SUSTAIN, down ? 127 : 0);
  }

  @Override
  public void close() {
    try {
      releaseAll();
    } catch (RigException unplugged) {
      // Nothing more can be done, and the failure that led here is the one to report.
    } finally {
      closeLink.run();
    }
  }

  private static MidiKeyboard onSerial(RigSetup.Midi midi, int baud) {
    SerialLink link = SerialLink.open(midi.port(), baud);
    return new MidiKeyboard(
        link.name(), midi.channel(), message -> link.write(message.getMessage()), link::close);
  }

  private static MidiKeyboard onPort(RigSetup.Midi midi) {
    MidiDevice device = Devices.midiOutput(midi.port());
    String name = device.getDeviceInfo().getName();
    try {
      device.open();
      Receiver receiver = device.getReceiver();
      return new MidiKeyboard(
          name, midi.channel(), message -> receiver.send(message, -1), device::close);
    } catch (MidiUnavailableException e) {
      device.close();
      throw new InputException(
          "The MIDI port " + name + " will not open. Close other programs that use it.", e);
    }
  }

  private void releaseAll() {
    release();
    IntStream.of(SUSTAIN, SOSTENUTO, SOFT, ALL_NOTES_OFF)
        .forEach(control -> send(ShortMessage.CONTROL_CHANGE, control, 0));
  }

  private void send(int command, int first, int second) {
    try {
      output.accept(new ShortMessage(command, channel, first, second));
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException(e);
    } catch (IllegalStateException e) {
      throw new RigException("The MIDI port " + description + ", has closed. Check its cable.", e);
    }
  }
}
