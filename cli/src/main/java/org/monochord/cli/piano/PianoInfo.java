package org.monochord.cli.piano;

import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.models.piano.FittedChords;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;

/** The keys of a piano model, as {@code info} and {@code fit} print them. */
@API(status = API.Status.INTERNAL)
public final class PianoInfo {
  private PianoInfo() {}

  public static void print(PianoModel model, Console console) {
    printKeys(model, console);
    model.warnings().forEach(console::warn);
  }

  static void printKeys(PianoModel model, Console console) {
    if (!model.keys().isEmpty()) {
      console.line("key       F0 Hz          B  fitted velocities; held out");
    }
    for (PianoKey key : model.keys()) {
      console.line(
          "%-4s %10.3f %10.3e  %s; %s",
          Notes.name(key.note()),
          key.fundamentalHz(),
          key.inharmonicity(),
          key.velocities().stream().map(String::valueOf).collect(Collectors.joining(" ")),
          key.heldOut().isEmpty() ? "none" : String.join(" ", key.heldOut()));
    }
    model
        .sympathy()
        .ifPresent(
            sympathy ->
                console.line(
                    "Sympathetic coupling: %.2f per second, %s.",
                    sympathy.couplingPerSecond(),
                    sympathy.takes().isEmpty()
                        ? "the default"
                        : "fitted to " + Text.count(sympathy.takes().size(), "pedalled take")));
    FittedChords chords = model.chords();
    model
        .chordNetwork()
        .ifPresent(
            network ->
                console.line(
                    "A chord network from %s, with a best gain of %.3f; held out: %s",
                    Text.count(chords.takes().size(), "chord"),
                    network.gain(),
                    chords.heldOut().isEmpty() ? "none" : String.join(" ", chords.heldOut())));
  }
}
