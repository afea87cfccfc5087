/** Plots that can be zoomed, read and saved. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.plots;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
