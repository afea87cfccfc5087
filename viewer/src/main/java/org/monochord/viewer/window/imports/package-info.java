/** The form that imports recordings. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.imports;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
