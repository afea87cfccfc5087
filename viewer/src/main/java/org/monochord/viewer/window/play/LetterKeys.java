package org.monochord.viewer.window.play;

import java.awt.KeyboardFocusManager;
import java.beans.PropertyChangeListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import org.monochord.viewer.window.controls.Ui;

/**
 * Plays a piano from the computer's keyboard: the home row is the white keys from C, and the row
 * above is the black ones.
 */
final class LetterKeys {
  private static final String LETTERS = "AWSEDFTGYHUJKOLP";
  private static final int VELOCITY = 80;
  private static final int OCTAVE = 12;
  private static final int LOWEST_C = 24;
  private static final int HIGHEST_C = 96;

  private final PianoKeys.Listener listener;

  /** The note that each letter holds down, which a change of octave must not lose. */
  private final Map<Character, Integer> held = new HashMap<>();

  private int firstNote = 60;

  private LetterKeys(PianoKeys.Listener listener) {
    this.listener = listener;
  }

  /** The letters work while the part shows, wherever the focus is. */
  static void attach(JComponent part, PianoKeys.Listener listener) {
    new LetterKeys(listener).bindTo(part);
  }

  private void bindTo(JComponent part) {
    for (int i = 0; i < LETTERS.length(); i++) {
      char letter = LETTERS.charAt(i);
      bind(part, letter, false, () -> press(letter));
      bind(part, letter, true, () -> release(letter));
    }
    bind(part, 'Z', false, () -> firstNote = Math.max(LOWEST_C, firstNote - OCTAVE));
    bind(part, 'X', false, () -> firstNote = Math.min(HIGHEST_C, firstNote + OCTAVE));
    // A key that is let go in another window is never heard of.
    PropertyChangeListener leaving = event -> List.copyOf(held.keySet()).forEach(this::release);
    KeyboardFocusManager focus = KeyboardFocusManager.getCurrentKeyboardFocusManager();
    Ui.onShowing(
        part,
        () -> {
          focus.removePropertyChangeListener("activeWindow", leaving);
          if (part.isShowing()) {
            focus.addPropertyChangeListener("activeWindow", leaving);
          } else {
            List.copyOf(held.keySet()).forEach(this::release);
          }
        });
  }

  /** A held key repeats its press. */
  private void press(char letter) {
    int note = firstNote + LETTERS.indexOf(letter);
    if (note <= PianoKeys.HIGHEST && held.putIfAbsent(letter, note) == null) {
      listener.pressed(note, VELOCITY);
    }
  }

  private void release(char letter) {
    Optional.ofNullable(held.remove(letter)).ifPresent(listener::released);
  }

  private static void bind(JComponent part, char letter, boolean onRelease, Runnable work) {
    KeyStroke stroke = KeyStroke.getKeyStroke(letter, 0, onRelease);
    part.getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW).put(stroke, stroke);
    part.getActionMap().put(stroke, Ui.action("", work));
  }
}
