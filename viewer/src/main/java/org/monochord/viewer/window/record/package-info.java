/** The view that records a plan on a rig. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.record;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
