package org.monochord.workflow.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.io.CsvTable;
import org.monochord.core.notes.Notes;
import org.monochord.models.frets.FittedFret;
import org.monochord.models.frets.FretsModel;

/** The tables of a model of frets, and of a neck's measurements. */
@API(status = API.Status.INTERNAL)
public final class FretTables {
  private FretTables() {}

  public static Tables of(NeckAnalysis analysis) {
    Tables tables = new Tables();
    CsvTable frets =
        tables.add(
            "measured-frets",
            "string fret note name takes f0_hz cents inharmonicity first_decay_per_second"
                + " pickup_distance pluck_distance oddities");
    CsvTable strings =
        tables.add(
            "measured-strings",
            "string open_note inharmonicity_over_f0_squared pickup pickup_distance pluck_distance");
    CsvTable partials =
        tables.add(
            "measured-partials", "string fret partial frequency_hz level_db decay_per_second");
    CsvTable takes = tables.add("measured-takes", "take string fret note name");
    for (NeckAnalysis.NeckString string : analysis.strings()) {
      for (int p = 0; p < string.pickupDistances().size(); p++) {
        strings.row(
            string.name(),
            string.openNote(),
            string.inharmonicityPerHz2(),
            p + 1,
            string.pickupDistances().get(p),
            string.pluckDistance());
      }
      for (NeckAnalysis.Stop stop : string.frets()) {
        frets.row(
            string.name(),
            stop.fret(),
            stop.note(),
            stop.name(),
            stop.takes().size(),
            stop.f0Hz(),
            stop.cents(),
            stop.inharmonicity(),
            stop.decayPerSecond(1),
            stop.pickupDistance(),
            stop.pluckDistance(),
            String.join("; ", stop.oddities()));
        stop.partials()
            .forEach(
                partial ->
                    partials.row(
                        string.name(),
                        stop.fret(),
                        partial.number(),
                        partial.frequencyHz(),
                        partial.levelDb(),
                        partial.decayPerSecond()));
        stop.takes()
            .forEach(take -> takes.row(take, string.name(), stop.fret(), stop.note(), stop.name()));
      }
    }
    return tables;
  }

  /**
   * Writes a table of the fitted frets, and each one's tables as a string into a folder of its own.
   */
  public static List<Path> write(FretsModel model, Path folder) {
    Tables tables = new Tables();
    CsvTable frets =
        tables.add(
            "frets", "string fret note name plucks f0_hz cents inharmonicity fitted_snr_db folder");
    List<Path> files = new ArrayList<>();
    for (FittedFret fitted : model.frets()) {
      Fret fret = fitted.fret();
      String own =
          Text.format(
              "frets/string%d-fret%02d",
              model.strings().indexOf(fret.sounding(fret.openNote())) + 1, fret.number());
      frets.row(
          fret.string(),
          fret.number(),
          fret.note(),
          Notes.name(fret.note()),
          fitted.velocities().size(),
          Tables.exact(fitted.string().f0Hz()),
          fitted.cents(),
          fitted.string().inharmonicity(),
          fitted.snrDb(),
          own);
      files.addAll(StringTables.of(model.string(fitted)).write(folder.resolve(own)));
    }
    files.addAll(0, tables.write(folder));
    return files;
  }
}
