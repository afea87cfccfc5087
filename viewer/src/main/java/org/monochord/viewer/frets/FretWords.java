package org.monochord.viewer.frets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.training.frets.FretScores;
import org.monochord.training.frets.NoteErrors;

/** The scores of a model of frets in words and rows, for the console, the report and the window. */
public final class FretWords {
  public static final List<String> ERRORS =
      List.of("STFT loss", "Level error (dB)", "Decay error (dB)");

  private FretWords() {}

  /** Returns a dash for a figure that could not be measured. */
  public static String number(String pattern, double value) {
    return Double.isFinite(value) ? Text.format(pattern, value) : "-";
  }

  /** Returns a sentence for each task, with those that test the model first. */
  public static List<String> verdict(FretScores scores) {
    List<String> sentences = new ArrayList<>();
    for (FretScores.Medians medians : scores.medians()) {
      String takes = Text.count(medians.takes(), "take");
      if (medians.task() != FretScores.Task.FITTED) {
        sentences.add(
            Text.format(
                "Not fitted, %s (%s): in the median, %s The model has a lower loss than the"
                    + " sampler on %d of them.",
                medians.task().label(),
                takes,
                errors(medians.model(), medians.sampler(), medians.repeat()),
                medians.beatsSampler()));
      }
    }
    if (sentences.isEmpty()) {
      sentences.add(
          "Every take here was fitted, so these scores say nothing about the frets in between.");
    }
    scores.medians().stream()
        .filter(medians -> medians.task() == FretScores.Task.FITTED)
        .forEach(
            medians ->
                sentences.add(
                    Text.format(
                        "Fitted (%s): the median SNR is %.1f dB.",
                        Text.count(medians.takes(), "take"), medians.snrDb())));
    return sentences;
  }

  public static String verdict(FretScores.Scored take) {
    return take.task() == FretScores.Task.FITTED
        ? Text.format("The SNR over %.1f s is %.1f dB (fitted).", take.seconds(), take.snrDb())
        : Text.format(
            "Not fitted, %s: %s",
            take.task().label(), errors(take.model(), take.sampler(), take.repeat()));
  }

  public static String title(FretScores.Scored take) {
    return Text.format(
        "%s: %s at velocity %d, %s",
        take.id(), take.place().name(), take.velocity(), take.role().label());
  }

  /** Returns the three errors, each with the sampler's and another pluck's in brackets. */
  public static List<String> cells(
      NoteErrors model, @Nullable NoteErrors sampler, @Nullable NoteErrors repeat) {
    List<Function<NoteErrors, String>> columns =
        List.of(
            own -> number("%.2f", own.stftLoss()),
            own -> number("%.1f", own.levelDb()),
            own -> number("%.1f", own.decayDb()));
    return columns.stream()
        .map(
            column ->
                column.apply(model)
                    + (sampler == null
                        ? ""
                        : " ("
                            + column.apply(sampler)
                            + (repeat == null ? "" : ", " + column.apply(repeat))
                            + ")"))
        .toList();
  }

  private static String errors(
      NoteErrors model, @Nullable NoteErrors sampler, @Nullable NoteErrors repeat) {
    return Text.format(
            "the STFT loss is %.2f, the level error %s dB and the decay error %s dB.",
            model.stftLoss(), number("%.1f", model.levelDb()), number("%.1f", model.decayDb()))
        + baseline("A sampler", sampler)
        + baseline("Another pluck", repeat);
  }

  private static String baseline(String name, @Nullable NoteErrors own) {
    return own == null
        ? ""
        : Text.format(
            " %s has %.2f, %s and %s.",
            name, own.stftLoss(), number("%.1f", own.levelDb()), number("%.1f", own.decayDb()));
  }
}
