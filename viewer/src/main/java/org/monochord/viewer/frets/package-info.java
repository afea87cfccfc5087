/** The charts and the reports of a fretted instrument. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
