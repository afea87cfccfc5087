package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Json;
import org.monochord.core.rig.Rig;
import org.monochord.core.series.Stretches;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** What was measured on some plucks of a string: the training set of both recipes. */
public final class StringAnalysis {
  /** The span after each release that the paper scores: its 10,000 samples at 32 kHz. */
  public static final double WINDOW_SECONDS = 0.3125;

  /** The most plucks that are analysed together. */
  public static final int MAX_TAKES = Rig.MAX_PLUCKS;

  private static final double DISPLACEMENT_SECONDS = 1.1;
  private static final int MOST_ODD_TAKES = 3;

  /**
   * The least share of a take that must go unexplained for it to be odd. Good real repeats reach
   * 0.03.
   */
  private static final double LEAST_ODD_RINGING = 0.1;

  private static final double LEAST_ODD_SHAPE = 0.01;

  private final Rig rig;
  private final List<Recording> recordings;
  private final List<StringSummary.LeftOut> leftOut;
  private final List<String> pickupChanges;
  private final Ringing ringing;
  private final Planes planes;
  private final List<ModalTake> modalTakes;
  private final PolarisedGeometry polarised;

  /** For each take, the share of its modes' energy that its triangle misses. */
  private final double[] triangleMisfits;

  private @Nullable StringModes modes;
  private @Nullable StringSummary summary;

  private StringAnalysis(
      TakeScreening screening,
      Rig rig,
      Ringing ringing,
      Planes planes,
      List<ModalTake> modalTakes,
      PolarisedGeometry polarised) {
    this.rig = rig;
    recordings = screening.kept();
    leftOut = screening.leftOut();
    pickupChanges = screening.pickupChanges();
    this.ringing = ringing;
    this.planes = planes;
    this.modalTakes = modalTakes;
    this.polarised = polarised;
    triangleMisfits = polarised.misfits(modalTakes);
  }

  /** Steps 1 to 7 of docs/strings.md. */
  private static StringAnalysis measure(TakeScreening screening, Rig rig, Progress.Task task) {
    Ringing ringing = Ringing.of(screening.kept().stream().map(Recording::note).toList(), task);
    Planes planes =
        Planes.of(
            ringing,
            Stretches.pooled(
                screening.kept().stream().map(take -> take.sound().series().stretches()).toList()));
    List<ModalTake> takes = ModalTake.allOf(ringing, planes.poles());
    PolarisedGeometry geometry = IdealGeometry.find(rig.pickupPositions(), takes, planes);
    task.advance(1);
    return new StringAnalysis(screening, rig, ringing, planes, takes, geometry);
  }

  /** Measures all the takes of a study. */
  public static StringAnalysis of(Study study, Progress progress) {
    return of(study, study.takes(), progress);
  }

  /** Measures some takes of a study; the others are not read. Any that is spoilt is left out. */
  public static StringAnalysis of(Study study, List<Take> takes, Progress progress) {
    return of(new PluckSounds(study), takes, progress);
  }

  /** The same, for a study of which some plucks may have been judged already. */
  @API(status = API.Status.INTERNAL)
  public static StringAnalysis of(PluckSounds sounds, List<Take> takes, Progress progress) {
    Study study = sounds.study().require(Instrument.STRING);
    Rig rig =
        Objects.requireNonNullElseGet(study.rig(), () -> Rig.assumed(takes.get(0).channels()));
    try (Progress.Task task = progress.begin("Analysing", takes.size() + 5L)) {
      TakeScreening screening = new TakeScreening(sounds, takes, rig, task);
      StringAnalysis analysis = measure(screening, rig, task);
      for (int odd = 0; odd < MOST_ODD_TAKES && analysis.leaveOddOne(screening); odd++) {
        analysis = measure(screening, rig, steps -> task.advance(0));
      }
      return analysis;
    }
  }

  private boolean leaveOddOne(TakeScreening screening) {
    return screening.leaveOddOne(
            k -> ringing.misfit(k, recordings.get(k).background().noiseRms()),
            LEAST_ODD_RINGING,
            "it does not ring with their modes")
        || (geometry().pickups().size() >= 3
            && screening.leaveOddOne(
                k -> triangleMisfits[k],
                LEAST_ODD_SHAPE,
                "it is no single pluck over their pickups"));
  }

