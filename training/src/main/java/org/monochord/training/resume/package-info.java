/** What lets an interrupted fit go on. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.training.resume;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
