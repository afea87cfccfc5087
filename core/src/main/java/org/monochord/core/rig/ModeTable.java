package org.monochord.core.rig;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * One complex number for each mode of a string, such as its pole or its height. Mode m of a partial
 * is the one in plane m, once the modes are sorted into planes. Both are counted from 0.
 */
@API(status = API.Status.INTERNAL)
public record ModeTable(Complex[][] byPartial) {
  /** Gives the entries of a table. */
  @FunctionalInterface
  public interface Entries {
    Complex at(int partial, int mode);
  }

  public static ModeTable of(int partials, int modes, Entries entries) {
    return ofPartials(
        partials,
        n -> IntStream.range(0, modes).mapToObj(m -> entries.at(n, m)).toArray(Complex[]::new));
  }

  /** The partials may differ in their number of modes. */
  public static ModeTable ofPartials(int partials, IntFunction<Complex[]> modes) {
    return new ModeTable(IntStream.range(0, partials).mapToObj(modes).toArray(Complex[][]::new));
  }

  public static ModeTable ofPlanes(List<Complex[]> planes) {
    return of(planes.get(0).length, planes.size(), (n, m) -> planes.get(m)[n]);
  }

  /** Returns the frequency of a pole, which is −decay + 2πj · frequency in 1/s. */
  public static double hertz(Complex pole) {
    return pole.getImaginary() / (2 * Math.PI);
  }

  public int partials() {
    return byPartial.length;
  }

  /** Returns how many modes the first partial has. */
  public int planes() {
    return byPartial.length == 0 ? 0 : byPartial[0].length;
  }

  public Complex at(int partial, int mode) {
    return byPartial[partial][mode];
  }

  public Complex[] partial(int partial) {
    return byPartial[partial];
  }

  public Complex[] plane(int plane) {
    return Arrays.stream(byPartial).map(modes -> modes[plane]).toArray(Complex[]::new);
  }

  /** Returns a table of the same shape with other entries. */
  public ModeTable with(Entries entries) {
    Complex[][] others = new Complex[partials()][];
    for (int n = 0; n < others.length; n++) {
      others[n] = new Complex[byPartial[n].length];
      for (int m = 0; m < others[n].length; m++) {
        others[n][m] = entries.at(n, m);
      }
    }
    return new ModeTable(others);
  }

  /** Multiplies entry by entry. The other table may have more partials. */
  public ModeTable times(ModeTable other) {
    return with((n, m) -> at(n, m).multiply(other.at(n, m)));
  }
}
