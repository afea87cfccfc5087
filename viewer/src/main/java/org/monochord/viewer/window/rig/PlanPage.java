package org.monochord.viewer.window.rig;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.rig.RigText;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;

/** What to record, and how each take is cut. */
final class PlanPage {
  final Form form = new Form();

  private final RigSetup start;
  private final Setting seconds;
  private final Setting leadIn;
  private final Setting attempts;
  private final Setting wait;
  private final Setting plucks;
  private final Setting pluckPositions;
  private final Setting keys;
  private final Setting velocities;
  private final Setting a4;

  PlanPage(RigSetup start, Runnable onChange) {
    this.start = start;
    RigSetup.StringRig string = start.string();
    RigSetup.PianoRig piano = start.piano();
    seconds = new Setting("Length of a take (s)", start.takes().seconds(), "", onChange);
    leadIn = new Setting("Lead-in (s)", start.takes().leadInSeconds(), "", onChange);
    attempts = new Setting("Attempts at a take", start.takes().attempts(), "", onChange);
    wait = new Setting("Wait for the sound (s)", start.trigger().waitSeconds(), "", onChange);
    plucks = new Setting("Plucks", string == null ? null : string.takes(), "", onChange);
    pluckPositions =
        new Setting(
            "Where to pluck, in turn",
            string == null ? null : string.pluckPositions(),
            "anywhere",
            onChange);
    keys =
        new Setting(
            "Keys",
            piano == null ? null : RigText.keys(piano.keys()),
            "such as C3-B4,A1",
            onChange);
    velocities = new Setting("Velocities", piano == null ? null : piano.velocities(), "", onChange);
    a4 = new Setting("A4 (Hz)", piano == null ? null : piano.a4Hz(), "", onChange);
    if (string != null) {
      form.fields(plucks.field, pluckPositions.field);
    } else {
      form.fields(keys.field, velocities.field, a4.field);
    }
    form.fields(seconds.field, leadIn.field);
    form.fields(attempts.field, wait.field);
    form.with(
        Ui.note(
            string != null
                ? "A fit holds out the last pluck of three or more, so four plucks at different"
                    + " places make a good plan. The lead-in is where the noise and the hum are"
                    + " measured."
                : "A fit holds out the middle velocity of five or more."));
  }

  RigSetup.Takes takes() {
    return new RigSetup.Takes(leadIn.number(), seconds.number(), attempts.whole());
  }

  double waitSeconds() {
    return wait.number();
  }

  RigSetup.StringRig string(StringPage page, String name) {
    return page.string(name, plucks.whole(), pluckPositions.numbers());
  }

  RigSetup.@Nullable PianoRig piano() {
    RigSetup.PianoRig before = start.piano();
    if (before == null) {
      return null;
    }
    KeySet chosen = keys.parsed(KeySet::parse);
    return new RigSetup.PianoRig(
        a4.number(),
        before.checkPitch(),
        IntStream.rangeClosed(0, Notes.MIDI_MAX).filter(chosen::contains).boxed().toList(),
        velocities.parsed(
            text ->
                Arrays.stream(text.split("[,;\\s]+"))
                    .map(item -> Typed.count(item, "it", 0))
                    .toList()),
        before.chordRoots(),
        before.chordVelocities(),
        before.extra());
  }
}
