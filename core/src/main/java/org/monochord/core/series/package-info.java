/**
 * The one measurement of a note's series of partials, for strings and pianos alike. It starts at
 * {@link org.monochord.core.series.NoteSeries}.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.core.series;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
