package org.monochord.models.play;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.Playable;

/** The keys and pedals of one MIDI channel: it starts voices and moves their dampers. */
final class Keyboard {
  /** A pick stops the old vibration about as fast as the new one builds up. */
  private static final double RESTRUCK_DECAY_PER_SECOND = 60;

  private static final double SILENCED_DECAY_PER_SECOND = 500;
  private static final int PEDAL_DOWN = 64;

  /**
   * A rule, not a fit: the dampers begin to lift at the first, and are clear of the strings at the
   * second.
   */
  private static final double PEDAL_LIFTS = 24;

  private static final double PEDAL_CLEARS = 96;

  private final Playable model;

  private final double mostLeadInSeconds;
  private final Mix mix;
  private final Hand hand;
  private final Controllers controllers = new Controllers();
  private final Map<Integer, List<Note>> voices = new HashMap<>();
  private final BitSet down = new BitSet();

  /** The keys that were down when the sostenuto pedal was pressed. */
  private final BitSet caught = new BitSet();

  /** How much of their full effect the dampers have. */
  private double contact = 1;

  private double softness;
  private boolean sostenuto;

  private Keyboard(Playable model, double mostLeadInSeconds, Mix mix, Hand hand) {
    this.hand = hand;
    this.mostLeadInSeconds = mostLeadInSeconds;
    this.model = model;

    this.mix = mix;
  }

  /**
   * Returns a keyboard for each channel, to be played by one thread at a time.
   *
   * @param mostLeadInSeconds what comes earlier than this before a note's attack is cut off
   */
  static Consumer<Message> allChannels(Playable model, double mostLeadInSeconds, Mix mix) {
    return allChannels(model, mostLeadInSeconds, mix, List::of);
  }

  /** The same for a piece, which can tell which notes are about to follow in the same chord. */
  static Consumer<Message> allChannels(
      Playable model, double mostLeadInSeconds, Mix mix, Supplier<List<Integer>> restOfChord) {
    Hand hand = new Hand(model, restOfChord);
    List<Keyboard> channels =
        Stream.generate(() -> new Keyboard(model, mostLeadInSeconds, mix, hand))
            .limit(Message.CHANNELS)
            .toList();
    return message -> {
      channels.get(message.channel()).accept(message);
      if (mix.bank().hasStrings()) {
        // There is one set of strings, so any channel can lift a damper.
        double[] contacts = new double[Message.NOTES];
        Arrays.fill(contacts, 1);
        for (Keyboard channel : channels) {
          Arrays.setAll(contacts, key -> Math.min(contacts[key], channel.contactAt(key)));
        }
        mix.bank().damp(contacts);
      }
    };
  }

  private double contactAt(int key) {
    return down.get(key) || caught.get(key) ? 0 : contact;
  }

  private void accept(Message message) {
    controllers.accept(message);
    if (message.isStrike()) {
      strike(message.number(), message.value(), message.string());
    } else if (message.isRelease()) {
      down.clear(message.number());
    } else if (message.isControl()) {
      control(message.number(), message.value());
    }
    voices.forEach(
        (key, notes) -> {
          notes.removeIf(Note::hasEnded);
          double decay = notes.isEmpty() ? 0 : contactAt(key) * model.damperDecayPerSecond(key);
          notes.forEach(note -> note.damp(decay));
        });
  }

  private void strike(int note, int velocity, int string) {
    if (!model.hasNote(note)) {
      return;
    }

    List<Note> ringing = voices.computeIfAbsent(note, key -> new ArrayList<>());
    if (!model.ringsThroughRepeats()) {
      ringing.forEach(earlier -> earlier.damp(RESTRUCK_DECAY_PER_SECOND));
      ringing.clear();
    }
    Note struck = hand.play(note, string, played -> struck(played, note, velocity));
    struck.key = note;
    ringing.add(struck);
    down.set(note);
    mix.start(struck);
  }

  private Note struck(Playable played, int note, int velocity) {
    Grid grid = mix.grid();
    return new Note(
        IntStream.range(0, model.channelCount())
            .mapToObj(
                c -> played.channel(c).strike(note, velocity, softness, mostLeadInSeconds, grid))
            .map(strike -> model.bends() ? strike.bent(controllers::pitchRatio) : strike)
            .toList(),
        controllers::gain,
        grid.rateHz());
  }

  private void control(int controller, int value) {
    switch (controller) {
      case Message.SUSTAIN ->
          contact =
              Math.pow(
                  Math.max(0, Math.min(1, (PEDAL_CLEARS - value) / (PEDAL_CLEARS - PEDAL_LIFTS))),
                  3);
      case Message.SOSTENUTO -> sostenuto(value >= PEDAL_DOWN);
      case Message.SOFT -> softness = value / 127.0;
      case Message.ALL_SOUND_OFF -> {
        voices
            .values()
            .forEach(notes -> notes.forEach(note -> note.damp(SILENCED_DECAY_PER_SECOND)));
        mix.bank().silence();
        voices.clear();
        down.clear();
      }
      case Message.RESET_CONTROLLERS -> {
        contact = 1;
        softness = 0;
        sostenuto(false);
      }
      default -> {
        // The changes of mode, numbered after it, let go of the keys too.
        if (controller >= Message.ALL_NOTES_OFF) {
          down.clear();
        }
      }
    }
  }

  private void sostenuto(boolean pressed) {
    if (!pressed) {
      caught.clear();
    } else if (!sostenuto) {
      caught.or(down);
    }
    sostenuto = pressed;
  }
}
