/** The view that sets takes against models. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.compare;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
