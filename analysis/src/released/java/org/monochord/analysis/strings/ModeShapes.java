package org.monochord.analysis.strings;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * The modes of a string model. Mode i is partial i + 1, and is near sin((i + 1)πx).
 *
 * @deprecated use {@link PolarisedGeometry.Shapes}
 */
@Deprecated
@API(status = API.Status.INTERNAL)
public interface ModeShapes {
  /** Returns −decay + 2πj · frequency, in 1/s. */
  Complex pole(int mode);

  Complex shape(int mode, double position);

  /** Returns the string that has exactly the measured poles, and sines for shapes. */
  static ModeShapes ideal(StringModes measured) {
    return new ModeShapes() {
      @Override
      public Complex pole(int mode) {
        return measured.pole(mode);
      }

      @Override
      public Complex shape(int mode, double position) {
        return new Complex(Math.sin((mode + 1) * Math.PI * position));
      }
    };
  }
}
