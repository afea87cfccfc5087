package org.monochord.viewer.window.play;

import org.apiguardian.api.API;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.viewer.window.plots.Trace;

/**
 * One pluck of a model, perhaps a varied one, as one pickup hears it.
 *
 * @param gain what it is played back with
 */
@API(status = API.Status.INTERNAL)
public record PluckedString(
    StringModel model, Pluck pluck, int pickup, Signal sound, Trace trace, double gain) {
  static final int PERIODS_SHOWN = 12;
  private static final double SECONDS = 4;
  private static final double PEAK = 0.5;
  private static final double MOST_PEAK = 0.95;

  /**
   * Plucks a changed string. It is played at the gain that the fitted one would get at a height of
   * 1, so a softer pluck, or a pickup that hears less, stays softer.
   */
  public static PluckedString of(StringModel fitted, Variation change, Pluck pluck, int pickup) {
    StringModel model = change.equals(Variation.NONE) ? fitted : fitted.varied(change, "");
    Signal sound = sound(model, pluck, pickup, SECONDS);
    double usualPeak = sound(fitted, pluck, pickup, 0).peak() / Math.abs(pluck.amplitude());
    return new PluckedString(
        model,
        pluck,
        pickup,
        sound,
        Trace.of(sound).get(0),
        Math.min(PEAK / (usualPeak + 1e-30), MOST_PEAK / (sound.peak() + 1e-30)));
  }

  /**
   * A string of modes is summed, which needs no network and so follows a slider. The paper's
   * network is not passive, so it is run only for as long as it stays bounded.
   */
  static Signal sound(StringModel model, Pluck pluck, int pickup, double seconds) {
    int rateHz = model.description().rateHz();
    double length =
        Math.max(
            PERIODS_SHOWN / model.description().f0Hz(),
            seconds == 0 ? 0 : model.voice().boundedSeconds(pluck, seconds));
    return model.voice().isStiff()
        ? Signal.of(
            rateHz, model.modalNote(pluck, pickup).play(rateHz).take((int) (length * rateHz)))
        : model.render(pluck, length, rateHz).select(pickup);
  }

  double shownSeconds() {
    return PERIODS_SHOWN / model.description().f0Hz();
  }
}
