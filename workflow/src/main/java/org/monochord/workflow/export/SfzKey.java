package org.monochord.workflow.export;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.models.piano.LevelCurve;

/**
 * The regions of one sampled key. A velocity plays the nearest layer, at the level that lies on a
 * smooth curve through the layers, so that there is no step from one to the next.
 *
 * @param lowKey the lowest key that borrows these samples
 * @param turns how many samples each layer goes round
 * @param levelsDb the level of each layer
 * @param curve the model's level over all velocities
 */
record SfzKey(
    int note,
    int lowKey,
    int highKey,
    List<Integer> velocities,
    int[] turns,
    double[] levelsDb,
    LevelCurve curve,
    double releaseSeconds) {
  /** A sampler draws straight lines between the points of a velocity curve. */
  private static final int CURVE_STEP = 8;

  static String sampleName(int note, int velocity, int turn) {
    return Text.format(
        "%s_v%d%s.wav",
        Notes.name(note).replace('#', 's'), velocity, turn == 0 ? "" : "_rr" + (turn + 1));
  }

  String text() {
    return IntStream.range(0, velocities.size())
        .boxed()
        .flatMap(layer -> IntStream.range(0, turns[layer]).mapToObj(turn -> region(layer, turn)))
        .collect(
            Collectors.joining(
                "",
                Text.format(
                    "\n// %s\n<group> ampeg_release=%.2f\n", Notes.name(note), releaseSeconds),
                ""));
  }

  private String region(int layer, int turn) {
    int velocity = velocities.get(layer);
    int low = layer == 0 ? 1 : (velocities.get(layer - 1) + velocity) / 2 + 1;
    int high =
        layer == velocities.size() - 1
            ? Notes.MIDI_MAX
            : (velocity + velocities.get(layer + 1)) / 2;
    int[] points =
        IntStream.rangeClosed(low, high)
            .filter(v -> v == low || v == high || v == velocity || v % CURVE_STEP == 0)
            .toArray();
    // A velocity curve can only turn down, so the volume is that of the loudest point.
    double topDb = Arrays.stream(points).mapToDouble(curve::levelDb).max().orElseThrow();
    return Text.format(
        """
        <region> sample=samples/%s lokey=%d hikey=%d pitch_keycenter=%d lovel=%d hivel=%d%s
          region_label=velocity_%d volume=%.2f%s
        """,
        sampleName(note, velocity, turn),
        lowKey,
        highKey,
        note,
        low,
        high,
        turns[layer] == 1
            ? ""
            : Text.format(" seq_length=%d seq_position=%d", turns[layer], turn + 1),
        velocity,
        topDb - levelsDb[layer],
        Arrays.stream(points)
            .mapToObj(
                v ->
                    Text.format(
                        " amp_velcurve_%d=%.4f", v, Math.pow(10, (curve.levelDb(v) - topDb) / 20)))
            .collect(Collectors.joining()));
  }
}
