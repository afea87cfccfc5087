package org.monochord.viewer.piano;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PartialDecay;
import org.monochord.analysis.piano.PartialSeries;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.training.piano.evaluation.NoteComparison;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** The partials of a take and of the model's note, both measured from the sound in the same way. */
@API(status = API.Status.INTERNAL)
public final class PartialCharts {
  private static final String NUMBER = "Partial number";

  private final String id;
  private final List<Measured> sounds = new ArrayList<>();

  private record Measured(
      String name, Color color, PartialSeries series, List<PartialDecay> decays) {}

  public PartialCharts(NoteComparison note) {
    id = note.scores().take();
    measure("Measured", Charts.MEASURED, note, note.measured());
    measure("Model", Charts.MODEL, note, note.model());
  }

  /** The partials of a take alone. */
  @API(status = API.Status.INTERNAL)
  public PartialCharts(MeasuredNote note) {
    id = note.note().take();
    sounds.add(
        new Measured(
            "Measured",
            Charts.MEASURED,
            note.series(),
            PartialDecay.measure(note.note(), note.series())));
  }

  /** The partials' stretch, levels and decays. */
  public List<Figure> figures() {
    LinePlot stretch = new LinePlot(NUMBER, "Above n × F0 (cents)").wholeTicks();
    LinePlot levels = new LinePlot(NUMBER, "Level (dBFS)").wholeTicks();
    LinePlot decays = new LinePlot(NUMBER, "Decay rate (1/s)").wholeTicks();
    for (Measured sound : sounds) {
      double f0Hz = sounds.get(0).series().string().fundamentalHz();
      double aside = sound.color().equals(Charts.MODEL) ? 0.12 : -0.12;
      List<Partial> partials = sound.series().partials();
      double[] numbers = partials.stream().mapToDouble(Partial::number).toArray();
      stretch.points(
          sound.name(),
          sound.color(),
          numbers,
          partials.stream()
              .mapToDouble(partial -> Notes.cents(partial.frequencyHz(), partial.number() * f0Hz))
              .toArray(),
          aside);
      levels.points(
          sound.name(),
          sound.color(),
          numbers,
          partials.stream().mapToDouble(partial -> 20 * Math.log10(partial.amplitude())).toArray(),
          aside);
      decays.points(
          sound.name(),
          sound.color(),
          sound.decays().stream().mapToDouble(PartialDecay::number).toArray(),
          sound.decays().stream().mapToDouble(PartialDecay::decayPerSecond).toArray(),
          aside);
    }
    return List.of(
        new Figure(
            id + "-inharmonicity",
            stretch.chart(id + ": inharmonicity"),
            "Against the take's own F0."),
        new Figure(
            id + "-partial-levels",
            levels.chart(id + ": level of each partial"),
            "A partial that is lost in the noise is left out."),
        new Figure(
            id + "-decays",
            decays.chart(id + ": decay of each partial"),
            "A rate of 1/s loses 8.7 dB a second."));
  }

  private void measure(String name, Color color, NoteComparison note, Signal signal) {
    if (signal.peak() > 0) {
      PianoNote sound = PianoNote.of(id, note.note(), note.scores().velocity(), signal);
      PartialSeries.measure(sound)
          .ifPresent(
              series ->
                  sounds.add(
                      new Measured(name, color, series, PartialDecay.measure(sound, series))));
    }
  }
}
