/** The view that fits a model. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.fit;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
