package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.io.CsvTable;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.html.Page;

/** The scores of a string, as the page's table and as CSV. */
final class ScoreTables {
  private ScoreTables() {}

  static void addTo(Page page, List<TakeScores> takes, String alignment) {
    boolean paper = takes.get(0).fittedSpan().displacementSnrDb() != null;
    List<String> header =
        new ArrayList<>(
            List.of(
                "Take",
                "Role",
                "Position",
                "Span",
                "Voltage SNR (dB)",
                "Linear ceiling (dB)",
                "Noise ceiling (dB)"));
    if (paper) {
      header.add(4, "Displacement SNR (dB)");
    }
    List<List<String>> rows = new ArrayList<>();
    for (TakeScores take : takes) {
      for (TakeScores.Span span : take.spans()) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    take.id(),
                    role(take),
                    Text.format("%.3f", take.pluckPosition()),
                    label(take, span),
                    decibels(span.snrDb()),
                    decibels(span.linearCeilingDb()),
                    decibels(span.noiseCeilingDb())));
        if (paper) {
          row.add(4, decibels(span.displacementSnrDb()));
        }
        rows.add(row);
      }
    }
    page.heading(2, "Scores")
        .table(header, rows)
        .paragraph(
            "SNR is the recording's energy over the error's, over all pickups. Spans start at the"
                + " release. "
                + alignment)
        .paragraph(
            "The linear ceiling is a free fit of one damped mode for each partial to the same span."
                + " The noise ceiling is what a perfect model would score, given the noise, hum and"
                + " offsets of the lead-in. Far below both, blame the model; at the linear ceiling"
                + " but below the noise ceiling, the string is not linear; at the noise ceiling,"
                + " improve the rig. A real string starts sharp: the refined model follows that"
                + " glide and the free fit does not, so the model can pass the linear ceiling.")
        .link("scores.json", "scores.json")
        .link("scores.csv", "scores.csv");
  }

  static CsvTable csv(List<TakeScores> takes) {
    CsvTable table =
        new CsvTable(
            "take",
            "held_out",
            "span",
            "from_seconds",
            "to_seconds",
            "pickup",
            "snr_db",
            "displacement_snr_db",
            "linear_ceiling_db",
            "noise_ceiling_db");
    for (TakeScores take : takes) {
      for (TakeScores.Span span : take.spans()) {
        String name = kind(take, span);
        table.row(
            take.id(),
            take.heldOut(),
            name,
            span.fromSeconds(),
            span.toSeconds(),
            "all",
            span.snrDb(),
            span.displacementSnrDb(),
            span.linearCeilingDb(),
            span.noiseCeilingDb());
        for (int p = 0; p < span.snrByPickupDb().length; p++) {
          table.row(
              take.id(),
              take.heldOut(),
              name,
              span.fromSeconds(),
              span.toSeconds(),
              p + 1,
              span.snrByPickupDb()[p],
              null,
              null,
              null);
        }
      }
    }
    return table;
  }

  static String role(TakeScores take) {
    return take.heldOut() ? "held out" : "fitted";
  }

  private static String kind(TakeScores take, TakeScores.Span span) {
    return take.wasFitted(span) ? "fitted" : "predicted";
  }

  static String label(TakeScores take, TakeScores.Span span) {
    return Text.format(
            "%s, %.4g to %.4g ms",
            kind(take, span), 1000 * span.fromSeconds(), 1000 * span.toSeconds())
        .replace("0.000 to", "0 to");
  }

  private static String decibels(@Nullable Double value) {
    return value == null ? "no lead-in" : Text.format("%.1f", value);
  }
}
