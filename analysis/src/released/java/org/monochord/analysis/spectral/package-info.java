/** Fourier transforms and windows. */
@NullMarked
package org.monochord.analysis.spectral;

import org.jspecify.annotations.NullMarked;
