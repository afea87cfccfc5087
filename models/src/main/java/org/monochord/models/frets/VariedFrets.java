package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;

/** Changes every string of a fretted instrument alike. A note keeps its string and its fret. */
public final class VariedFrets {
  private VariedFrets() {}

  /**
   * Returns the changed instrument. New places of pickups are fractions of the open string.
   *
   * @param source names the model in the new one's provenance
   */
  public static FretsModel of(FretsModel model, Variation change, String source) {
    if (!change.pickups().isEmpty() && model.pickupPositions().isEmpty()) {
      throw new InputException(
          "The pickup's place was only guessed, so it cannot be moved. Import the notes with"
              + " --pickups, and fit again.");
    }
    return FretsModel.of(
        change.recordedIn(model.provenance(), source),
        model.parts().stream()
            .map(
                part ->
                    with(
                        part,
                        part.string().varied(atFret(change, part.fitted().fret(), model), source)))
            .toList(),
        change.pickups().isEmpty() ? model.pickupPositions() : change.pickups(),
        model.failures());
  }

  private static Variation atFret(Variation change, Fret fret, FretsModel model) {
    for (int p = 0; p < Math.min(change.pickups().size(), model.pickupCount()); p++) {
      if (model.pickupPositions().get(p) >= fret.length()
          && change.pickups().get(p) < fret.length()) {
        throw new InputException(
            Text.format(
                "Pickup %d lay behind the stop at %s, so its gain there is unknown. Keep it beyond"
                    + " %.3f.",
                p + 1, fret.name(), fret.length()));
      }
    }
    return Variation.of(change::factor, change.pickups().stream().map(fret::positionOf).toList());
  }

  /** The levels that were measured change by as much as the string's own do. */
  private static FretsModel.Part with(FretsModel.Part part, StringModel other) {
    List<List<PluckLevels>> moved = new ArrayList<>();
    for (List<PluckLevels> own : part.levels()) {
      int pickup = moved.size();
      int partials = own.get(0).attackDb().length;
      moved.add(
          IntStream.range(0, own.size())
              .mapToObj(
                  k ->
                      own.get(k)
                          .moved(
                              PluckLevels.modelled(part.string(), k, pickup, partials),
                              PluckLevels.modelled(other, k, pickup, partials),
                              1))
              .toList());
    }
    FittedFret fitted = part.fitted();
    return new FretsModel.Part(
        new FittedFret(
            fitted.fret(),
            fitted.velocities(),
            fitted.snrDb(),
            fitted.warnings(),
            other.description()),
        other,
        moved);
  }
}
