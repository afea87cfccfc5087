package org.monochord.analysis.spectral;

import org.apiguardian.api.API;

/**
 * The old name of the Fourier transforms.
 *
 * @deprecated use {@link org.monochord.core.signal.Fourier}
 */
@Deprecated
@API(status = API.Status.INTERNAL)
public final class Fourier extends org.monochord.core.signal.Fourier {
  public Fourier(int size) {
    super(size);
  }
}
