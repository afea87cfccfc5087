/** The commands and options of a fretted instrument. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.cli.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