  /** Returns the takes that were measured. The other methods count takes in this list. */
  public List<Take> takes() {
    return recordings.stream().map(Recording::take).toList();
  }

  /** Returns the takes that were not, and why. */
  public List<StringSummary.LeftOut> leftOut() {
    return leftOut;
  }

  /**
   * Returns what is wrong with the takes: pickups that change, takes that are left out or cut
   * short, doubts about the pitch, and clipping.
   */
  @API(status = API.Status.INTERNAL)
  public List<String> takeWarnings() {
    List<String> warnings = new ArrayList<>(pickupChanges);
    leftOut.forEach(take -> warnings.add(take.warning()));
    for (Recording recording : recordings) {
      String id = recording.take().id();
      recording
          .sound()
          .shortcoming()
          .ifPresent(words -> warnings.add(id + " " + words + ". It is used up to there."));
      warnings.addAll(recording.sound().cautions(id));
    }
    return warnings;
  }

  @API(status = API.Status.INTERNAL)
  public Rig rig() {
    return rig;
  }

  public int rateHz() {
    return recordings.get(0).take().rateHz();
  }

  /** Returns F0 and B of the settled string. */
  public StiffString law() {
    return planes.law();
  }

  @API(status = API.Status.INTERNAL)
  public double highestPartialHz() {
    return planes.frequencyHz(planes.count() - 1);
  }

  public synchronized StringModes modes() {
    if (modes == null) {
      modes = StringModes.of(recordings, ringing, planes, geometry());
    }
    return modes;
  }

  public Geometry geometry() {
    return polarised.geometry();
  }

  @API(status = API.Status.INTERNAL)
  public PolarisedGeometry polarised() {
    return polarised;
  }

  @API(status = API.Status.INTERNAL)
  public Planes planes() {
    return planes;
  }

  @API(status = API.Status.INTERNAL)
  public Ringing ringing() {
    return ringing;
  }

  @API(status = API.Status.INTERNAL)
  public List<ModalTake> modalTakes() {
    return modalTakes;
  }

  @API(status = API.Status.INTERNAL)
  public Recording recording(int take) {
    return recordings.get(take);
  }

  /** Returns the share of the modes' energy that rounded triangles on an ideal string miss. */
  public double triangleMisfit() {
    return Arrays.stream(triangleMisfits).average().orElseThrow();
  }

  /** Returns the RMS of a take's lead-in, with its hum, if it has one. */
  public OptionalDouble leadInRms(int take) {
    double rms = recordings.get(take).background().leadInRms();
    return Double.isNaN(rms) ? OptionalDouble.empty() : OptionalDouble.of(rms);
  }

  /** Returns a take's displacement under each pickup, in pluck heights, for about a second. */
  public Displacement displacement(int take) {
    Signal clean = recordings.get(take).clean();
    int frames =
        (int)
            Math.min(
                clean.frames(),
                (recordings.get(take).onsetSeconds() + DISPLACEMENT_SECONDS) * rateHz());
    Clock clock = ringing.clock(take);
    return Displacement.of(
        clean.slice(0, frames),
        geometry().pickups(),
        geometry().releases().get(take).seconds(),
        planes.frequencyHz(0) * clock.tuning() * clock.warp().tuningAt(WINDOW_SECONDS / 2));
  }

  /** Returns the measurements for the engineer, with warnings. */
  public synchronized StringSummary summary() {
    if (summary == null) {
      summary = Summaries.of(this, rig);
    }
    return summary;
  }

  /** Writes the summary and the displacements under the study's {@code derived} folder. */
  public void writeTo(Study study) {
    for (int k = 0; k < recordings.size(); k++) {
      Displacement displacement = displacement(k);
      int frames = (int) (displacement.seconds() * rateHz());
      AudioFiles.write(
          study.derived("displacement/" + recordings.get(k).take().id() + ".wav"),
          Signal.of(rateHz(), displacement.sample(rateHz(), frames)));
    }
    Json.write(study.derived("analysis.json"), summary());
  }
}
