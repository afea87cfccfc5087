/** The report of a comparison, whichever the instrument. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.report;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
