package org.monochord.models.strings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.Provenance;

/**
 * A fitted string that can be plucked anywhere.
 *
 * @param learningCurveDb the SNR that the recipe's own objective stood at, before the first step
 *     and after each
 */
public record StringModel(
    Provenance provenance,
    StringDescription description,
    StringVoice voice,
    double[] learningCurveDb) {
  /** The names of the recipes, as the provenance has them. */
  public static final String PAPER = "paper";

  public static final String REFINED = "refined";

  private static final String LEARNING_CURVE = "learning_curve_db";
  private static final double SAME_POSITION = 0.01;
  private static final int LOWEST_RATE_HZ = 1000;
  private static final int HIGHEST_RATE_HZ = 768_000;

  public static StringModel load(Path file) {
    return of(ModelFile.read(file));
  }

  public static StringModel of(ModelFile file) {
    StringDescription description =
        file.require(Instrument.STRING).description(StringDescription.class);
    try {
      for (StringVoice.Reader reader :
          ServiceLoader.load(StringVoice.Reader.class, StringModel.class.getClassLoader())) {
        if (reader.recipe().equals(file.provenance().recipe())) {
          return new StringModel(
              file.provenance(),
              description,
              reader.read(description, file),
              file.array(LEARNING_CURVE).values());
        }
      }
      throw file.damaged("its recipe is unknown");
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw file.damaged("its arrays do not make a string (" + e.getMessage() + ")");
    }
  }

  public void save(Path file) {
    toFile().write(file);
  }

  @API(status = API.Status.INTERNAL)
  public ModelFile toFile() {
    Map<String, NumericArray> arrays = new TreeMap<>(voice.arrays());
    arrays.put(
        LEARNING_CURVE, NumericArray.of(learningCurveDb).storedAs(NumericArray.Precision.FLOAT32));
    return ModelFile.of(Instrument.STRING, provenance, description, arrays)
        .needingVersion(Math.max(voice.formatVersion(), description.coversWholeNotes() ? 2 : 1));
  }

  /**
   * Returns the model of a changed string. It is quick, since the networks are built only once they
   * are run.
   *
   * @param source names this model in the new one's provenance
   */
  @API(status = API.Status.INTERNAL)
  public StringModel varied(Variation change, String source) {
    StringVoice changed = voice.varied(description, change);
    return new StringModel(
        change.recordedIn(provenance, source),
        description.varied(change),
        changed,
        learningCurveDb);
  }

  /**
   * Returns a pluck at a position, with the mean height, direction and width of the fitted ones.
   */
  public Pluck pluckAt(double position) {
    List<StringDescription.FittedPluck> plucks = description.plucks();
    double direction =
        Math.copySign(
            1, plucks.stream().mapToDouble(StringDescription.FittedPluck::amplitude).sum());
    return Pluck.triangle(
        position,
        direction,
        plucks.stream().mapToDouble(StringDescription.FittedPluck::width).average().orElseThrow());
  }

  /** Renders one channel for each pickup, from the release, at the level of the recordings. */
  public Signal render(Pluck pluck, double seconds, int rateHz) {
    if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
      throw new InputException(
          Text.format(
              "The rate %d Hz cannot be used. Give one from %d to %d.",
              rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ));
    }
    double longest =
        (double) Signal.MAX_SAMPLES
            / description.pickups().size()
            / Math.max(rateHz, description.rateHz());
    if (!(seconds * rateHz >= 1 && seconds < longest)) {
      throw new InputException(
          Text.format(
              "A length of %s s cannot be used. Give more than 0 and less than %.0f.",
              seconds, Math.floor(longest)));
    }
    int frames = (int) Math.round(seconds * rateHz);
    if (rateHz == description.rateHz()) {
      return play(pluck, frames);
    }
    return play(pluck, (int) Math.ceil(seconds * description.rateHz()))
        .resampled(rateHz)
        .slice(0, frames);
  }

  /** Plays a fitted pluck, by its index in the description, from its release. */
  public Signal replay(int pluck, int frames) {
    StringDescription.FittedPluck fitted = description.plucks().get(pluck);
    return fitted
        .release(description.rateHz())
        .appliedTo(
            warped(new Clock(0, 1, fitted.warp()), count -> voice.replay(pluck, count), frames));
  }

  /** Returns the same pluck at its own tuning, as modes that a pickup, counted from 0, hears. */
  @API(status = API.Status.INTERNAL)
  public ModalNote modalNote(int pluck, int pickup) {
    StringDescription.FittedPluck fitted = description.plucks().get(pluck);
    return voice
        .modalNote(pluck, pickup)
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + provenance.recipe()
                        + " recipe keeps no modes of its plucks. Fit with another."))
        .gliding(fitted.warp(), fitted.release(description.rateHz()))
        .times(fitted.tuning());
  }

  /** Returns a new pluck as modes that a pickup, counted from 0, hears. It needs no network. */
  @API(status = API.Status.INTERNAL)
  public ModalNote modalNote(Pluck pluck, int pickup) {
    Clock clock = clockOf(pluck);
    return voice
        .modalNote(pluck, description.pickups().get(pickup))
        .gliding(clock.warp(), releaseOf(pluck))
        .times(clock.tuning());
  }

  /** Returns how a new pluck's pitch settles, from its release. */
  @API(status = API.Status.INTERNAL)
  public Clock clockOf(Pluck pluck) {
    Tension tension = description.tension();
    if (tension != null) {
      return clockOf(pluck, tension);
    }
    // With one glide for each pluck, the stretch goes with the square of the height alone.
    List<StringDescription.FittedPluck> plucks = description.plucks();
    double excess =
        plucks.stream().mapToDouble(fitted -> fitted.glide().excess()).sum()
            / plucks.stream().mapToDouble(fitted -> Math.pow(fitted.amplitude(), 2)).sum();
    double height =
        pluck.amplitude()
            * Arrays.stream(pluck.outline().heights()).map(Math::abs).max().orElseThrow();
    double seconds =
        plucks.stream()
            .map(StringDescription.FittedPluck::glide)
            .max(Comparator.comparingDouble(Glide::excess))
            .orElseThrow()
            .seconds();
    return new Clock(
        0, 1, Warp.of(new Glide(Math.min(Glide.MOST_EXCESS, excess * height * height), seconds)));
  }

  /** Where a fitted pluck was, its own glide is known, and the law only scales it. */
  private Clock clockOf(Pluck pluck, Tension tension) {
    Optional<StringDescription.FittedPluck> nearest = nearest(pluck);
    double angle =
        nearest
            .map(StringDescription.FittedPluck::angleDegrees)
            .orElseGet(description::usualAngleDegrees);
    ModeTable poles = new ModeTable(voice.poles());
    Warp byLaw = tension.warp(poles, pluck.angleDegrees() == null ? pluck.atAngle(angle) : pluck);
    return nearest
        .filter(
            fitted ->
                pluck.outline().positions().length == 1
                    && Math.abs(fitted.position() - pluck.outline().positions()[0]) < SAME_POSITION)
        .map(
            fitted -> {
              Pluck own =
                  new Pluck(
                      fitted.asPluck().outline(),
                      fitted.amplitude(),
                      pluckAt(0.5).width(),
                      fitted.angleDegrees());
              double ratio = byLaw.leadSeconds(1) / tension.warp(poles, own).leadSeconds(1);
              return new Clock(
                  0, fitted.tuning(), fitted.warp().scaled(Double.isFinite(ratio) ? ratio : 1, 1));
            })
        .orElseGet(() -> new Clock(0, tension.tuning(), byLaw));
  }

  /** Returns how a new pluck comes in: as the fitted one that it starts from, or as the median. */
  Ramp releaseOf(Pluck pluck) {
    int rateHz = description.rateHz();
    return nearest(pluck)
        .map(fitted -> fitted.release(rateHz))
        .orElseGet(
            () ->
                new Ramp(
                    0,
                    Statistics.median(
                        description.plucks(), fitted -> fitted.release(rateHz).seconds())));
  }

  private Optional<StringDescription.FittedPluck> nearest(Pluck pluck) {
    return voice.nearestFitted(pluck).stream().mapToObj(description.plucks()::get).findFirst();
  }

  private Signal play(Pluck pluck, int frames) {
    return releaseOf(pluck)
        .appliedTo(warped(clockOf(pluck), count -> voice.play(pluck, count), frames));
  }

  private Signal warped(Clock clock, IntFunction<Signal> steady, int frames) {
    return clock.played(steady.apply(clock.framesToPlay(frames, description.rateHz())), frames);
  }

  /**
   * Returns the index in the description of the pluck with this take's samples, if it was fitted.
   */
  public OptionalInt fittedIndex(Take take) {
    return IntStream.range(0, description.plucks().size())
        .filter(i -> description.plucks().get(i).sha256().equals(take.sha256()))
        .findFirst();
  }
}
