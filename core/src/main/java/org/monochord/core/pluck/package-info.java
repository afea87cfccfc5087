/** What a take of a string holds. Recording, importing and fitting all judge it here. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.core.pluck;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
