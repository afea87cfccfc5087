/** Fitting a fretted instrument, and scoring it against its takes. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.training.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
