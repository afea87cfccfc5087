package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupLayout;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.LawFit;

/** What an engineer should know about a study before trusting a model of it. */
final class StringWarnings {

  private static final double MISPLACED = 0.025;
  private static final double POOR_MISFIT = 0.1;
  private static final double DETUNED_CENTS = 3;
  private static final double DRIFTED_DB = 1;

  private StringWarnings() {}

  static List<String> of(StringAnalysis analysis, Rig rig, List<StringSummary.TakeSummary> takes) {
    List<String> warnings = new ArrayList<>(analysis.takeWarnings());
    Geometry geometry = analysis.geometry();
    int count = Math.min(PickupLayout.PARTIALS, analysis.planes().count());
    List<Integer> unheard =
        PickupLayout.hidden(geometry.pickups().stream().map(Pickup::position).toList(), count);
    if (!unheard.isEmpty()) {
      warnings.add(
          "The pickups cannot see "
              + PickupLayout.name(unheard)
              + ": each sits near a node. Move one pickup a little.");
    }
    List<Integer> unplayed =
        PickupLayout.hidden(
            geometry.releases().stream().map(Geometry.Release::position).toList(), count);
    if (!unplayed.isEmpty()) {
      warnings.add(
          "The plucks do not excite "
              + PickupLayout.name(unplayed)
              + ": each is near a node. Add a pluck at another position.");
    }
    for (int p = 0; p < geometry.pickups().size(); p++) {
      Pickup pickup = geometry.pickups().get(p);
      if (!Displacement.isLive(geometry.pickups(), p)) {
        warnings.add("Pickup " + (p + 1) + " gives almost no signal. Check its cable.");
      } else if (pickup.gain() < 0) {
        warnings.add("Pickup " + (p + 1) + " is reversed. The model keeps that polarity.");
      }
      if (p < rig.pickupPositions().size()
          && Math.abs(pickup.position() - rig.pickupPositions().get(p)) > MISPLACED) {
        warnings.add(
            Text.format(
                "Pickup %d seems to be at %.3f, not %.3f. Check the rig.",
                p + 1, pickup.position(), rig.pickupPositions().get(p)));
      }
    }
    addForCalibration(geometry.pickups(), rig.pickupGains(), warnings);
    if (analysis.triangleMisfit() > POOR_MISFIT) {
      warnings.add(
          Text.format(
              "Triangular plucks explain only %.0f%% of the partials, so the positions are rough."
                  + " With several pickups, check their order and positions.",
              100 * Math.max(0, 1 - analysis.triangleMisfit())));
    }
    List<String> joined =
        takes.stream()
            .filter(StringSummary.TakeSummary::positionShared)
            .map(StringSummary.TakeSummary::id)
            .toList();
    if (!joined.isEmpty()) {
      warnings.add(
          "One pickup places a pluck poorly, so takes that sound alike were given one position: "
              + String.join(", ", joined)
              + ". If they were plucked at different places, their positions are not measured.");
    }
    LawFit law = analysis.planes().fit();
    PluckSound first = analysis.recording(0).sound();
    if (!first.hasPitch(law.partialHz(1))) {
      warnings.add(
          Text.format(
              "The pitch is in doubt: the fit has it settle at %.1f Hz, but the spectrum has it at"
                  + " %.1f Hz. Record a longer note, with the other strings muted.",
              law.partialHz(1), first.pitchHz()));
    }
    if (!law.showsStiffness() && LawFit.isTooHarmonic(law.f0Hz(), law.inharmonicity())) {
      warnings.add(
          "The partials are exact harmonics, as no real string's are. Fret buzz or distortion may"
              + " hide its own, so B may be above any bound given. Pluck more softly.");
    }
    takes.forEach(take -> addForTake(take, warnings));
    return warnings;
  }

  /** Gains are relative, so each pickup is judged against the median one. */
  private static void addForCalibration(
      List<Pickup> pickups, List<Double> calibration, List<String> warnings) {
    if (calibration.size() != pickups.size()) {
      return;
    }
    double[] ratios =
        IntStream.range(0, pickups.size())
            .mapToDouble(p -> pickups.get(p).gain() / calibration.get(p))
            .toArray();
    double median =
        Math.copySign(
            Statistics.median(Arrays.stream(ratios).map(Math::abs).toArray()),
            Arrays.stream(ratios).map(Math::signum).sum());
    for (int p = 0; p < ratios.length; p++) {
      double driftDb = 20 * Math.log10(Math.abs(ratios[p] / median));
      if (ratios[p] / median < 0) {
        warnings.add(
            "Pickup " + (p + 1) + " is reversed against its calibration. Check its wiring.");
      } else if (Math.abs(driftDb) > DRIFTED_DB) {
        warnings.add(
            Text.format(
                "Pickup %d is %+.1f dB from its calibration. Check its height and its gain.",
                p + 1, driftDb));
      }
    }
  }

  private static void addForTake(StringSummary.TakeSummary take, List<String> warnings) {
    if (take.humHz() != null && take.humDb() != null) {
      warnings.add(
          Text.format(
              "%s has %d Hz hum at %.0f dBFS. It is removed for fitting, and stays in the scores.",
              take.id(), take.humHz(), take.humDb()));
    }
    if (!take.leadIn()) {
      warnings.add(
          take.id()
              + " has no lead-in, so the noise ceiling is not measured, and its pluck may be"
              + " counted from the wrong end. Record 0.1 s before the pluck.");
    }
    if (Math.abs(take.tuningCents()) > DETUNED_CENTS) {
      warnings.add(
          Text.format(
              "%s is tuned %+.1f cents from the study's mean.", take.id(), take.tuningCents()));
    }
  }
}
