package org.monochord.viewer.window.compare;

import java.awt.Color;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.Take;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;
import org.monochord.workflow.StoredResults;

/**
 * A {@link TakeResult} as the study keeps it: its words here, and its samples in a file beside
 * them. The plots of its other tabs are not kept, so the first of them compares the take again.
 */
record StoredTake(
    String title,
    String verdict,
    List<Extent> lanes,
    List<Extent> parts,
    List<Shade> shades,
    Span opening,
    double highestHz,
    List<TakeResult.Fact> facts,
    List<String> warnings) {
  /** Reading a longer take back would need more memory than comparing it. */
  private static final long MOST_SAMPLES = 8_000_000;

  /** A lane, whose measured and modelled samples follow one another. */
  record Extent(String name, int rateHz, int frames) {}

  record Shade(String name, int rgb, Span span) {}

  /** Reads a take's result from the study, or else compares it and keeps the result there. */
  static TakeResult recall(
      StoredResults store, Take take, Job job, Function<Job, TakeResult> compare) {
    String name = "take-" + take.id();
    Optional<TakeResult> found =
        store
            .find(name, StoredTake.class)
            .flatMap(
                stored ->
                    store
                        .findBytes("samples-" + take.id())
                        .map(bytes -> stored.result(bytes.asFloatBuffer(), new Again(compare))));
    if (found.isPresent()) {
      return found.get();
    }
    TakeResult result = compare.apply(job);
    long samples = result.audible().stream().mapToLong(lane -> 2L * lane.first().frames()).sum();
    if (result.hasModel() && samples <= MOST_SAMPLES) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (int) samples);
      for (Lane lane : result.audible()) {
        for (Source source : List.of(Source.MEASURED, Source.MODEL)) {
          Trace trace = Objects.requireNonNull(lane.traces().get(source));
          IntStream.range(0, lane.first().frames())
              .forEach(frame -> bytes.putFloat(trace.at(frame)));
        }
      }
      store.keepBytes("samples-" + take.id(), bytes.array());
      store.keep(name, of(result));
    }
    return result;
  }

  private static StoredTake of(TakeResult result) {
    return new StoredTake(
        result.title(),
        result.verdict(),
        extentsOf(result.lanes()),
        extentsOf(result.parts()),
        result.shadings().stream()
            .map(shading -> new Shade(shading.name(), shading.color().getRGB(), shading.span()))
            .toList(),
        result.opening(),
        result.highestHz(),
        result.facts(),
        result.warnings());
  }

  private static List<Extent> extentsOf(List<Lane> lanes) {
    return lanes.stream()
        .map(lane -> new Extent(lane.name(), lane.first().rateHz(), lane.first().frames()))
        .toList();
  }

  private TakeResult result(FloatBuffer samples, Again again) {
    return new TakeResult(
        title,
        verdict,
        read(lanes, samples),
        read(parts, samples),
        shades.stream()
            .map(shade -> new WaveformPanel.Shading(shade.name, new Color(shade.rgb), shade.span))
            .toList(),
        opening,
        highestHz,
        facts,
        asked -> again.result(asked.job()).figures().apply(asked),
        job -> again.result(job).errors().apply(job),
        warnings);
  }

  private static List<Lane> read(List<Extent> extents, FloatBuffer samples) {
    List<Lane> read = new ArrayList<>();
    for (Extent lane : extents) {
      Trace measured = Trace.read(lane.rateHz, lane.frames, samples);
      read.add(Lane.of(lane.name, measured, Trace.read(lane.rateHz, lane.frames, samples)));
    }
    return read;
  }

  /** Compares the take once more, when a plot first needs that. */
  private static final class Again {
    private final Function<Job, TakeResult> compare;
    private @Nullable TakeResult result;

    Again(Function<Job, TakeResult> compare) {
      this.compare = compare;
    }

    synchronized TakeResult result(Job job) {
      if (result == null) {
        result = compare.apply(job);
      }
      return result;
    }
  }
}
