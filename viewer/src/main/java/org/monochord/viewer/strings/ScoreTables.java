package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.html.Page;

/** The scores of a string, as the page's tables and as CSV. */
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
      take.namedSpans()
          .forEach(
              (name, span) -> {
                List<String> row =
                    new ArrayList<>(
                        List.of(
                            take.id(),
                            role(take),
                            Text.format("%.3f", take.pluckPosition()),
                            label(name, span),
                            decibels(span.snrDb()),
                            decibels(span.linearCeilingDb()),
                            span.noiseCeilingDb() == null
                                ? "no lead-in"
                                : decibels(span.noiseCeilingDb())));
                if (paper) {
                  row.add(4, decibels(span.displacementSnrDb()));
                }
                rows.add(row);
              });
    }
    page.heading(2, "Scores")
        .table(header, rows, 0, Page::anchor)
        .paragraph(
            "SNR is the recording's energy over the error's, over all pickups and without the"
                + " offsets. Spans start at the release. "
                + alignment)
        .paragraph(
            "The linear ceiling has all the model's freedom and more: three free modes for each"
                + " partial on each pickup, fitted to the very span, with the take's own glide and"
                + " attack. The noise ceiling is what a perfect model would score, given the noise"
                + " and hum of the lead-in. Far below both, blame the model; at the linear ceiling"
                + " but below the noise ceiling, the string is not linear; at the noise ceiling,"
                + " improve the rig.")
        .heading(3, "Levels")
        .table(
            List.of("Take", "Level of the model against the take"),
            takes.stream()
                .map(
                    take ->
                        List.of(
                            take.id(),
                            take.levelErrors().isEmpty()
                                ? "The note ends within a second"
                                : StringWords.levels(take)))
                .toList(),
            0,
            Page::anchor);
    addHeldOut(page, takes.stream().filter(TakeScores::heldOut).toList());
  }

  private static void addHeldOut(Page page, List<TakeScores> takes) {
    List<List<String>> rows = new ArrayList<>();
    Map<String, String> given = new LinkedHashMap<>();
    for (TakeScores take : takes) {
      versions(take)
          .forEach(
              (name, version) -> {
                rows.add(
                    List.of(
                        take.id(),
                        name,
                        decibels(version.wholeSnrDb()),
                        decibels(version.ringingSnrDb()),
                        decibels(version.snrDb())));
                given.put(name, version.given());
              });
    }
    if (!rows.isEmpty()) {
      page.heading(3, "Held-out takes")
          .table(
              List.of("Take", "Version", "Whole note (dB)", "Ringing (dB)", "First 312.5 ms (dB)"),
              rows,
              0,
              Page::anchor);
      given.forEach((name, words) -> page.paragraph("What \"" + name + "\" was given. " + words));
    }
  }

  static Map<String, TakeScores.Other> versions(TakeScores take) {
    Map<String, TakeScores.Other> versions = new LinkedHashMap<>();
    versions.put(
        take.heldOut() ? "a few numbers" : "fitted",
        new TakeScores.Other(
            take.given(),
            take.snrDb(),
            take.ringingSpan() == null ? null : take.ringingSpan().snrDb(),
            take.wholeSpan().snrDb()));
    Optional.ofNullable(take.replay()).ifPresent(replay -> versions.put("replay", replay));
    Optional.ofNullable(take.pluckFree()).ifPresent(free -> versions.put("pluck free", free));
    return versions;
  }

  static String role(TakeScores take) {
    return take.heldOut() ? "held out" : "fitted";
  }

  static String label(String name, TakeScores.Span span) {
    return Text.format(
        "%s, %.0f to %.0f ms", name, 1000 * span.fromSeconds(), 1000 * span.toSeconds());
  }

  private static String decibels(@Nullable Double value) {
    return value == null ? "" : Text.format("%.1f", value);
  }
}
