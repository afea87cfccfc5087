package org.monochord.workflow.export;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.piano.Partial;
import org.monochord.analysis.piano.PartialDecay;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.piano.TakeAnalysis;
import org.monochord.core.io.CsvTable;
import org.monochord.core.notes.Notes;
import org.monochord.models.file.NumericArray;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.DampedSine;

/** The tables of a piano model, and of a piano study's measurements. */
@API(status = API.Status.INTERNAL)
public final class PianoTables {
  private PianoTables() {}

  public static Tables of(PianoModel model) {
    Tables tables = new Tables();
    CsvTable keys = tables.add("keys", "note name f0_hz inharmonicity fitted_takes held_out_takes");
    CsvTable partials = tables.add("partials", "note name velocity fitted partial frequency_hz");
    for (PianoKey key : model.keys()) {
      String name = Notes.name(key.note());
      keys.row(
          key.note(),
          name,
          Tables.exact(key.fundamentalHz()),
          key.inharmonicity(),
          String.join(" ", key.fitted()),
          String.join(" ", key.heldOut()));
      KeyVoice voice = model.voice(key);
      for (int velocity : key.recordedVelocities()) {
        double[] frequenciesHz = voice.partialsHz(velocity);
        for (int i = 0; i < frequenciesHz.length; i++) {
          partials.row(
              key.note(),
              name,
              velocity,
              key.velocities().contains(velocity),
              i + 1,
              Tables.exact(frequenciesHz[i]));
        }
      }
    }
    model
        .chordNetwork()
        .ifPresent(
            network ->
                tables.addArrays(
                    "chord-parameters",
                    network.arrays().entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                Map.Entry::getKey, array -> NumericArray.of(array.getValue())))));
    return tables;
  }

  /** A key has tens of thousands of numbers, so it has tables of its own. */
  public static Tables of(PianoKey key, KeyVoice voice) {
    Tables tables = new Tables();
    String name = Notes.name(key.note()).replace('#', 's') + "-";
    tables.addArrays("keys/" + name + "parameters", voice.arrays());
    List<KeyVoice.ModalLayer> layers = voice.modalLayers();
    if (!layers.isEmpty()) {
      addModes(
          tables.add(
              "keys/" + name + "modes",
              "velocity mode frequency_hz decay_per_second amplitude phase_rad"),
          layers);
    }
    return tables;
  }

  private static void addModes(CsvTable table, List<KeyVoice.ModalLayer> layers) {
    for (KeyVoice.ModalLayer layer : layers) {
      List<DampedSine> modes = layer.modes();
      double trim = Math.pow(10, layer.trimDb() / 20);
      for (int i = 0; i < modes.size(); i++) {
        Complex amplitude = modes.get(i).amplitude();
        table.row(
            layer.velocity(),
            i + 1,
            Tables.exact(modes.get(i).frequencyHz()),
            modes.get(i).decayPerSecond(),
            trim * amplitude.norm(),
            amplitude.getArgument());
      }
    }
  }

  public static Tables of(PianoAnalysis analysis) {
    Tables tables = new Tables();
    Tables.Rounded takes =
        tables.addRounded(
            "measured-takes",
            "take note name velocity onset_seconds wrong_pitch f0_hz cents inharmonicity"
                + " inharmonicity_equation19 harmonic_share transient_share noise_share"
                + " f0_error_hz inharmonicity_error");
    Tables.Rounded partials =
        tables.addRounded("measured-partials", "take note velocity partial frequency_hz amplitude");
    Tables.Rounded decays =
        tables.addRounded(
            "measured-decays",
            "take note velocity partial decay_per_second"
                + " early_decay_per_second late_decay_per_second beat_hz beat_depth_db"
                + " decay_error_per_second decay_slower_than_per_second");
    for (PianoAnalysis.Key key : analysis.keys()) {
      for (TakeAnalysis take : key.takes()) {
        TakeAnalysis.Shares shares = take.energyShares();
        takes.row(
            take.id(),
            key.note(),
            key.name(),
            take.velocity(),
            take.onsetSeconds(),
            take.wrongPitch(),
            take.f0Hz(),
            take.cents(),
            take.inharmonicity(),
            take.inharmonicityEquation19(),
            shares.harmonic(),
            shares.transientPart(),
            shares.noise(),
            take.f0ErrorHz(),
            take.inharmonicityError());
        for (Partial partial : take.partials()) {
          partials.row(
              take.id(),
              key.note(),
              take.velocity(),
              partial.number(),
              partial.frequencyHz(),
              partial.amplitude());
        }
        for (PartialDecay decay : take.decays()) {
          decays.row(
              take.id(),
              key.note(),
              take.velocity(),
              decay.number(),
              decay.decayPerSecond(),
              decay.earlyDecayPerSecond(),
              decay.lateDecayPerSecond(),
              decay.beatHz(),
              decay.beatDepthDb(),
              decay.decayErrorPerSecond(),
              decay.decaySlowerThanPerSecond());
        }
      }
    }
    return tables;
  }
}
