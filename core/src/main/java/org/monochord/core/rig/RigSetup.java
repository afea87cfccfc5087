package org.monochord.core.rig;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;

/**
 * All that a rig file says: what is connected, how takes are cut, and what to record.
 *
 * @param string what only a string rig has
 * @param piano what only a piano rig has
 * @param serial the motion controller of a string rig
 * @param midi the link to a piano
 * @param simulation present when no device is to be opened
 */
public record RigSetup(
    String name,
    Input input,
    Trigger trigger,
    Takes takes,
    @Nullable StringRig string,
    @Nullable PianoRig piano,
    @Nullable Serial serial,
    @Nullable Midi midi,
    @Nullable Simulation simulation) {
  /** Chooses the system's own audio input, or the only MIDI port. */
  public static final String DEFAULT_DEVICE = "default";

  /**
   * The audio input.
   *
   * @param device a number from {@code monochord devices}, part of a name, or "default"
   * @param channels the device's channels to keep, counted from 1, in the order of the pickups
   * @param deviceChannels how many inputs the device has in all, for where the system does not say
   */
  public record Input(
      String device,
      int rateHz,
      int bits,
      List<Integer> channels,
      @Nullable Integer deviceChannels) {
    /** An input whose width is left to the system. */
    public Input(String device, int rateHz, int bits, List<Integer> channels) {
      this(device, rateHz, bits, channels, null);
    }
  }

  /**
   * When a take starts. Levels are RMS, in dB of full scale.
   *
   * @param waitSeconds how long a pluck or a note may take to come
   * @param quietDb the level under which the last sound counts as over
   */
  public record Trigger(
      double thresholdDb, double waitSeconds, double quietDb, double quietWaitSeconds) {}

  /** What is kept before and after the trigger, and how often a take is tried. */
  public record Takes(double leadInSeconds, double seconds, int attempts) {}

  /**
   * A string and its plan.
   *
   * @param rig what a study keeps of it
   * @param pitchHz if given, a pluck at another pitch is rejected
   * @param leastRepeatabilityDb given when one pickup slides to each position in turn
   * @param pluckPositions used in turn; may be empty
   * @param frets present if the string is stopped to several notes; {@code takes} then holds for
   *     each
   */
  public record StringRig(
      Rig rig,
      @Nullable Double pitchHz,
      @Nullable Double leastRepeatabilityDb,
      int takes,
      List<Double> pluckPositions,
      @Nullable FretPlan frets) {
    /** A string at one pitch. */
    public StringRig(
        Rig rig,
        @Nullable Double pitchHz,
        @Nullable Double leastRepeatabilityDb,
        int takes,
        List<Double> pluckPositions) {
      this(rig, pitchHz, leastRepeatabilityDb, takes, pluckPositions, null);
    }

    public boolean hasSlidingPickup() {
      return leastRepeatabilityDb != null;
    }
  }

  /**
   * Every fret of every string at every strength.
   *
   * @param openNotes the strings, as MIDI notes; none if there is one, at the rig's pitch
   */
  @API(status = API.Status.INTERNAL)
  public record FretPlan(List<Integer> openNotes, List<Integer> frets, List<Integer> velocities) {}

  /** A piano's tuning and its plan; keys and roots are MIDI notes. */
  public record PianoRig(
      double a4Hz,
      boolean checkPitch,
      List<Integer> keys,
      List<Integer> velocities,
      List<Integer> chordRoots,
      List<Integer> chordVelocities,
      ExtraNotes extra) {
    /** A plan of keys by velocities alone. */
    public PianoRig(
        double a4Hz,
        boolean checkPitch,
        List<Integer> keys,
        List<Integer> velocities,
        List<Integer> chordRoots,
        List<Integer> chordVelocities) {
      this(a4Hz, checkPitch, keys, velocities, chordRoots, chordVelocities, ExtraNotes.NONE);
    }
  }

  /**
   * What a piano's plan adds for a few keys.
   *
   * @param keys those that are played at the further velocities too
   * @param pedalKeys those that are played at the plan's highest velocity with the pedal up and
   *     down
   */
  @API(status = API.Status.INTERNAL)
  public record ExtraNotes(List<Integer> keys, List<Integer> velocities, List<Integer> pedalKeys) {
    public static final ExtraNotes NONE = new ExtraNotes(List.of(), List.of(), List.of());
  }

  /**
   * A GRBL controller.
   *
   * @param timeoutSeconds the longest wait for an answer, homing and moves included
   * @param pulseSeconds how long the solenoid is on; absent when the string is plucked by hand
   */
  public record Serial(
      String port,
      int baud,
      boolean home,
      double feedMmPerMinute,
      double timeoutSeconds,
      @Nullable Axis slide,
      @Nullable Axis plucker,
      @Nullable Double pulseSeconds) {}

  /**
   * A carriage, in machine coordinates.
   *
   * @param startMm where it would be at the string's position 0
   * @param endMm where it would be at the string's position 1
   */
  public record Axis(String letter, double startMm, double endMm, double minMm, double maxMm) {
    /** Returns the coordinate of a position on the string, to a micrometre. */
    public double coordinateMm(double position) {
      return Math.round(1000 * (startMm + position * (endMm - startMm))) / 1000.0;
    }

    public boolean reaches(double position) {
      return coordinateMm(position) >= minMm && coordinateMm(position) <= maxMm;
    }
  }

  /**
   * The link to a piano.
   *
   * @param baud given when {@code port} is a serial port that carries MIDI bytes
   * @param channel from 1 to 16
   */
  public record Midi(String port, @Nullable Integer baud, int channel) {}

  /** A simulated rig, which runs at up to {@code speed} times real time. */
  public record Simulation(double speed, long seed, @Nullable Fault fault) {
    /** A rig with nothing wrong. */
    public Simulation(double speed, long seed) {
      this(speed, seed, null);
    }
  }

  /** Something wrong with a simulated string rig, on which to learn what the plots show of it. */
  @API(status = API.Status.INTERNAL)
  public enum Fault {
    NOISY_PICKUP,
    HUM,
    RATTLE;

    /** Its name in a rig file. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public Instrument instrument() {
    return string == null
        ? Instrument.PIANO
        : string.frets() == null ? Instrument.STRING : Instrument.FRETS;
  }

  public boolean isSimulated() {
    return simulation != null;
  }

  /** Returns this rig on another audio input. */
  public RigSetup withInput(String device) {
    requireReal();
    Input other =
        new Input(device, input.rateHz(), input.bits(), input.channels(), input.deviceChannels());
    return new RigSetup(name, other, trigger, takes, string, piano, serial, midi, null);
  }

  /** Returns this rig with its controller, or its piano, on another serial port. */
  public RigSetup withSerialPort(String port) {
    requireReal();
    if (midi != null) {
      return with(
          new Midi(
              port,
              Objects.requireNonNullElse(midi.baud(), PianoTables.MIDI_BAUD),
              midi.channel()));
    }
    if (serial == null) {
      throw new InputException(
          "This rig has no [serial] table, so it uses no serial port. Choose a motorised rig.");
    }
    Serial other =
        new Serial(
            port,
            serial.baud(),
            serial.home(),
            serial.feedMmPerMinute(),
            serial.timeoutSeconds(),
            serial.slide(),
            serial.plucker(),
            serial.pulseSeconds());
    return new RigSetup(name, input, trigger, takes, string, piano, other, null, null);
  }

  /** Returns this rig with its piano on another MIDI port. */
  public RigSetup withMidiPort(String port) {
    requireReal();
    if (midi == null) {
      throw new InputException(
          "This is a string rig, so it uses no MIDI port. Choose a piano rig.");
    }
    return with(new Midi(port, null, midi.channel()));
  }

  private RigSetup with(Midi other) {
    return new RigSetup(name, input, trigger, takes, string, piano, serial, other, null);
  }

  private void requireReal() {
    if (isSimulated()) {
      throw new InputException("This rig is simulated, so it uses no device. Choose another rig.");
    }
  }
}
