/** The import and the measurements of strings at several frets. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.analysis.frets;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
