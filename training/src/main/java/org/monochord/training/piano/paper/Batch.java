package org.monochord.training.piano.paper;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.models.piano.paper.ControlGrid;

/**
 * Every note of a key as one batch: the rows of the first note's frames, then the second's.
 *
 * @param notes the notes, softest first
 * @param grid the frames of each note
 */
record Batch(List<NoteTarget> notes, ControlGrid grid) {
  static Batch of(List<NoteTarget> notes) {
    int longest = notes.stream().mapToInt(note -> note.harmonic().length).max().orElseThrow();
    return new Batch(notes, ControlGrid.covering(longest));
  }

  int size() {
    return notes.size();
  }

  double[] velocities() {
    return notes.stream().mapToDouble(NoteTarget::scaledVelocity).toArray();
  }

  /** A row (velocity, time index) for each frame of each note. */
  double[] inputs() {
    return inputsAt(velocities());
  }

  /** The same, with the notes at other velocities. */
  double[] inputsAt(double[] scaledVelocities) {
    return Arrays.stream(scaledVelocities).flatMap(v -> Arrays.stream(grid.inputs(v))).toArray();
  }

  /** One note's rows, out of the whole batch's. */
  double[] rowsOf(int note, double[] all) {
    int length = all.length / size();
    return Arrays.copyOfRange(all, note * length, (note + 1) * length);
  }

  /** The whole batch's rows, all zero except one note's. */
  double[] onlyAt(int note, double[] rows) {
    double[] all = new double[rows.length * size()];
    System.arraycopy(rows, 0, all, note * rows.length, rows.length);
    return all;
  }

  /** The mean of values taken every {@code hop} samples, over the stretch nearest each frame. */
  double[] meanByFrame(double[] values, int hop) {
    return IntStream.range(0, grid.frames())
        .mapToDouble(
            frame -> {
              int first = Math.min(values.length - 1, Math.round(edge(frame) / hop));
              int last = Math.min(values.length - 1, Math.round(edge(frame + 1) / hop));
              return Arrays.stream(values, first, last + 1).average().orElseThrow();
            })
        .toArray();
  }

  /** The seconds of a note that lie nearest a frame: none once the note has ended. */
  double secondsAt(int note, int frame) {
    float end = Math.min(edge(frame + 1), notes.get(note).harmonic().length);
    return Math.max(0, end - edge(frame)) / ControlGrid.SAMPLE_RATE_HZ;
  }

  private static float edge(int frame) {
    return frame == 0 ? 0 : (ControlGrid.sampleOf(frame - 1) + ControlGrid.sampleOf(frame)) / 2f;
  }
}
