/** The controls and the themes that all views share. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.controls;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
