package org.monochord.workflow.export;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.io.CsvTable;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;

/** The tables of a string model, and of a string study's measurements. */
@API(status = API.Status.INTERNAL)
public final class StringTables {
  private StringTables() {}

  public static Tables of(StringModel model) {
    Tables tables = new Tables();
    StringDescription string = model.description();
    tables
        .add("string", "recipe rate_hz f0_hz inharmonicity fitted_seconds")
        .row(
            model.provenance().recipe(),
            string.rateHz(),
            Tables.exact(string.f0Hz()),
            string.inharmonicity(),
            string.fittedSeconds());
    CsvTable pickups = tables.add("pickups", "pickup position gain aperture resonance_hz quality");
    for (int i = 0; i < string.pickups().size(); i++) {
      Pickup pickup = string.pickups().get(i);
      pickups.row(
          i + 1,
          pickup.position(),
          pickup.gain(),
          pickup.aperture(),
          pickup.resonanceHz(),
          pickup.quality());
    }
    addPlucks(tables, model);
    addWeights(tables, model.voice().weights());
    addPartials(tables, model.voice().poles());
    if (!model.voice().strays().isEmpty()) {
      CsvTable strays = tables.add("stray-modes", "partial frequency_hz decay_per_second");
      model
          .voice()
          .strays()
          .forEach(
              stray -> strays.row(stray.partial(), stray.frequencyHz(), stray.decayPerSecond()));
    }
    CsvTable curve = tables.add("learning-curve", "step snr_db");
    for (int step = 0; step < model.learningCurveDb().length; step++) {
      curve.row(step, model.learningCurveDb()[step]);
    }
    tables.addArrays("parameters", model.voice().arrays());
    return tables;
  }

  private static void addPlucks(Tables tables, StringModel model) {
    CsvTable plucks =
        tables.add(
            "plucks",
            "take position amplitude width release_seconds tuning_cents angle_degrees glide_cents");
    CsvTable shapes = tables.add("pluck-shapes", "take position displacement");
    for (int k = 0; k < model.description().plucks().size(); k++) {
      StringDescription.FittedPluck pluck = model.description().plucks().get(k);
      plucks.row(
          pluck.take(),
          pluck.position(),
          pluck.amplitude(),
          pluck.width(),
          pluck.releaseSeconds(),
          Notes.cents(pluck.tuning(), 1),
          pluck.angleDegrees(),
          Notes.cents(pluck.warp().tuningAt(0), 1));
      double[] shape = model.voice().virtualPluck(k);
      for (int i = 0; i < shape.length; i++) {
        shapes.row(pluck.take(), i / (shape.length - 1.0), shape[i]);
      }
    }
  }

  private static void addWeights(Tables tables, StringVoice.Weights weights) {
    CsvTable junctions = tables.add("junctions", "position reflection");
    for (int i = 0; i < weights.junctions().length; i++) {
      junctions.row(weights.junctions()[i], Tables.exact(weights.reflections()[i]));
    }
    CsvTable losses = tables.add("losses", "wave position loss_factor");
    for (StringVoice.Losses wave : weights.losses()) {
      for (int i = 0; i < weights.links().length; i++) {
        losses.row(wave.name(), weights.links()[i], Tables.exact(wave.factors()[i]));
      }
    }
  }

  private static void addPartials(Tables tables, Complex[][] poles) {
    for (int m = 0; poles.length > 0 && m < poles[0].length; m++) {
      CsvTable partials =
          tables.add(
              m == 0 ? "partials" : "partials-second-plane",
              "partial frequency_hz decay_per_second");
      for (int n = 0; n < poles.length; n++) {
        partials.row(
            n + 1,
            Tables.exact(poles[n][m].getImaginary() / (2 * Math.PI)),
            -poles[n][m].getReal());
      }
    }
  }

  public static Tables of(StringSummary summary) {
    Tables tables = new Tables();
    StringSummary.Mechanics mechanics = summary.mechanics();
    tables
        .addRounded(
            "measured-string",
            "rate_hz f0_hz inharmonicity f0_spread_hz inharmonicity_spread tension_n"
                + " bending_stiffness_nm2 f0_error_hz inharmonicity_error inharmonicity_below"
                + " tension_error_n bending_stiffness_error_nm2")
        .row(
            summary.rateHz(),
            summary.f0Hz(),
            summary.inharmonicity(),
            summary.f0SpreadHz(),
            summary.inharmonicitySpread(),
            mechanics == null ? null : mechanics.tensionN(),
            mechanics == null ? null : mechanics.bendingStiffnessNm2(),
            summary.f0ErrorHz(),
            summary.inharmonicityError(),
            summary.inharmonicityBelow(),
            mechanics == null ? null : mechanics.tensionErrorN(),
            mechanics == null ? null : mechanics.bendingStiffnessErrorNm2());
    addPartials(tables, summary);
    addGeometry(tables, summary);
    return tables;
  }

  private static void addPartials(Tables tables, StringSummary summary) {
    Tables.Rounded modes =
        tables.addRounded(
            "measured-modes",
            "partial plane frequency_hz frequency_spread_hz decay_per_second"
                + " decay_spread_per_second t60_seconds t60_spread_seconds level_db"
                + " frequency_error_hz decay_error_per_second t60_error_seconds"
                + " decay_slower_than_per_second decay_faster_than_per_second");
    for (StringSummary.Partial partial : summary.partials()) {
      for (StringSummary.Mode mode : partial.modes()) {
        modes.row(
            partial.number(),
            mode.plane(),
            mode.frequencyHz(),
            mode.frequencySpreadHz(),
            mode.decayPerSecond(),
            mode.decaySpreadPerSecond(),
            mode.t60Seconds(),
            mode.t60SpreadSeconds(),
            mode.levelDb(),
            mode.frequencyErrorHz(),
            mode.decayErrorPerSecond(),
            mode.t60ErrorSeconds(),
            mode.decaySlowerThanPerSecond(),
            mode.decayFasterThanPerSecond());
      }
    }
    Tables.Rounded partials =
        tables.addRounded(
            "measured-partials", "partial frequency_hz decay_per_second level_db measured");
    for (StringSummary.Partial partial : summary.partials()) {
      partials.row(
          partial.number(),
          partial.frequencyHz(),
          partial.decayPerSecond(),
          partial.levelDb(),
          partial.measured());
    }
  }

  private static void addGeometry(Tables tables, StringSummary summary) {
    Tables.Rounded pickups =
        tables.addRounded(
            "measured-pickups", "pickup position gain polarity resonance_hz position_error");
    for (StringSummary.PickupSummary pickup : summary.pickups()) {
      pickups.row(
          pickup.number(),
          pickup.position(),
          pickup.gain(),
          pickup.polarity(),
          pickup.resonanceHz(),
          pickup.positionError());
    }
    Tables.Rounded takes =
        tables.addRounded(
            "measured-takes",
            "take release_seconds pluck_position pluck_amplitude pluck_width"
                + " tuning_cents glide_cents noise_floor_db hum_hz hum_db clipped_samples"
                + " pluck_position_error position_shared");
    for (StringSummary.TakeSummary take : summary.takes()) {
      takes.row(
          take.id(),
          take.releaseSeconds(),
          take.pluckPosition(),
          take.pluckAmplitude(),
          take.pluckWidth(),
          take.tuningCents(),
          take.glideCents(),
          take.noiseFloorDb(),
          take.humHz(),
          take.humDb(),
          take.clippedSamples().stream().mapToInt(count -> count).sum(),
          take.pluckPositionError(),
          take.positionShared());
    }
  }
}
