/** The view that plays a model, and the way to the loudspeaker. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.play;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
