import java.nio.file.Path;
import java.util.Arrays;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringModel;

/** Prints how much faster than real time a string model renders all its pickups. */
final class StringSpeed {
  /** Short enough that the string still sounds at the end: silence costs nothing. */
  private static final double SECONDS = 10;

  public static void main(String[] args) {
    StringModel model = StringModel.load(Path.of(args[0]));
    double[] speeds = new double[9];
    for (int run = 0; run < speeds.length; run++) {
      long start = System.nanoTime();
      Signal sound = model.render(model.pluckAt(0.2), SECONDS, model.description().rateHz());
      speeds[run] = SECONDS / ((System.nanoTime() - start) * 1e-9);
      if (sound.slice(sound.frames() - 100, 100).peak() == 0) {
        throw new IllegalStateException("The string came to rest, so this timed silence");
      }
    }
    double first = speeds[0];
    Arrays.sort(speeds);
    System.out.printf(
        "render: %.0f times real time (median of 9), %.0f on the first, cold run%n",
        speeds[speeds.length / 2], first);
  }
}
