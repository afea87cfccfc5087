/** Strings that are stopped at frets: which take lies where, and the levels of its partials. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.core.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
