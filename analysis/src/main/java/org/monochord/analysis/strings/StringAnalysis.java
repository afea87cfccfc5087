package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Json;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** What was measured on some plucks of a string: the training set of both recipes. */
public final class StringAnalysis {
  /** The span after each release that is measured: the paper's 10,000 samples at 32 kHz. */
  public static final double WINDOW_SECONDS = 0.3125;

  /** The most plucks that are analysed together. */
  public static final int MAX_TAKES = Rig.MAX_PLUCKS;

  private static final double NO_COLOUR = 1e3;
  private static final int FIRST_PARTIALS = 12;

  private final List<Take> takes;
  private final Rig rig;
  private final List<Recording> recordings;
  private final StringModes modes;
  private final Geometry geometry;
  private final double triangleMisfit;

  private StringAnalysis(
      List<Take> takes, Rig rig, List<Recording> recordings, Progress.Task task) {
    this.takes = List.copyOf(takes);
    this.rig = rig;
    this.recordings = recordings;
    StringModes fromOnsets = StringModes.measure(recordings);
    task.advance(1);
    LeastSquares problem = new LeastSquares();
    GeometryFit fit =
        new GeometryFit(
            problem,
            new GeometrySearch(fromOnsets).find(rig.pickupPositions()),
            fromOnsets.law().f0Hz());
    // Upper partials turn many times for a small error in position, so they join last.
    for (int count = FIRST_PARTIALS; count < 2 * fromOnsets.count(); count *= 2) {
      solve(problem, fit, fromOnsets, Math.min(count, fromOnsets.count()));
    }
    task.advance(1);
    int[] releases =
        fit.geometry().releases().stream()
            .mapToInt(
                release -> (int) Math.max(0, Math.ceil(release.seconds() * rateHz(recordings))))
            .toArray();
    modes = fromOnsets.fromReleases(releases);
    triangleMisfit = solve(problem, fit, modes, modes.count());
    geometry = fit.geometry();
    task.advance(1);
  }

  /** Measures all the takes of a study. */
  public static StringAnalysis of(Study study, Progress progress) {
    return of(study, study.takes(), progress);
  }

  /** Measures some takes of a study; the others are not read. */
  public static StringAnalysis of(Study study, List<Take> takes, Progress progress) {
    study.require(Instrument.STRING);
    Rig rig =
        Objects.requireNonNullElseGet(study.rig(), () -> Rig.assumed(takes.get(0).channels()));
    try (Progress.Task task = progress.begin("Analysing", takes.size() + 3L)) {
      List<Recording> recordings = new ArrayList<>();
      for (Take take : takes) {
        Signal signal = study.read(take);
        StringImport.requireFits(take.id(), signal, rig, takes.get(0).rateHz());
        recordings.add(Recording.of(take.id(), signal));
        requireOnePitch(takes, recordings);
        task.advance(1);
      }
      return new StringAnalysis(takes, rig, recordings, task);
    }
  }

  /** An import checks this too, but a rig that names no note records whatever is plucked. */
  private static void requireOnePitch(List<Take> takes, List<Recording> recordings) {
    int last = recordings.size() - 1;
    double firstHz = recordings.get(0).pitchHz();
    double lastHz = recordings.get(last).pitchHz();
    if (Math.abs(Notes.cents(lastHz, firstHz)) > Pitches.TOLERANCE_CENTS) {
      throw new InputException(
          Text.format(
              "%s has a pitch of %.1f Hz, and %s of %.1f Hz. A study is one string at one pitch:"
                  + " set the odd takes aside with `monochord exclude`.",
              takes.get(last).id(), lastHz, takes.get(0).id(), firstHz));
    }
  }

  public List<Take> takes() {
    return takes;
  }

  public int rateHz() {
    return rateHz(recordings);
  }

  public StringModes modes() {
    return modes;
  }

  public Geometry geometry() {
    return geometry;
  }

  /** Returns the share of the modes' energy that rounded triangles on an ideal string miss. */
  public double triangleMisfit() {
    return triangleMisfit;
  }

  /** Returns the RMS of a take's lead-in, with its hum and offsets, if it has one. */
  public OptionalDouble leadInRms(int take) {
    double rms = recordings.get(take).background().leadInRms();
    return Double.isNaN(rms) ? OptionalDouble.empty() : OptionalDouble.of(rms);
  }

  /** Returns a take's displacement under each pickup, in pluck heights. */
  public Displacement displacement(int take) {
    return Displacement.of(
        recordings.get(take).clean(),
        geometry.pickups(),
        geometry.releases().get(take).seconds(),
        modes.frequencyHz(0));
  }

  /** Returns the measurements for the engineer, with warnings. */
  public StringSummary summary() {
    return StringSummary.of(this, rig, recordings);
  }

  /** Writes the summary and the displacements under the study's {@code derived} folder. */
  public void writeTo(Study study) {
    for (int k = 0; k < takes.size(); k++) {
      Displacement displacement = displacement(k);
      int frames = (int) (displacement.seconds() * rateHz());
      AudioFiles.write(
          study.derived("displacement/" + takes.get(k).id() + ".wav"),
          Signal.of(rateHz(), displacement.sample(rateHz(), frames)));
    }
    Json.write(study.derived("analysis.json"), summary());
  }

  private static double solve(LeastSquares problem, GeometryFit fit, StringModes modes, int count) {
    PluckMisfit misfit = new PluckMisfit(modes);
    ModeShapes string = ModeShapes.ideal(modes);
    return problem.solve(() -> misfit.residuals(string, fit.geometry(), count, NO_COLOUR), 15);
  }

  private static int rateHz(List<Recording> recordings) {
    return recordings.get(0).clean().rateHz();
  }
}
