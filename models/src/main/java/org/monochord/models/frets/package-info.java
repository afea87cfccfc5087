/** A fretted instrument: a fitted string for each recorded fret, and the frets between them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.models.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
